// Package graph holds the mixed graphs that MRPC infers: named nodes, some of
// them genetic variants, joined by directed and undirected edges.
package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// ErrInvalid reports nodes, edges or text that do not make a graph.
var ErrInvalid = errors.New("invalid graph")

// A Node is a variant or a phenotype.
type Node struct {
	Name    string
	Variant bool
	// Aliases name the other columns that this node stands for because they
	// hold the same information, such as variants in perfect LD.
	Aliases []string
}

// An Edge joins two nodes, given by their positions in the graph.
// An undirected edge of a [Graph] has From < To.
type Edge struct {
	From, To int
	Directed bool
}

// ends returns the edge's two nodes, the lower first.
func (e Edge) ends() (lo, hi int) { return min(e.From, e.To), max(e.From, e.To) }

// A Graph has at most one edge between two nodes or, if it comes from
// [NewReciprocal] or [Parse], two opposite arrows. It has none from a node to itself. It never
// changes, so goroutines may share it. A nil graph, as a failed fit has, is empty.
type Graph struct {
	nodes     []Node
	edges     []Edge
	index     map[string]int
	neighbors [][]int // ascending
	incident  [][]int // positions in edges, ascending
}

// New returns the graph of the given nodes and edges. Names and aliases must
// be distinct and not empty. Directed cycles are allowed; see [Graph.Acyclic].
func New(nodes []Node, edges []Edge) (*Graph, error) { return build(nodes, edges, false) }

// NewReciprocal is like [New], but lets two nodes act on each other: it admits
// both A → B and B → A. Such a pair is two edges, and a directed cycle. Any
// other two edges between the same nodes are still refused.
func NewReciprocal(nodes []Node, edges []Edge) (*Graph, error) { return build(nodes, edges, true) }

func build(nodes []Node, edges []Edge, reciprocal bool) (*Graph, error) {
	g := &Graph{
		nodes:     cloneNodes(nodes),
		edges:     slices.Clone(edges),
		index:     make(map[string]int, len(nodes)),
		neighbors: make([][]int, len(nodes)),
		incident:  make([][]int, len(nodes)),
	}
	if err := g.indexNames(); err != nil {
		return nil, err
	}
	if err := g.indexEdges(reciprocal); err != nil {
		return nil, err
	}
	return g, nil
}

func (g *Graph) indexNames() error {
	for i, node := range g.nodes {
		for _, name := range append([]string{node.Name}, node.Aliases...) {
			if name == "" {
				return fmt.Errorf("%w: node %d has an empty name", ErrInvalid, i+1)
			}
			if _, seen := g.index[name]; seen {
				return fmt.Errorf("%w: two nodes are named %q", ErrInvalid, name)
			}
			g.index[name] = i
		}
	}
	return nil
}

func (g *Graph) indexEdges(reciprocal bool) error {
	for i, e := range g.edges {
		lo, hi := e.ends()
		switch {
		case lo < 0 || hi >= len(g.nodes):
			return fmt.Errorf("%w: an edge joins nodes %d and %d, but there are %d", ErrInvalid, e.From, e.To, len(g.nodes))
		case lo == hi:
			return fmt.Errorf("%w: an edge joins %q to itself", ErrInvalid, g.nodes[lo].Name)
		case !e.Directed:
			g.edges[i] = Edge{From: lo, To: hi}
		}
	}
	slices.SortFunc(g.edges, compareEdges)
	for i, e := range g.edges {
		lo, hi := e.ends()
		switch {
		case i == 0 || compareEnds(g.edges[i-1], e) != 0:
			g.neighbors[lo] = append(g.neighbors[lo], hi)
			g.neighbors[hi] = append(g.neighbors[hi], lo)
		case !reciprocal || !opposite(g.edges[i-1], e):
			return fmt.Errorf("%w: two edges join %q and %q", ErrInvalid, g.nodes[lo].Name, g.nodes[hi].Name)
		}
		g.incident[lo] = append(g.incident[lo], i)
		g.incident[hi] = append(g.incident[hi], i)
	}
	return nil
}

// opposite reports whether two edges are arrows that point at each other's tails.
func opposite(a, b Edge) bool { return a.Directed && b.Directed && a.From == b.To && a.To == b.From }

func compareEdges(a, b Edge) int { return cmp.Or(compareEnds(a, b), cmp.Compare(a.From, b.From)) }

func compareEnds(a, b Edge) int {
	alo, ahi := a.ends()
	blo, bhi := b.ends()
	return cmp.Or(cmp.Compare(alo, blo), cmp.Compare(ahi, bhi))
}

func cloneNodes(nodes []Node) []Node {
	nodes = slices.Clone(nodes)
	for i := range nodes {
		nodes[i].Aliases = slices.Clone(nodes[i].Aliases)
	}
	return nodes
}

func (g *Graph) orEmpty() *Graph {
	if g == nil {
		return &Graph{}
	}
	return g
}

func (g *Graph) has(node int) bool { return g != nil && node >= 0 && node < len(g.nodes) }

// Nodes returns a copy of the nodes, in the order given to [New].
func (g *Graph) Nodes() []Node { return cloneNodes(g.orEmpty().nodes) }

// Node returns a copy of node i, or the zero Node if there is none.
func (g *Graph) Node(i int) Node {
	if !g.has(i) {
		return Node{}
	}
	return cloneNodes(g.nodes[i : i+1])[0]
}

// Edges returns a copy of the edges, ordered by their lower node and then by
// their higher one, whichever way they point. Of two opposite arrows, the one
// from the lower node comes first.
func (g *Graph) Edges() []Edge { return slices.Clone(g.orEmpty().edges) }

// Index returns the position of the node with the given name or alias.
func (g *Graph) Index(name string) (int, bool) {
	i, ok := g.orEmpty().index[name]
	return i, ok
}

// Edge returns the edge between nodes i and j, whichever way it points.
// Where arrows point both ways, it is the one from i to j.
func (g *Graph) Edge(i, j int) (Edge, bool) {
	if !g.has(i) {
		return Edge{}, false
	}
	for _, wanted := range []Edge{{From: i, To: j}, {From: j, To: i}} {
		k, found := slices.BinarySearchFunc(g.incident[i], wanted, func(position int, e Edge) int {
			return compareEdges(g.edges[position], e)
		})
		if found {
			return g.edges[g.incident[i][k]], true
		}
	}
	return Edge{}, false
}

// Neighbors returns the nodes that share an edge with node i, ascending and once each.
// The caller must not change the slice.
func (g *Graph) Neighbors(i int) []int {
	if !g.has(i) {
		return nil
	}
	return slices.Clip(g.neighbors[i])
}
