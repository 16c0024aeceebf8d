// Package pca finds the leading principal components of a table, and picks out
// those that may confound a set of variants and genes.
package pca

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// ErrInvalid reports a table or an argument that cannot be used.
var ErrInvalid = errors.New("cannot use principal components")

// maxSide bounds the matrix of cross-products at 3.2 GB.
const maxSide = 20_000

// Components are a table's leading principal components, the strongest first.
type Components struct {
	// Scores has a row for each sample and a column for each component, on the
	// scale of R's prcomp. Each column's score of greatest size is positive.
	Scores *mat.Dense
	// Explained is each component's share of the table's variance.
	Explained []float64
}

// Top returns the first k principal components of data, or as many as it has.
// Samples are in rows, and every cell must be finite. Each column is first scaled
// to mean 0 and variance 1; constant columns play no part. The samples and the
// columns may not both number over 20,000.
func Top(ctx context.Context, data mat.Matrix, k int) (*Components, error) {
	if k < 1 {
		return nil, fmt.Errorf("%w: the number of components must be at least 1, not %d", ErrInvalid, k)
	}
	x, varying, err := standardize(data)
	if err != nil {
		return nil, err
	}
	// XXᵀ and XᵀX have the same leading eigenvalues, so take the smaller.
	side, wide := x, x.Rows <= x.Cols
	if wide {
		side = kernel.ColumnsOf(mat.NewDense(x.Cols, x.Stride, x.Data).Slice(0, x.Cols, 0, x.Rows))
	}
	gram, packed := kernel.NewColumns(side.Cols, side.Cols), new(kernel.Packed).Pack(side)
	if err := (kernel.Product{A: packed, B: packed, To: side.Cols}).Store(ctx, gram.Data, gram.Stride); err != nil {
		return nil, err
	}
	pairs, err := leadingPairs(ctx, gram, min(k, side.Cols))
	if err != nil {
		return nil, err
	}
	c := &Components{Scores: mat.NewDense(x.Rows, len(pairs), nil)}
	for j, pair := range pairs {
		scores := pair.vector
		if !wide {
			scores = combine(x, pair.vector)
		}
		c.Scores.SetCol(j, orient(scores[:x.Rows], math.Sqrt(pair.value*float64(x.Rows-1))))
		c.Explained = append(c.Explained, pair.value/float64(varying))
	}
	return c, nil
}

// standardize returns the columns with mean 0 and length 1, and how many are not constant.
func standardize(data mat.Matrix) (x *kernel.Columns, varying int, err error) {
	if data == nil || kernel.IsNilPointer(data) {
		return nil, 0, fmt.Errorf("%w: there is no table", ErrInvalid)
	}
	if rows, cols := data.Dims(); rows < 2 || min(rows, cols) > maxSide {
		return nil, 0, fmt.Errorf("%w: the table is %d × %d, but needs at least 2 samples, and one side of at most %d", ErrInvalid, rows, cols, maxSide)
	}
	x = kernel.ColumnsOf(data)
	for j := range x.Cols {
		for i, v := range x.Values(j) {
			if math.IsNaN(v) || math.IsInf(v, 0) {
				return nil, 0, fmt.Errorf("%w: row %d of column %d is %g", ErrInvalid, i+1, j+1, v)
			}
		}
		if x.Standardize(j) {
			varying++
		}
	}
	if varying == 0 {
		return nil, 0, fmt.Errorf("%w: every column is constant", ErrInvalid)
	}
	return x, varying, nil
}

// combine returns the weighted sum of the first columns of x, with its padding.
func combine(x *kernel.Columns, weights []float64) []float64 {
	sum := make([]float64, x.Stride)
	for j, weight := range weights[:min(len(weights), x.Cols)] {
		floats.AddScaled(sum, weight, x.Col(j))
	}
	return sum
}

// orient scales v to the given length, with its entry of greatest size positive.
func orient(v []float64, length float64) []float64 {
	if -floats.Min(v) > floats.Max(v) {
		length = -length
	}
	floats.Scale(length/floats.Norm(v, 2), v)
	return v
}
