package corr_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/corr"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
)

func ExampleRobust() {
	// Two columns on a line, but for one wild sample.
	rng := rand.New(rand.NewPCG(1, 1))
	x := mat.NewDense(200, 2, nil)
	for i := range 200 {
		v := rng.NormFloat64()
		x.SetRow(i, []float64{v, v + 0.3*rng.NormFloat64()})
	}
	x.SetRow(0, []float64{30, -30})

	pearson, _ := corr.Pearson(context.Background(), x)
	robust, _ := corr.Robust(context.Background(), x, 0.005)
	fmt.Printf("Pearson %.1f, robust %.1f, the wild sample's weight %.3f\n",
		pearson.At(0, 1), robust.Cor.At(0, 1), robust.Weights[0])
	// Output: Pearson -0.6, robust 1.0, the wild sample's weight 0.000
}

func chain(seed uint64, n, p int) *mat.Dense {
	rng := rand.New(rand.NewPCG(seed, 0))
	x := mat.NewDense(n, p, nil)
	for i := range n {
		v := 0.0
		for j := range p {
			v = 0.5*v + rng.NormFloat64()
			x.Set(i, j, v)
		}
	}
	return x
}

func robust(t *testing.T, x mat.Matrix, beta float64, opts ...corr.Option) *corr.Estimate {
	t.Helper()
	e, err := corr.Robust(t.Context(), x, beta, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestPearsonAndBetaZeroAgreeWithGonum(t *testing.T) {
	for seed := range uint64(10) {
		x := chain(seed, 5+17*int(seed), 120-11*int(seed))
		var want mat.SymDense
		stat.CorrelationMatrix(&want, x, nil)
		got, err := corr.Pearson(t.Context(), x)
		if err != nil {
			t.Fatal(err)
		}
		if !mat.EqualApprox(got, &want, 1e-13) || !mat.EqualApprox(robust(t, x, 0).Cor, &want, 1e-13) {
			t.Errorf("seed %d differs", seed)
		}
	}
}

func TestRobustAgreesWithR(t *testing.T) {
	files, _ := filepath.Glob(reftest.Path(t, "examples", "*", "robust.cor.csv"))
	files = append(files, reftest.Path(t, "simulated", "robust.cor.csv"))
	if len(files) != 8 {
		t.Fatalf("found %d reference matrices, want 8", len(files))
	}
	for _, file := range files {
		dir := filepath.Dir(file)
		_, x := reftest.Matrix(t, filepath.Join(dir, "data.csv"))
		_, want := reftest.Matrix(t, file)
		e := robust(t, x, 0.005)
		if !mat.EqualApprox(e.Cor, want, 1e-4) || !e.Converged || e.Collapsed != nil {
			t.Errorf("%s: differs from R (converged %v, collapsed %v)", dir, e.Converged, e.Collapsed)
		}
		if _, err := os.Stat(filepath.Join(dir, "robust.weights.csv")); err == nil {
			// R returns the weights of its last iteration but one, so they lag its matrix.
			_, weights := reftest.Matrix(t, filepath.Join(dir, "robust.weights.csv"))
			if d := floats.Distance(e.Weights, weights.RawMatrix().Data, math.Inf(1)); d > 2e-3 {
				t.Errorf("%s: a weight is %g from R's", dir, d)
			}
		}
	}
}

func TestRobustIsAFixedPointOfThePapersEquations(t *testing.T) {
	const beta = 0.05
	x := chain(1, 400, 40)
	x.Set(3, 3, 25)
	e := robust(t, x, beta)
	var v mat.SymDense
	stat.CovarianceMatrix(&v, x, e.Weights) // divides by Σφ − 1
	total := floats.Sum(e.Weights)
	v.ScaleSym((1+beta)*(total-1)/total, &v)
	var factor mat.Cholesky
	if !factor.Factorize(&v) {
		t.Fatal("singular")
	}
	mean := mat.NewVecDense(40, nil)
	mean.MulVec(x.T(), mat.NewVecDense(400, e.Weights))
	mean.ScaleVec(1/total, mean)
	for i, got := range e.Weights {
		d := stat.Mahalanobis(x.RowView(i), mean, &factor)
		if want := math.Exp(-beta / 2 * d * d); math.Abs(got-want) > 1e-7 {
			t.Fatalf("sample %d has weight %g, want %g", i, got, want)
		}
	}
}

func TestRobustIgnoresUnitsThreadsAndRedundantColumns(t *testing.T) {
	x := chain(2, 300, 5)
	x.Set(7, 1, 1e9)
	want := robust(t, x, 0.005, corr.WithThreads(1))
	if want.Weights[7] > 1e-9 || want.EffectiveSamples < 298 {
		t.Errorf("the outlier has weight %g, and %g samples remain", want.Weights[7], want.EffectiveSamples)
	}
	if got := robust(t, x, 0.005, corr.WithThreads(8)); !mat.Equal(got.Cor, want.Cor) {
		t.Error("8 threads differ from 1")
	}
	wider := mat.NewDense(300, 6, nil)
	wider.Apply(func(i, j int, _ float64) float64 {
		if j == 5 {
			return 1e-6 * (x.At(i, 0) - x.At(i, 2))
		}
		return 1e-6 * x.At(i, j)
	}, wider)
	if got := robust(t, wider, 0.005); !floats.EqualApprox(got.Weights, want.Weights, 1e-6) {
		t.Error("other units and a redundant column changed the weights")
	}
}

func TestRobustLeavesCollapsedVariantsOutOfTheWeights(t *testing.T) {
	x := chain(3, 1000, 6)
	rng := rand.New(rand.NewPCG(3, 3))
	for i := range 1000 {
		common, rare := float64(rng.IntN(3)), 0.0
		if i < 5 {
			rare = 1
		}
		x.Set(i, 0, rare)
		x.Set(i, 1, common)
		x.Set(i, 2, common)
		x.Set(i, 3, x.At(i, 3)+3*rare)
	}
	x.Set(20, 2, math.Abs(x.At(20, 2)-1)) // near-perfect LD
	e := robust(t, x, 0.005)
	if !slices.Equal(e.Collapsed, []int{0, 2}) || !e.Converged {
		t.Errorf("collapsed %v, converged %v", e.Collapsed, e.Converged)
	}
	if want := stat.Correlation(mat.Col(nil, 0, x), mat.Col(nil, 3, x), nil); math.Abs(e.Cor.At(0, 3)-want) > 0.02 {
		t.Errorf("the rare variant's correlation is %g, want about %g", e.Cor.At(0, 3), want)
	}
}

func TestRobustKeepsMostSamplesOfAWideTable(t *testing.T) {
	if e := robust(t, chain(4, 200, 110), 0.005); e.EffectiveSamples < 195 || !e.Converged {
		t.Errorf("%g effective samples of 200 clean ones, converged %v", e.EffectiveSamples, e.Converged)
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	missing, constant := chain(5, 20, 3), chain(5, 20, 3)
	missing.Set(4, 1, math.NaN())
	constant.SetCol(2, make([]float64, 20))
	for _, c := range []struct {
		x        mat.Matrix
		beta     float64
		sentinel error
		text     string
	}{
		{missing, 0.005, corr.ErrInvalid, "row 5 of column 2"},
		{constant, 0.005, corr.ErrInvalid, "column 3 is constant"},
		{chain(5, 20, 3), math.NaN(), corr.ErrInvalid, "β"},
		{nil, 0.005, corr.ErrInvalid, "no data"},
		{(*mat.Dense)(nil), 0.005, corr.ErrInvalid, "no data"},
		{chain(5, 20, 15), 0.005, corr.ErrTooFewSamples, "rank-normal"},
	} {
		if _, err := corr.Robust(t.Context(), c.x, c.beta); !errors.Is(err, c.sentinel) || !strings.Contains(err.Error(), c.text) {
			t.Errorf("got %v, want %q", err, c.text)
		}
	}
}

func ExamplePearson() {
	cor, _ := corr.Pearson(context.Background(), mat.NewDense(3, 2, []float64{1, 1, 2, 3, 3, 2}))
	fmt.Printf("%.2f\n", cor.At(0, 1))
	// Output: 0.50
}
