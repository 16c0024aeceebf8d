package frame

import (
	"strings"

	"github.com/gomrpc/gomrpc/mrpc/trio"
	"github.com/gomrpc/gomrpc/viz"
)

// Plot draws how many of all the trios, kept or not, have each model. It displays
// any error of the chain, and returns it.
func (s *Scan) Plot(opts ...viz.Option) error { return s.Titled("").Plot(opts...) }

// Titled returns the figure of [Scan.Plot] under a title, for [SideBySide].
func (s *Scan) Titled(title string) Figure {
	tally, err := s.counted()
	if err != nil {
		return Figure{err: err}
	}
	names := each(trio.Models(), func(m trio.Model) string { return strings.TrimSpace(string(m) + "  " + modelShapes[m]) })
	counts := each(trio.Models(), func(m trio.Model) float64 { return float64(tally.Count(m)) })
	axes := viz.Axes{Title: title, X: "Model (V: variant, G1: gene 1, G2: gene 2)", Y: "Trios"}
	return Figure{charts: []viz.Figure{viz.Bars(axes, names, viz.Series{Y: counts})}, notes: attributed(title, s.warnings)}
}

var modelShapes = map[trio.Model]string{
	"M0.1": "V→G1", "M0.2": "V→G2", "M1.1": "V→G1→G2", "M1.2": "V→G2→G1", "M2.1": "V→G1←G2", "M2.2": "V→G2←G1",
	"M3": "G1←V→G2", "M4": "all linked",
}

// Trio returns a figure of one trio's graph beside its data: one gene against the
// other, and each by genotype, less any covariates. The scan need not keep the trio.
func (s *Scan) Trio(variant, gene1, gene2 string) Figure {
	if err := s.Err(); err != nil {
		return Figure{err: err}
	}
	data := *s.data
	data.warnings = s.warnings
	return data.chart("Trio", func(next *Frame) ([]viz.Figure, error) {
		return s.trioCharts(next, trio.Trio{Variant: variant, Gene1: gene1, Gene2: gene2})
	})
}

func (s *Scan) trioCharts(f *Frame, t trio.Trio) ([]viz.Figure, error) {
	genes, err := f.plotted(t.Gene1, t.Gene2)
	if err != nil {
		return nil, err
	}
	groups, err := f.groupBy(t.Variant)
	if err != nil {
		return nil, err
	}
	r, err := s.engine.Trio(orBackground(f.ctx), t)
	if err != nil {
		return nil, scanError(ErrArgument, err)
	}
	g, err := r.Graph()
	if err != nil {
		return nil, err
	}
	x, y := genes[0].Values, genes[1].Values
	p := func(t trio.Finding) string { return "p = " + formatP(t.Log10P) }
	first, second := f.axisName(genes[0]), f.axisName(genes[1])
	return []viz.Figure{
		viz.Graphs(viz.Panel{Graph: g, Title: "Model " + string(r.Model)}),
		viz.Scatter(viz.Axes{Title: "The two genes, " + p(r.Genes), X: first, Y: second, Legend: "Genotype"}, groups.series(x, y)...),
		viz.Boxes(viz.Axes{Title: "Gene 1 by genotype, " + p(r.Marginal[0]), X: groups.title, Y: first}, groups.series(y, x)...),
		viz.Boxes(viz.Axes{Title: "Gene 2 by genotype, " + p(r.Marginal[1]), X: groups.title, Y: second}, groups.series(x, y)...),
	}, nil
}
