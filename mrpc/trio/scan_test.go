package trio_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/impute"
	"github.com/gomrpc/gomrpc/mrpc/qvalue"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

func Example() {
	ctx := context.Background()
	truth, _ := simulate.Named("M1") // V1 → T1 → T2
	samples, _ := simulate.Data(truth, 500)
	data := trio.Data{Names: []string{"V1", "T1", "T2"}, Variants: 1, Samples: samples}
	scan, _ := trio.New(ctx, data, 0.05, trio.WithList(trio.Trio{Variant: "V1", Gene1: "T1"}))
	tally, _ := scan.Count(ctx)
	log10Q := tally.Log10Q()
	err := scan.Each(ctx, func(r *trio.Result) error {
		fmt.Println(r.Trio, r.Model, log10Q(r.Genes.Log10P) < -10)
		return nil
	})
	fmt.Println(err)
	// Output:
	// {V1 T1 T2} M1.1 true
	// <nil>
}

func TestShardsAndThreads(t *testing.T) {
	data := randomData(2, 30, 2, 1100, 2) // more genes than one task takes
	formed := allTrios(data, false)
	list := slices.Concat(formed[:2], []trio.Trio{{Variant: data.Names[1], Gene1: data.Names[9], Gene2: data.Names[4]}}, formed[1090:1130])
	scan := func(threads int) *trio.Scan {
		return must(trio.New(t.Context(), data, 0.05, trio.WithList(list...), trio.WithThreads(threads), trio.WithPermutations(9), trio.WithHits(0.01)))
	}
	want, wantTally := collect(scan(1))
	for _, shards := range []int{1, 3, 50} {
		var got []trio.Result
		var tally trio.Tally
		whole := scan(5)
		for i := 1; i <= shards; i++ {
			results, part := collect(must(whole.Shard(i, shards)))
			var read trio.Tally
			if err := json.Unmarshal(must(json.Marshal(part)), &read); err != nil {
				t.Fatal(err)
			}
			got = append(got, results...)
			tally.Merge(&read)
		}
		if len(want) < 100 || fmt.Sprint(got) != fmt.Sprint(want) || !slices.Equal(must(json.Marshal(&tally)), must(json.Marshal(wantTally))) {
			t.Errorf("%d shards on 5 threads differ from the whole on one: %d and %d trios", shards, len(got), len(want))
		}
	}
	if scan(1).Fingerprint() != scan(5).Fingerprint() {
		t.Error("the threads change the fingerprint")
	}
}

func TestQValuesCountEveryTrio(t *testing.T) {
	data := randomData(3, 60, 2, 150, 0)
	list := trio.WithList(allTrios(data, false)...)
	all, tally := collect(must(trio.New(t.Context(), data, 0.05, list)))
	var p []float64
	var want []trio.Result
	for _, r := range all {
		if p = append(p, math.Pow(10, r.Genes.Log10P)); r.Genes.Log10P <= -3 && strings.HasPrefix(string(r.Model), "M1") {
			want = append(want, r)
		}
	}
	hits, hitsTally := collect(must(trio.New(t.Context(), data, 0.05, list, trio.WithHits(0.001), trio.WithModels("M1"))))
	if len(want) == 0 || fmt.Sprint(hits) != fmt.Sprint(want) {
		t.Errorf("kept %d trios, want %d", len(hits), len(want))
	}
	log10Q, ofHits := tally.Log10Q(), hitsTally.Log10Q()
	for i, exact := range must(qvalue.Values(p)) {
		got := log10Q(all[i].Genes.Log10P)
		if ratio := math.Pow(10, got) / exact; ratio < 0.999 || exact > 1e-7 && ratio > 1.002 || ratio > 1.02 || got != ofHits(all[i].Genes.Log10P) {
			t.Fatalf("p = %g has q = %g, want %g", p[i], math.Pow(10, got), exact)
		}
	}
	if !math.IsNaN(log10Q(math.NaN())) {
		t.Error("a test that was not made has a q-value")
	}
}

func TestNoAllocationForEachTrio(t *testing.T) {
	allocations := func(genes int) float64 {
		data := randomData(1, 20, 1, genes, 0)
		scan := must(trio.New(t.Context(), data, 0.05, trio.WithList(allTrios(data, false)[:32]...), trio.WithThreads(1)))
		return testing.AllocsPerRun(1, func() { must(scan.Count(t.Context())) })
	}
	if few, many := allocations(40), allocations(1000); many > few+10 {
		t.Errorf("%v allocations for 1,248 trios, and %v for 31,968", few, many)
	}
}

func TestMissingCellsAreImputedOnce(t *testing.T) {
	data := randomData(5, 60, 2, 6, 0)
	m := data.Samples.(*mat.Dense)
	for j := range 8 {
		m.Set(3*j, j, math.NaN())
	}
	scan := must(trio.New(t.Context(), data, 0.05, trio.WithList(allTrios(data, true)...)))
	results, _ := collect(scan)
	data.Samples, _, _ = impute.Fill(t.Context(), m)
	for _, r := range results {
		checkAgainstInfer(t, data, 0.05, r)
	}
	if !strings.Contains(fmt.Sprint(scan.Warnings()), "Imputed 8 ") {
		t.Error(scan.Warnings())
	}
}

