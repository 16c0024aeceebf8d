package frame

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/viz"
)

// How much of a table is shown.
const (
	shownSamples = 5
	shownColumns = 10
	shownRows    = 30
)

// Show displays the first rows of any gota data frame, such as [Fit.Edges] once
// sorted or filtered. Unlike gota it keeps small p-values legible. It displays
// the data frame's error, if it has one, and returns it.
func Show(df dataframe.DataFrame) error {
	if df.Err != nil {
		return viz.ShowError(df.Err)
	}
	preview(df).Show()
	return nil
}

// preview formats the top left of a data frame. It leaves out log10p, since p is legible here.
func preview(df dataframe.DataFrame) viz.Table {
	c := newCells(df, false)
	all := slices.DeleteFunc(sequence(df.Ncol()), func(j int) bool { return j == c.log10p && c.p >= 0 })
	columns := all[:min(len(all), 2*shownColumns)]
	t := viz.Table{Header: pick(df.Names(), columns)}
	for i := range min(df.Nrow(), shownRows) {
		t.Rows = append(t.Rows, each(columns, func(j int) string { return c.at(i, j) }))
	}
	if len(t.Rows) < df.Nrow() || len(columns) < len(all) {
		t.Summary = []string{extent(len(t.Rows), df.Nrow(), len(columns), len(all))}
	}
	return t
}

// extent says how much of a table is shown.
func extent(rows, allRows, columns, allColumns int) string {
	var parts []string
	if rows < allRows {
		parts = append(parts, fmt.Sprintf("%d of %s", rows, counted(allRows, "row")))
	}
	if columns < allColumns {
		parts = append(parts, fmt.Sprintf("%d of %s", columns, counted(allColumns, "column")))
	}
	return "Showing the first " + strings.Join(parts, " and ") + "."
}

// Show displays a summary of the data and their first rows. It displays any
// error of the chain, and returns it.
func (f *Frame) Show() error {
	if err := f.Err(); err != nil {
		return viz.ShowError(err)
	}
	t := viz.Table{Title: f.name, Summary: f.summary(), Notes: f.warnings}
	if f.cor == nil {
		corner := *f
		corner.columns = f.columns[:min(len(f.columns), shownColumns)]
		columns, err := corner.residuals(f.covariates)
		if err != nil {
			return viz.ShowError(err)
		}
		f.fillPreview(&t, columns)
	} else {
		f.fillCorrelations(&t)
	}
	t.Show()
	return nil
}

func (f *Frame) fillPreview(t *viz.Table, columns []column) {
	if t.Header = namesOf(columns); f.samples != nil {
		t.Header = slices.Insert(t.Header, 0, f.idHeading())
	}
	for i := range min(len(f.rows), shownSamples) {
		row := each(columns, func(c column) string { return c.label(i, "NA") })
		if f.samples != nil {
			row = slices.Insert(row, 0, f.samples[i])
		}
		t.Rows = append(t.Rows, row)
	}
	if len(t.Rows) < len(f.rows) || len(columns) < len(f.columns) {
		t.Summary = append(t.Summary, extent(len(t.Rows), len(f.rows), len(columns), len(f.columns)))
	}
}

func (f *Frame) fillCorrelations(t *viz.Table) {
	names := f.Names()[:min(len(f.columns), shownColumns)]
	t.Header = append([]string{""}, names...)
	for i, name := range names {
		row := each(sequence(len(names)), func(j int) string { return fmt.Sprintf("%.3f", f.cor.At(i, j)) })
		t.Rows = append(t.Rows, append([]string{name}, row...))
	}
	if len(names) < len(f.columns) {
		t.Summary = append(t.Summary, extent(len(names), len(f.columns), len(names), len(f.columns)))
	}
}

func (f *Frame) summary() []string {
	size := counted(cmp.Or(f.n, len(f.rows)), "sample") + " × " + counted(len(f.columns), "column")
	if variants := f.countVariants(); f.declared {
		size += ": " + counted(variants, "variant") + " and " + counted(len(f.columns)-variants, "phenotype")
	}
	missing := 0
	for _, c := range f.columns {
		missing += c.missing()
	}
	if missing > 0 {
		size += "; " + counted(missing, "missing cell")
	} else if f.cor == nil {
		size += "; no missing cells"
	}
	lines := []string{size + "."}
	if len(f.covariates) > 0 {
		lines = append(lines, "Adjusted for "+listing(namesOf(f.covariates))+".")
	}
	if len(f.rankings) > 0 {
		lines = append(lines, "RankNormal waits until the variants are known.")
	}
	if f.beta > 0 {
		lines = append(lines, fmt.Sprintf("Correlations will be robust, with β = %v.", f.beta))
	}
	return lines
}

// Show displays a summary of the fit and its first edges; see [Fit.Edges] for
// the columns. It displays any error of the chain, and returns it.
func (f *Fit) Show() error {
	if err := f.Err(); err != nil {
		return viz.ShowError(err)
	}
	return showReport("Inferred graph", f.summary(), f.Edges(), f.notes())
}

func (f *Fit) summary() []string {
	variants, directed := 0, 0
	nodes, edges := f.graph.Nodes(), f.graph.Edges()
	for _, node := range nodes {
		if node.Variant {
			variants++
		}
	}
	for _, e := range edges {
		if e.Directed {
			directed++
		}
	}
	r := f.result
	lines := []string{
		fmt.Sprintf("%s (%s directed) among %s and %s.",
			counted(len(edges), "edge"), grouped(directed), counted(variants, "variant"), counted(len(nodes)-variants, "phenotype")),
		f.provenance.String(),
		describeMethod(r, f.provenance.Beta),
	}
	if len(r.TestCounts) > 0 {
		counts := make([]string, len(r.TestCounts))
		for order, n := range r.TestCounts {
			counts[order] = fmt.Sprintf("%s at order %d", grouped(n), order)
		}
		lines = append(lines, "Step I's tests: "+strings.Join(counts, "; ")+".")
	}
	if f.support != nil {
		lines = append(lines, "Support is from "+counted(f.support.Resamples, "bootstrap resample")+".")
	}
	return lines
}

func describeMethod(r *mrpc.Result, beta float64) string {
	s := r.Settings
	level := fmt.Sprintf("FDR %v", s.FDR)
	if s.Control == mrpc.None {
		level = fmt.Sprintf("α = %v", s.FDR)
	} else if s.Control != "" {
		level += " by " + strings.ToUpper(string(s.Control))
	}
	test := map[mrpc.Test]string{mrpc.FisherZ: "Pearson correlation", mrpc.G2: "G² test", mrpc.Mixed: "mixed test"}[s.Test]
	if r.Weights != nil {
		test = fmt.Sprintf("robust correlation with β = %v", beta)
	}
	return fmt.Sprintf("Method %s, %s, %s, n = %s.", s.Method, level, test, grouped(r.Samples))
}

// notify shows warnings that no result can carry.
func notify(warnings ...string) {
	if len(warnings) > 0 {
		viz.Table{Notes: warnings}.Show()
	}
}
