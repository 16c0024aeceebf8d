package frame

import (
	"fmt"
	"slices"

	"github.com/gomrpc/gomrpc/viz"
)

// A Figure is one or more graphs, heat maps or charts under their titles. Get one from
// a method Titled, [Frame.Boxes], [Frame.Scatter] or [PCA.ColoredBy], and join several with [SideBySide].
type Figure struct {
	err    error
	charts []viz.Figure
	graphs []viz.Panel
	maps   []viz.Heatmap
	notes  []string
}

// SideBySide joins figures, wrapping them into rows:
//
//	frame.SideBySide(data.Truth().Titled("Truth"), fit.Titled("Inferred")).Plot()
//
// A node stands at the same place in every graph, and is drawn as a variant if
// any graph has it as one. Heat maps share their colours. Where kinds are mixed,
// charts come first, then graphs, then heat maps.
func SideBySide(figures ...Figure) Figure {
	var all Figure
	for _, f := range figures {
		if f.err != nil {
			return Figure{err: f.err}
		}
		all.graphs, all.maps = append(all.graphs, f.graphs...), append(all.maps, f.maps...)
		all.charts, all.notes = append(all.charts, f.charts...), append(all.notes, f.notes...)
	}
	return all
}

// Titled returns the fit's figure under a title, for [SideBySide].
func (f *Fit) Titled(title string) Figure {
	if err := f.Err(); err != nil {
		return Figure{err: err}
	}
	return graphFigure(title, f.panel(), f.notes())
}

func graphFigure(title string, panel viz.Panel, notes []string) Figure {
	panel.Title = title
	return Figure{graphs: []viz.Panel{panel}, notes: attributed(title, notes)}
}

func chartFigure(chart viz.Figure) Figure { return Figure{charts: []viz.Figure{chart}} }

// attributed starts each note with the title of the part that it is about.
func attributed(title string, notes []string) []string {
	if title == "" {
		return slices.Clone(notes)
	}
	return each(notes, func(note string) string { return title + ": " + note })
}

// Plot draws the figure, with the warnings of its parts below. It displays the
// first error of any part, and returns it.
func (f Figure) Plot(opts ...viz.Option) error {
	if f.err != nil {
		return viz.ShowError(f.err)
	}
	var rows []viz.Figure
	if len(f.charts) > 0 {
		rows = append(rows, viz.Grid(2, f.charts...))
	}
	if len(f.graphs) > 0 {
		rows = append(rows, viz.Graphs(f.graphs...))
	}
	if len(f.maps) > 0 {
		rows = append(rows, viz.Heatmaps("Correlation", f.maps...))
	}
	if len(rows) == 0 {
		return viz.ShowError(fmt.Errorf("%w: there is nothing to plot; give SideBySide at least one figure", ErrArgument))
	}
	return viz.Grid(1, rows...).Note(f.notes...).Plot(opts...)
}
