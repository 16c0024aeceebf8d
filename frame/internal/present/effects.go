package present

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame/internal/convert"
	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/write"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/effect"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// shownIntervals is the most rows of a chart of intervals.
const shownIntervals = 25

const standardisedAxis = "Standard deviations of the target for one of the source"

// Effects reports each edge's effect: those between genes first, and the clearest at the top.
func Effects(n *network.Network) *Report {
	isVariant := func(name string) bool { return isVariantIn(n, name) }
	edges := list.Filter(n.Evidence(), func(e mrpc.Evidence) bool { return !isVariant(e.Y) })
	slices.SortStableFunc(edges, func(a, b mrpc.Evidence) int { return cmp.Compare(math.Abs(b.Effect.T), math.Abs(a.Effect.T)) })
	genes := list.Filter(edges, func(e mrpc.Evidence) bool { return !isVariant(e.X) })
	edges = slices.Concat(genes, list.Filter(edges, func(e mrpc.Evidence) bool { return isVariant(e.X) }))
	models := map[[2]string]effect.Model{}
	for _, m := range n.Result.Models() {
		models[[2]string{m.From, m.To}] = m
	}
	of := func(e mrpc.Evidence) effect.Estimate { return e.Effect }
	count := func(sign float64) string {
		return words.Commas(len(list.Where(genes, func(e mrpc.Evidence) bool { return e.Effect.Slope*sign > 0 })))
	}
	return &Report{
		Title: "Effects", Notes: n.Captions(),
		Summary: []string{
			fmt.Sprintf("Of %s between phenotypes, the effect is positive in %s and negative in %s.", words.Count(len(genes), "edge"), count(1), count(-1)),
			"An effect is the total change in the target for one unit of the source; low and high are its 95% interval.",
		},
		Table: func() dataframe.DataFrame {
			return dataframe.New(slices.Concat([]series.Series{
				convert.Texts("from", edges, func(e mrpc.Evidence) string { return e.X }),
				convert.Texts("to", edges, func(e mrpc.Evidence) string { return e.Y }),
				convert.Texts("type", edges, func(e mrpc.Evidence) string { return write.EdgeType(e.Reason != mrpc.Undetermined) }),
			}, estimateColumns("", edges, of), intervalColumns(edges, of), []series.Series{
				convert.Texts("held_fixed", edges, func(e mrpc.Evidence) string { return strings.Join(models[[2]string{e.X, e.Y}].Given, ",") }),
				convert.Texts("allele", edges, func(e mrpc.Evidence) string { return n.Alleles[e.X] }),
			}, symbolColumns(n, edges))...)
		},
		Draw: func(title string) Figure {
			top, label := clearestOfEachSign(edges, len(genes)), n.Labels().Of
			names := list.Map(top, func(e mrpc.Evidence) string { return edgeLabel(n, label, e.X, e.Y, e.Reason != mrpc.Undetermined) })
			figure := Charts(viz.Intervals(viz.Axes{Title: cmp.Or(title, "Effects, with 95% intervals"), X: standardisedAxis}, names,
				intervalsOf("", list.Map(top, of), true)))
			if len(top) < len(edges) {
				figure.Notes = []note.Note{say.Info(note.Output, "The figure has %d of %s: the clearest of each sign, which tend to be overestimated.",
					len(top), words.Count(len(edges), "effect")).Note}
			}
			return figure
		},
	}
}

// clearestOfEachSign picks the first edges for a figure, and orders them by effect. Of the
// leading ones, which join genes, the rarer sign gets up to a third of the rows.
func clearestOfEachSign(edges []mrpc.Evidence, leading int) []mrpc.Evidence {
	var picked []int
	for _, sign := range []float64{1, -1} {
		found := list.Where(edges[:leading], func(e mrpc.Evidence) bool { return e.Effect.Slope*sign > 0 })
		picked = append(picked, found[:min(len(found), shownIntervals/3)]...)
	}
	for i := 0; i < len(edges) && len(picked) < shownIntervals; i++ {
		if !slices.Contains(picked, i) {
			picked = append(picked, i)
		}
	}
	top := list.Pick(edges, picked)
	slices.SortStableFunc(top, func(a, b mrpc.Evidence) int { return cmp.Compare(standardised(b.Effect), standardised(a.Effect)) })
	return top
}

func isVariantIn(n *network.Network, name string) bool {
	i, ok := n.Result.Graph.Index(name)
	return ok && n.Result.Graph.Node(i).Variant
}

// edgeLabel names an edge in a figure, with any counted allele.
func edgeLabel(n *network.Network, label func(string) string, from, to string, directed bool) string {
	source := label(from)
	if allele := n.Alleles[from]; allele != "" {
		source += " (" + allele + ")"
	}
	if directed {
		return source + " → " + label(to)
	}
	return source + " – " + label(to)
}

func intervalColumns[T any](rows []T, of func(T) effect.Estimate) []series.Series {
	bounds := intervalsOf("", list.Map(rows, of), false)
	return []series.Series{
		convert.Floats("low", bounds.Low), convert.Floats("high", bounds.High),
		convert.Numbers("standardized", rows, func(row T) float64 { return standardised(of(row)) }),
	}
}

func intervalsOf(name string, estimates []effect.Estimate, inSD bool) viz.Estimates {
	all := viz.Estimates{Name: name}
	for _, e := range estimates {
		scale := 1.0
		if inSD {
			scale = e.Scale
		}
		low, high := e.Interval()
		all.Value, all.Low, all.High = append(all.Value, ifKnown(e, e.Slope*scale)), append(all.Low, low*scale), append(all.High, high*scale)
	}
	return all
}

// withInterval writes an effect with its 95% confidence interval.
func withInterval(e effect.Estimate) string {
	low, high := e.Interval()
	return fmt.Sprintf("%.3g (95%% interval %.3g to %.3g)", e.Slope, low, high)
}

// oneMore names the unit of a source.
func oneMore(n *network.Network, label func(string) string, from string) string {
	switch {
	case n.Alleles[from] != "":
		return "each copy of allele " + n.Alleles[from] + " of " + from
	case isVariantIn(n, from):
		return "each step up in the genotype code of " + from
	}
	return "one unit more of " + label(from)
}

// effect says by how much the tail of an edge changes its head, if that is known.
func (n explainer) effect(e mrpc.Evidence) []string {
	if !e.Effect.Known() || e.Reason == mrpc.ByInstrument || isVariantIn(n.Network, e.Y) {
		return nil
	}
	start := "In all, "
	if e.Reason == mrpc.Undetermined {
		start = "If " + n.label(e.X) + " is the cause, "
	} else if e.Verdict.Grade != "" { // the instrument's estimate follows, and may disagree
		start = "If the graph is right, "
	}
	return []string{fmt.Sprintf("%s%s changes %s by %s.", start, oneMore(n.Network, n.label, e.X), n.label(e.Y), withInterval(e.Effect))}
}
