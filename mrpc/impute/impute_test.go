package impute_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/impute"
)

func ExampleFill() {
	data := mat.NewDense(12, 2, []float64{
		0, 0.1, 0, -0.2, 0, 0.3, 0, 0.0, 0, -0.1, 0, 0.2,
		2, 4.1, 2, 3.8, 2, 4.3, 2, 3.9, 2, 4.2, math.NaN(), 4.0,
	})
	complete, filled, err := impute.Fill(context.Background(), data)
	fmt.Println(filled, complete.At(11, 0), err)
	// Output: 1 2 <nil>
}

// study returns groups of a genotype and three genes that follow it in a chain,
// whole and with a share of the cells missing.
func study(samples, width int, share float64) (whole, holed *mat.Dense) {
	rng := rand.New(rand.NewPCG(5, 6))
	whole, holed = mat.NewDense(samples, width, nil), mat.NewDense(samples, width, nil)
	for i := range samples {
		for j := range width {
			v := float64(rng.IntN(2) + rng.IntN(2))
			if j%4 > 0 {
				v = whole.At(i, j-1) + 0.7*rng.NormFloat64()
			}
			whole.Set(i, j, v)
			if rng.Float64() < share {
				v = math.NaN()
			}
			holed.Set(i, j, v)
		}
	}
	return whole, holed
}

// fill imputes, and checks the count, that observed cells stay and that filled ones were observed.
func fill(t *testing.T, data *mat.Dense, options ...impute.Option) *mat.Dense {
	t.Helper()
	complete, filled, err := impute.Fill(t.Context(), data, options...)
	if err != nil {
		t.Fatal(err)
	}
	for j := range data.RawMatrix().Cols {
		column := mat.Col(nil, j, data)
		for i, v := range column {
			got := complete.At(i, j)
			if math.IsNaN(v) {
				filled--
			}
			if got != v && (!math.IsNaN(v) || !slices.Contains(column, got)) {
				t.Fatalf("cell %d, %d went from %g to %g", i, j, v, got)
			}
		}
	}
	if filled != 0 {
		t.Errorf("the count of filled cells is off by %d", filled)
	}
	return complete
}

func meanFilled(column []float64) []float64 {
	mean := stat.Mean(slices.DeleteFunc(slices.Clone(column), math.IsNaN), nil)
	for i, v := range column {
		if math.IsNaN(v) {
			column[i] = mean
		}
	}
	return column
}

func cor(data mat.Matrix, a, b int) float64 {
	return stat.Correlation(mat.Col(nil, a, data), mat.Col(nil, b, data), nil)
}

func TestRecoversCorrelationsBetterThanTheMean(t *testing.T) {
	for _, c := range []struct {
		samples, width int
		gain           float64
	}{{1000, 8, 8}, {150, 400, 2}} {
		whole, holed := study(c.samples, c.width, 0.2)
		complete := fill(t, holed)
		var ours, means float64
		for j := range c.width {
			if j%4 > 0 {
				want := cor(whole, j-1, j)
				ours += math.Abs(cor(complete, j-1, j) - want)
				means += math.Abs(stat.Correlation(meanFilled(mat.Col(nil, j-1, holed)), meanFilled(mat.Col(nil, j, holed)), nil) - want)
			}
		}
		t.Logf("%d × %d: the error is 1/%.1f of that of mean filling", c.samples, c.width, means/ours)
		if ours*c.gain > means {
			t.Errorf("want at most 1/%g", c.gain)
		}
	}
}

func TestSameForAnyThreadsAndColumnOrder(t *testing.T) {
	_, holed := study(80, 90, 0.1)
	holed.SetCol(7, mat.Col(nil, 0, holed))
	want := fill(t, holed, impute.WithThreads(1))
	if !mat.Equal(want.ColView(0), want.ColView(7)) {
		t.Error("identical columns came to differ")
	}
	if mat.Equal(want, fill(t, holed, impute.WithSeed(2))) {
		t.Error("the seed has no effect")
	}
	order := rand.New(rand.NewPCG(1, 1)).Perm(90)
	holed.PermuteCols(order, false)
	want.PermuteCols(order, false)
	if !mat.Equal(want, fill(t, holed, impute.WithThreads(8))) {
		t.Error("the result changed")
	}
}

func TestMirroredVariantsWithTheSameGapsLearnFromTheirGene(t *testing.T) {
	whole, data := study(1000, 3, 0)
	for i := range 1000 {
		if i < 400 {
			data.Set(i, 0, math.NaN())
		}
		data.Set(i, 2, 2-data.At(i, 0))
	}
	complete := fill(t, data)
	if got, want := cor(complete, 0, 1), cor(whole, 0, 1); math.Abs(got-want) > 0.05 {
		t.Errorf("r = %g with the gene, want %g", got, want)
	}
	if r := cor(complete, 0, 2); r > -0.99 {
		t.Errorf("r = %g between the variants", r)
	}
}

func TestTiedDonorsKeepTheirFrequencies(t *testing.T) {
	data := mat.NewDense(2000, 1, slices.Repeat([]float64{math.NaN()}, 2000))
	for i := range 1000 {
		data.Set(i, 0, float64(i/750))
	}
	if share := mat.Sum(fill(t, data)) / 2000; math.Abs(share-0.25) > 0.02 {
		t.Errorf("a share of 0.25 became %g", share)
	}
}

func TestAwkwardColumns(t *testing.T) {
	for _, samples := range []int{2, 3, 6, 60} {
		_, data := study(samples, 9, 0)
		for i := range samples {
			data.Set(i, 4, 0.1)
			data.Set(i, 5, data.At(i, 1)+data.At(i, 2))
			data.Set(i, 6, 1e306*data.At(i, 1))
			data.Set(i, 7, 1e-310*data.At(i, 3))
			if i > 0 {
				data.Set(i, 8, math.NaN())
			}
		}
		for j := range 8 {
			data.Set(j%samples, j, math.NaN())
		}
		fill(t, data)
	}
}

func TestErrors(t *testing.T) {
	for _, data := range []mat.Matrix{
		nil, (*mat.Dense)(nil), &mat.Dense{}, mat.NewDense(1, 2, []float64{1, math.NaN()}), mat.NewDense(1, 1, []float64{math.Inf(1)}),
	} {
		if _, _, err := impute.Fill(t.Context(), data); !errors.Is(err, impute.ErrInvalid) {
			t.Errorf("%v: %v", data, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, holed := study(50, 4, 0.1)
	if _, _, err := impute.Fill(ctx, holed); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancellation: %v", err)
	}
}

func BenchmarkFill(b *testing.B) {
	_, holed := study(500, 4000, 0.01)
	for b.Loop() {
		if _, _, err := impute.Fill(b.Context(), holed); err != nil {
			b.Fatal(err)
		}
	}
}

func TestOddOptionsChangeNothing(t *testing.T) {
	data := mat.NewDense(4, 2, []float64{1, 2, 2, math.NaN(), 3, 5, 4, 9})
	plain, _, err := impute.Fill(t.Context(), data)
	if with, _, other := impute.Fill(t.Context(), data, nil, impute.WithThreads(math.MaxInt)); err != nil || other != nil || !mat.Equal(plain, with) {
		t.Errorf("the tables differ, or there is an error: %v, %v", err, other)
	}
}
