package order

import (
	"cmp"
	"context"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

// nominate gives each node its candidate parents for a round: its neighbours, now
// and in the first estimate; its suspects; and the likeliest of its neighbours' neighbours.
func (s *search) nominate(ctx context.Context, adjacent [][]int32) error {
	nominators := make([]*nominator, parallel.Threads(s.Threads))
	err := parallel.For(ctx, s.Threads, len(s.nodes)-int(s.Roots), func(worker, i int) {
		if nominators[worker] == nil {
			nominators[worker] = &nominator{search: s, prober: indep.NewProber(s.Test), seen: make([]int32, len(s.nodes))}
		}
		v := s.Roots + int32(i)
		nominators[worker].nominate(v, adjacent)
	})
	if err != nil {
		return err
	}
	s.tie()
	return nil
}

type nominator struct {
	*search
	prober *indep.Prober
	seen   []int32 // for each node, 1 + the last one that it was considered for
	ranked []ranked
	far    []int32
}

type ranked struct {
	node     int32
	strength float64
}

func strongestFirst(a, b ranked) int {
	return cmp.Or(cmp.Compare(b.strength, a.strength), cmp.Compare(a.node, b.node))
}

const (
	// farLimit bounds the neighbours of one neighbour that are considered.
	farLimit = 32
	// Neighbours' neighbours fill a node's candidates up to usualCandidates, and
	// get farCandidates places at least.
	usualCandidates = 24
	farCandidates   = 12
)

func (m *nominator) nominate(v int32, adjacent [][]int32) {
	n := &m.nodes[v]
	before := *n
	*n = node{families: before.families.emptied()}
	m.seen[v] = v + 1
	m.add(v, m.Required[v], MaxCandidates)
	n.required = 1<<len(n.candidates) - 1
	m.add(v, m.parents[v], MaxCandidates)
	m.add(v, adjacent[v], MaxCandidates*3/4)
	m.add(v, m.suspects[v], MaxCandidates)
	m.add(v, m.Neighbors[v], MaxCandidates)
	m.far = m.far[:0]
	for _, u := range adjacent[v][:min(len(adjacent[v]), farLimit)] {
		m.far = append(m.far, adjacent[u][:min(len(adjacent[u]), farLimit)]...)
	}
	m.add(v, m.far, min(MaxCandidates, max(usualCandidates, len(n.candidates)+farCandidates)))

	m.correlate(v, &before)
	n.family = new(family)
	for i, u := range n.candidates {
		if slices.Contains(m.parents[v], u) {
			n.family.parents |= 1 << i
		}
	}
}

// correlate finds the correlations of v and its candidates, so that the moves need
// no data. Most were candidates in the round before, and carry over.
func (m *nominator) correlate(v int32, before *node) {
	n := &m.nodes[v]
	size := len(n.candidates)
	n.correlations, n.among = make([]float64, size), make([]float64, size*size)
	var was [MaxCandidates]int
	for i, u := range n.candidates {
		if was[i] = slices.Index(before.candidates, u); was[i] >= 0 {
			n.correlations[i] = before.correlations[was[i]]
		} else {
			n.correlations[i] = m.Test.At(int(v), int(u))
		}
		row := n.row(i)
		for j, w := range n.candidates[:i] {
			if was[i] >= 0 && was[j] >= 0 {
				row[j] = before.row(was[i])[was[j]]
			} else {
				row[j] = m.Test.At(int(u), int(w))
			}
			n.row(j)[i] = row[j]
		}
		row[i] = 1 + ridge
	}
}

// add makes candidates of the given nodes until v has limit. If not all fit, it
// takes those with the largest partial correlations given v's parents.
func (m *nominator) add(v int32, nodes []int32, limit int) {
	n := &m.nodes[v]
	if len(n.candidates) >= limit {
		return
	}
	m.ranked = m.ranked[:0]
	for _, u := range nodes {
		if m.seen[u] != v+1 && m.Allows(u, v) {
			m.seen[u] = v + 1
			m.ranked = append(m.ranked, ranked{node: u})
		}
	}
	if room := limit - len(n.candidates); len(m.ranked) > room {
		for i, r := range m.ranked {
			o, _, _ := m.prober.Probe(v, r.node, m.parents[v])
			m.ranked[i].strength = o.Strength
		}
		slices.SortFunc(m.ranked, strongestFirst)
		for _, left := range m.ranked[room:] {
			m.seen[left.node] = 0
		}
		m.ranked = m.ranked[:room]
	}
	for _, r := range m.ranked {
		n.candidates = append(n.candidates, r.node)
	}
}

// tie lists for each node those whose place relative to it matters.
func (s *search) tie() {
	for v := s.Roots; int(v) < len(s.nodes); v++ {
		n := &s.nodes[v]
		for i, u := range n.candidates {
			if u < s.Roots {
				continue
			}
			other := &s.nodes[u]
			t := tie{other: u, mine: 1 << i}
			if j := slices.Index(other.candidates, v); j >= 0 {
				t.theirs = 1 << j
			} else {
				t.fixed = n.required&t.mine != 0
				other.ties = append(other.ties, tie{other: v, theirs: t.mine, fixed: t.fixed})
			}
			n.ties = append(n.ties, t)
		}
	}
}
