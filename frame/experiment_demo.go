package frame

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/viz"
)

// commonGraphs is how many of each method's graphs are drawn.
const commonGraphs = 3

// SequenceDifferences is the paper's simulation demo. The table has a row for each
// data set and order, with the columns data_set, order and one for each method.
// These hold, as text, the number that identifies the inferred graph and is 0 for
// the true one; see [Comparison.SequenceDifference]. The figure has the true graph,
// and each method's three most frequent.
func (e *Experiment) SequenceDifferences() *Report {
	return newReport("SequenceDifferences", e.Err(), func() (*Report, error) {
		graphs, notes, err := e.runInEveryOrder()
		if err != nil {
			return nil, err
		}
		orders, nodes := e.orders(), e.truth.Nodes()
		rows := sequence(e.dataSets * len(orders))
		columns := []series.Series{
			integers("data_set", rows, func(i int) int { return i/len(orders) + 1 }),
			texts("order", rows, func(i int) string {
				return strings.Join(each(orders[i%len(orders)], func(j int) string { return nodes[j].Name }), ",")
			}),
		}
		panels, summary := []viz.Panel{{Graph: e.truth, Title: "Truth"}}, []string{e.design(len(orders))}
		for m, method := range e.methods {
			label, inferred := methodLabel(method), slices.Concat(graphs[m]...)
			differences, err := sequenceDifferences(e.truth, inferred)
			if err != nil {
				return nil, err
			}
			columns = append(columns, series.New(differences, series.String, label))
			distinct, counts := byFrequency(differences)
			summary = append(summary, fmt.Sprintf("%s: %s, and the true one in %d of %s.",
				label, counted(len(distinct), "unique graph"), counts["0"], counted(len(rows), "fit")))
			for _, d := range distinct[:min(len(distinct), commonGraphs)] {
				panels = append(panels, viz.Panel{Graph: inferred[slices.Index(differences, d)], Truth: e.truth,
					Title: fmt.Sprintf("%s, %d of %d", label, counts[d], len(rows))})
			}
		}
		return &Report{
			title: "Sequence differences from the true graph", summary: summary, notes: notes,
			table:  func() dataframe.DataFrame { return dataframe.New(columns...) },
			figure: func(title string) Figure { return Figure{graphs: retitled(title, panels)} },
		}, nil
	})
}

func sequenceDifferences(truth *graph.Graph, inferred []*graph.Graph) ([]string, error) {
	differences := make([]string, len(inferred))
	for i, g := range inferred {
		d, err := metrics.SequenceDifference(truth, g)
		if err != nil {
			return nil, err
		}
		differences[i] = d.String()
	}
	return differences, nil
}

// byFrequency returns the distinct items, the most frequent first, and their counts.
func byFrequency(items []string) (distinct []string, counts map[string]int) {
	counts = map[string]int{}
	for _, item := range items {
		if counts[item]++; counts[item] == 1 {
			distinct = append(distinct, item)
		}
	}
	slices.SortStableFunc(distinct, func(a, b string) int { return counts[b] - counts[a] })
	return distinct, counts
}

// retitled starts each panel's title with that of them all.
func retitled(title string, panels []viz.Panel) []viz.Panel {
	return each(panels, func(p viz.Panel) viz.Panel {
		p.Title = attributed(title, []string{p.Title})[0]
		return p
	})
}
