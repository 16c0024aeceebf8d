package frame

import (
	"math"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/mrpc/trio"
)

// trioHeadings head the table of a scan. Those from p_v_g1 on are a result's
// marginal tests and then its conditional ones.
var trioHeadings = []string{
	"variant", "gene1", "gene2", "model", "p", "log10p", "q", "r",
	"p_v_g1", "p_v_g2", "p_g1_g2", "p_v_g1_given_g2", "p_v_g2_given_g1", "p_g1_g2_given_v",
	"perm_v_g1", "perm_v_g2", "perm_v_g1_given_g2", "perm_v_g2_given_g1",
}

// Places among the headings.
const (
	trioTexts    = 4
	trioP        = 4
	trioLog10P   = 5
	trioQ        = 6
	trioCis      = 8
	trioPermuted = 14
)

func (s *Scan) headings() []string {
	if s.settings.Permutations > 0 {
		return trioHeadings
	}
	return trioHeadings[:trioPermuted]
}

const trioQuantities = 14

// A trioRow has a cell for each of the headings.
type trioRow struct {
	names      [trioTexts]string
	quantities [trioQuantities]quantity
}

func newTrioRow(r *trio.Result, log10q float64) trioRow {
	m, c := &r.Marginal, &r.Conditional
	return trioRow{[...]string{r.Variant, r.Gene1, r.Gene2, string(r.Model)}, [...]quantity{
		{r.Genes.Log10P, true}, {v: r.Genes.Log10P}, {log10q, true}, {v: r.Genes.R},
		{m[0].Log10P, true}, {m[1].Log10P, true}, {m[2].Log10P, true}, {c[0].Log10P, true}, {c[1].Log10P, true}, {c[2].Log10P, true},
		{v: m[0].PermutedP}, {v: m[1].PermutedP}, {v: c[0].PermutedP}, {v: c[1].PermutedP},
	}}
}

// isHit reports whether a q-value passes the level of trio.WithHits, where 0 is none.
func isHit(log10q, level float64) bool { return level == 0 || log10q <= math.Log10(level) }

// DataFrame returns a row for each trio that is kept, in order, with the columns
//
//	variant, gene1, gene2
//	model            M0.1 to M4, or other; see trio.Model
//	p, log10p        the larger p-value of the two genes, alone and given the variant
//	q                its q-value over all the trios, kept or not
//	r                the correlation, or partial one, in that test
//	p_v_g1, …        each test of two nodes: v, g1 and g2
//	p_v_g1_given_g2, …  and given the third; NaN where the method did not need it
//	perm_v_g1, …     with trio.WithPermutations, those of the variant by permutation
//
// A p-value below 1e-308 is 0 here, and not in [Scan.Write].
// For millions of trios keep fewer, with trio.WithHits or WithModels, or use [Scan.Write].
func (s *Scan) DataFrame() dataframe.DataFrame {
	var rows []trioRow
	err := s.each(func(r *trio.Result, log10q float64) error {
		rows = append(rows, newTrioRow(r, log10q))
		return nil
	})
	if err != nil {
		return dataframe.DataFrame{Err: err}
	}
	return trioTable(s.headings(), rows)
}

func trioTable(headings []string, rows []trioRow) dataframe.DataFrame {
	var columns []series.Series
	for j, heading := range headings {
		if j < trioTexts {
			columns = append(columns, texts(heading, rows, func(r trioRow) string { return r.names[j] }))
		} else {
			columns = append(columns, numbers(heading, rows, func(r trioRow) float64 { return r.quantities[j-trioTexts].value() }))
		}
	}
	return dataframe.New(columns...)
}

// Counts returns the columns model and trios: how many of all the trios, kept or
// not, have each model.
func (s *Scan) Counts() dataframe.DataFrame {
	tally, err := s.counted()
	if err != nil {
		return dataframe.DataFrame{Err: err}
	}
	return dataframe.New(
		texts("model", trio.Models(), func(m trio.Model) string { return string(m) }),
		integers("trios", trio.Models(), func(m trio.Model) int { return int(tally.Count(m)) }),
	)
}
