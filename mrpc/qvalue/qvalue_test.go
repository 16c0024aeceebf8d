package qvalue_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/qvalue"
)

func ExampleValues() {
	q, _ := qvalue.Values([]float64{0.01, 0.5, math.NaN(), 0.04, 0.03})
	fmt.Printf("%.3f\n", q)
	// Output: [0.040 0.500 NaN 0.053 0.053]
}

func TestMatchesTheRPackage(t *testing.T) {
	_, table := reftest.Matrix(t, reftest.Path(t, "simulated", "qvalues.tsv"))
	var p []float64
	for i := range table.RawMatrix().Rows {
		p = append(p, table.At(i, 0))
	}
	q, err := qvalue.Values(p)
	if err != nil {
		t.Fatal(err)
	}
	for i, got := range q {
		// R finds the spline's degrees of freedom only to about four digits.
		if want := table.At(i, 1); !reftest.Near(got, want, 1e-5) {
			t.Fatalf("q = %g for p = %g, want %g", got, p[i], want)
		}
	}
}

func TestTheSmallestSuffice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	p := make([]float64, 50_000)
	var counts, shard qvalue.Counts
	for i := range p {
		if p[i] = rng.Float64(); i%5 == 0 {
			p[i] = math.Pow(p[i], 40)
		}
		[]*qvalue.Counts{&counts, &shard}[i%2].Add(p[i])
	}
	counts.Merge(shard)
	if pi0 := counts.Pi0(); math.Abs(pi0-0.805) > 0.03 {
		t.Errorf("π₀ = %g", pi0)
	}
	slices.Sort(p)
	const cut = 0.01
	kept, _ := slices.BinarySearch(p, cut)
	all, _ := qvalue.Values(p)
	some, err := counts.Values(p[:kept])
	if err != nil || len(some) < 5000 {
		t.Fatal(len(some), err)
	}
	for i, q := range some {
		if q < all[i] || q != all[i] && all[i] <= cut*counts.Pi0() {
			t.Fatalf("q = %g for p = %g, but %g from all", q, p[i], all[i])
		}
	}
}

func TestPi0(t *testing.T) {
	flat := qvalue.Counts(slices.Repeat([]int64{10}, 20))
	if flat[0] += 200; !reftest.Near(flat.Pi0(), 0.5, 1e-9) {
		t.Errorf("π₀ = %g with half the tests null", flat.Pi0())
	}
	for _, c := range []qvalue.Counts{{}, {0: 90, 19: 1}, {0: 1000, 10: 50}, {19: 500}} {
		if c.Pi0() != 1 {
			t.Errorf("π₀ = %g for %v", c.Pi0(), c)
		}
	}
}

func TestErrors(t *testing.T) {
	_, outside := qvalue.Values([]float64{0.5, 1.5})
	_, uncounted := new(qvalue.Counts).Values([]float64{0.5})
	if !errors.Is(outside, qvalue.ErrInvalid) || !errors.Is(uncounted, qvalue.ErrInvalid) {
		t.Error(outside, uncounted)
	}
}
