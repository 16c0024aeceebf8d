package frame

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/transform"
	"github.com/gomrpc/gomrpc/viz"
)

// blockSize is how many columns a worker takes at a time.
const blockSize = 256

// inBlocks runs work on all cores over blocks of the numbers below n, with a
// progress bar, until it fails or the frame's context ends.
func (f *Frame) inBlocks(stage string, n int, work func(from, to int) error) error {
	ctx, bar := orBackground(f.ctx), viz.NewProgress()
	defer bar.Close()
	var next, done atomic.Int64
	var workers sync.WaitGroup
	errs := make([]error, runtime.GOMAXPROCS(0))
	for w := range errs {
		workers.Go(func() {
			for errs[w] == nil && ctx.Err() == nil {
				from := int(next.Add(blockSize)) - blockSize
				if from >= n {
					return
				}
				errs[w] = work(from, min(from+blockSize, n))
				bar.Update(stage, min(int(done.Add(blockSize)), n), n)
			}
		})
	}
	workers.Wait()
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// centred returns the column's values less their mean, with 0 for a missing one.
func (c column) centred() []float64 {
	origin, sum, n := math.NaN(), 0.0, 0
	for _, v := range c.Values {
		if !math.IsNaN(v) {
			if n == 0 {
				origin = v // so that a constant column ends at exactly 0
			}
			sum, n = sum+(v-origin), n+1
		}
	}
	values, mean := make([]float64, len(c.Values)), sum/float64(n)
	for i, v := range c.Values {
		if !math.IsNaN(v) {
			values[i] = v - origin - mean
		}
	}
	return values
}

// meanFilled returns the columns centred, with the mean in each missing cell.
// Screens of whole genomes use this, as imputation would take too long.
func meanFilled(columns []column) []column {
	return each(columns, func(c column) column {
		c.Values = c.centred()
		return c
	})
}

// unitVectors returns for each column a vector such that dot products are
// correlations given the covariates, and the covariates' rank. A missing cell
// counts as the mean. A column that does not vary gets nil.
func unitVectors(columns, covariates []column) (vectors [][]float64, rank int, err error) {
	columns = meanFilled(columns)
	if len(covariates) > 0 {
		var residuals *mat.Dense
		if residuals, rank, err = transform.Residuals(matrix(columns), matrix(meanFilled(covariates))); err != nil {
			return nil, 0, err
		}
		for j, c := range columns {
			mat.Col(c.Values, j, residuals)
		}
	}
	return each(columns, func(c column) []float64 { return normalize(c.Values) }), rank, nil
}

// normalize scales a vector to length 1 in place. It returns nil if that cannot be done.
func normalize(v []float64) []float64 {
	length := floats.Norm(v, 2)
	if length == 0 {
		return nil
	}
	floats.Scale(1/length, v)
	return v
}

// where returns the positions of the columns that pass a test.
func (f *Frame) where(test func(column) bool) []int {
	return slices.DeleteFunc(sequence(len(f.columns)), func(j int) bool { return !test(f.columns[j]) })
}
