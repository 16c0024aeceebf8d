package mmhc

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

// maxNeighbours bounds the subsets for one pair at 2²⁴, a fraction of a second.
const maxNeighbours = 25

// manyNeighbours is where a node's tests start to take seconds.
const manyNeighbours = 18

// report counts finished nodes, and passes on the tests that one has ahead.
func (p *problem) report(finished int, ahead float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.done += finished; p.Progress != nil {
		p.Progress(p.done, ahead*float64(p.nodes-p.done))
	}
}

// skeleton returns each node's neighbours, ascending.
func (p *problem) skeleton(ctx context.Context) ([][]int, error) {
	found := make([][]int, p.nodes)
	searches := make([]*search, parallel.Threads(p.Threads))
	for i := range searches {
		searches[i] = p.newSearch()
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if parallel.For(ctx, len(searches), p.nodes, func(worker, node int) {
		grown, err := searches[worker].grow(ctx, node)
		if err != nil {
			stop(err)
		}
		found[node] = searches[worker].shrink(ctx, node, grown)
		p.report(1, 0)
	}) != nil {
		return nil, context.Cause(ctx)
	}
	agreed := make([][]int, p.nodes)
	for node, others := range found {
		for _, other := range others {
			if slices.Contains(found[other], node) {
				agreed[other] = append(agreed[other], node)
			}
		}
	}
	return agreed, nil
}

// A search looks for sets that separate two nodes. Its arrays are indexed by the
// size of the set.
type search struct {
	*problem
	critical [maxNeighbours + 1]float64 // the r² below which a test accepts
	weakest  [maxNeighbours + 1]float64 // the least r² met for this pair
	matrices [maxNeighbours + 1]triangle
	listed   []int
}

func (p *problem) newSearch() *search {
	s := &search{problem: p}
	for size := range s.critical {
		s.matrices[size], s.critical[size] = make(triangle, rowStart(maxNeighbours+2)), math.Inf(1)
		if df := s.df(size); df >= 1 {
			s.critical[size] = 1 - mathext.InvRegIncBeta(df/2, 0.5, p.alpha)
		}
	}
	return s
}

func (s *search) df(size int) float64 { return float64(s.samples - size - 2) }

// A candidate is a possible neighbour, with the largest p-value of its tests.
type candidate struct {
	node int
	p    float64
}

// grow takes, again and again, the candidate whose weakest association with the
// target is the strongest, until those taken separate the target from the rest.
func (s *search) grow(ctx context.Context, target int) ([]int, error) {
	var taken []int
	var candidates []candidate
	for node := range s.nodes {
		if node != target && (s.Allowed(node, target) || s.Allowed(target, node)) {
			candidates = append(candidates, candidate{node: node})
		}
	}
	for {
		left := candidates[:0]
		for _, c := range candidates {
			if ctx.Err() == nil && !s.separates(target, c.node, taken, true) {
				left = append(left, candidate{c.node, max(c.p, s.largestP(len(taken)))})
			}
		}
		if len(left) == 0 {
			return taken, nil
		}
		if len(taken) == maxNeighbours {
			return nil, fmt.Errorf("%w: a node has over %d candidate neighbours, and every subset of them would be tested", ErrTooDense, maxNeighbours)
		}
		if len(taken) == manyNeighbours {
			s.report(0, float64(len(left))*math.Exp2(float64(min(len(taken)+len(left), maxNeighbours))))
		}
		best := slices.MinFunc(left, func(a, b candidate) int { return cmp.Compare(a.p, b.p) })
		taken = append(taken, best.node)
		candidates = slices.DeleteFunc(left, func(c candidate) bool { return c.node == best.node })
	}
}

// shrink returns the grown nodes that no subset of the others separates from the target.
func (s *search) shrink(ctx context.Context, target int, grown []int) (kept []int) {
	for i, node := range grown {
		if ctx.Err() == nil && !s.separates(target, node, slices.Concat(grown[:i], grown[i+1:]), false) {
			kept = append(kept, node)
		}
	}
	return kept
}

// separates reports whether some subset of pool makes x and y independent. With
// onlyNew it tries just those that hold the pool's last node.
func (s *search) separates(x, y int, pool []int, onlyNew bool) bool {
	s.listed = append(append(s.listed[:0], x, y), pool...)
	s.matrices[0] = s.matrices[0].load(s.c, s.listed)
	for size := range len(pool) + 1 {
		s.weakest[size] = 1
	}
	if last := len(s.listed) - 1; onlyNew && len(pool) > 0 {
		s.matrices[0].condition(s.matrices[1], last)
		return s.descend(1, last)
	}
	return s.descend(0, len(s.listed))
}

// descend tests the current set, of the given size, and each extension of it by
// nodes listed before end. A set that determines x or y separates nothing.
func (s *search) descend(size, end int) bool {
	t := s.matrices[size]
	if t[0] <= singular || t[2] <= singular {
		return false
	}
	r2 := t[1] * t[1] / (t[0] * t[2])
	if r2 < s.critical[size] {
		return true
	}
	if r2 < s.weakest[size] {
		s.weakest[size] = r2
	}
	for k := 2; k < end; k++ {
		if t.condition(s.matrices[size+1], k); s.descend(size+1, k) {
			return true
		}
	}
	return false
}

// largestP returns the largest p-value of the last search, whose pool had the given size.
func (s *search) largestP(pool int) (p float64) {
	for size, r2 := range s.weakest[:pool+1] {
		if r2 < 1 {
			p = max(p, mathext.RegIncBeta(s.df(size)/2, 0.5, 1-r2))
		}
	}
	return p
}
