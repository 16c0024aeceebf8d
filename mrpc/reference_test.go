package mrpc_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/corr"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
)

func infer(t testing.TB, data mrpc.Data, variants int, opts ...mrpc.Option) *mrpc.Result {
	t.Helper()
	r, err := mrpc.Infer(t.Context(), data, variants, 0.05, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func load(t testing.TB, elem ...string) mrpc.Data {
	t.Helper()
	names, samples := reftest.Matrix(t, reftest.Path(t, elem...))
	return mrpc.Data{Names: names, Samples: samples}
}

// edgeSet lists a graph's edges by name, in an order that owes nothing to its nodes'.
func edgeSet(g *graph.Graph, arrows bool) []string {
	var edges []string
	nodes := g.Nodes()
	for _, e := range g.Edges() {
		a, b := nodes[e.From].Name, nodes[e.To].Name
		if arrows && e.Directed {
			edges = append(edges, a+" -> "+b)
		} else {
			edges = append(edges, min(a, b)+" -- "+max(a, b))
		}
	}
	return slices.Sorted(slices.Values(edges))
}

func sameEdges(t *testing.T, got, want *graph.Graph, arrows bool) {
	t.Helper()
	if g, w := edgeSet(got, arrows), edgeSet(want, arrows); !slices.Equal(g, w) {
		t.Errorf("got  %v\nwant %v", g, w)
	}
}

// rOptions are the options behind each kind of reference file.
var rOptions = map[string][]mrpc.Option{
	"lond":  nil,
	"addis": {mrpc.WithControl(mrpc.ADDIS)},
	"none":  {mrpc.WithControl(mrpc.None)},
	"g2":    {mrpc.WithTest(mrpc.G2)},
}

func checkTests(t *testing.T, data mrpc.Data, variants int, path string, opts []mrpc.Option) {
	t.Helper()
	r, err := mrpc.Skeleton(t.Context(), data, variants, 0.05, append(opts, mrpc.WithTrace())...)
	if err != nil {
		t.Fatal(err)
	}
	want := reftest.Rows(t, path)
	if len(r.Tests) != len(want) {
		t.Errorf("%d tests, want %d", len(r.Tests), len(want))
	}
	for i, got := range r.Tests[:min(len(r.Tests), len(want))] {
		w := want[i]
		p := reftest.Float(t, w["p"])
		samePValue := reftest.Near(got.P(), p, 1e-6) || p < 1e-300 && got.Log10P < -300 // R's underflows
		if got.X != w["x"] || got.Y != w["y"] || strings.Join(got.Given, ",") != w["given"] || got.Rejected != (w["rejected"] == "1") ||
			!samePValue || !reftest.Near(got.Alpha, reftest.Float(t, w["alpha"]), 1e-6) {
			t.Fatalf("test %d is %+v with p = %g, want %v", i+1, got, got.P(), w)
		}
	}
}

func TestExamplesGiveRsTestsAndGraphs(t *testing.T) {
	// R orients in a single pass in column order, and in these ends with other arrows.
	otherArrows := []string{"cont_gv/addis", "disc_gv/addis", "disc_gv/none"}
	checked := 0
	for _, e := range reftest.Examples(t) {
		data := mrpc.Data{Names: e.Names, Samples: e.Samples}
		for kind, opts := range rOptions {
			path, name := filepath.Join(e.Dir, kind), e.Name+"/"+kind
			if _, err := os.Stat(path + ".tests.tsv"); err != nil {
				continue
			}
			checked++
			t.Run(name, func(t *testing.T) {
				checkTests(t, data, e.Variants, path+".tests.tsv", opts)
				want := reftest.Graph(t, path+".edges.tsv", e.Names, e.Variants)
				sameEdges(t, infer(t, data, e.Variants, opts...).Graph, want, !slices.Contains(otherArrows, name))
			})
		}
	}
	if checked != 47 {
		t.Errorf("checked %d references, want 47", checked)
	}
}

func TestSimulatedDataGiveRsTests(t *testing.T) {
	for _, kind := range []string{"lond", "addis"} {
		checkTests(t, load(t, "simulated", "data.csv"), 8, reftest.Path(t, "simulated", kind+".tests.tsv"), rOptions[kind])
	}
	checkTests(t, load(t, "simulated", "discrete.csv"), 2, reftest.Path(t, "simulated", "g2.tests.tsv"), rOptions["g2"])
}

func TestRobustCorrelationGivesRsGraphs(t *testing.T) {
	checked := 0
	for _, e := range reftest.Examples(t) {
		path := filepath.Join(e.Dir, "robust.edges.tsv")
		if _, err := os.Stat(path); err != nil {
			continue
		}
		checked++
		want := reftest.Graph(t, path, e.Names, e.Variants)
		sameEdges(t, infer(t, mrpc.Data{Names: e.Names, Samples: e.Samples, Beta: 0.005}, e.Variants).Graph, want, true)

		estimate, err := corr.Robust(t.Context(), e.Samples, 0.005)
		if err != nil {
			t.Fatal(err)
		}
		sameEdges(t, infer(t, mrpc.Data{Names: e.Names, Cor: estimate.Cor, N: len(estimate.Weights)}, e.Variants).Graph, want, true)
	}
	if checked != 7 {
		t.Errorf("checked %d references, want 7", checked)
	}
}

func TestRobustCorrelationRemovesTheOutliersFalseEdge(t *testing.T) {
	data := load(t, "examples", "outliers", "data.csv")
	pearson := edgeSet(infer(t, data, 2).Graph, false)
	data.Beta = 0.005
	if robust := edgeSet(infer(t, data, 2).Graph, false); !slices.Contains(pearson, "T1 -- T3") || slices.Contains(robust, "T1 -- T3") {
		t.Errorf("Pearson gives %v, robust correlation %v", pearson, robust)
	}
}

func TestGEUVADISSetsGiveRsGraphs(t *testing.T) {
	sets := reftest.Rows(t, reftest.Path(t, "geuvadis", "sets.lond.tsv"))
	if len(sets) != 115 {
		t.Fatalf("%d sets, want 115", len(sets))
	}
	for _, set := range sets {
		want, err := graph.Parse(set["edges"])
		if err != nil {
			t.Fatal(err)
		}
		t.Run(set["set"], func(t *testing.T) {
			sameEdges(t, infer(t, load(t, "geuvadis", "sets", set["set"]+".csv"), 1).Graph, want, true)
		})
	}
}

func TestGEUVADISTableGivesRsGraph(t *testing.T) {
	data := load(t, "geuvadis", "complete.csv")
	want := reftest.Graph(t, reftest.Path(t, "geuvadis", "complete.lond.edges.tsv"), data.Names, 59)
	r := infer(t, data, 59)
	sameEdges(t, r.Graph, want, true)
	if len(r.Evidence) != 86 {
		t.Errorf("%d edges, want 86", len(r.Evidence))
	}
}

func TestPCGivesPcalgsGraphs(t *testing.T) {
	for _, e := range reftest.Examples(t) {
		t.Run(e.Name, func(t *testing.T) {
			got := infer(t, mrpc.Data{Names: e.Names, Samples: e.Samples}, 0, mrpc.WithMethod(mrpc.PC))
			sameEdges(t, got.Graph, reftest.Graph(t, filepath.Join(e.Dir, "pc.edges.tsv"), e.Names, 0), true)
		})
	}
}

func TestMixedTestsAreBnlearns(t *testing.T) {
	data := load(t, "simulated", "data.csv")
	samples, _ := data.Samples.Dims()
	found := 0
	for _, row := range reftest.Rows(t, reftest.Path(t, "simulated", "mixed.tests.tsv")) {
		names := strings.FieldsFunc(row["x"]+","+row["y"]+","+row["given"], func(r rune) bool { return r == ',' })
		if !slices.ContainsFunc(names, func(name string) bool { return name[0] == 'V' }) {
			continue // Fisher z here
		}
		part := mat.NewDense(samples, len(names), nil)
		for j, name := range names {
			part.SetCol(j, mat.Col(nil, slices.Index(data.Names, name), data.Samples))
		}
		// At α near 1 no edge goes before the test on all the other columns.
		r, err := mrpc.Skeleton(t.Context(), mrpc.Data{Names: names, Samples: part}, 0, math.Nextafter(1, 0),
			mrpc.WithTest(mrpc.Mixed), mrpc.WithControl(mrpc.None), mrpc.WithTrace())
		if err != nil {
			t.Fatal(err)
		}
		for _, got := range r.Tests {
			if fmt.Sprint(append([]string{got.X, got.Y}, got.Given...)) == fmt.Sprint(names) {
				found++
				if want := reftest.Float(t, row["p"]); !reftest.Near(got.P(), want, 1e-6) {
					t.Errorf("%v: p = %g, want %g", names, got.P(), want)
				}
			}
		}
	}
	if found < 30 {
		t.Errorf("met only %d of the reference tests", found)
	}
}

func TestMMHCGivesBnlearnsGraphs(t *testing.T) {
	for _, e := range reftest.Examples(t) {
		t.Run(e.Name, func(t *testing.T) {
			got := infer(t, mrpc.Data{Names: e.Names, Samples: e.Samples}, 0, mrpc.WithMethod(mrpc.MMHC))
			sameEdges(t, got.Graph, reftest.Graph(t, filepath.Join(e.Dir, "mmhc.edges.tsv"), e.Names, 0), true)
		})
	}
}
