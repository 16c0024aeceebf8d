package trio

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/internal/fdr"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
)

// The pairs of a trio are numbered in the order of Step I: the variant with
// gene 1, the variant with gene 2, and the genes. Test k is of pair k%3, and from
// 3 on it is given the third node.
const (
	genePair = 2
	pairs    = 3
	maxTests = 2 * pairs
)

// A pairSet has a bit for each pair, or for each test.
type pairSet uint8

const allPairs pairSet = 1<<pairs - 1

// touching lists the pairs that each node is in.
var touching = [3]pairSet{0b011, 0b101, 0b110}

func (s pairSet) has(k int) bool { return s>>k&1 != 0 }

// A ladder holds every threshold that a trio's tests can meet.
type ladder struct {
	fisher indep.FisherZ
	// rungs goes by the order of the test, the tests before it, and the rejections among them.
	rungs  [2][maxTests][maxTests]rung
	curves [2]curve // by order
	// stretch is the factor in r that makes up for the degree of freedom that a third node costs.
	stretch float64
}

// A rung is a threshold, and the sizes of r between which only a p-value can decide.
type rung struct{ alpha, low, high float64 }

func newLadder(level float64, samples int) *ladder {
	l := &ladder{fisher: indep.FisherZ{N: samples}}
	l.stretch = math.Sqrt(l.fisher.Freedom(0) / l.fisher.Freedom(1))
	for order := range l.curves {
		l.curves[order].fit(&l.fisher, order)
	}
	for tests := range maxTests {
		for rejections := range tests + 1 {
			rule := fdr.LOND(level, 2)
			rule.Accept(int64(tests-rejections), false)
			alpha := rule.Threshold(int64(rejections))
			for order := range l.rungs {
				r := l.fisher.Critical(alpha, order)
				l.rungs[order][tests][rejections] = rung{alpha, r * (1 - indep.Margin), r * (1 + indep.Margin)}
			}
		}
	}
	return l
}

// An inference is the paper's method at work on one trio.
type inference struct {
	r        [maxTests]float64
	testable pairSet // the pairs whose nodes are both in the graph

	made, edges       pairSet
	tests, rejections int
	model             int

	// known has the last p-value of each test, for the many trios that share a pair.
	known [maxTests]knownP
}

type knownP struct {
	set       bool
	r, log10p float64
}

// infer runs Step I and Step II, given the three correlations in t.r.
func (l *ladder) infer(t *inference) {
	t.made, t.edges, t.tests, t.rejections = 0, 0, 0, 0
	for k := range pairs {
		if t.testable.has(k) && l.rejects(t, k) {
			t.edges |= 1 << k
		}
	}
	if bits.OnesCount8(uint8(t.edges)) > 1 { // then each edge has the third node for a neighbour
		for k := range pairs {
			if t.edges.has(k) && t.condition(k) && !l.rejects(t, pairs+k) {
				t.edges &^= 1 << k
			}
		}
	}
	t.model = l.orient(t)
}

// orient is Step II, and returns the model.
func (l *ladder) orient(t *inference) int {
	linked := t.edges.has(genePair)
	switch both := t.edges.has(0) && t.edges.has(1); {
	case both && linked:
		return m4
	case both:
		return m3
	case t.edges&touching[0] == 0:
		return other
	}
	side := bits.TrailingZeros8(uint8(t.edges))
	switch far := 1 - side; { // the variant and the gene that it has no edge to
	case !linked:
		return m0 + side
	case t.made.has(pairs + far): // the middle gene separated them
		return m1 + side
	case !t.condition(far):
		return other
	case l.rejects(t, pairs+far):
		return m2 + side
	}
	return m1 + side
}

// condition computes the correlation of pair k given the third node, and reports
// whether that can be tested.
func (t *inference) condition(k int) (ok bool) {
	t.r[pairs+k], ok = partial(t.r[k], t.r[(k+1)%pairs], t.r[(k+2)%pairs])
	return ok
}

// partial returns the correlation r of two nodes given a third, with which they
// have the correlations a and b. ok is false where the third determines either.
func partial(r, a, b float64) (given float64, ok bool) {
	xx, yy := 1-a*a, 1-b*b
	if xx <= indep.Singular || yy <= indep.Singular {
		return 0, false
	}
	return (r - a*b) / math.Sqrt(xx*yy), true
}

// rejects makes test k at the next threshold.
func (l *ladder) rejects(t *inference, k int) bool {
	at, strength := &l.rungs[k/pairs][t.tests][t.rejections], math.Abs(t.r[k])
	t.made |= 1 << k
	t.tests++
	if strength < at.low || strength < at.high && !fdr.Rejects(l.fisher.LogP(strength, k/pairs), at.alpha) {
		return false
	}
	t.rejections++
	return true
}

// evidence returns test k with its p-value.
func (l *ladder) evidence(t *inference, k int) Finding {
	if !t.made.has(k) {
		return Finding{math.NaN(), math.NaN(), math.NaN()}
	}
	known := &t.known[k]
	if !known.set || known.r != t.r[k] {
		*known = knownP{true, t.r[k], l.curves[k/pairs].at(math.Abs(t.r[k]))}
	}
	return Finding{max(-1, min(t.r[k], 1)), known.log10p, math.NaN()}
}

// genes returns the test of the two genes with the larger p-value. It makes the one
// given the variant even where the method had no need to: genes that only share
// their variant would otherwise keep a small p-value, and spoil the q-values.
func (l *ladder) genes(t *inference) Finding {
	const given = pairs + genePair
	if t.testable == allPairs && !t.made.has(given) && t.condition(genePair) {
		t.made |= 1 << given
	}
	switch alone, partial := math.Abs(t.r[genePair]), math.Abs(t.r[given]); {
	case !t.made.has(given) || partial > alone*l.stretch && partial < 0.99:
		return l.evidence(t, genePair)
	case partial <= alone:
		return l.evidence(t, given)
	}
	return slices.MaxFunc([]Finding{l.evidence(t, genePair), l.evidence(t, given)}, func(a, b Finding) int { return cmp.Compare(a.Log10P, b.Log10P) })
}
