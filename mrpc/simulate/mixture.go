package simulate

import (
	"fmt"
	"math/rand/v2"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// A mixture is the set of acyclic graphs that a mixed graph stands for. It holds
// one of them at a time.
type mixture struct {
	parents [][]int // the fixed ones, then those of the current orientation
	order   []int   // parents before children
	fixed   []int   // how many of each node's parents are fixed
	open    []graph.Edge
	visit   []int // the last search that reached each node
	search  int
}

func newMixture(g *graph.Graph, nodes []graph.Node) (*mixture, error) {
	n := len(nodes)
	m := &mixture{parents: make([][]int, n), fixed: make([]int, n), visit: make([]int, n)}
	for _, e := range g.Edges() {
		from, to := nodes[e.From], nodes[e.To]
		switch {
		case from.Variant && to.Variant: // LD, which the genotypes carry
		case to.Variant && e.Directed:
			return nil, fmt.Errorf("%w: phenotype %q points at variant %q", ErrInvalid, from.Name, to.Name)
		case to.Variant:
			m.parents[e.From] = append(m.parents[e.From], e.To)
		case from.Variant || e.Directed:
			m.parents[e.To] = append(m.parents[e.To], e.From)
		default:
			m.open = append(m.open, e)
		}
	}
	if !g.Acyclic() {
		return nil, fmt.Errorf("%w: the graph has a directed cycle", ErrInvalid)
	}
	for i, parents := range m.parents {
		m.fixed[i] = len(parents)
	}
	m.sort()
	return m, nil
}

// orient points each undirected edge by the toss of a coin, or the other way
// where that would close a cycle. They take turns at random, so that none is
// always the one to give way.
func (m *mixture) orient(rng *rand.Rand) {
	if len(m.open) == 0 {
		return
	}
	for i, n := range m.fixed {
		m.parents[i] = m.parents[i][:n]
	}
	rng.Shuffle(len(m.open), func(i, j int) { m.open[i], m.open[j] = m.open[j], m.open[i] })
	for _, e := range m.open {
		from, to := e.From, e.To
		if rng.IntN(2) == 0 {
			from, to = to, from
		}
		m.restart()
		if m.climb(from); m.visit[to] == m.search {
			from, to = to, from
		}
		m.parents[to] = append(m.parents[to], from)
	}
	m.sort()
}

func (m *mixture) sort() {
	m.restart()
	for node := range m.parents {
		m.climb(node)
	}
}

func (m *mixture) restart() { m.search, m.order = m.search+1, m.order[:0] }

// climb adds to the order a node and its ancestors, unless this search has met them.
func (m *mixture) climb(node int) {
	if m.visit[node] == m.search {
		return
	}
	m.visit[node] = m.search
	for _, parent := range m.parents[node] {
		m.climb(parent)
	}
	m.order = append(m.order, node)
}
