package present

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame/internal/convert"
	"github.com/gomrpc/gomrpc/frame/internal/estimate"
	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/effect"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// Total reports the total effect of one node on another, under each reading of the graph.
func Total(n *network.Network, totals []estimate.Total) *Report {
	of := func(t estimate.Total) effect.Estimate {
		if t.Backward {
			return effect.Estimate{Scale: 1, Freedom: 1}
		}
		return t.Estimate
	}
	slices.SortStableFunc(totals, func(a, b estimate.Total) int { return cmp.Compare(a.Slope, b.Slope) })
	label := n.Labels().Of
	from, to := label(totals[0].From), label(totals[0].To)
	title, summary := "Total effect of "+from+" on "+to, totalInWords(n, label, totals)
	notes := n.Captions()
	if totals[0].Doubt == estimate.NotKept || totals[len(totals)-1].Doubt == estimate.NotKept {
		notes = append([]note.Note{notKept("The saved fit")}, notes...)
	}
	return &Report{
		Title: title, Summary: summary, Notes: notes, ofFit: n.Captions(),
		Table: func() dataframe.DataFrame {
			return dataframe.New(slices.Concat([]series.Series{
				convert.Texts("from", totals, func(t estimate.Total) string { return t.From }),
				convert.Texts("to", totals, func(t estimate.Total) string { return t.To }),
			}, estimateColumns("", totals, of), intervalColumns(totals, of), []series.Series{
				convert.Texts("held_fixed", totals, func(t estimate.Total) string { return strings.Join(t.Given, ",") }),
				convert.Texts("instrument", totals, func(t estimate.Total) string { return t.Instrument }),
				convert.Flags("path", totals, func(t estimate.Total) bool { return t.Path }),
				convert.Texts("why", totals, func(t estimate.Total) string { return string(t.Doubt) }),
			}, symbolColumns(n, list.Map(totals, func(t estimate.Total) mrpc.Evidence { return mrpc.Evidence{Finding: mrpc.Finding{X: t.From, Y: t.To}} })))...)
		},
		Draw: func(own string) Figure {
			shown := totals
			if len(shown) > shownIntervals {
				shown = slices.Concat(totals[:shownIntervals/2], totals[len(totals)-shownIntervals/2:])
			}
			names := list.Map(shown, func(t estimate.Total) string { return readingLabel(t, label) })
			axes := viz.Axes{Title: cmp.Or(own, title), X: "Change in " + to + " for one unit of " + from}
			return Charts(viz.Intervals(axes, names, intervalsOf("", list.Map(shown, of), false)).Captioned(summary...))
		},
	}
}

func readingLabel(t estimate.Total, label func(string) string) string {
	switch {
	case t.Backward:
		return label(t.To) + " comes first"
	case t.Instrument != "":
		return "by the instrument " + t.Instrument
	case t.Doubt == estimate.NoInstrument:
		return "no instrument"
	case len(t.Given) == 0:
		return "nothing held fixed"
	}
	return words.List(list.Map(t.Given, label)) + " held fixed"
}

// totalInWords takes the readings in ascending order.
func totalInWords(n *network.Network, label func(string) string, totals []estimate.Total) []string {
	first, last := totals[0], totals[len(totals)-1]
	from, to := label(first.From), label(first.To)
	some := func(test func(estimate.Total) bool) bool { return slices.ContainsFunc(totals, test) }
	changes := fmt.Sprintf("%s changes %s by", oneMore(n, label, first.From), to)
	switch {
	case isVariantIn(n, first.To):
		return []string{to + " is a variant, which nothing in the graph can change."}
	case !some(func(t estimate.Total) bool { return !t.Backward }):
		return []string{fmt.Sprintf("The graph has %s → %s, so by the graph %[2]s has no effect on %[1]s.", to, from)}
	case first.Doubt == estimate.NoInstrument:
		return []string{"These data cannot tell: " + from + " has no instrument, which is a cis variant strong enough to test it with."}
	case some(func(t estimate.Total) bool { return t.Doubt == estimate.NotKept }):
		return []string{"The saved fit cannot tell without its data."}
	case some(func(t estimate.Total) bool { return t.Doubt != "" }):
		return []string{"These data cannot tell: a column has unordered levels or follows from the others, or the samples are too few."}
	case n.Result.Settings.Method == mrpc.Instrumented:
		lines := ratioInWords(first, from, to, changes)
		if first.Path && !first.Drawn {
			lines = append(lines, fmt.Sprintf("Arrows lead from %s to %s through other genes, but an effect that is passed on can be too small to show.", from, to))
		}
		return lines
	}
	lines := []string{fmt.Sprintf("In all, %s %s.", changes, withInterval(first.Estimate))}
	if len(totals) > 1 {
		lines = []string{fmt.Sprintf("The graph leaves it open, since the edges at %s can be directed in %d ways: %s between %.3g and %.3g.",
			from, len(totals), changes, first.Slope, last.Slope)}
	}
	if some(func(t estimate.Total) bool { return t.Path }) {
		return append(lines, "That holds if the graph is right and no hidden factor acts on both.")
	}
	if some(func(t estimate.Total) bool { return estimate.Clear(t.Estimate) }) {
		return []string{fmt.Sprintf("These data cannot tell. The graph has no path from %s to %s, yet the two are associated: the slope is %s.", from, to, withInterval(clearest(totals))),
			"That may be chance, a missed or reversed edge, or a hidden factor."}
	}
	return []string{fmt.Sprintf("No effect is seen. The graph has no path from %s to %s, and the slope is %s.", from, to, withInterval(clearest(totals)))}
}

func clearest(totals []estimate.Total) effect.Estimate {
	forward := list.Filter(totals, func(t estimate.Total) bool { return !t.Backward })
	return slices.MaxFunc(forward, func(a, b estimate.Total) int { return cmp.Compare(a.T*a.T, b.T*b.T) }).Estimate
}

func ratioInWords(t estimate.Total, from, to, changes string) []string {
	switch {
	case t.Instrument == "" && t.Drawn:
		return []string{fmt.Sprintf("In all, %s %s.", changes, withInterval(t.Estimate))}
	case t.Instrument == "":
		return []string{fmt.Sprintf("In all, %s %s.", changes, withInterval(t.Estimate)), "The cause may be any variant in LD with it, and the interval does not allow for other pairs that you tried."}
	case t.Drawn:
		lines := []string{fmt.Sprintf("By the instrument %s, %s %s.", t.Instrument, changes, withInterval(t.Estimate))}
		if low, high := t.Interval(); low <= 0 && high >= 0 {
			lines = append(lines, uncertainSize)
		}
		return lines
	case estimate.Clear(t.Estimate):
		return []string{
			fmt.Sprintf("These data cannot tell. The instrument %s goes with %s, for a ratio of %s, but the fit does not credit that to %s.", t.Instrument, to, withInterval(t.Estimate), from),
			"It may be a true effect that the fit missed, the work of a linked variant or gene, or chance.",
		}
	}
	return []string{fmt.Sprintf("These data cannot tell the effect from none: by the instrument %s it is %s.", t.Instrument, withInterval(t.Estimate))}
}

// notKept says how to supply what a saved fit lacks.
func notKept(fit string) note.Note {
	return say.Caution(note.Power, "%s is too large or too old to hold the correlations of its nodes, so it has only the effects of its own edges.", fit).
		Advise("Supply its data with %s, or save it again with %s.", say.WithData, say.Either("KeepCorrelations", "--keep-correlations")).Note
}
