package modules_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/modules"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func ExampleFind() {
	g, _ := graph.Parse("A->B->C<-A; C->D->E->F<-D; G")
	c, _ := modules.Find(context.Background(), g, 3)
	name := modules.Color(c.Modules[0])
	fmt.Println(c.Modules, name)
	// Output: [1 1 1 2 2 2 0] turquoise
}

func find(t testing.TB, g *graph.Graph, minSize int, opts ...modules.Option) *modules.Clustering {
	t.Helper()
	c, err := modules.Find(t.Context(), g, minSize, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func integers(t *testing.T, cell string) (values []int) {
	t.Helper()
	for word := range strings.FieldsSeq(cell) {
		values = append(values, int(reftest.Float(t, word)))
	}
	return values
}

// numbered returns a graph of n nodes, with an edge for each two ends.
func numbered(t *testing.T, n int, ends []int) *graph.Graph {
	t.Helper()
	nodes := make([]graph.Node, n)
	for i := range nodes {
		nodes[i].Name = strconv.Itoa(i)
	}
	var edges []graph.Edge
	for pair := range slices.Chunk(ends, 2) {
		edges = append(edges, graph.Edge{From: pair[0], To: pair[1]})
	}
	g, err := graph.New(nodes, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestMatchesWGCNA(t *testing.T) {
	for _, ref := range []struct {
		dir, edges string
		minSize    int
	}{{"examples/complex", "truth.tsv", 5}, {"simulated", "modules.graph.tsv", 8}} {
		rows := reftest.Rows(t, reftest.Path(t, ref.dir, "modules.tsv"))
		var names []string
		for _, row := range rows {
			names = append(names, row["node"])
		}
		c := find(t, reftest.Graph(t, reftest.Path(t, ref.dir, ref.edges), names, 0), ref.minSize)
		for i, row := range rows {
			if name := modules.Color(c.Modules[i]); strconv.Itoa(c.Modules[i]) != row["module"] || name != row["colour"] {
				t.Errorf("%s: module %d, %s; want %v", ref.dir, c.Modules[i], name, row)
			}
		}
		inR := func(branch int) string {
			if branch < len(names) {
				return strconv.Itoa(-branch - 1)
			}
			return strconv.Itoa(branch - len(names) + 1)
		}
		for k, row := range reftest.Rows(t, reftest.Path(t, ref.dir, "modules.merges.tsv")) {
			m := c.Merges[k]
			if inR(m.Left) != row["left"] || inR(m.Right) != row["right"] || math.Abs(m.Height-reftest.Float(t, row["height"])) > 1e-12 {
				t.Fatalf("%s: merge %d is %+v, want %v", ref.dir, k, m, row)
			}
		}
	}
}

func TestMatchesWGCNAOnRandomGraphs(t *testing.T) {
	for k, row := range reftest.Rows(t, "testdata/random.tsv") {
		want := integers(t, row["modules"])
		c := find(t, numbered(t, len(want), integers(t, row["edges"])), integers(t, row["size"])[0],
			modules.WithDeepSplit(integers(t, row["split"])[0]))
		if !slices.Equal(c.Order, integers(t, row["order"])) {
			t.Errorf("graph %d: the dendrograms differ", k)
		} else if !slices.Equal(c.Modules, want) {
			t.Errorf("graph %d, minimum size %s:\n got %v\nwant %v", k, row["size"], c.Modules, want)
		}
	}
}

func TestGraphsWithoutStructureHaveNoModules(t *testing.T) {
	for _, g := range []*graph.Graph{
		numbered(t, 1, nil), numbered(t, 9, nil), numbered(t, 2, []int{0, 1}), numbered(t, 3, []int{0, 1, 1, 2, 0, 2}),
	} {
		n := len(g.Nodes())
		if c := find(t, g, 1); !slices.Equal(c.Modules, make([]int, n)) || len(c.Order) != n || len(c.Merges) != n-1 {
			t.Errorf("%v: %+v", g, c)
		}
	}
}

func TestColor(t *testing.T) {
	for module, want := range map[int]string{1: "turquoise", 436: "turquoise.1"} {
		if name := modules.Color(module); name != want {
			t.Errorf("module %d is %s", module, name)
		}
	}
}

func TestErrors(t *testing.T) {
	var star []int
	for i := 1; i < 6000; i++ {
		star = append(star, 0, i)
	}
	for g, minSize := range map[*graph.Graph]int{nil: 5, numbered(t, 0, nil): 5, numbered(t, 2, nil): 0, numbered(t, 6000, star): 5} {
		if _, err := modules.Find(t.Context(), g, minSize); !errors.Is(err, modules.ErrInvalid) {
			t.Errorf("minimum size %d: %v", minSize, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := modules.Find(ctx, numbered(t, 2, nil), 1); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancellation: %v", err)
	}
}

func BenchmarkFind(b *testing.B) {
	for _, nodes := range []int{4500, 30_000} {
		_, g, err := simulate.Network(nodes*2/3, 2, simulate.WithHubs())
		if err != nil {
			b.Fatal(err)
		}
		b.Run(strconv.Itoa(nodes), func(b *testing.B) {
			for b.Loop() {
				find(b, g, 10)
			}
		})
	}
}
