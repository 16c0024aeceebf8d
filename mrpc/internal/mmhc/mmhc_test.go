package mmhc

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func learn(t testing.TB, data *mat.Dense, nodes []graph.Node, allowed func(from, to int) bool) *graph.Graph {
	t.Helper()
	var c mat.SymDense
	stat.CorrelationMatrix(&c, data, nil)
	edges, err := Learn(t.Context(), &c, len(nodes), data.RawMatrix().Rows, 0.05, Options{Allowed: allowed})
	if err != nil {
		t.Fatal(err)
	}
	g, err := graph.New(nodes, edges)
	if err != nil {
		t.Fatal(err)
	}
	if !g.Acyclic() {
		t.Errorf("%v has a cycle", g)
	}
	return g
}

func TestMatchesBnlearn(t *testing.T) {
	for _, e := range reftest.Examples(t) {
		want := reftest.Graph(t, filepath.Join(e.Dir, "mmhc.edges.tsv"), e.Names, 0)
		if got := learn(t, e.Samples, want.Nodes(), nil); !slices.Equal(got.Edges(), want.Edges()) {
			t.Errorf("%s:\n got %v\nwant %v", e.Name, got, want)
		}
	}
}

func TestFindsANetworkWithAllowedArrows(t *testing.T) {
	data, truth, err := simulate.Network(300, 500)
	if err != nil {
		t.Fatal(err)
	}
	got := learn(t, data, truth.Nodes(), func(_, to int) bool { return to >= 150 })
	if slices.ContainsFunc(got.Edges(), func(e graph.Edge) bool { return e.To < 150 }) {
		t.Error("an arrow points at a variant")
	}
	if c, err := metrics.Compare(truth, got); err != nil || c.Recall < 0.9 {
		t.Errorf("%+v, %v", c, err)
	}
}

func TestSingularDataAndFewSamples(t *testing.T) {
	for _, samples := range []int{2, 3, 5, 200} {
		data, truth, err := simulate.Network(10, samples)
		if err != nil {
			t.Fatal(err)
		}
		data.SetCol(6, mat.Col(nil, 5, data))
		genes := truth.Nodes()[5:]
		got := learn(t, mat.DenseCopyOf(data.Slice(0, samples, 5, 15)), genes, nil)
		if _, joined := got.Edge(0, 1); joined != (samples > 2) && samples != 3 {
			t.Errorf("%d samples: %v", samples, got)
		}
	}
}

// star is node 0 with independent parents of equal effect.
type star struct{}

func (star) At(i, j int) float64 {
	if i == 0 || j == 0 {
		return 0.15
	}
	return 0
}

func TestStops(t *testing.T) {
	announcements := 0
	count := Options{Progress: func(_ int, ahead float64) { announcements += int(min(ahead, 1)) }}
	if _, err := Learn(t.Context(), star{}, maxNeighbours+2, 1000, 0.05, count); !errors.Is(err, ErrTooDense) || announcements == 0 {
		t.Errorf("a hub: %v, after %d announcements", err, announcements)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Learn(ctx, star{}, 5, 1000, 0.05, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancellation: %v", err)
	}
}
