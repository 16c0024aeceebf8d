package frame

import (
	"fmt"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/viz"
)

// A Report is a table of results that has a figure, such as the correlations of
// a frame or the modules of a fit. The method that makes it describes both.
type Report struct {
	err     error
	title   string
	summary []string
	notes   []string
	table   func() dataframe.DataFrame
	figure  func(title string) Figure
}

// newReport returns what build makes, unless the chain has an error or build returns one.
func newReport(step string, earlier error, build func() (*Report, error)) *Report {
	if earlier != nil {
		return &Report{err: earlier}
	}
	r, err := build()
	if err != nil {
		return &Report{err: fmt.Errorf("%s: %w", step, err)}
	}
	return r
}

// Err returns the first error of the chain, or nil.
func (r *Report) Err() error {
	if r == nil || r.err == nil && r.table == nil {
		return fmt.Errorf("%w: the report is empty; get one from a method such as Cor or Modules", ErrData)
	}
	return r.err
}

// Warnings says what was done to the data behind the report.
func (r *Report) Warnings() []string {
	if r == nil {
		return nil
	}
	return slices.Clone(r.notes)
}

// DataFrame returns the whole table.
func (r *Report) DataFrame() dataframe.DataFrame {
	if err := r.Err(); err != nil {
		return dataframe.DataFrame{Err: err}
	}
	return r.table()
}

// Show displays a summary and the first rows of the table. It displays any error
// of the chain, and returns it.
func (r *Report) Show() error {
	if err := r.Err(); err != nil {
		return viz.ShowError(err)
	}
	return showReport(r.title, r.summary, r.table(), r.notes)
}

// showReport displays a data frame between a summary and warnings.
func showReport(title string, summary []string, df dataframe.DataFrame, notes []string) error {
	if df.Err != nil {
		return viz.ShowError(df.Err)
	}
	t := preview(df)
	t.Title, t.Summary, t.Notes = title, slices.Concat(summary, t.Summary), notes
	if len(t.Rows) == 0 {
		t.Header = nil
	}
	t.Show()
	return nil
}

// Plot draws the figure, with the warnings below. It displays any error of the
// chain, and returns it.
func (r *Report) Plot(opts ...viz.Option) error { return r.Titled("").Plot(opts...) }

// Titled returns the report's figure under a title, for [SideBySide].
func (r *Report) Titled(title string) Figure {
	if err := r.Err(); err != nil {
		return Figure{err: err}
	}
	figure := r.figure(title)
	figure.notes = append(figure.notes, attributed(title, r.notes)...)
	return figure
}
