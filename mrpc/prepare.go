package mrpc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/corr"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// prepareMatrix sets up Fisher z on a given correlation matrix.
func (p *problem) prepareMatrix(context.Context) error {
	if err := p.data.checkCor(); err != nil {
		return err
	}
	at := func(i, j int) float64 {
		a, b := p.columns[i], p.columns[j]
		return (p.data.Cor.At(a, b) + p.data.Cor.At(b, a)) / 2
	}
	var twins [][2]int
	for i := range p.nodes {
		for j := range i {
			if math.Abs(at(i, j)) >= kernel.SameR {
				twins = append(twins, [2]int{j, i})
			}
		}
	}
	keep := slices.Repeat([]bool{true}, len(p.nodes))
	p.merge(twins, keep)
	size := len(p.retain(keep))
	matrix := make([]float64, size*size)
	for k := range matrix {
		matrix[k] = at(k/size, k%size)
	}
	p.useFisherZ(indep.FromMatrix(matrix, size, p.threads))
	return nil
}

func (p *problem) useFisherZ(c *indep.Correlations) {
	p.fisher = &indep.FisherZ{Correlations: c, N: p.samples}
	p.test = p.fisher
}

// prepareSamples cleans, weighs and adjusts the samples, and sets up the test.
func (p *problem) prepareSamples(ctx context.Context) error {
	p.report(Progress{Stage: "Correlating the columns"})
	columns := p.rawColumns()
	if err := p.fillMissing(ctx, columns); err != nil {
		return err
	}
	keep := make([]bool, columns.Cols)
	if err := parallel.For(ctx, p.threads, len(keep), func(_, j int) {
		p.renumberLevels(j, columns.Values(j))
		keep[j] = columns.Standardize(j)
	}); err != nil {
		return err
	}
	p.warnDropped(keep, "with the same value in every sample")
	p.merge(columns.Twins(keep), keep)
	columns.Retain(p.retain(keep))
	if len(p.nodes) == 0 {
		return fmt.Errorf("%w: every column is constant", ErrData)
	}
	if p.Test != FisherZ {
		return p.useCategorical(ctx, columns)
	}
	for _, step := range []func(context.Context, *kernel.Columns) error{p.refuseCodes, p.weigh, p.adjust} {
		if err := step(ctx, columns); err != nil {
			return err
		}
	}
	correlations, err := indep.FromColumns(ctx, columns, p.threads)
	p.useFisherZ(correlations)
	return err
}

// rawColumns copies the nodes' values.
func (p *problem) rawColumns() *kernel.Columns {
	samples, _ := p.data.Samples.Dims()
	columns := kernel.NewColumns(samples, len(p.columns))
	_ = parallel.Runs(context.Background(), p.threads, len(p.columns), 512, func(_, from, to int) { // too brief to cancel
		columns.Fill(from, p.data.Samples, p.columns[from:to])
	})
	return columns
}

func (p *problem) warnDropped(keep []bool, why string) {
	var names []string
	for i, ok := range keep {
		if !ok {
			names = append(names, p.nodes[i].Name)
		}
	}
	if len(names) > 0 {
		slices.Sort(names)
		p.warn(say.Info(note.Dropped, "Dropped %s %s: %s.", words.Count(len(names), "column"), why, p.labels.List(names)).About(names...))
	}
}

// weigh gives each sample its weight in the robust correlation.
func (p *problem) weigh(ctx context.Context, columns *kernel.Columns) error {
	if p.data.Beta == 0 {
		return nil
	}
	estimate, err := corr.Robust(ctx, p.rawColumns(), p.data.Beta, corr.WithThreads(p.threads), corr.WithCovariates(p.data.Covariates))
	if errors.Is(err, corr.ErrTooFewSamples) {
		return say.Errorf("%w: %w", ErrData, err)
	} else if err != nil {
		return err
	}
	p.weights = estimate.Weights
	columns.Weigh(p.weights)
	names := make([]string, len(p.nodes))
	for i, node := range p.nodes {
		names[i] = node.Name
	}
	p.notes = append(p.notes, p.labels.Word(estimate.Notes, names)...)
	return nil
}

// adjust regresses the covariates out of every column.
func (p *problem) adjust(ctx context.Context, columns *kernel.Columns) error {
	if p.data.Covariates == nil {
		return nil
	}
	covariates := kernel.ColumnsOf(p.data.Covariates)
	basis := covariates.Basis(p.weights, indep.Singular)
	if p.samples -= basis.Cols; p.samples < minSamples {
		return fmt.Errorf("%w: %d covariates leave %d of the %d samples' degrees of freedom, and at least %d are needed",
			ErrData, basis.Cols, p.samples, columns.Rows, minSamples)
	}
	keep := make([]bool, columns.Cols)
	err := parallel.For(ctx, p.threads, len(keep), func(_, j int) {
		basis.Project(columns.Col(j))
		keep[j] = kernel.Normalize(columns.Col(j), indep.Singular)
	})
	if err != nil {
		return err
	}
	p.warnDropped(keep, "that the covariates determine")
	if columns.Retain(p.retain(keep)); len(p.nodes) == 0 {
		return fmt.Errorf("%w: the covariates determine every column", ErrData)
	}
	return nil
}
