package transform_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/transform"
)

func ExampleRankNormal() {
	// The ranks are 1, 4, 2.5 and 2.5 of 4: the normal quantiles at 0.2, 0.8 and 0.5.
	fmt.Printf("%.4f\n", transform.RankNormal([]float64{0.1, 900, math.NaN(), 3, 3}))
	// Output: [-0.8416 0.8416 NaN 0.0000 0.0000]
}

func TestResidualsAreThoseOfLeastSquares(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	x, design := mat.NewDense(70, 3, nil), mat.NewDense(70, 21, nil)
	x.Apply(func(int, int, float64) float64 { return 5 + rng.NormFloat64() }, x)
	design.Apply(func(_, j int, _ float64) float64 { return 1 + float64(j)*rng.NormFloat64() }, design) // column 0 is the intercept
	var coef, want, repeated mat.Dense
	if err := coef.Solve(design, x); err != nil {
		t.Fatal(err)
	}
	want.Mul(design, &coef)
	want.Sub(x, &want)

	repeated.Augment(design, design)
	got, rank, err := transform.Residuals(x, &repeated)
	if err != nil || rank != 20 || !mat.EqualApprox(got, &want, 1e-10) {
		t.Errorf("rank %d, error %v, or other residuals", rank, err)
	}
	if _, _, err := transform.Residuals(x, design.Slice(0, 60, 0, 2)); !errors.Is(err, transform.ErrInvalid) {
		t.Errorf("rows that differ in number gave %v", err)
	}
	if _, _, err := transform.Residuals(x, (*mat.Dense)(nil)); !errors.Is(err, transform.ErrInvalid) {
		t.Errorf("a nil pointer gave %v", err)
	}
}

func ExampleResiduals() {
	gene, batch := mat.NewVecDense(4, []float64{1, 3, 10, 14}), mat.NewVecDense(4, []float64{0, 0, 1, 1})
	residuals, rank, _ := transform.Residuals(gene, batch)
	fmt.Printf("%.0f, rank %d\n", mat.Col(nil, 0, residuals), rank)
	// Output: [-1 1 -2 2], rank 1
}
