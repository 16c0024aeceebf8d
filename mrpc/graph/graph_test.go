package graph_test

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

func parse(t *testing.T, text string, variants ...string) *graph.Graph {
	t.Helper()
	g, err := graph.Parse(text, variants...)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func ExampleParse() {
	g, err := graph.Parse("T2<-T1<-V1; T2--T3; T4")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(g)
	// Output: V1 -> T1; T1 -> T2; T2 -- T3; T4
}

func TestParseListedVariantsComeFirst(t *testing.T) {
	got := parse(t, "HLA-A <- rs1; V1", "rs1").Nodes()
	want := []graph.Node{{Name: "rs1", Variant: true}, {Name: "HLA-A"}, {Name: "V1"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestParseNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"A->":        "no name after",
		"->A":        "no name before",
		"A B":        "no mark between",
		"A=>B":       `unexpected ">" at byte 3`,
		"A->B,B->C":  "a semicolon separates",
		"A→B":        `unexpected "→"`,
		"A–B":        `unexpected "–"`,
		"A---B":      `unexpected "-" at byte 4`,
		"A->A":       "itself",
		"A->B; B--A": "two edges",
		"A->B; B<-A": "two edges",
		`"A`:         "unexpected",
		`""`:         "empty name",
	} {
		_, err := graph.Parse(text)
		if !errors.Is(err, graph.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzStringRoundTrip(f *testing.F) {
	f.Add("a b", `<x>--"y";`)
	f.Add("A-", "-B")
	f.Add("a,b", "a→b")
	f.Fuzz(func(t *testing.T, a, b string) {
		g, err := graph.New([]graph.Node{{Name: a}, {Name: b}}, []graph.Edge{{From: 1, To: 0, Directed: true}})
		if err != nil {
			return
		}
		if back := parse(t, g.String()); back.String() != g.String() {
			t.Errorf("%s came back as %s", g, back)
		}
	})
}

func TestStructure(t *testing.T) {
	g := parse(t, "A; B->C->D; D--B; E--F")
	if got, want := g.Components(), [][]int{{1, 2, 3}, {4, 5}, {0}}; !reflect.DeepEqual(got, want) {
		t.Errorf("components %v, want %v", got, want)
	}
	if got, want := g.Subgraph([]int{3, 2, 1, 1, 9}).String(), "C -> D; D -- B; B -> C"; got != want {
		t.Errorf("subgraph %q, want %q", got, want)
	}
	if e, ok := g.Edge(3, 2); !ok || e != (graph.Edge{From: 2, To: 3, Directed: true}) {
		t.Errorf("edge C-D is %v, %v", e, ok)
	}
	if _, ok := g.Edge(0, 1); ok {
		t.Error("found an edge at a lone node")
	}
	if !g.Acyclic() || parse(t, "A->B->C->A").Acyclic() {
		t.Error("Acyclic must count directed cycles, and only those")
	}
}

func TestIndexFindsAliases(t *testing.T) {
	g, err := graph.New([]graph.Node{{Name: "g"}, {Name: "rs1", Aliases: []string{"rs2"}}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if i, ok := g.Index("rs2"); !ok || i != 1 {
		t.Errorf("got %d, %v", i, ok)
	}
}

// A fit that failed has a nil graph.
func TestANilGraphIsEmpty(t *testing.T) {
	var g *graph.Graph
	_, named := g.Index("A")
	_, joined := g.Edge(0, 1)
	size := len(g.Nodes()) + len(g.Edges()) + len(g.Neighbors(0)) + len(g.Components()) + len(g.Subgraph([]int{0}).Nodes())
	if size > 0 || named || joined || !g.Acyclic() || g.Node(0).Name != "" || g.String() != "<nil>" {
		t.Error("it is not")
	}
}

func ExampleNew() {
	g, _ := graph.New([]graph.Node{{Name: "rs1", Variant: true}, {Name: "GSTM1"}}, []graph.Edge{{From: 0, To: 1, Directed: true}})
	fmt.Println(g)
	// Output: rs1 -> GSTM1
}
