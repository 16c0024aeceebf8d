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

func TestPi0(t *testing.T) {
	flat := [20]int64(slices.Repeat([]int64{10}, 20))
	if flat[0] += 200; !reftest.Near(qvalue.Pi0(flat), 0.5, 1e-9) {
		t.Errorf("π₀ = %g with half the tests null", qvalue.Pi0(flat))
	}
	for _, counts := range [][20]int64{{}, {0: 90, 19: 1}, {0: 1000, 10: 50}, {19: 500}} {
		if pi0 := qvalue.Pi0(counts); pi0 != 1 {
			t.Errorf("π₀ = %g for %v", pi0, counts)
		}
	}
}

func TestPi0OfAMixture(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var counts [20]int64
	for i := range 50_000 {
		p := rng.Float64()
		if i%5 == 0 {
			p = math.Pow(p, 40)
		}
		counts[int(p*20)]++
	}
	if pi0 := qvalue.Pi0(counts); math.Abs(pi0-0.805) > 0.03 {
		t.Errorf("π₀ = %g", pi0)
	}
}

func TestErrors(t *testing.T) {
	if _, err := qvalue.Values([]float64{0.5, 1.5}); !errors.Is(err, qvalue.ErrInvalid) {
		t.Error(err)
	}
}
