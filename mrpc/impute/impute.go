// Package impute fills missing cells by chained equations with predictive mean
// matching (van Buuren and Groothuis-Oudshoorn 2011).
//
// In each of 5 rounds every incomplete column is regressed on the others. A
// missing cell then takes the value of one of the 5 observed samples whose
// predictions are nearest its own. A filled value is thus always one observed in
// that column: genotypes stay 0, 1 or 2. For unordered levels see [WithCategorical].
//
// A column uses only its most correlated predictors: at most 20, and one for
// every 5 of its observed cells. So a table may have more columns than samples.
package impute

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

const (
	rounds              = 5
	donors              = 5
	maxPredictors       = 20
	samplesPerPredictor = 5
)

// ErrInvalid reports a table that cannot be filled.
var ErrInvalid = errors.New("cannot impute")

// An Option changes how [Fill] works.
type Option func(*settings)

type settings struct {
	seed        uint64
	threads     int
	categorical []bool
}

// WithSeed sets the seed of the random draws. The default is 1.
func WithSeed(seed uint64) Option { return func(s *settings) { s.seed = seed } }

// WithThreads sets the number of threads. The default is one for each processor.
func WithThreads(threads int) Option { return func(s *settings) { s.threads = threads } }

// Fill returns a copy of data, which has samples in rows, with every NaN
// replaced, and the number of cells that it replaced. Other cells never change.
// Each column needs an observed value, and none may be infinite.
//
// The result depends on neither the number of threads nor the order of the
// columns, and identical columns stay identical.
func Fill(ctx context.Context, data mat.Matrix, options ...Option) (complete *mat.Dense, filled int, err error) {
	s := settings{seed: 1}
	for _, option := range options {
		if option != nil {
			option(&s)
		}
	}
	if data == nil || kernel.IsNilPointer(data) {
		return nil, 0, fmt.Errorf("%w: there is no table", ErrInvalid)
	}
	columns, err := readColumns(data)
	if err != nil {
		return nil, 0, err
	}
	if s.categorical != nil && len(s.categorical) != len(columns) {
		return nil, 0, fmt.Errorf("%w: there are %d columns, and %d marks of categories", ErrInvalid, len(columns), len(s.categorical))
	}
	codes := make([][]float64, len(columns))
	for j, c := range columns {
		if filled += len(c.missing); s.categorical != nil && s.categorical[j] {
			codes[j] = c.asCategories()
		}
	}
	if filled > 0 {
		if err := s.chain(ctx, distinct(columns)); err != nil {
			return nil, 0, err
		}
	}
	samples, _ := data.Dims()
	complete = mat.NewDense(samples, len(columns), nil)
	for j, c := range columns {
		if complete.SetCol(j, c.values); codes[j] != nil {
			for i, level := range c.values {
				complete.Set(i, j, codes[j][int(level)])
			}
		}
	}
	return complete, filled, nil
}

// chain runs the rounds of imputation.
func (s settings) chain(ctx context.Context, columns []*column) error {
	var regressors []*column
	for _, c := range columns {
		regressors = append(regressors, c.regressors()...)
	}
	if err := choosePredictors(ctx, s.threads, regressors); err != nil {
		return err
	}
	stages := schedule(columns)
	matchers := make([]matcher, parallel.Threads(s.threads))
	for round := range rounds {
		for _, stage := range stages {
			err := parallel.For(ctx, s.threads, len(stage), func(worker, i int) {
				matchers[worker].refill(stage[i], round, s.seed)
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}
