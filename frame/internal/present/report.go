// Package present turns studies and results into tables, figures and sentences.
// It computes no statistic, and shows nothing until a caller asks.
package present

import (
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// A Figure is one or more charts, graphs or heat maps, and the notes that go under them.
type Figure struct {
	Charts []viz.Figure
	Graphs []viz.Panel
	Maps   []viz.Heatmap
	Notes  []note.Note
}

// Charts returns a figure of charts alone.
func Charts(charts ...viz.Figure) Figure { return Figure{Charts: charts} }

// Graph returns a figure of one graph, whose notes start with its title.
func Graph(title string, panel viz.Panel, notes []note.Note) Figure {
	panel.Title = title
	return Figure{Graphs: []viz.Panel{panel}, Notes: say.Within(title, notes)}
}

// Beside returns one figure of two.
func (f Figure) Beside(other Figure) Figure {
	return Figure{
		slices.Concat(f.Charts, other.Charts), slices.Concat(f.Graphs, other.Graphs),
		slices.Concat(f.Maps, other.Maps), slices.Concat(f.Notes, other.Notes),
	}
}

// Layout sets the charts first, then the graphs, then the heat maps. It fails for an empty figure.
func (f Figure) Layout() (figure viz.Figure, ok bool) {
	var rows []viz.Figure
	if len(f.Charts) > 0 {
		rows = append(rows, viz.Grid(2, f.Charts...))
	}
	if len(f.Graphs) > 0 {
		rows = append(rows, viz.Graphs(f.Graphs...))
	}
	if len(f.Maps) > 0 {
		rows = append(rows, viz.Heatmaps("Correlation", f.Maps...))
	}
	return viz.Grid(1, rows...).Annotate(f.Notes...), len(rows) > 0
}

// A Report is a table of results that has a figure.
type Report struct {
	Title   string
	Summary []string
	Notes   []note.Note
	Table   func() dataframe.DataFrame
	Draw    func(title string) Figure

	ofFit []note.Note // those of the notes that the report only passes on
	// asDrawn, if not nil, ties notes to the nodes under the names that the figure gives them.
	asDrawn func([]note.Note) []note.Note
}

// shownNotes returns the notes for a figure or table. Beside a fit's, the report's own
// count as notes on that output, which come first and are not folded away.
func (r *Report) shownNotes() []note.Note {
	passedOn := textsOf(r.ofFit)
	return list.Map(r.Notes, func(n note.Note) note.Note {
		if len(passedOn) > 0 && !passedOn[n.Text] {
			n.Kind = note.Output
		}
		return n
	})
}

func textsOf(notes []note.Note) map[note.Phrase]bool {
	return list.Set(list.Map(notes, func(n note.Note) note.Phrase { return n.Text }))
}

// Figure returns the report's figure under a title, with its notes.
func (r *Report) Figure(title string) Figure {
	notes := r.shownNotes()
	if r.asDrawn != nil {
		notes = r.asDrawn(notes)
	}
	return r.Draw(title).Beside(Figure{Notes: say.Within(title, notes)})
}

// Preview returns the first rows of the table, between the summary and the notes.
func (r *Report) Preview() (viz.Table, error) {
	df := r.Table()
	if df.Err != nil {
		return viz.Table{}, df.Err
	}
	t := Preview(df)
	t.Title, t.Summary, t.Annotations = r.Title, slices.Concat(r.Summary, t.Summary), r.shownNotes()
	if len(t.Rows) == 0 {
		t.Header = nil
	}
	return t, nil
}

// InPercent gives a share to a tenth of a percent.
func InPercent(share float64) float64 { return math.Round(1000*share) / 10 }
