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
	"github.com/gomrpc/gomrpc/frame/internal/estimate"
	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/effect"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// shownDifferences is the most edges whose two effects a figure sets side by side.
const shownDifferences = 12

// Against reports how two fits differ. Overlap names the samples that they share, as far as that is known.
func Against(a, b *estimate.Side, rows []estimate.Contrast, overlap []string) *Report {
	pairs := list.Map(rows, func(c estimate.Contrast) estimate.Pair { return c.Pair })
	drawn := list.Map(rows, func(c estimate.Contrast) string { return c.Drawn })
	outcomes := []string{estimate.InBoth, estimate.Differs, estimate.CannotTell}
	summary := []string{
		fmt.Sprintf("First: %s, %s. Second: %s, %s.", a.Provenance.Source, words.Count(a.Provenance.Samples, "sample"), b.Provenance.Source, words.Count(b.Provenance.Samples, "sample")),
		"Edges as drawn: " + tally(drawn, estimate.Shared, estimate.Reversed, estimate.FirstOnly, estimate.SecondOnly) + ".",
		fmt.Sprintf("Their effects, at FDR %v: %s", estimate.FDR, outcomesInWords(pairs, outcomes)),
	}
	return &Report{
		Title: "One fit against another", Summary: summary, Notes: againstNotes(a, b, rows, overlap),
		Table: func() dataframe.DataFrame {
			return dataframe.New(slices.Insert(pairColumns(a.Network, pairs), 2, series.New(drawn, series.String, "edge"))...)
		},
		Draw: func(title string) Figure {
			axes := viz.Axes{Title: cmp.Or(title, "Standardised effects in the two fits"), X: "First: " + a.Provenance.Source, Y: "Second: " + b.Provenance.Source}
			all := pairScatter(axes, pairs, outcomes)
			top := list.Filter(pairs, func(p estimate.Pair) bool { return p.Outcome == estimate.Differs })
			if len(top) == 0 {
				return Charts(all)
			}
			top, label := top[:min(len(top), shownDifferences)], a.Network.Labels().Of
			return Charts(all, viz.Intervals(viz.Axes{Title: "The clearest differences", X: "Standardised effect, with 95% interval"},
				list.Map(top, func(p estimate.Pair) string { return edgeLabel(a.Network, label, p.From, p.To, true) }),
				intervalsOf("first", list.Map(top, firstOf), true), intervalsOf("second", list.Map(top, secondOf), true)))
		},
	}
}

func firstOf(p estimate.Pair) effect.Estimate  { return p.First }
func secondOf(p estimate.Pair) effect.Estimate { return p.Second }

func pairColumns(n *network.Network, pairs []estimate.Pair) []series.Series {
	return slices.Concat([]series.Series{
		convert.Texts("from", pairs, func(p estimate.Pair) string { return p.From }),
		convert.Texts("to", pairs, func(p estimate.Pair) string { return p.To }),
		convert.Texts("outcome", pairs, func(p estimate.Pair) string { return p.Outcome }),
	}, estimateColumns("1", pairs, firstOf), estimateColumns("2", pairs, secondOf), []series.Series{
		convert.Numbers("p", pairs, func(p estimate.Pair) float64 { return p.P }),
		convert.Numbers("log10p", pairs, func(p estimate.Pair) float64 { return math.Log10(max(p.P, math.SmallestNonzeroFloat64)) }),
		convert.Numbers("q", pairs, func(p estimate.Pair) float64 { return p.Q }),
		convert.Texts("why", pairs, func(p estimate.Pair) string { return string(p.Doubt) }),
	}, symbolColumns(n, list.Map(pairs, func(p estimate.Pair) mrpc.Evidence { return mrpc.Evidence{Finding: mrpc.Finding{X: p.From, Y: p.To}} })))
}

// tally counts each of the kinds among the values.
func tally(values []string, kinds ...string) string {
	return strings.Join(list.Map(kinds, func(kind string) string {
		return kind + " " + words.Commas(len(list.Where(values, func(v string) bool { return v == kind })))
	}), ", ")
}

// outcomesInWords counts the outcomes, of which the last is followed by its reasons.
func outcomesInWords(pairs []estimate.Pair, outcomes []string) string {
	text := tally(list.Map(pairs, func(p estimate.Pair) string { return p.Outcome }), outcomes...)
	doubts := list.Filter(list.Map(pairs, func(p estimate.Pair) string { return string(p.Doubt) }), func(d string) bool { return d != "" })
	if len(doubts) > 0 {
		text += " (" + tally(doubts, slices.Compact(slices.Sorted(slices.Values(doubts)))...) + ")"
	}
	return text + "."
}

