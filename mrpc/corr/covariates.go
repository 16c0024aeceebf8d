package corr

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// WithCovariates asks for the partial correlations given some covariates, which have
// a row for each sample. A column that they determine gets NaN, on the diagonal too.
//
// [Robust] then weighs the samples by what least squares on the covariates leaves
// of each column, so that a batch neither hides an outlier nor passes for one.
// Columns of a few levels, such as genotypes, count as they are.
func WithCovariates(covariates mat.Matrix) Option {
	return func(s *settings) { s.covariates = covariates }
}

// checkCovariates returns why they do not fit that many samples, or nil.
func (s settings) checkCovariates(samples int) error {
	if s.covariates == nil {
		return nil
	}
	covariates, err := finiteColumns(s.covariates)
	if err != nil {
		return fmt.Errorf("the covariates: %w", err)
	}
	if covariates.Rows != samples {
		return fmt.Errorf("%w: there are %d samples, but the covariates have %d rows", ErrInvalid, samples, covariates.Rows)
	}
	return nil
}

func (s settings) basis(weights []float64) *kernel.Columns {
	return kernel.ColumnsOf(s.covariates).Basis(weights, indep.Singular)
}

// judged returns the columns by which the samples are weighed, and the profiles of those that vary.
func (s settings) judged(ctx context.Context, columns *kernel.Columns) (*kernel.Columns, []columnProfile, error) {
	profiles, err := profile(ctx, columns, s.threads)
	if err != nil || s.covariates == nil {
		return columns, profiles, err
	}
	columns = kernel.ColumnsOf(columns)
	basis, determined := s.basis(nil), make([]bool, columns.Cols)
	for j, p := range profiles {
		if !p.discrete && p.rare == nil {
			columns.Standardize(j)
			basis.Project(columns.Col(j))
			determined[j] = !kernel.Normalize(columns.Col(j), indep.Singular)
			floats.Scale(math.Sqrt(float64(columns.Rows)), columns.Col(j)) // to a genotype's scale, for the start
		}
	}
	profiles, err = profile(ctx, columns, s.threads)
	return columns, slices.DeleteFunc(profiles, func(p columnProfile) bool { return determined[p.column] }), err
}

// correlate returns the correlations of columns that are standardized, under the weights if there are any.
func (s settings) correlate(ctx context.Context, columns *kernel.Columns, weights []float64) (*mat.SymDense, error) {
	var determined []int
	if s.covariates != nil {
		basis := s.basis(weights)
		for j := range columns.Cols {
			if basis.Project(columns.Col(j)); !kernel.Normalize(columns.Col(j), indep.Singular) {
				determined = append(determined, j)
			}
		}
	}
	cor, err := products(ctx, columns, s.threads)
	for _, j := range determined {
		for i := range columns.Cols {
			cor.SetSym(i, j, math.NaN())
		}
	}
	return cor, err
}
