package frame

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/mrpc/trio"
	"github.com/gomrpc/gomrpc/viz"
)

// shownTrios is how many trios Show lists.
const shownTrios = 10

// Show displays a summary of the scan and, of the trios that are kept, those with
// the smallest p-values; see [Scan.DataFrame] for the columns. It displays any error
// of the chain, and returns it.
func (s *Scan) Show() error {
	var best []trioRow
	var kept, significant int64
	err := s.each(func(r *trio.Result, log10q float64) error {
		if kept++; isHit(log10q, s.settings.FDR) {
			significant++
		}
		at := slices.IndexFunc(best, func(row trioRow) bool { return !(row.quantities[0].v <= r.Genes.Log10P) && !math.IsNaN(r.Genes.Log10P) })
		if at < 0 {
			at = len(best)
		}
		if at < shownTrios {
			best = slices.Insert(best, at, newTrioRow(r, log10q))[:min(len(best)+1, shownTrios)]
		}
		return nil
	})
	if err != nil {
		return viz.ShowError(err)
	}
	t := s.brief(best)
	t.Title, t.Summary, t.Notes = "Trio scan", s.summary(kept, significant), s.warnings
	t.Show()
	return nil
}

// brief formats the main columns of some rows.
func (s *Scan) brief(rows []trioRow) (t viz.Table) {
	if len(rows) == 0 {
		return t
	}
	columns := slices.DeleteFunc(sequence(len(s.headings())), func(j int) bool {
		return j == trioLog10P || strings.Contains(trioHeadings[j], "g1_g2") || j < trioPermuted && strings.Contains(trioHeadings[j], "g1_given")
	})
	t.Header = pick(trioHeadings, columns)
	for _, row := range rows {
		t.Rows = append(t.Rows, each(columns, func(j int) string {
			if j < trioTexts {
				return row.names[j]
			}
			return row.quantities[j-trioTexts].brief()
		}))
	}
	return t
}

func (q quantity) brief() string {
	switch {
	case math.IsNaN(q.v):
		return "NA"
	case q.log10:
		return formatP(q.v)
	}
	return fmt.Sprintf("%.2g", q.v)
}

// summary needs the tally to have been made.
func (s *Scan) summary(kept, significant int64) []string {
	tally, _ := s.tally()
	var total int64
	var counts []string
	for _, m := range trio.Models() {
		total += tally.Count(m)
		if tally.Count(m) > 0 {
			counts = append(counts, grouped(tally.Count(m))+" "+string(m))
		}
	}
	lines := []string{
		fmt.Sprintf("%s, each at FDR %v. By model: %s.", counted(total, "trio"), s.settings.FDR, cmp.Or(strings.Join(counts, ", "), "none")),
		fmt.Sprintf("Kept: %s. Of those, with q ≤ %v for the edge between their genes: %s.", grouped(kept), s.settings.FDR, grouped(significant)),
	}
	if kept == total {
		lines[1] = fmt.Sprintf("With q ≤ %v for the edge between their genes: %s.", s.settings.FDR, grouped(significant))
	}
	if kept > shownTrios {
		lines = append(lines, fmt.Sprintf("Showing the %d with the smallest p.", shownTrios))
	}
	return lines
}
