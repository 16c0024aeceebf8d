package mrpc

import (
	"context"
	"math"

	"github.com/gomrpc/gomrpc/mrpc/internal/fdr"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

// A search is the state that a method's steps share: the edges that are left,
// the thresholds, and the record of what was tested.
type search struct {
	*problem
	ledger
	rule   fdr.Rule
	prober *indep.Prober
	links  []link // the edges, in order of pair

	counts           []int64 // Step I's tests, by order
	orientationTests int64
	trace            []Trial
	findings
}

func newSearch(ctx context.Context, data Data, c config) (*search, error) {
	p, err := newProblem(ctx, data, c)
	if err != nil {
		return nil, err
	}
	s := &search{problem: p, prober: indep.NewProber(p.test), rule: fdr.Fixed(p.FDR)}
	switch p.Control {
	case LOND:
		s.logConvincing = math.Log(p.convincing())
		s.rule = fdr.LOND(p.FDR, p.Exponent)
	case ADDIS:
		s.rule = fdr.ADDIS(p.FDR)
	case None:
	default:
		s.rule = fdr.Fixed(p.openingThreshold())
	}
	return s, nil
}

// decide gives a test of the given step the next threshold, and returns its record.
func (s *search) decide(step int, ends pair, trial indep.Trial, logP float64) (l link, rejected bool) {
	l = link{pair: ends, r: trial.R, logP: logP}
	l.alpha, rejected = fdr.Decide(s.rule, logP)
	if s.Trace {
		s.trace = append(s.trace, Trial{Finding: describe(s.nodes, l, trial.Given), Rejected: rejected, Step: step})
	}
	return l, rejected
}

// eachWithProber spreads n pieces of work over the threads, each with a prober of its own.
func (s *search) eachWithProber(ctx context.Context, n int, do func(prober *indep.Prober, i int)) error {
	probers := make([]*indep.Prober, parallel.Threads(s.threads))
	probers[0] = s.prober
	return parallel.Runs(ctx, s.threads, n, 16, func(worker, from, to int) {
		if probers[worker] == nil {
			probers[worker] = indep.NewProber(s.test)
		}
		for i := from; i < to; i++ {
			do(probers[worker], i)
		}
	})
}

// untested returns the link of a pair that takes no threshold, with its
// correlation given a set for the record.
func (s *search) untested(ends pair, given []int32) link {
	l := link{pair: ends, alpha: math.NaN(), given: s.store(given)}
	s.measure(s.prober, &l)
	return l
}

// measure gives a link the correlation and p-value of its pair, given its set.
func (s *search) measure(prober *indep.Prober, l *link) {
	o, logP, ok := prober.Probe(l.pair[0], l.pair[1], s.set(l.given))
	if l.r, l.logP = o.R, logP; !ok {
		l.logP = math.NaN()
	}
}

func (s *search) measureAll(ctx context.Context, links []link) error {
	return s.eachWithProber(ctx, len(links), func(prober *indep.Prober, i int) { s.measure(prober, &links[i]) })
}

// linkParents returns the links of a directed graph, in order, each with the test
// of the parent's coefficient given the child's other parents.
func (s *search) linkParents(ctx context.Context, parents [][]int32) (links []link, err error) {
	var others []int32
	for child, list := range parents {
		for _, parent := range list {
			others = appendExcept(others[:0], list, parent)
			links = append(links, link{pair: pairOf(parent, int32(child)), alpha: math.NaN(), given: s.store(others)})
		}
	}
	err = s.measureAll(ctx, links)
	sortLinks(links)
	return links, err
}
