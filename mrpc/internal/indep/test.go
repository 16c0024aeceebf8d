// Package indep holds the tests of conditional independence, in the form that a
// search needs: many tests of one pair, over the subsets of a pool of nodes,
// with no allocation and no p-value for a test whose outcome is plain.
package indep

import (
	"context"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// A Test measures dependence by a strength: among tests whose conditioning sets
// have one size, the stronger has the smaller p-value. Goroutines may share it.
type Test interface {
	// Critical returns the strength whose p-value is alpha.
	Critical(alpha float64, size int) float64
	// LogP returns the natural logarithm of a strength's p-value.
	LogP(strength float64, size int) float64
	// Screen makes the marginal tests of the pairs x < y with from ≤ x < to, and
	// returns in order all but those plainly weaker than cut. from is a multiple of 8.
	Screen(ctx context.Context, from, to int, cut float64) ([]kernel.Cell, error)
	// Marginal returns the outcome that a cell from Screen stands for, with the
	// prober's help if need be. ok is false where that test cannot be made.
	Marginal(c kernel.Cell, p *Prober) (o Outcome, ok bool)
	// Cost is the rough time of one test, in nanoseconds.
	Cost() float64
	NewScanner() Scanner
}

// Margin is the relative error allowed for in a critical strength. A test that
// close to it is decided by its p-value.
const Margin = 1e-9

// An Outcome is the result of one test.
type Outcome struct {
	Strength float64
	R        float64 // the partial correlation; NaN for a test that has none
	Sparse   bool    // p is 1 only because there are too few samples
}

// A Scanner makes the tests of one pair. It belongs to one goroutine.
type Scanner interface {
	// Start prepares to test x and y given each subset of pool that has size
	// members, in lexicographic order of positions. size ≤ len(pool).
	Start(x, y int32, pool []int32, size int)
	// Next adds the next tests to t: at most limit of them, and none after one
	// weaker than cut. It reports whether any may remain.
	Next(t *Tally, cut float64, limit int64) (more bool)
}

// A Trial is one test and its conditioning set.
type Trial struct {
	Outcome
	Given []int32
}

// A Tally sums up a run of tests.
type Tally struct {
	Passed    int64 // tests at least as strong as the cut
	Weakest   Trial // the first of the weakest among those
	WeakestAt int64 // how many passed before it
	// Untestable counts the sets that determine x or y. They are not tests.
	Untestable int64
	Stopped    bool // the run ended at Last, which is weaker than the cut
	Last       Trial
}

// Reset empties the tally, and keeps its storage.
func (t *Tally) Reset() {
	t.Passed, t.Untestable, t.Stopped = 0, 0, false
	t.Weakest.Strength = math.Inf(1)
}

func (t *Tally) add(o Outcome, s *subsets, cut float64) {
	if o.Strength < cut {
		t.Stopped, t.Last = true, Trial{o, s.members(t.Last.Given)}
		return
	}
	if o.Strength < t.Weakest.Strength {
		t.Weakest, t.WeakestAt = Trial{o, s.members(t.Weakest.Given)}, t.Passed
	}
	t.Passed++
}

// A Prober makes single tests. It belongs to one goroutine.
type Prober struct {
	test    Test
	scanner Scanner
	tally   Tally
}

// NewProber returns a prober for the test.
func NewProber(test Test) *Prober { return &Prober{test: test, scanner: test.NewScanner()} }

// Probe tests x and y given a set. ok is false where that test cannot be made.
func (p *Prober) Probe(x, y int32, given []int32) (o Outcome, logP float64, ok bool) {
	p.tally.Reset()
	p.scanner.Start(x, y, given, len(given))
	if p.scanner.Next(&p.tally, math.Inf(1), 1); !p.tally.Stopped {
		return Outcome{R: math.NaN()}, 0, false
	}
	return p.tally.Last.Outcome, p.test.LogP(p.tally.Last.Strength, len(given)), true
}

// Determines reports whether x is a weighted sum of the nodes of a set. The test must be Fisher z.
func (p *Prober) Determines(set []int32, x int32) bool {
	s, ok := p.scanner.(*partialScanner)
	return ok && s.unexplained(x, set) <= Singular
}

// subsets steps through the subsets of a pool that have one size.
type subsets struct {
	x, y int32
	pool []int32
	at   []int // the present subset's positions in the pool, ascending
	done bool
}

func (s *subsets) start(x, y int32, pool []int32, size int) {
	*s = subsets{x: x, y: y, pool: pool, at: slices.Grow(s.at[:0], size)[:size]}
	for i := range s.at {
		s.at[i] = i
	}
}

// advance moves to the next subset, and returns how many leading members it
// shares with the last.
func (s *subsets) advance() (shared int) {
	for i := len(s.at) - 1; i >= 0; i-- {
		if s.at[i] < len(s.pool)-len(s.at)+i {
			s.at[i]++
			for j := i + 1; j < len(s.at); j++ {
				s.at[j] = s.at[j-1] + 1
			}
			return i
		}
	}
	s.done = true
	return 0
}

func (s *subsets) members(dst []int32) []int32 {
	dst = dst[:0]
	for _, i := range s.at {
		dst = append(dst, s.pool[i])
	}
	return dst
}
