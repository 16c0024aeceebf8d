package pca_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/pca"
)

func ExampleTop() {
	data := mat.NewDense(4, 2, []float64{1, 1, 2, 3, 3, 2, 6, 6})
	c, _ := pca.Top(context.Background(), data, 2)
	fmt.Printf("%.2f %.2f\n", c.Explained, mat.Col(nil, 0, c.Scores))
	// Output: [0.96 0.04] [-1.31 -0.33 -0.33 1.96]
}

// batches returns noise with one hidden factor in the first half of the columns,
// and another in the next quarter.
func batches(samples, width int) *mat.Dense {
	rng := rand.New(rand.NewPCG(1, 2))
	data := mat.NewDense(samples, width, nil)
	for i := range samples {
		a, b := rng.NormFloat64(), rng.NormFloat64()
		for j := range width {
			data.Set(i, j, 5+rng.NormFloat64()+[]float64{a, a, b, 0}[4*j/width])
		}
	}
	return data
}

func top(t testing.TB, data mat.Matrix, k int) *pca.Components {
	t.Helper()
	c, err := pca.Top(t.Context(), data, k)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestMatchesTheSVD(t *testing.T) {
	for _, size := range [][2]int{{250, 300}, {300, 40}, {7, 50}, {50, 3}, {9, 1}} {
		data := batches(size[0], size[1])
		c := top(t, data, 10)
		if want := min(10, size[0]-1, size[1]); len(c.Explained) != want {
			t.Fatalf("%v: %d components, want %d", size, len(c.Explained), want)
		}
		for j := range size[1] {
			column := mat.Col(nil, j, data)
			floats.AddConst(-stat.Mean(column, nil), column)
			floats.Scale(1/stat.StdDev(column, nil), column)
			data.SetCol(j, column)
		}
		var svd mat.SVD
		var u mat.Dense
		svd.Factorize(data, mat.SVDThinU)
		svd.UTo(&u)
		values := svd.Values(nil)
		for j, share := range c.Explained {
			got, want := mat.Col(nil, j, c.Scores), mat.Col(nil, j, &u)
			floats.Scale(math.Copysign(values[j], floats.Max(want)+floats.Min(want)), want)
			if !floats.EqualApprox(got, want, 1e-6) || !reftest.Near(share, values[j]*values[j]/floats.Dot(values, values), 1e-9) {
				t.Errorf("%v: component %d differs", size, j)
			}
		}
	}
}

func TestRepeatedAndConstantColumnsAddNoComponents(t *testing.T) {
	data := mat.NewDense(200, 150, nil)
	data.Apply(func(i, j int, _ float64) float64 { return []float64{float64(i % 2), float64(i / 100), 0.1}[j%3] }, data)
	if c := top(t, data, 5); !floats.EqualApprox(c.Explained, []float64{0.5, 0.5}, 1e-9) {
		t.Errorf("explained: %v", c.Explained)
	}
}

func TestAssociated(t *testing.T) {
	data := batches(300, 400)
	c := top(t, data, 10)
	set := mat.DenseCopyOf(data.Slice(0, 300, 199, 202)) // one column of the first factor, then the second's
	set.Set(0, 1, math.NaN())
	set.SetCol(2, slices.Repeat([]float64{0.1}, 300))
	for minCorrelation, want := range map[float64][]int{0.3: {0, 1}, 0.9: nil} {
		s, err := c.Associated(set, 0.05, minCorrelation)
		if err != nil || !slices.Equal(s.Components, want) {
			t.Fatalf("|r| > %g: %+v, %v", minCorrelation, s, err)
		}
		r := stat.Correlation(mat.Col(nil, 4, c.Scores)[1:], mat.Col(nil, 1, set)[1:], nil)
		p := 2 * distuv.StudentsT{Sigma: 1, Nu: 297}.Survival(math.Abs(r)*math.Sqrt(297/(1-r*r)))
		if !reftest.Near(s.P.At(4, 1), p, 1e-8) || !math.IsNaN(s.Q.At(0, 2)) {
			t.Errorf("p = %g, want %g; a constant column has q = %g", s.P.At(4, 1), p, s.Q.At(0, 2))
		}
	}
}

func TestErrors(t *testing.T) {
	data := batches(10, 4)
	c := top(t, data, 2)
	errs := make([]error, 10)
	_, errs[0] = pca.Top(t.Context(), data, 0)
	_, errs[1] = pca.Top(t.Context(), nil, 1)
	_, errs[2] = pca.Top(t.Context(), mat.NewDense(3, 3, nil), 1)
	_, errs[3] = pca.Top(t.Context(), mat.NewDense(3, 1, []float64{1, 2, math.NaN()}), 1)
	_, errs[4] = c.Associated(batches(9, 4), 0.05, 0)
	_, errs[5] = c.Associated(data, 0, 0)
	_, errs[6] = c.Associated(data, 0.05, 1)
	_, errs[7] = c.Associated(nil, 0.05, 0)
	_, errs[8] = c.Associated((*mat.Dense)(nil), 0.05, 0)
	_, errs[9] = pca.Top(t.Context(), (*mat.Dense)(nil), 1)
	for i, err := range errs {
		if !errors.Is(err, pca.ErrInvalid) {
			t.Errorf("case %d: %v", i, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := pca.Top(ctx, data, 2); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancellation: %v", err)
	}
}

func BenchmarkTop(b *testing.B) {
	data := batches(500, 30_000)
	for b.Loop() {
		top(b, data, 10)
	}
}
