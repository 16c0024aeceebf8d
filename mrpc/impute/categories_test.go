package impute_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/impute"
)

// Two genes tell four levels apart. A tenth of each column is missing.
func TestCategoriesAreFilledWhateverTheirCodes(t *testing.T) {
	const n = 1500
	marks := impute.WithCategorical([]bool{true, false, false})
	var first []int
	for k, codes := range [][]float64{{0, 1, 2, 3}, {7, -1, 0.5, 3}} {
		rng, data, truth := rand.New(rand.NewPCG(1, 2)), mat.NewDense(n, 3, nil), make([]int, n)
		for i := range truth {
			truth[i] = rng.IntN(4)
			data.SetRow(i, []float64{codes[truth[i]], float64(truth[i]%2*6) + rng.NormFloat64(), float64(truth[i]/2*6) + rng.NormFloat64()})
			if i%10 < 3 {
				data.Set(i, i%10, math.NaN())
			}
		}
		complete, _, err := impute.Fill(t.Context(), data, marks, impute.WithThreads(1+7*k))
		if err != nil {
			t.Fatal(err)
		}
		levels, wrong, far := make([]int, n), 0, 0
		for i := range levels {
			if levels[i] = slices.Index(codes, complete.At(i, 0)); levels[i] != truth[i] {
				wrong++
			}
			if i%10 == 1 && math.Abs(complete.At(i, 1)-float64(truth[i]%2*6)) > 3 {
				far++
			}
		}
		if wrong > 5 || far > 5 {
			t.Errorf("of %d each, %d labels are wrong and %d amounts far off", n/10, wrong, far)
		}
		if k == 0 {
			first = levels
		} else if !slices.Equal(levels, first) {
			t.Error("the filled levels depend on their codes or on the threads")
		}
	}
	if _, _, err := impute.Fill(t.Context(), mat.NewDense(2, 2, nil), marks); !errors.Is(err, impute.ErrInvalid) {
		t.Errorf("with three marks for two columns: %v", err)
	}
}
