package mrpc_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

var refined = mrpc.WithMethod(mrpc.Refined)

func compare(t testing.TB, truth, inferred *graph.Graph, opts ...metrics.Option) *metrics.Comparison {
	t.Helper()
	c, err := metrics.Compare(truth, inferred, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestRefinedIsAccurate(t *testing.T) {
	for family, opts := range map[string][]simulate.Option{"net": nil, "hub": {simulate.WithHubs()}} {
		var recall, extra, reversed []float64
		for seed := range uint64(5) {
			s := network(t, 150, 500, seed, opts...)
			r := s.infer(t, refined)
			all, genes := compare(t, s.truth, r.Graph), compare(t, s.truth, r.Graph, metrics.WithoutVariants())
			recall = append(recall, all.Recall)
			extra = append(extra, float64(all.Count(metrics.Extra))/float64(len(r.Evidence)))
			reversed = append(reversed, float64(genes.Count(metrics.Reversed))/float64(genes.Count(metrics.Reversed)+genes.Count(metrics.Correct)))
		}
		if stat.Mean(recall, nil) < 0.97 || stat.Mean(extra, nil) > 0.05 || stat.Mean(reversed, nil) > 0.03 {
			t.Errorf("%s: recall %.3f, false edges %.3f, reversed arrows %.3f", family, recall, extra, reversed)
		}
	}
}

func TestRefinedSeldomFindsAnEdgeInNoise(t *testing.T) {
	const tables = 400
	withEdges := 0
	for seed := range uint64(tables) {
		if len(drawn(t, "V1; V2; V3; A; B; C; D; E; F; G; H; I", simulate.WithSeed(seed)).infer(t, refined).Evidence) > 0 {
			withEdges++
		}
	}
	if withEdges > tables/20 {
		t.Errorf("%d of %d tables got an edge", withEdges, tables)
	}
}

func TestRefinedIgnoresTheOrderOfTheColumns(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	check := func(s study, opts ...mrpc.Option) {
		want := s.infer(t, append(opts, refined)...)
		for range 3 {
			sameEdges(t, s.shuffled(rng).infer(t, append(opts, refined, mrpc.WithThreads(1+rng.IntN(4)))...).Graph, want.Graph, true)
		}
	}
	check(network(t, 80, 100, 1, simulate.WithHubs(), simulate.WithConfounders(3, 20), simulate.WithLD(0.9)))
	check(network(t, 20, 100, 2, simulate.WithMissing(0.05)))
	check(network(t, 15, 600, 3, simulate.WithLevels(3)), mrpc.WithTest(mrpc.G2))
	check(network(t, 10, 300, 4), mrpc.WithTest(mrpc.Mixed))
}

// colliders lists the v-structures of the graph when its edges point as told.
func colliders(g *graph.Graph, points func(a, b int) bool) (found [][3]int) {
	for y := range g.Nodes() {
		for k, x := range g.Neighbors(y) {
			for _, z := range g.Neighbors(y)[:k] {
				if _, adjacent := g.Edge(x, z); !adjacent && points(x, y) && points(z, y) {
					found = append(found, [3]int{x, y, z})
				}
			}
		}
	}
	return found
}

// equivalenceClass tries every order of the phenotypes, and keeps the arrows on
// which all those with the truth's colliders agree.
func equivalenceClass(t *testing.T, s study) *graph.Graph {
	t.Helper()
	edges := s.truth.Edges()
	want := colliders(s.truth, func(a, b int) bool {
		e, _ := s.truth.Edge(a, b)
		return e.To == b
	})
	genes := len(s.Names) - s.variants
	for _, place := range combin.Permutations(genes, genes) {
		points := func(a, b int) bool {
			return a < s.variants || b >= s.variants && place[a-s.variants] < place[b-s.variants]
		}
		if slices.Equal(colliders(s.truth, points), want) {
			for i, e := range edges {
				edges[i].Directed = e.Directed && points(e.From, e.To)
			}
		}
	}
	class, err := graph.New(s.truth.Nodes(), edges)
	if err != nil {
		t.Fatal(err)
	}
	return class
}

func TestRefinedReportsTheEquivalenceClass(t *testing.T) {
	undirected := 0
	// In about one such network in 75, two paths cancel and the data fit another graph as well. These have none.
	for seed := range uint64(20) {
		s := network(t, 6, 20_000, seed, simulate.WithMeanParents(1+float64(seed%2)/2))
		r, err := mrpc.Infer(t.Context(), s.Data, s.variants, 1e-4, refined)
		if err != nil {
			t.Fatal(err)
		}
		sameEdges(t, r.Graph, equivalenceClass(t, s), true)
		undirected += strings.Count(r.Graph.String(), "--")
	}
	if undirected == 0 {
		t.Error("no graph had an undirected edge, so the test shows little")
	}
}

func TestRefinedEvidenceIsTheCoefficientGivenTheOtherParents(t *testing.T) {
	s := drawn(t, "V1->A->C; B->C; V1->C", simulate.WithSignal(0.4))
	var cor mat.SymDense
	stat.CorrelationMatrix(&cor, s.Samples, nil)
	r := s.infer(t, refined)
	i := slices.IndexFunc(r.Evidence, func(e mrpc.Evidence) bool { return e.X == "B" && e.Y == "C" })
	if i < 0 {
		t.Fatalf("got %v", r.Graph)
	}
	at := func(name string) int { return slices.Index(s.Names, name) }
	wantR, wantP := plainTest(&cor, 1000, at("B"), at("C"), []int{at("V1"), at("A")})
	if e := r.Evidence[i]; math.Abs(e.R-wantR) > 1e-12 || !reftest.Near(e.P(), wantP, 1e-9) || e.Reason != mrpc.ByCollider {
		t.Errorf("got %+v, want r = %g and p = %g by a collider", e, wantR, wantP)
	}
}

func TestRefinedWithCategoriesFindsColliders(t *testing.T) {
	s := drawn(t, "V1->T1->T3<-T2; T3->T4", simulate.WithLevels(3), simulate.WithSignal(0.6))
	sameEdges(t, s.infer(t, refined, mrpc.WithTest(mrpc.G2)).Graph, s.truth, true)
}

func TestRefinedWarnsOfHeavyTails(t *testing.T) {
	for shape, want := range map[float64]bool{0: false, 0.3: false, 1: true} {
		if r := network(t, 40, 500, 1, simulate.WithSkew(shape)).infer(t, refined); warns(r, "heavy tails") != want {
			t.Errorf("shape %v: %q", shape, r.Warnings)
		}
	}
}

func TestPaperNamesRefinedOnlyWhereItsThresholdCostsEdges(t *testing.T) {
	for _, genes := range []int{30, 100} {
		if r := network(t, genes, 500, 1).infer(t); !warns(r, "method Refined") {
			t.Errorf("%d genes: %q", genes, r.Warnings)
		}
	}
	for _, e := range reftest.Examples(t) {
		if r := infer(t, mrpc.Data{Names: e.Names, Samples: e.Samples}, e.Variants); len(r.Warnings) > 0 {
			t.Errorf("%s: %q", e.Name, r.Warnings)
		}
	}
}
