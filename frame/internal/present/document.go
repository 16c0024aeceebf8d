package present

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/write"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
	"github.com/gomrpc/gomrpc/viz"
)

// A Document is all that a colleague needs to judge a fit.
type Document struct {
	*network.Network
	Further []*Report
	Show    []string // the arguments of mrpc show, if that is who asks
}

// Sections returns the document's parts, in the order that a reader needs them.
func (d Document) Sections() []viz.Section {
	reports := []*Report{Regulators(d.Network)}
	if d.Linkage != nil {
		reports = append(reports, HotSpots(d.Network))
	}
	for _, r := range d.Further {
		if !slices.ContainsFunc(reports, func(own *Report) bool { return own.Title == r.Title && slices.Equal(own.Summary, r.Summary) }) {
			reports = append(reports, r)
		}
	}
	return slices.Concat([]viz.Section{d.findings(reports), d.checks(), d.steps()}, list.Map(reports, d.section),
		[]viz.Section{d.explorer(), d.edges(), d.caveats(), d.methods()})
}

// worded returns the notes that pass a test, in the terms of whoever made the fit.
func (d Document) worded(notes []note.Note, test func(note.Note) bool) []string {
	if d.Command != nil || d.Show != nil {
		return list.Map(list.Filter(notes, test), note.Note.InFlags)
	}
	return list.Map(list.Filter(notes, test), note.Note.String)
}

func weighing(w note.Weight) func(note.Note) bool {
	return func(n note.Note) bool { return n.Weight == w }
}

func (d Document) findings(reports []*Report) viz.Section {
	text := slices.Concat(networkSummary(d.Network)[:1], d.Cuts)
	if network.Graded(d.Result.Settings) && d.Result.Settings.Method != mrpc.Instrumented {
		count := func(grade verdict.Grade) string {
			return words.Commas(len(list.Where(d.Evidence(), func(e mrpc.Evidence) bool { return e.Verdict.Grade == grade })))
		}
		text = append(text, fmt.Sprintf("Of the arrows between genes, the instruments support %s and refute %s.", count(verdict.Supported), count(verdict.Refuted)))
	}
	for _, r := range reports {
		if len(r.Summary) > 0 {
			text = append(text, strings.Join(slices.Concat([]string{r.Title + "."}, d.ownCuts(r), r.Summary[:1]), " "))
		}
	}
	return viz.Section{Title: "Findings", Text: text, Alarms: d.worded(d.Warnings(), weighing(note.Threat))}
}

// ownCuts says which part of the fit a report is about, where that is not the document's.
func (d Document) ownCuts(r *Report) []string {
	shared := textsOf(d.Captions())
	return d.worded(r.Notes, func(n note.Note) bool { return n.Kind == note.Cut && n.Weight == note.Info && !shared[n.Text] })
}

func (d Document) checks() viz.Section {
	s := viz.Section{Title: "Data and checks", Text: []string{describeData(d.Provenance)}, Notes: d.worded(d.Warnings(), weighing(note.Caution))}
	if d.Swaps != nil {
		s.Text = append(s.Text, d.worded([]note.Note{*d.Swaps}, weighing(note.Info))...)
	}
	if slices.ContainsFunc(d.Warnings(), weighing(note.Threat)) {
		s.Text = append(s.Text, "The warnings that threaten the whole result stand under Findings.")
	} else if len(s.Notes) == 0 {
		s.Text = append(s.Text, "The checks made while reading the data and inferring the graph raised no warning.")
	}
	return s
}

func (d Document) steps() viz.Section {
	return viz.Section{Title: "What was done", Text: slices.Concat(networkSummary(d.Network)[2:], d.worded(d.Captions(), weighing(note.Info)))}
}

// section shows a report with its own notes. Those of the fit have their place elsewhere.
func (d Document) section(r *Report) viz.Section {
	shared := textsOf(d.Captions())
	s := viz.Section{Title: cmp.Or(r.Title, "Further results"), Text: r.Summary, Notes: d.worded(r.Notes, func(n note.Note) bool { return !shared[n.Text] })}
	if s.Header, s.Rows = cells(r.Table()); len(s.Rows) > 0 {
		if figure, ok := r.Draw("").Layout(); ok {
			s.Figure = figure
		}
	}
	return s
}

func (d Document) explorer() viz.Section {
	s := viz.Section{Title: "The network", Text: []string{"The graph has no edge."}}
	if len(d.Graph.Edges()) > 0 {
		s.Text, s.Interactive = []string{"Search for a gene, or click an edge for its evidence."}, true
		s.Figure, _ = Network(d.Network).Draw("").Layout()
	}
	return s
}

// edges puts those between genes first, by their evidence.
func (d Document) edges() viz.Section {
	s := viz.Section{Title: "Edges"}
	if len(d.Evidence()) == 0 {
		s.Text = []string{"There are none."}
		return s
	}
	s.Header, s.Rows = cells(edgeTable(d.Network, findingsFirst(d.Network)))
	s.Text = []string{"Edges between genes come first, the best-supported at the top. For an undirected edge the order of the ends means nothing. Click a heading to sort by it."}
	return s
}

// leading are the columns that a reader needs first: the names with their symbols, and what makes an arrow credible.
var leading = []string{"gene", "symbol", "from", "from_symbol", "to", "to_symbol", "type", "effect", "se", "evidence", "targets", "q"}

// cells formats a whole table to be read. It leaves out log10p, and the columns that are empty.
func cells(df dataframe.DataFrame) (header []string, rows [][]string) {
	all, names, each := write.CellsOf(df), df.Names(), list.Range(df.Nrow())
	columns := list.Filter(list.Range(len(names)), func(j int) bool {
		return (names[j] != "log10p" || !slices.Contains(names, "p")) && slices.ContainsFunc(each, func(i int) bool { return all.Brief(i, j) != "" })
	})
	place := func(j int) int { return cmp.Or(slices.Index(leading, names[j])+1, len(leading)+1) }
	slices.SortStableFunc(columns, func(a, b int) int { return place(a) - place(b) })
	return list.Pick(names, columns), list.Map(each, func(i int) []string {
		return list.Map(columns, func(j int) string { return all.Brief(i, j) })
	})
}
