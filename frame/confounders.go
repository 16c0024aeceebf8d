package frame

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/mrpc/pca"
	"github.com/gomrpc/gomrpc/viz"
)

// Confounders are the principal components that go with some column of a frame;
// see [Frame.AssociatedPCs].
//
// The table has a row for each test, smallest q-value first, with the columns
// component, column, r, p, q and associated (1 or 0). The figure has the same
// correlations by component, and names the associated columns.
type Confounders struct {
	tests      *Report
	set        *Frame // of the samples that have scores
	components []column
}

// A PCOption changes which components [Frame.AssociatedPCs] keeps.
type PCOption func(*pcSearch)

type pcSearch struct {
	count               int
	fdr, minCorrelation float64
}

// WithComponents sets how many of the leading components are tested. The default is 10.
func WithComponents(count int) PCOption { return func(s *pcSearch) { s.count = count } }

// WithMinCorrelation also requires a correlation above r in size; 0.3 is usual. The default is 0.
func WithMinCorrelation(r float64) PCOption { return func(s *pcSearch) { s.minCorrelation = r } }

// AssociatedPCs looks for what may confound a small set of variants and genes.
// It takes the leading principal components of a whole expression table, without
// any variants that it declares, and tests each against each column of f. It keeps
// those with a Storey q-value of at most fdr. Samples are joined by ID. After
// [Frame.Adjust] the correlations are partial ones, given the covariates.
//
// Go on with [Confounders.RegressOut] or [Confounders.AddAsNodes].
func (f *Frame) AssociatedPCs(expression *Frame, fdr float64, opts ...PCOption) *Confounders {
	search, c := pcSearch{count: 10, fdr: fdr}, &Confounders{}
	for _, opt := range opts {
		if opt != nil {
			opt(&search)
		}
	}
	c.tests = newReport("AssociatedPCs", f.Err(), func() (*Report, error) {
		c.set = new(*f)
		components, err := c.set.componentsOf(expression, search.count)
		if err != nil {
			return nil, err
		}
		return c.test(components, search)
	})
	return c
}

// componentsOf keeps the samples that f shares with the expression table, and
// returns the leading components of its phenotypes in them.
func (f *Frame) componentsOf(expression *Frame, count int) (*pca.Components, error) {
	columns, err := f.borrow("expression", expression)
	if err != nil {
		return nil, err
	}
	columns = slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return c.variant || c.Levels != nil })
	if len(columns) == 0 {
		return nil, fmt.Errorf("%w: %s has no phenotype of numbers", ErrData, expression.name)
	}
	if slices.ContainsFunc(columns, func(c column) bool { return c.missing() > 0 }) {
		f.warn("In the principal components of %s, a missing cell counts as the mean of its column.", expression.name)
	}
	return pca.Top(orBackground(f.ctx), matrix(meanFilled(columns)), count)
}

// A pcTest is that of one component and one column.
type pcTest struct {
	component  int
	column     string
	r, p, q    float64
	associated bool
}

func (c *Confounders) test(components *pca.Components, search pcSearch) (*Report, error) {
	tested := *c.set
	if err := tested.needValues(); err != nil {
		return nil, err
	}
	var err error
	if tested.covariates, err = tested.filled(tested.covariates); err != nil {
		return nil, err
	}
	if err := tested.leaveOut("of text with more than two levels", func(c column) bool { return len(c.Levels) > 2 }); err != nil {
		return nil, err
	}
	s, err := components.Associated(matrix(tested.columns), search.fdr, search.minCorrelation, pca.WithCovariates(tested.data().Covariates))
	if err != nil {
		return nil, err
	}
	c.components = each(s.Components, func(k int) column { return pcColumn(components, k) })
	tests := listPCTests(s, tested.Names(), search)
	verdict := fmt.Sprintf("None of the top %s is associated at FDR %v.", counted(len(components.Explained), "component"), search.fdr)
	if len(c.components) > 0 {
		verdict = fmt.Sprintf("Of the top %s, associated at FDR %v: %s.", counted(len(components.Explained), "component"), search.fdr, listing(c.Names()))
	}
	return &Report{
		title: "Associated principal components", summary: []string{verdict}, notes: tested.warnings,
		table:  func() dataframe.DataFrame { return pcTestTable(tests) },
		figure: func(title string) Figure { return chartFigure(pcTestChart(title, tests)) },
	}, nil
}

