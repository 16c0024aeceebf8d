package frame

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/transform"
)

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
