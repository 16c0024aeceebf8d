package present

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame/internal/convert"
	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
	"github.com/gomrpc/gomrpc/viz"
)

// rankedBars is how many bars a ranking has at most.
const rankedBars = 20

// Regulators reports the genes that have arrows to others.
func Regulators(n *network.Network) *Report {
	all, label := n.Regulators(), n.Labels().Of
	r := &Report{
		Title: "Regulators", Notes: slices.Concat(regulatorNotes(n, all), n.Captions()), ofFit: n.Captions(),
		Summary: []string{"No gene has an arrow to another."},
		Table:   func() dataframe.DataFrame { return regulatorTable(n, all) },
	}
	r.Draw = r.onlySummary
	if len(all) > 0 {
		top := list.Map(all[:min(len(all), 3)], func(r network.Regulator) string {
			return fmt.Sprintf("%s (%s, with %s supported)", label(r.Name), words.Commas(len(r.Arrows)), words.Commas(r.Count(verdict.Supported)))
		})
		r.Summary = []string{fmt.Sprintf("%s arrows to other genes. Most targets: %s.", words.Count(len(all), "gene")+" "+words.Agree(len(all), "has", "have"), words.List(top))}
		r.Draw = func(title string) Figure { return Charts(regulatorBars(n, all[:min(len(all), rankedBars)], title)) }
	}
	return r
}

// onlySummary is the figure of a report that found nothing to draw.
func (r *Report) onlySummary(title string) Figure {
	return Charts(viz.Ranking(viz.Axes{Title: title}, []string{""}, viz.Series{Y: []float64{0}, Labels: r.Summary[:1]}))
}

// firmQ parts the arrows that passed with room to spare from those that only just did, where most false ones are.
const firmQ = 0.01

func regulatorNotes(n *network.Network, all []network.Regulator) (notes []note.Note) {
	switch settings := n.Result.Settings; {
	case len(all) == 0:
	case !network.Graded(settings):
		notes = append(notes, say.Caution(note.Power, "No instrument has tested these arrows, so a gene with many targets may only follow a hidden cause of them all.").
			Advise("Grade them with %s.", say.Evidence).Note)
	case 2*all[0].Count(verdict.Supported) < len(all[0].Arrows):
		notes = append(notes, say.Caution(note.Power, "The instruments support few of these arrows, so a gene with many targets may only follow a hidden cause of them all.").
			Advise("To rank by the supported ones, cut by %s first.", say.OnlySupported).Note)
	}
	if marginal := list.Filter(all, func(r network.Regulator) bool { return r.Q() > firmQ }); len(marginal) > 0 {
		names := list.Map(marginal, func(r network.Regulator) string { return r.Name })
		notes = append(notes, say.Caution(note.Power, "The FDR is a share of the arrows, and a larger share of the regulators may be false. "+
			"The most doubtful are those with no arrow at q ≤ %v: %s.", firmQ, n.Labels().List(names)).About(names...).Note)
	}
	open := len(list.Where(n.Evidence(), func(e mrpc.Evidence) bool {
		i, _ := n.Graph.Index(e.X)
		return e.Reason == mrpc.Undetermined && !n.Graph.Node(i).Variant
	}))
	if open > 0 {
		notes = append(notes, say.Info(note.Output, "The targets leave out %s between genes whose direction the data cannot tell.", words.Count(open, "edge")).Note)
	}
	return notes
}

func regulatorTable(n *network.Network, all []network.Regulator) dataframe.DataFrame {
	type row = network.Regulator
	graded := func(grade verdict.Grade) series.Series {
		return convert.Integers(string(grade), all, func(r row) int { return r.Count(grade) })
	}
	label := n.Labels().Of
	columns := []series.Series{
		convert.Texts("gene", all, func(r row) string { return r.Name }),
		convert.Integers("targets", all, func(r row) int { return len(r.Arrows) }),
		graded(verdict.Supported), graded(verdict.Untested), graded(verdict.Refuted),
		convert.Integers("linked", all, func(r row) int { return len(list.Where(r.Arrows, func(e mrpc.Evidence) bool { return e.Link != "" })) }),
		convert.Integers("undirected", all, func(r row) int { return r.Undirected }),
		convert.Texts("symbol", all, func(r row) string { return n.Symbols[r.Name] }),
		convert.Texts("instrument", all, func(r row) string { return r.Arrows[0].Verdict.Instrument }),
		convert.Texts("rivals", all, func(r row) string { return strings.Join(list.Map(r.Rivals(), label), ",") }),
		convert.Texts("target_genes", all, func(r row) string {
			return strings.Join(list.Map(r.Arrows, func(e mrpc.Evidence) string { return label(e.Y) }), ",")
		}),
		convert.Numbers("q", all, network.Regulator.Q),
	}
	return dataframe.New(columns...)
}

func regulatorBars(n *network.Network, top []network.Regulator, title string) viz.Figure {
	label := n.Labels().Of
	bars := list.Map([]verdict.Grade{verdict.Supported, verdict.Untested, verdict.Refuted}, func(grade verdict.Grade) viz.Series {
		return viz.Series{Name: string(grade), Y: list.Map(top, func(r network.Regulator) float64 { return float64(r.Count(grade)) })}
	})
	bars[0].Labels = list.Map(top, func(r network.Regulator) string { return words.Commas(len(r.Arrows)) })
	names := list.Map(top, func(r network.Regulator) string { return label(r.Name) })
	return viz.Ranking(viz.Axes{Title: title, X: "Targets", Y: "Gene", Legend: "Arrows"}, names, bars...)
}