// listPCTests returns the tests that could be made, the most significant first.
func listPCTests(s *pca.Selection, names []string, search pcSearch) (tests []pcTest) {
	count, _ := s.R.Dims()
	for k := range count {
		for j, name := range names {
			if r, q := s.R.At(k, j), s.Q.At(k, j); !math.IsNaN(q) {
				tests = append(tests, pcTest{k, name, r, s.P.At(k, j), q, q <= search.fdr && math.Abs(r) > search.minCorrelation})
			}
		}
	}
	slices.SortStableFunc(tests, func(a, b pcTest) int {
		return cmp.Or(cmp.Compare(a.p, b.p), cmp.Compare(math.Abs(b.r), math.Abs(a.r)))
	})
	return tests
}

func pcTestTable(tests []pcTest) dataframe.DataFrame {
	return dataframe.New(
		texts("component", tests, func(t pcTest) string { return pcName(t.component) }),
		texts("column", tests, func(t pcTest) string { return t.column }),
		numbers("r", tests, func(t pcTest) float64 { return t.r }),
		numbers("p", tests, func(t pcTest) float64 { return t.p }),
		numbers("q", tests, func(t pcTest) float64 { return t.q }),
		integers("associated", tests, func(t pcTest) int { return zeroOrOne(t.associated) }),
	)
}

func pcTestChart(title string, tests []pcTest) viz.Figure {
	verdicts := []viz.Series{{Name: "not associated"}, {Name: "associated"}}
	for _, t := range tests {
		s := &verdicts[zeroOrOne(t.associated)]
		s.X, s.Y = append(s.X, float64(t.component+1)), append(s.Y, t.r)
		s.Labels = append(s.Labels, []string{"", t.column}[zeroOrOne(t.associated)])
	}
	return viz.Scatter(viz.Axes{Title: title, X: "Principal component", Y: "Correlation with a column"}, verdicts...)
}

func (c *Confounders) report() *Report {
	if c == nil || c.tests == nil {
		return &Report{err: fmt.Errorf("%w: the confounders are empty; get them from Frame.AssociatedPCs", ErrData)}
	}
	return c.tests
}

// Err returns the first error of the chain, or nil.
func (c *Confounders) Err() error { return c.report().Err() }

// Warnings says what was done to the data behind the tests.
func (c *Confounders) Warnings() []string { return c.report().Warnings() }

// DataFrame returns the table of tests.
func (c *Confounders) DataFrame() dataframe.DataFrame { return c.report().DataFrame() }

// Show displays the associated components and the first tests, as [Report.Show] does.
func (c *Confounders) Show() error { return c.report().Show() }

// Plot draws the figure, as [Report.Plot] does.
func (c *Confounders) Plot(opts ...viz.Option) error { return c.report().Plot(opts...) }

// Titled returns the figure under a title, for [SideBySide].
func (c *Confounders) Titled(title string) Figure { return c.report().Titled(title) }

// Names returns the names of the associated components, such as PC1 and PC4.
func (c *Confounders) Names() []string {
	if c == nil {
		return nil
	}
	return namesOf(c.components)
}

// RegressOut returns the frame with the components as covariates; see [Frame.Adjust].
func (c *Confounders) RegressOut() *Frame {
	return c.frame().then("RegressOut", func(next *Frame) error { return next.addCovariates(c.components) })
}

// AddAsNodes returns the frame with the components as further phenotypes, as R
// MRPC does. The graph then shows what they act on, but the search can take time
// that doubles with each; [Confounders.RegressOut] costs nothing.
func (c *Confounders) AddAsNodes() *Frame {
	return c.frame().then("AddAsNodes", func(next *Frame) error {
		for _, name := range c.Names() {
			if slices.Contains(next.Names(), name) {
				return fmt.Errorf("%w: a column is already named %s", ErrDuplicate, name)
			}
		}
		next.columns = slices.Concat(next.columns, c.components)
		return nil
	})
}

func (c *Confounders) frame() *Frame {
	if err := c.Err(); err != nil {
		return &Frame{err: err}
	}
	return c.set
}
