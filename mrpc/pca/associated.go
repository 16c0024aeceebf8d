package pca

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/qvalue"
	"github.com/gomrpc/gomrpc/mrpc/transform"
)

// A Selection names the components that are associated with a set of columns.
type Selection struct {
	// Components lists those kept, ascending from 0.
	Components []int
	// R, P and Q hold the correlation, p-value and q-value of each component (row)
	// with each column of the set. They are NaN where no test could be made.
	R, P, Q *mat.Dense
}

// An Option changes the tests of [Components.Associated].
type Option func(*settings)

type settings struct{ covariates mat.Matrix }

// WithCovariates tests partial correlations given some covariates, which have a row
// for each sample and only finite values. Each test loses as many degrees of freedom as they have rank.
func WithCovariates(covariates mat.Matrix) Option {
	return func(s *settings) { s.covariates = covariates }
}

// Associated tests every component against every column of set, which has the
// same samples in the same order, by the t-test of their correlation. The tests
// are one family. It keeps each component that has, with some column, a Storey
// q-value of at most fdr and a correlation above minCorrelation in size. The usual
// choices are an fdr of 0.05, and a minCorrelation of 0 or 0.3.
//
// A test leaves out the samples whose cell is NaN.
func (c *Components) Associated(set mat.Matrix, fdr, minCorrelation float64, opts ...Option) (*Selection, error) {
	var given settings
	for _, opt := range opts {
		if opt != nil {
			opt(&given)
		}
	}
	if err := c.check(set, fdr, minCorrelation); err != nil {
		return nil, err
	}
	if given.covariates != nil {
		if _, _, err := transform.Residuals(c.Scores, given.covariates); err != nil {
			return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
		}
	}
	_, k := c.Scores.Dims()
	_, width := set.Dims()
	r, p := make([]float64, k*width), make([]float64, k*width)
	for j := range width {
		column := mat.Col(nil, j, set)
		if i := slices.IndexFunc(column, func(v float64) bool { return math.IsInf(v, 0) }); i >= 0 {
			return nil, fmt.Errorf("%w: row %d of column %d is infinite", ErrInvalid, i+1, j+1)
		}
		both, freedom, err := given.observed(c.Scores, column)
		if err != nil {
			return nil, err
		}
		for i := range k {
			if r[i*width+j], p[i*width+j] = math.NaN(), math.NaN(); freedom > 0 {
				r[i*width+j], p[i*width+j] = correlate(mat.Col(nil, i, both), mat.Col(nil, k, both), freedom)
			}
		}
	}
	q, err := qvalue.Values(p)
	if err != nil {
		return nil, err
	}
	s := &Selection{R: mat.NewDense(k, width, r), P: mat.NewDense(k, width, p), Q: mat.NewDense(k, width, q)}
	for cell := range q {
		if q[cell] <= fdr && math.Abs(r[cell]) > minCorrelation {
			s.Components = append(s.Components, cell/width)
		}
	}
	s.Components = slices.Compact(s.Components)
	return s, nil
}

func (c *Components) check(set mat.Matrix, fdr, minCorrelation float64) error {
	if c == nil || c.Scores == nil || set == nil || kernel.IsNilPointer(set) {
		return fmt.Errorf("%w: the components or the set are nil", ErrInvalid)
	}
	want, _ := c.Scores.Dims()
	switch rows, cols := set.Dims(); {
	case rows != want || cols == 0:
		return fmt.Errorf("%w: the set is %d × %d, but the components have %d samples", ErrInvalid, rows, cols, want)
	case !(fdr > 0 && fdr < 1):
		return fmt.Errorf("%w: the FDR must be between 0 and 1, not %g", ErrInvalid, fdr)
	case !(minCorrelation >= 0 && minCorrelation < 1):
		return fmt.Errorf("%w: the minimum correlation must be at least 0 and under 1, not %g", ErrInvalid, minCorrelation)
	}
	return nil
}

// observed returns the scores and then the column, in the samples where that is
// observed and without the covariates, and the degrees of freedom of their correlations.
func (s settings) observed(scores *mat.Dense, column []float64) (both *mat.Dense, freedom int, err error) {
	var cells, covariates []float64
	n := 0
	for i, v := range column {
		if math.IsNaN(v) {
			continue
		}
		n, cells = n+1, append(append(cells, scores.RawRowView(i)...), v)
		if s.covariates != nil {
			covariates = append(covariates, mat.Row(nil, i, s.covariates)...)
		}
	}
	if n < 3 {
		return nil, 0, nil
	}
	both, rank := mat.NewDense(n, len(cells)/n, cells), 0
	if len(covariates) > 0 {
		both, rank, err = transform.Residuals(both, mat.NewDense(n, len(covariates)/n, covariates))
	}
	return both, n - 2 - rank, err
}

// correlate returns the correlation and its two-sided p-value.
func correlate(x, y []float64, freedom int) (r, p float64) {
	if floats.Min(y) == floats.Max(y) {
		return math.NaN(), math.NaN()
	}
	if r = max(-1, min(stat.Correlation(x, y, nil), 1)); math.IsNaN(r) {
		return r, r
	}
	return r, mathext.RegIncBeta(float64(freedom)/2, 0.5, 1-r*r)
}