// pairScatter draws each edge's second effect against its first, by outcome.
func pairScatter(axes viz.Axes, pairs []estimate.Pair, outcomes []string) viz.Figure {
	both := list.Filter(pairs, func(p estimate.Pair) bool { return p.First.Known() && p.Second.Known() })
	var all []viz.Series
	reach := 0.1
	for _, outcome := range outcomes {
		s := viz.Series{Muted: outcome == estimate.CannotTell}
		for _, p := range list.Filter(both, func(p estimate.Pair) bool { return p.Outcome == outcome }) {
			s.X, s.Y = append(s.X, standardised(p.First)), append(s.Y, standardised(p.Second))
			reach = max(reach, math.Abs(standardised(p.First)))
		}
		s.Name = fmt.Sprintf("%s (%s)", outcome, words.Commas(len(s.X)))
		all = append(all, s)
	}
	figure := viz.Scatter(axes, append(all, viz.Series{Name: "equal", X: []float64{-reach, reach}, Y: []float64{-reach, reach}, Line: true, Muted: true})...)
	if len(both) < len(pairs) {
		return figure.Captioned("Not shown: " + words.Count(len(pairs)-len(both), "edge") + " with an effect on one side only.")
	}
	return figure
}

func againstNotes(a, b *estimate.Side, rows []estimate.Contrast, overlap []string) (notes []note.Note) {
	for k, s := range []*estimate.Side{a, b} {
		name := []string{"The first fit", "The second fit"}[k]
		if s.Study == nil {
			notes = append(notes, notKept(name))
		}
		notes = append(notes, say.Within(name, list.Filter(s.Captions(), func(n note.Note) bool { return n.Weight == note.Threat || n.Kind == note.Cut }))...)
	}
	notes = slices.Concat(notes, preparationNotes(a.Provenance, b.Provenance), alleleNotes(list.Map(rows, func(c estimate.Contrast) estimate.Pair { return c.Pair })))
	if len(overlap) > 0 {
		notes = append(notes, say.Info(note.Matching, "The fits share %s. The test takes them as independent, so it tends to miss differences.",
			words.Count(len(overlap), "sample")).AboutSamples(overlap...).Note)
	}
	if slices.ContainsFunc(rows, func(c estimate.Contrast) bool { return c.Drawn != estimate.Shared && c.Outcome != estimate.Differs }) {
		notes = append(notes, say.Info(note.Power, "An edge that only one fit draws, or that the two direct differently, is no difference unless its outcome says so.").Note)
	}
	return notes
}

// preparationNotes warn where two studies were prepared in ways that change an effect.
func preparationNotes(a, b study.Provenance) []note.Note {
	var unlike []string
	if a.RankNormal != b.RankNormal {
		unlike = append(unlike, "rank-normal")
	}
	if (len(a.Covariates) > 0) != (len(b.Covariates) > 0) {
		unlike = append(unlike, "adjusted for covariates")
	}
	if unlike == nil {
		return nil
	}
	return []note.Note{say.Threat(note.Steps, "Only one of the two studies is %s, which alone can make effects differ.", strings.Join(unlike, ", and only one is ")).
		Advise("Prepare both in the same way.").Note}
}

func alleleNotes(pairs []estimate.Pair) (notes []note.Note) {
	variants := func(test func(estimate.Pair) bool) []string {
		return slices.Compact(slices.Sorted(slices.Values(list.Map(list.Filter(pairs, test), func(p estimate.Pair) string { return p.From }))))
	}
	if turned := variants(estimate.Pair.Flipped); len(turned) > 0 {
		notes = append(notes, say.Info(note.Coding, "The second study counts the other allele of %s, so the sign of effect2 was turned.", words.List(turned)).About(turned...).Note)
	}
	if unsure := variants(func(p estimate.Pair) bool { return p.Doubt == estimate.Allele }); len(unsure) > 0 {
		notes = append(notes, say.Caution(note.Coding, "The effects of %s have opposite signs, but the two studies may count opposite alleles.", words.List(unsure)).
			About(unsure...).Advise("Give the genotypes as VCF or PLINK files, which name the alleles.").Note)
	}
	return notes
}
