package present

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/convert"
	"github.com/gomrpc/gomrpc/frame/internal/estimate"
	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// Replication reports a fit's edges in other samples. Own is the fit's data, or nil for a saved one.
func Replication(n *network.Network, own, other *study.Study, rows []estimate.Replica) *Report {
	r := replication(n, rows, "The fit", "Other samples", false)
	r.Summary = append(r.Summary, fmt.Sprintf("The fit's edges were tested in %s of %s.", words.Count(other.Size(), "sample"), other.Name()))
	if shared := own.Overlap(other); len(shared) > 0 {
		r.Notes = append(r.Notes, say.Threat(note.Matching, "The fit was inferred from %s of these %s too, so false edges can replicate.",
			words.Commas(len(shared)), words.Count(other.Size(), "sample")).AboutSamples(shared...).Advise("Leave those out with %s.", say.Either("DropSamples", "--drop-samples")).Note)
	} else if own == nil {
		r.Notes = append(r.Notes, say.Caution(note.Matching, "A saved fit does not know its samples. If any are among these, false edges can replicate.").Note)
	}
	r.Notes = slices.Concat(r.Notes, preparationNotes(n.Provenance, other.Provenance(nil)), say.Within("Other samples", other.Notes()))
	return r
}

// Halves reports the edges of each half of a study in the other half.
func Halves(n *network.Network, data *study.Study, rows []estimate.Replica, notes []note.Note) *Report {
	r := replication(n, rows, "The half that found the edge", "The other half", true)
	r.Summary = append(r.Summary, fmt.Sprintf("The graph was inferred again in each half of the %s, and its edges were tested in the other half. "+
		"An edge that both halves found counts twice.", words.Count(data.Size(), "sample")))
	r.Notes = slices.Concat(r.Notes, notes, []note.Note{say.Info(note.Power, "Each half has less power than the whole study, and shares its batches and hidden factors.").Note})
	if slices.Contains(n.Provenance.Steps, "KeepLeadVariants") {
		r.Notes = append(r.Notes, say.Caution(note.Steps, "%s chose the variants from all samples, so their edges replicate too easily.", say.KeepLeadVariants).Note)
	}
	return r
}

func replication(n *network.Network, rows []estimate.Replica, first, second string, halves bool) *Report {
	outcomes := []string{estimate.Replicated, estimate.Failed, estimate.CannotTell}
	pairsOf := func(rows []estimate.Replica) []estimate.Pair {
		return list.Map(rows, func(r estimate.Replica) estimate.Pair { return r.Pair })
	}
	genes, variants := list.Filter(rows, func(r estimate.Replica) bool { return !r.Variant }), list.Filter(rows, func(r estimate.Replica) bool { return r.Variant })
	rows = slices.Concat(genes, variants)
	notes := slices.Concat(list.Filter(n.Captions(), func(n note.Note) bool { return n.Weight == note.Threat || n.Kind == note.Cut }), alleleNotes(pairsOf(rows)))
	if n.Result.Settings.Method != mrpc.Instrumented {
		notes = append(notes, say.Caution(note.Power, "This repeats each edge's association, which a reversed arrow or a hidden factor would pass too.").
			Advise("To test directions, use %s.", say.Instrumented).Note)
	}
	found := ""
	if halves {
		found = " that one half of the samples found, tested in the other"
	}
	return &Report{
		Title: "Replication", Notes: notes,
		Summary: []string{
			fmt.Sprintf("Edges between phenotypes%s, at FDR %v: %s", found, estimate.FDR, outcomesInWords(pairsOf(genes), outcomes)),
			"Edges from variants: " + outcomesInWords(pairsOf(variants), outcomes),
		},
		Table: func() dataframe.DataFrame {
			columns := pairColumns(n, pairsOf(rows))
			if halves {
				columns = slices.Insert(columns, 2, convert.Integers("half", rows, func(r estimate.Replica) int { return r.Half }))
			}
			return dataframe.New(columns...)
		},
		Draw: func(title string) (figure Figure) {
			for k, part := range [][]estimate.Replica{genes, variants} {
				if len(part) > 0 || k == 0 && len(rows) == 0 {
					kind := []string{"between phenotypes", "of variants"}[k]
					axes := viz.Axes{Title: cmp.Or(title, "Standardised effects") + " " + kind, X: first, Y: second}
					figure.Charts = append(figure.Charts, pairScatter(axes, pairsOf(part), outcomes))
				}
			}
			return figure
		},
	}
}
