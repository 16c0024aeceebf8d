package graph_test

import (
	"errors"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

var abcd = []graph.Node{{Name: "A"}, {Name: "B"}, {Name: "C"}, {Name: "D"}}

func arrow(from, to int) graph.Edge { return graph.Edge{From: from, To: to, Directed: true} }

func TestReciprocal(t *testing.T) {
	g, err := graph.NewReciprocal(abcd, []graph.Edge{arrow(2, 1), arrow(1, 0), arrow(0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := g.String(), "A -> B; B -> A; C -> B; D"; got != want {
		t.Errorf("the graph is %q, want %q", got, want)
	}
	for ends, want := range map[[2]int]graph.Edge{
		{0, 1}: arrow(0, 1), {1, 0}: arrow(1, 0), {1, 2}: arrow(2, 1), {2, 1}: arrow(2, 1), {0, 2}: {}, {1, 1}: {}, {1, 9}: {},
	} {
		if got, ok := g.Edge(ends[0], ends[1]); got != want || ok != want.Directed {
			t.Errorf("Edge%v = %v, %v, want %v", ends, got, ok, want)
		}
	}
	if got := g.Neighbors(1); !slices.Equal(got, []int{0, 2}) {
		t.Errorf("B's neighbours are %v, want A and C", got)
	}
	if got, want := g.Subgraph([]int{1, 0}).String(), "B -> A; A -> B"; got != want {
		t.Errorf("the subgraph is %q, want %q", got, want)
	}
	if g.Acyclic() || !g.Subgraph([]int{1, 2}).Acyclic() {
		t.Error("the pair, and only the pair, is a cycle")
	}
	if got := g.Components(); !reflect.DeepEqual(got, [][]int{{0, 1, 2}, {3}}) {
		t.Errorf("the components are %v", got)
	}
}

func TestOnlyOppositeArrowsShareAPair(t *testing.T) {
	both := []graph.Edge{arrow(0, 1), arrow(1, 0)}
	if _, err := graph.New(abcd, both); !errors.Is(err, graph.ErrInvalid) {
		t.Errorf("New gave %v for opposite arrows", err)
	}
	for _, edges := range [][]graph.Edge{
		{arrow(0, 1), arrow(0, 1)},
		{arrow(1, 0), {From: 0, To: 1}},
		{{From: 1, To: 0}, {From: 0, To: 1}},
		append(both, arrow(1, 0)),
		append(both, graph.Edge{From: 0, To: 1}),
	} {
		if _, err := graph.NewReciprocal(abcd, edges); !errors.Is(err, graph.ErrInvalid) {
			t.Errorf("NewReciprocal gave %v for %v", err, edges)
		}
	}
}

func TestParseReadsWhatStringWrites(t *testing.T) {
	names := []string{"A", "V1", "HLA-A", "-x", "x-", "a b", "a;b", "a->b", `"q"`, "MF(ALPHA)2", "α\nβ", "chr1:5:A:<DEL>"}
	// byName describes a graph without the order of its nodes.
	byName := func(g *graph.Graph) map[[3]string]bool {
		parts := map[[3]string]bool{}
		for _, n := range g.Nodes() {
			parts[[3]string{n.Name}] = n.Variant
		}
		for _, e := range g.Edges() {
			from, to := g.Node(e.From).Name, g.Node(e.To).Name
			if e.Directed {
				parts[[3]string{from, "->", to}] = true
			} else {
				parts[[3]string{min(from, to), "--", max(from, to)}] = true
			}
		}
		return parts
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var nodes []graph.Node
		var edges []graph.Edge
		for i, k := range rng.Perm(len(names))[:1+rng.IntN(6)] {
			nodes = append(nodes, graph.Node{Name: names[k], Variant: i == 0})
			for j := range i {
				ways := [][]graph.Edge{nil, nil, {arrow(i, j)}, {arrow(j, i)}, {arrow(i, j), arrow(j, i)}, {{From: i, To: j}}}
				edges = append(edges, ways[rng.IntN(len(ways))]...)
			}
		}
		g, err := graph.NewReciprocal(nodes, edges)
		if err != nil {
			t.Fatal(err)
		}
		if back, err := graph.Parse(g.String(), nodes[0].Name); err != nil || !maps.Equal(byName(back), byName(g)) {
			t.Fatalf("%s came back as %s, with the error %v", g, back, err)
		}
	}
}
