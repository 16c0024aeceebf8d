package frame

import (
	"math"
	"slices"
	"strconv"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/viz"
)

// NodeOrdering is the paper's experiment on the order of the columns. For each
// data set it counts the unique graphs that a method infers over the orders; 1 is
// the ideal. The table has a row for each method, with the columns method, q1,
// median, q3 and max of these counts. The figure has how often each count came up.
func (e *Experiment) NodeOrdering() *Report {
	return newReport("NodeOrdering", e.Err(), func() (*Report, error) {
		graphs, notes, err := e.runInEveryOrder()
		if err != nil {
			return nil, err
		}
		labels := each(e.methods, methodLabel)
		counts := each(graphs, func(sets [][]*graph.Graph) []int {
			return slices.Sorted(slices.Values(each(sets, func(orders []*graph.Graph) int { return metrics.CountUnique(orders...) })))
		})
		return &Report{
			title: "Unique graphs over the orders of one data set", summary: []string{e.design(len(e.orders()))}, notes: notes,
			table: func() dataframe.DataFrame {
				return dataframe.New(
					texts("method", e.methods, methodLabel),
					numbers("q1", counts, quantileAt(0.25)),
					numbers("median", counts, quantileAt(0.5)),
					numbers("q3", counts, quantileAt(0.75)),
					integers("max", counts, slices.Max),
				)
			},
			figure: func(title string) Figure { return chartFigure(orderingChart(title, labels, counts)) },
		}, nil
	})
}

// quantileAt interpolates between sorted counts, as R's quantile does by default.
func quantileAt(share float64) func(sorted []int) float64 {
	return func(sorted []int) float64 {
		whole, part := math.Modf(share * float64(len(sorted)-1))
		below, above := sorted[int(whole)], sorted[min(int(whole)+1, len(sorted)-1)]
		return float64(below) + part*float64(above-below)
	}
}

func orderingChart(title string, labels []string, counts [][]int) viz.Figure {
	most := slices.Max(slices.Concat(counts...))
	bars := make([]viz.Series, len(labels))
	for m, label := range labels {
		bars[m] = viz.Series{Name: label, Y: make([]float64, most)}
		for _, count := range counts[m] {
			bars[m].Y[count-1]++
		}
	}
	return viz.Bars(viz.Axes{Title: title, X: "Unique graphs", Y: "Data sets"},
		each(sequence(most), func(i int) string { return strconv.Itoa(i + 1) }), bars...)
}
