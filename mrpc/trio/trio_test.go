package trio_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// collect runs a scan, and returns the trios that it keeps.
func collect(s *trio.Scan) (results []trio.Result, tally *trio.Tally) {
	err := s.Each(context.Background(), func(r *trio.Result) error {
		results = append(results, *r)
		return nil
	})
	return must(results, err), must(s.Count(context.Background()))
}

// edges lists a graph's edges as the reference does.
func edges(g *graph.Graph) string {
	var list []string
	for _, e := range g.Edges() {
		from, to, mark := g.Node(e.From).Name, g.Node(e.To).Name, " -> "
		if !e.Directed {
			from, to, mark = min(from, to), max(from, to), " -- "
		}
		list = append(list, from+mark+to)
	}
	slices.Sort(list)
	return strings.Join(list, "; ")
}

// checkAgainstInfer compares a trio's graph and every test with the engine's on its three columns.
func checkAgainstInfer(t *testing.T, data trio.Data, fdr float64, r trio.Result) {
	t.Helper()
	names := []string{r.Variant, r.Gene1, r.Gene2}
	rows, _ := data.Samples.Dims()
	three := mat.NewDense(rows, 3, nil)
	for k, name := range names {
		three.SetCol(k, mat.Col(nil, slices.Index(data.Names, name), data.Samples))
	}
	want, err := mrpc.Infer(t.Context(), mrpc.Data{Names: names, Samples: three, Covariates: data.Covariates, Beta: data.Beta}, 1, fdr, mrpc.WithTrace())
	if errors.Is(err, mrpc.ErrData) { // no column is left
		want = &mrpc.Result{Graph: must(graph.New(nil, nil))}
	} else if err != nil {
		t.Fatal(err)
	}
	if got := edges(must(r.Graph())); got != edges(want.Graph) {
		t.Fatalf("%v is %s with %q; Infer gives %q", r.Trio, r.Model, got, edges(want.Graph))
	}
	tests, extra := slices.Concat(r.Marginal[:], r.Conditional[:]), 0
	if given := r.Conditional[2]; !math.IsNaN(given.R) {
		extra = 1 // the scan makes this test whether or not Infer does
		a, b := r.Marginal[0].R, r.Marginal[1].R
		if want := (r.Marginal[2].R - a*b) / math.Sqrt((1-a*a)*(1-b*b)); !(math.Abs(given.R-want) < 1e-6) {
			t.Fatalf("%v has the partial correlation %v, want %v", r.Trio, given.R, want)
		}
	}
	near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-5*(1+math.Abs(b)) }
	for _, trial := range want.Tests {
		pair := slices.Index(names, trial.X) + slices.Index(names, trial.Y) - 1
		if got := tests[pair+3*len(trial.Given)]; !near(got.Log10P, trial.Log10P) || !near(got.R, trial.R) {
			t.Fatalf("%v has the test %v; Infer has %v", r.Trio, got, trial)
		}
		if pair == 2 && len(trial.Given) == 1 {
			extra = 0
		}
	}
	if made := slices.DeleteFunc(tests, func(t trio.Finding) bool { return math.IsNaN(t.R) }); len(made) != len(want.Tests)+extra {
		t.Fatalf("%v has %d tests; Infer makes %d", r.Trio, len(made), len(want.Tests))
	}
	largest := r.Marginal[2].Log10P
	if r.Conditional[2].Log10P > largest {
		largest = r.Conditional[2].Log10P
	}
	if math.IsNaN(largest) != math.IsNaN(r.Genes.Log10P) || !math.IsNaN(largest) && !near(r.Genes.Log10P, largest) {
		t.Fatalf("%v gives its genes %v; their largest log₁₀ p is %v", r.Trio, r.Genes, largest)
	}
}

// randomData draws variants and genes with effects that are often near the thresholds.
func randomData(seed uint64, samples, variants, genes, covariates int) trio.Data {
	rng := rand.New(rand.NewPCG(seed, 7))
	m, c := mat.NewDense(samples, variants+genes, nil), mat.NewDense(samples, covariates+1, nil)
	c.Apply(func(int, int, float64) float64 { return rng.NormFloat64() }, c)
	data := trio.Data{Samples: m, Variants: variants}
	for j := range variants + genes {
		data.Names = append(data.Names, fmt.Sprintf("%c%d", 'a'+rng.IntN(26), j))
		parents := []int{rng.IntN(variants), rng.IntN(max(1, j)), rng.IntN(max(1, j))}
		effects := []float64{rng.NormFloat64(), rng.NormFloat64() / 2, rng.NormFloat64() / 4}
		for i := range samples {
			v := float64(rng.IntN(2) + rng.IntN(2))
			if j >= variants {
				v = rng.NormFloat64() + c.At(i, 0)/4
				for k, parent := range parents {
					v += effects[k] * m.At(i, parent)
				}
			}
			m.Set(i, j, v)
		}
	}
	if covariates > 0 {
		c.SetCol(covariates, mat.Col(nil, 0, c)) // a redundant one
		data.Covariates = c
	}
	return data
}

// spoil makes constant, duplicate and singular columns of the first variant and the last genes.
func spoil(data trio.Data) {
	m, g := data.Samples.(*mat.Dense), data.Variants
	rows, last := m.Dims()
	for i := range rows {
		covariate := 0.0
		if data.Covariates != nil {
			covariate = data.Covariates.At(i, 0)
		}
		m.Set(i, 0, 2)
		for k, v := range []float64{
			1, 3 - 2*m.At(i, g), m.At(i, g), m.At(i, 1), m.At(i, 1) + m.At(i, g+1), covariate, m.At(i, g+2) + covariate,
			m.At(i, g+1) + 1e-4*float64(i%2),
		} {
			m.Set(i, last-1-k, v)
		}
	}
}