func TestLeadsAndDistance(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	const variants = 70 // more than one product takes
	data := randomData(1, 200, variants, 4, 0)
	m, genes := data.Samples.(*mat.Dense), data.Names[variants:]
	for i := range 200 {
		m.Set(i, 69, 2-m.At(i, 3))
		for g, effect := range []float64{m.At(i, 66), 0, m.At(i, 3), 0} {
			m.Set(i, variants+g, effect+rng.NormFloat64())
		}
	}
	data.Loci = append(slices.Repeat([]trio.Locus{{Chrom: "1", Start: 500, End: 500}}, variants),
		trio.Locus{Chrom: "1", Start: 100, End: 400}, trio.Locus{Chrom: "1", Start: 601, End: 700}, trio.Locus{Chrom: "2", Start: 500, End: 600}, trio.Locus{})
	for distance, want := range map[int]string{-1: "66:01 66:02 66:03 3:20 3:21 3:23", 100: "66:01 66:02 3:21", 101: "66:02"} {
		var option trio.Option
		if distance >= 0 {
			option = trio.WithDistance(distance)
		}
		results, _ := collect(must(trio.New(t.Context(), data, 0.05, option)))
		var got []string
		for _, r := range results {
			got = append(got, fmt.Sprintf("%d:%d%d", slices.Index(data.Names, r.Variant), slices.Index(genes, r.Gene1), slices.Index(genes, r.Gene2)))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("distance %d: trios %v, want %s", distance, got, want)
		}
	}
}

// With one carrier, a permutation's p-value is the share of samples whose
// carrying the allele would give as large a correlation.
func TestPermutationsOfOneCarrier(t *testing.T) {
	const n, shuffles = 40, 20000
	rng := rand.New(rand.NewPCG(3, 3))
	a, b := make([]float64, n), make([]float64, n)
	for i := range a {
		a[i] = math.Exp(rng.NormFloat64())
		b[i] = a[i] + math.Exp(rng.NormFloat64())
	}
	a[0], b[0] = 9, 12
	correlations := func(carrier int) [4]float64 {
		v := make([]float64, n)
		v[carrier] = 1
		va, vb, ab := stat.Correlation(v, a, nil), stat.Correlation(v, b, nil), stat.Correlation(a, b, nil)
		return [4]float64{va, vb, (va - vb*ab) / math.Sqrt((1-vb*vb)*(1-ab*ab)), (vb - va*ab) / math.Sqrt((1-va*va)*(1-ab*ab))}
	}
	m := mat.NewDense(n, 3, nil)
	m.Set(0, 0, 1)
	m.SetCol(1, a)
	m.SetCol(2, b)
	listed := trio.Trio{Variant: "v", Gene1: "a", Gene2: "b"}
	one := func(seed uint64) *trio.Result {
		data := trio.Data{Names: []string{"v", "a", "b"}, Variants: 1, Samples: m}
		return must(must(trio.New(t.Context(), data, 0.05, trio.WithList(listed), trio.WithPermutations(shuffles), trio.WithSeed(seed))).Trio(t.Context(), listed))
	}
	r := one(1)
	for k, got := range []trio.Finding{r.Marginal[0], r.Marginal[1], r.Conditional[0], r.Conditional[1]} {
		want := 0.0
		for carrier := range n {
			if math.Abs(correlations(carrier)[k]) >= math.Abs(correlations(0)[k])-1e-12 {
				want += 1.0 / n
			}
		}
		if !(math.Abs(got.PermutedP-want) < 4*math.Sqrt(want/shuffles)) {
			t.Errorf("test %d has the permutation p-value %v, want %v", k, got.PermutedP, want)
		}
	}
	if fmt.Sprint(one(2)) == fmt.Sprint(r) || !math.IsNaN(r.Marginal[2].PermutedP) {
		t.Error("the seed does nothing, or the genes were permuted")
	}
}

func TestRefusals(t *testing.T) {
	data := randomData(1, 30, 1, 3, 0)
	data.Names = []string{"v", "a", "b", "c"}
	list := func(v, a, b string) trio.Option { return trio.WithList(trio.Trio{Variant: v, Gene1: a, Gene2: b}) }
	for want, opts := range map[string][]trio.Option{
		`no variant is named "a"`: {list("a", "b", "c")},
		`no gene is named "v"`:    {list("v", "a", "v")},
		`no gene is named ""`:     {list("v", "", "a")},
		"both genes are a":        {list("v", "a", "a")},
		"list of trios is empty":  {trio.WithList()},
		"needs positions":         {list("v", "a", ""), trio.WithDistance(5)},
		"listed in full":          {list("v", "a", "b"), trio.WithDistance(5)},
		`model "M"`:               {trio.WithModels("M")},
		"level for hits":          {trio.WithHits(math.NaN())},
		"number of permutations":  {trio.WithPermutations(0)},
	} {
		if _, err := trio.New(t.Context(), data, 0.05, opts...); !errors.Is(err, trio.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	scan := must(trio.New(t.Context(), data, 0.05, list("v", "a", "")))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := scan.Count(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gives %v", err)
	}
	if err := scan.Each(t.Context(), func(*trio.Result) error { return errors.ErrUnsupported }); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a failing visit gives %v", err)
	}
}
