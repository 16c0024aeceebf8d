package present

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/convert"
	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/viz"
)

// enrichedFDR is the level at which a summary or figure calls a set enriched.
const enrichedFDR = 0.05

// Enrichment reports the gene sets that a network's genes fall in.
func Enrichment(n *network.Network, e *network.Enrichment) *Report {
	label := n.Labels().Of
	enriched := len(list.Where(e.Sets, func(o network.Overlap) bool { return o.Q <= enrichedFDR }))
	r := &Report{
		Title: "Gene sets", Notes: slices.Concat(e.Notes, n.Captions()), ofFit: n.Captions(),
		Summary: []string{
			fmt.Sprintf("Enriched at FDR %v: %s of %s.", enrichedFDR, words.Commas(enriched), words.Count(len(e.Sets), "set")),
			fmt.Sprintf("Compared %s with all %s that the fit tested, by Fisher's one-sided test.", words.Count(e.Chosen, "gene"), words.Commas(e.Tested)),
		},
		Table: func() dataframe.DataFrame { return enrichmentTable(e.Sets, label) },
	}
	if enriched > 0 {
		r.Summary[0] += " The clearest is " + e.Sets[0].Name + "."
	}
	if len(e.Named) > 0 {
		r.Summary[1] += " Neither count has the cut's own start, " + words.List(list.Map(e.Named, label)) + "."
	}
	r.Draw = r.onlySummary
	if top := list.Filter(e.Sets, func(o network.Overlap) bool { return len(o.Genes) > 0 }); len(top) > 0 {
		r.Draw = func(title string) Figure {
			return Charts(enrichmentBars(top[:min(len(top), rankedBars, max(enriched, 10))], title))
		}
	}
	return r
}

func enrichmentTable(sets []network.Overlap, label func(string) string) dataframe.DataFrame {
	type row = network.Overlap
	return dataframe.New(
		convert.Texts("set", sets, func(o row) string { return o.Name }),
		convert.Integers("overlap", sets, func(o row) int { return len(o.Genes) }),
		convert.Integers("size", sets, func(o row) int { return o.Size }),
		convert.Numbers("expected", sets, func(o row) float64 { return o.Expected }),
		convert.Numbers("p", sets, func(o row) float64 { return math.Pow(10, o.Log10P) }),
		convert.Numbers("log10p", sets, func(o row) float64 { return o.Log10P }),
		convert.Numbers("q", sets, func(o row) float64 { return o.Q }),
		convert.Texts("genes", sets, func(o row) string { return strings.Join(list.Map(o.Genes, label), ",") }),
		convert.Texts("description", sets, func(o row) string { return o.Description }),
	)
}

func enrichmentBars(top []network.Overlap, title string) viz.Figure {
	passing := viz.Series{Name: fmt.Sprintf("enriched at FDR %v", enrichedFDR), Y: make([]float64, len(top))}
	failing := viz.Series{Name: "could be chance", Y: make([]float64, len(top))}
	for i, o := range top {
		if o.Q <= enrichedFDR {
			passing.Y[i] = -o.Log10P
		} else {
			failing.Y[i] = -o.Log10P
		}
		passing.Labels = append(passing.Labels, fmt.Sprintf("%s of its %s, %s expected", words.Commas(len(o.Genes)), words.Count(o.Size, "gene"), expected(o.Expected)))
	}
	names := list.Map(top, func(o network.Overlap) string { return o.Name })
	return viz.Ranking(viz.Axes{Title: title, X: "−log10 p", Y: "Set"}, names, passing, failing)
}

func expected(count float64) string {
	if count >= 10 {
		return words.Commas(int(math.Round(count)))
	}
	return fmt.Sprintf("%.2g", count)
}
