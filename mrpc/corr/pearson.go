// Package corr estimates correlation matrices: Pearson's, and a robust one that
// gives outlying samples little weight.
//
// Data have one row for each sample and one column for each node.
package corr

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

var (
	// ErrInvalid reports data or an argument from which no correlation follows.
	ErrInvalid = errors.New("cannot compute the correlation")
	// ErrTooFewSamples reports data too wide for [Robust].
	ErrTooFewSamples = errors.New("too few samples for robust correlation")
)

// An Option adjusts [Pearson] or [Robust].
type Option func(*settings)

type settings struct {
	threads    int
	covariates mat.Matrix
}

// WithThreads limits the work to n threads. The default, 0, uses every core.
// The result does not depend on it.
func WithThreads(n int) Option { return func(s *settings) { s.threads = n } }

func configure(opts []Option) settings {
	var s settings
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	return s
}

// Pearson returns the correlations between the columns of x. Every value must
// be finite, and no column constant.
func Pearson(ctx context.Context, x mat.Matrix, opts ...Option) (*mat.SymDense, error) {
	s := configure(opts)
	columns, err := finiteColumns(x)
	if err != nil {
		return nil, err
	}
	if err := s.checkCovariates(columns.Rows); err != nil {
		return nil, err
	}
	if err := standardize(ctx, columns, s.threads); err != nil {
		return nil, err
	}
	return s.correlate(ctx, columns, nil)
}

func finiteColumns(x mat.Matrix) (*kernel.Columns, error) {
	if x == nil || kernel.IsNilPointer(x) {
		return nil, fmt.Errorf("%w: no data", ErrInvalid)
	}
	if n, p := x.Dims(); n < 2 || p < 1 {
		return nil, fmt.Errorf("%w: the data have %d samples and %d columns", ErrInvalid, n, p)
	}
	columns := kernel.ColumnsOf(x)
	if i, j, found := columns.NotFinite(); found {
		return nil, fmt.Errorf("%w: row %d of column %d is %v", ErrInvalid, i+1, j+1, columns.Col(j)[i])
	}
	return columns, nil
}

func standardize(ctx context.Context, columns *kernel.Columns, threads int) error {
	varies := make([]bool, columns.Cols)
	if err := parallel.For(ctx, threads, columns.Cols, func(_, j int) { varies[j] = columns.Standardize(j) }); err != nil {
		return err
	}
	for j, ok := range varies {
		if !ok {
			return fmt.Errorf("%w: column %d is constant", ErrInvalid, j+1)
		}
	}
	return nil
}

// products returns the correlations of columns that have mean 0 and length 1.
func products(ctx context.Context, columns *kernel.Columns, threads int) (*mat.SymDense, error) {
	p := columns.Cols
	cells := make([]float64, p*p)
	packed := new(kernel.Packed).Pack(columns)
	err := kernel.Product{A: packed, B: packed, To: p, Upper: true, Threads: threads}.Each(ctx, func(_, i, j int, run []float64) {
		row := cells[i*p+j:][:len(run)]
		for k, r := range run {
			if r*r > 1 { // by rounding
				r = math.Copysign(1, r)
			}
			row[k] = r
		}
	})
	for i := range p {
		cells[i*p+i] = 1
	}
	return mat.NewSymDense(p, cells), err
}
