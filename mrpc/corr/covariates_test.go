package corr_test

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/corr"
)

func TestCovariatesGivePartialCorrelations(t *testing.T) {
	x := chain(1, 200, 3)
	covariate := corr.WithCovariates(x.Slice(0, 200, 2, 3))
	pearson, err := corr.Pearson(t.Context(), x, covariate)
	if err != nil {
		t.Fatal(err)
	}
	robust, err := corr.Robust(t.Context(), x, 0.1, covariate)
	if err != nil {
		t.Fatal(err)
	}
	for cor, weights := range map[*mat.SymDense][]float64{pearson: nil, robust.Cor: robust.Weights} {
		r := func(a, b int) float64 { return stat.Correlation(mat.Col(nil, a, x), mat.Col(nil, b, x), weights) }
		want := (r(0, 1) - r(0, 2)*r(1, 2)) / math.Sqrt((1-r(0, 2)*r(0, 2))*(1-r(1, 2)*r(1, 2)))
		if !(math.Abs(cor.At(0, 1)-want) < 1e-12) || !math.IsNaN(cor.At(2, 2)) || !math.IsNaN(cor.At(0, 2)) {
			t.Errorf("got\n%v\nwant %v, and NaN for the covariate itself", mat.Formatted(cor), want)
		}
	}
	for _, bad := range []mat.Matrix{chain(1, 5, 1), (*mat.Dense)(nil)} {
		if _, err := corr.Robust(t.Context(), x, 0.1, corr.WithCovariates(bad)); !errors.Is(err, corr.ErrInvalid) {
			t.Errorf("got %v", err)
		}
	}
}
