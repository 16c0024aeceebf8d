// Package transform prepares columns of measurements for the Gaussian test.
package transform

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"

	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// ErrInvalid reports matrices that cannot be regressed.
var ErrInvalid = errors.New("cannot regress out the covariates")

// RankNormal returns the rank-based inverse normal transform of the values,
//
//	Φ⁻¹(rank / (n + 1)),
//
// as GTEx does. Ties share their mean rank. NaN stays NaN, and is not among the n.
func RankNormal(values []float64) []float64 {
	var order []int
	for i, v := range values {
		if !math.IsNaN(v) {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	scores := slices.Clone(values)
	for first, end := 0, 0; first < len(order); first = end {
		for end < len(order) && values[order[end]] == values[order[first]] {
			end++
		}
		score := mathext.NormalQuantile(float64(first+1+end) / 2 / float64(len(order)+1))
		for _, i := range order[first:end] {
			scores[i] = score
		}
	}
	return scores
}

// Residuals returns what is left of each column of x after least-squares
// regression on the covariates and an intercept, and the rank of the centred
// covariates. Both have a row for each sample, and only finite values.
func Residuals(x, covariates mat.Matrix) (residuals *mat.Dense, rank int, err error) {
	if x == nil || covariates == nil || kernel.IsNilPointer(x) || kernel.IsNilPointer(covariates) {
		return nil, 0, fmt.Errorf("%w: a matrix is nil", ErrInvalid)
	}
	columns, basis := kernel.ColumnsOf(x), kernel.ColumnsOf(covariates)
	if columns.Rows != basis.Rows || columns.Rows*columns.Cols == 0 {
		return nil, 0, fmt.Errorf("%w: the data have %d rows and the covariates %d", ErrInvalid, columns.Rows, basis.Rows)
	}
	for _, c := range []*kernel.Columns{columns, basis} {
		if i, j, found := c.NotFinite(); found {
			return nil, 0, fmt.Errorf("%w: row %d of column %d is %v", ErrInvalid, i+1, j+1, c.At(i, j))
		}
	}
	basis = basis.Basis(nil, indep.Singular)
	residuals = mat.NewDense(columns.Rows, columns.Cols, nil)
	for j := range columns.Cols {
		col := columns.Col(j)
		floats.AddConst(-col[0], columns.Values(j)) // so that a constant column ends at exactly 0
		floats.AddConst(-floats.Sum(col)/float64(columns.Rows), columns.Values(j))
		total := kernel.Dot(col, col)
		if basis.Project(col); kernel.Dot(col, col) > indep.Singular*total { // less is only rounding
			residuals.SetCol(j, columns.Values(j))
		}
	}
	return residuals, basis.Cols, nil
}
