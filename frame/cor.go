package frame

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/corr"
	"github.com/gomrpc/gomrpc/viz"
)

// maxCorColumns keeps the matrix and its data frame within about a gigabyte.
const maxCorColumns = 5000

// Cor reports the correlations that [Frame.Infer] would start from: of the data
// as RankNormal and Adjust leave them, with missing cells imputed, and robust after
// RobustCor. The figure is a heat map. The table has the names in its first column
// and the matrix in the rest. It takes up to 5,000 columns.
func (f *Frame) Cor() *Report {
	return newReport("Cor", f.Err(), func() (*Report, error) {
		if len(f.columns) > maxCorColumns {
			return nil, fmt.Errorf("%w: there are %s, and the limit is %s; call Select first",
				ErrData, counted(len(f.columns), "column"), grouped(maxCorColumns))
		}
		ready := *f
		cor, err := ready.correlate()
		if err != nil {
			return nil, err
		}
		names, title := ready.Names(), "Pearson correlation"
		if f.beta > 0 {
			title = fmt.Sprintf("Robust correlation, β = %v", f.beta)
		} else if f.cor != nil {
			title = "Correlation"
		}
		rows := each(sequence(len(names)), func(i int) []float64 { return mat.Row(nil, i, cor) })
		return &Report{
			title: title, notes: ready.warnings,
			table: func() dataframe.DataFrame { return squareTable(names, rows) },
			figure: func(title string) Figure {
				return Figure{maps: []viz.Heatmap{{Title: title, Names: names, Values: rows}}}
			},
		}, nil
	})
}

// squareTable sets a symmetric matrix beside its names.
func squareTable(names []string, rows [][]float64) dataframe.DataFrame {
	heading := "column"
	for slices.Contains(names, heading) {
		heading += "_name"
	}
	columns := []series.Series{series.New(names, series.String, heading)}
	for j, name := range names {
		columns = append(columns, floatSeries(name, rows[j]))
	}
	return dataframe.New(columns...)
}

// correlate drops the columns that have no correlation, and returns those of the rest.
func (f *Frame) correlate() (mat.Matrix, error) {
	if f.cor != nil {
		return f.cor, nil
	}
	estimate, err := f.weigh()
	if err != nil {
		return nil, err
	}
	all := indexOf(f.Names())
	if err := f.leaveOut("that the covariates determine", func(c column) bool { return math.IsNaN(estimate.Cor.At(all[c.Name], all[c.Name])) }); err != nil {
		return nil, err
	}
	var kept mat.SymDense
	kept.SubsetSym(estimate.Cor, each(f.Names(), func(name string) int { return all[name] }))
	return &kept, nil
}

// weigh completes the frame, and gives each sample its weight: 1 without RobustCor.
func (f *Frame) weigh() (*corr.Estimate, error) {
	if err := f.complete(); err != nil {
		return nil, err
	}
	estimate, err := corr.Robust(orBackground(f.ctx), matrix(f.columns), f.beta, corr.WithCovariates(f.data().Covariates))
	if errors.Is(err, corr.ErrTooFewSamples) {
		return nil, fmt.Errorf("%w: %w", ErrData, err)
	} else if err != nil {
		return nil, err
	}
	f.warnings = slices.Concat(f.warnings, estimate.Warnings(f.Names()))
	return estimate, nil
}

// complete leaves only columns of numbers that vary, and imputes their missing
// cells and those of the covariates.
func (f *Frame) complete() error {
	if f.cor != nil || len(f.rankings) > 0 {
		return f.materialize() // which says what is lacking
	}
	f.dropEmptySamples()
	for _, unusable := range []struct {
		why  string
		test func(column) bool
	}{
		{"of text with more than two levels", func(c column) bool { return len(c.Levels) > 2 }},
		{"missing in more than half of the samples", column.mostlyMissing},
		{"with the same value in every sample", column.constant},
	} {
		if err := f.leaveOut(unusable.why, unusable.test); err != nil {
			return err
		}
	}
	f.dropSparseCovariates()
	f.noteTwoLabels()
	all, missing := slices.Concat(f.columns, f.covariates), 0
	for _, c := range all {
		missing += c.missing()
	}
	all, err := f.filled(all)
	if err != nil {
		return err
	}
	if f.columns, f.covariates = all[:len(f.columns)], all[len(f.columns):]; missing > 0 {
		f.warn("Imputed %s by chained equations.", counted(missing, "missing cell"))
	}
	return nil
}

// leaveOut drops the columns that pass a test, with a warning that says why.
func (f *Frame) leaveOut(why string, test func(column) bool) error {
	if names := namesOf(pick(f.columns, f.where(test))); len(names) > 0 {
		f.warn("Left out %s %s: %s.", counted(len(names), "column"), why, listing(names))
	}
	if err := f.keepColumns(f.where(func(c column) bool { return !test(c) })); err != nil {
		return fmt.Errorf("%w after leaving out those %s", err, why)
	}
	return nil
}
