package simulate_test

import (
	"compress/gzip"
	"encoding/csv"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

// describe returns means over the genes, edges and variants of a network.
func describe(data *mat.Dense, g *graph.Graph) map[string]float64 {
	nodes, seen := g.Nodes(), map[string][]float64{}
	note := func(name string, v float64) { seen[name] = append(seen[name], v) }
	truth := map[bool]float64{true: 1}
	parents, children := make([]float64, len(nodes)), make([]float64, len(nodes))
	for _, e := range g.Edges() {
		r := stat.Correlation(mat.Col(nil, e.From, data), mat.Col(nil, e.To, data), nil)
		switch {
		case nodes[e.To].Variant:
			note("LD", r)
		case nodes[e.From].Variant:
			note("variant r", r)
		default:
			parents[e.To]++
			children[e.From]++
			note("gene |r|", math.Abs(r))
			note("negative", truth[r < 0])
			note("forward", truth[e.From < e.To])
		}
	}
	for j, node := range nodes {
		mean, variance := stat.PopMeanVariance(mat.Col(nil, j, data), nil)
		if node.Variant {
			note("frequency", mean/2)
			continue
		}
		note("variance", variance)
		note("parents", parents[j])
		note("orphans", truth[parents[j] == 0])
		note("childless", truth[children[j] == 0])
	}
	means := map[string]float64{}
	for name, values := range seen {
		means[name] = stat.Mean(values, nil)
	}
	return means
}

func network(t *testing.T, options ...simulate.Option) map[string]float64 {
	t.Helper()
	data, g, err := simulate.Network(3000, 500, options...)
	if err != nil {
		t.Fatal(err)
	}
	if !g.Acyclic() || len(g.Nodes()) != 4500 {
		t.Error("want 4,500 nodes and no cycle")
	}
	return describe(data, g)
}

func readBench(t *testing.T, name string) (*mat.Dense, *graph.Graph) {
	t.Helper()
	file, err := os.Open(reftest.Path(t, "..", "bench", name+".csv.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	text, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(text).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	data := mat.NewDense(len(rows)-1, len(rows[0]), nil)
	data.Apply(func(i, j int, _ float64) float64 { return reftest.Float(t, rows[i+1][j]) }, data)
	return data, reftest.Graph(t, reftest.Path(t, "..", "bench", name+".truth.tsv"), rows[0], len(rows[0])/3)
}

func TestNetworksResembleTheBenchmarks(t *testing.T) {
	tolerances := map[string]float64{
		"variant r": 0.02, "gene |r|": 0.02, "negative": 0.05, "forward": 0.1, "frequency": 0.02,
		"variance": 1e-3, "parents": 0.1, "orphans": 0.03, "childless": 0.04,
	}
	for name, options := range map[string][]simulate.Option{"net1000": nil, "hub300": {simulate.WithHubs()}} {
		got, want := network(t, options...), describe(readBench(t, name))
		t.Logf("%s\nours   %v\ntheirs %v", name, got, want)
		for measure, tolerance := range tolerances {
			near(t, name+": "+measure, got[measure], want[measure], tolerance)
		}
	}
}

func TestDenseNetworkInLD(t *testing.T) {
	got := network(t, simulate.WithMeanParents(4), simulate.WithLD(0.9))
	near(t, "parents", got["parents"], 4, 0.15)
	near(t, "LD", got["LD"], 0.9, 0.005)
	near(t, "share of edges that follow the column order", got["forward"], 0.5, 0.03)
}

func TestSeedsKeepTheirData(t *testing.T) {
	data, _, err := simulate.Network(20, 50, simulate.WithSeed(3), simulate.WithHubs(), simulate.WithLD(0.5),
		simulate.WithSkew(1), simulate.WithConfounders(2, 5), simulate.WithOutliers(1), simulate.WithMissing(0.1))
	if err != nil {
		t.Fatal(err)
	}
	sum := 0.0
	for i, v := range data.RawMatrix().Data {
		if !math.IsNaN(v) {
			sum += v * math.Sin(float64(i))
		}
	}
	near(t, "checksum", sum, -158.386943, 1e-6)
}

func BenchmarkNetwork(b *testing.B) {
	for b.Loop() {
		if _, _, err := simulate.Network(20_000, 500, simulate.WithHubs()); err != nil {
			b.Fatal(err)
		}
	}
}