// allTrios lists each variant and gene against every other gene, in full or not.
func allTrios(data trio.Data, inFull bool) (list []trio.Trio) {
	genes := data.Names[data.Variants:]
	for _, v := range data.Names[:data.Variants] {
		for _, a := range genes {
			for _, b := range genes {
				if inFull && a != b {
					list = append(list, trio.Trio{Variant: v, Gene1: a, Gene2: b})
				}
			}
			if !inFull {
				list = append(list, trio.Trio{Variant: v, Gene1: a})
			}
		}
	}
	return list
}

func TestEqualsInfer(t *testing.T) {
	seen := map[trio.Model]int{}
	for seed := range uint64(18) {
		covariates := int(seed % 3)
		data := randomData(seed, []int{5 + covariates, 40, 150}[seed/3%3], 2, 12, covariates)
		if seed%2 == 0 {
			spoil(data)
		}
		if seed >= 16 {
			data.Beta = 0.01
		}
		fdr := []float64{0.05, 0.3}[seed/9]
		for _, inFull := range []bool{true, false} {
			results, tally := collect(must(trio.New(t.Context(), data, fdr, trio.WithList(allTrios(data, inFull)...))))
			counts := map[trio.Model]int64{}
			for _, r := range results {
				checkAgainstInfer(t, data, fdr, r)
				seen[r.Model]++
				counts[r.Model]++
			}
			for _, m := range trio.Models() {
				if tally.Count(m) != counts[m] {
					t.Errorf("seed %d: the tally has %d of %s, and the results %d", seed, tally.Count(m), m, counts[m])
				}
			}
		}
	}
	for _, m := range trio.Models() {
		if seen[m] < 10 {
			t.Errorf("only %d trios were %s", seen[m], m)
		}
	}
}

// At an FDR that puts the threshold a hair from the p-value, either side decides as Infer does.
func TestAtTheThreshold(t *testing.T) {
	data := randomData(4, 30, 1, 6, 0)
	flipped := 0
	for _, listed := range allTrios(data, true) {
		one := func(fdr float64) trio.Result {
			return *must(must(trio.New(t.Context(), data, fdr, trio.WithList(listed))).Trio(t.Context(), listed))
		}
		if fdr := math.Pow(10, one(0.05).Marginal[0].Log10P) * math.Pi * math.Pi / 6; fdr < 0.9 {
			below, above := one(fdr*(1-1e-11)), one(fdr*(1+1e-11))
			checkAgainstInfer(t, data, fdr*(1-1e-11), below)
			checkAgainstInfer(t, data, fdr*(1+1e-11), above)
			if below.Model != above.Model {
				flipped++
			}
		}
	}
	if flipped == 0 {
		t.Error("no trio was at a threshold that matters")
	}
}

func TestModelNames(t *testing.T) {
	want := map[trio.Model]string{
		"M0.1": "V -> A", "M0.2": "V -> B", "M1.1": "A -> B; V -> A", "M1.2": "B -> A; V -> B", "M2.1": "B -> A; V -> A",
		"M2.2": "A -> B; V -> B", "M3": "V -> A; V -> B", "M4": "A -- B; V -> A; V -> B", "other": "A -- B",
	}
	data := randomData(1, 200, 4, 20, 0)
	results, _ := collect(must(trio.New(t.Context(), data, 0.05, trio.WithList(allTrios(data, false)...))))
	for _, r := range results {
		r.Trio = trio.Trio{Variant: "V", Gene1: "A", Gene2: "B"}
		if got := edges(must(r.Graph())); got != want[r.Model] && (r.Model != "other" || got != "") {
			t.Fatalf("%s has the graph %q", r.Model, got)
		}
	}
}

// The sets with missing genotypes or a constant column, which R cannot do, must still equal Infer.
func TestGEUVADISSets(t *testing.T) {
	inR := map[string]string{}
	for _, row := range reftest.Rows(t, reftest.Path(t, "geuvadis", "sets.lond.tsv")) {
		inR[row["set"]] = row["edges"]
	}
	trios, compared := 0, 0
	for i := range 2 * 62 {
		set := fmt.Sprintf("Q%d_%s", 1+i/2, []string{"EUR", "AFR"}[i%2])
		names, samples := reftest.Matrix(t, reftest.Path(t, "geuvadis", "sets", set+".csv"))
		if len(names) != 3 {
			continue
		}
		data := trio.Data{Names: names, Variants: 1, Samples: samples}
		results, _ := collect(must(trio.New(t.Context(), data, 0.05, trio.WithList(trio.Trio{Variant: names[0], Gene1: names[1], Gene2: names[2]}))))
		checkAgainstInfer(t, data, 0.05, results[0])
		trios++
		if text, ok := inR[set]; ok {
			want := ""
			if text != "" {
				want = edges(must(graph.Parse(text)))
			}
			if compared++; edges(must(results[0].Graph())) != want {
				t.Errorf("%s is %s; R gives %s", set, results[0].Model, text)
			}
		}
	}
	if t.Logf("%d sets equal Infer, and %d equal R", trios, compared); compared < 50 {
		t.Errorf("only %d sets were compared with R", compared)
	}
}
