package frame

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/viz"
)

// Weights reports how much each sample counts after [Frame.RobustCor], from near
// 0 for an outlier to near 1. The table has the columns sample and weight, lowest
// weight first; samples without IDs are numbered by their rows. The figure has the
// weights in the order of the samples, and marks those under half of the median.
func (f *Frame) Weights() *Report {
	return newReport("Weights", f.Err(), func() (*Report, error) {
		if f.beta == 0 {
			return nil, fmt.Errorf("%w: the samples all weigh the same; call RobustCor first, with a β above 0", ErrArgument)
		}
		ready := *f
		estimate, err := ready.weigh()
		if err != nil {
			return nil, err
		}
		weights, ids := estimate.Weights, ready.sampleNames()
		order := sequence(len(weights))
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(weights[a], weights[b]) })
		median := weights[order[len(order)/2]]
		low := order[:slices.IndexFunc(order, func(i int) bool { return weights[i] >= median/2 })]
		return &Report{
			title: fmt.Sprintf("Weights of the samples, β = %v", f.beta),
			summary: []string{fmt.Sprintf("The median weight is %.3g, with %s under half of that. The %s are worth %.0f of equal weight.",
				median, counted(len(low), "sample"), counted(len(weights), "sample"), estimate.EffectiveSamples)},
			notes: ready.warnings,
			table: func() dataframe.DataFrame {
				return dataframe.New(texts("sample", order, func(i int) string { return ids[i] }), floatSeries("weight", pick(weights, order)))
			},
			figure: func(title string) Figure {
				return chartFigure(weightChart(title, weights, ids, order[len(low):], low))
			},
		}, nil
	})
}

// namedWeights is the most samples that the figure names. They share a line, near 0.
const namedWeights = 5

// weightChart draws the ordinary samples and the low ones, which are given by their rows.
func weightChart(title string, weights []float64, ids []string, ordinary, low []int) viz.Figure {
	points := func(name string, rows []int) viz.Series {
		return viz.Series{Name: name, X: each(rows, func(i int) float64 { return float64(i + 1) }), Y: pick(weights, rows)}
	}
	axes := viz.Axes{Title: title, X: "Sample, in order", Y: "Weight"}
	if len(low) == 0 {
		return viz.Scatter(axes, points("", ordinary))
	}
	outliers := points(counted(len(low), "sample")+" under half of the median", low)
	if len(low) <= namedWeights {
		outliers.Labels = pick(ids, low)
	}
	return viz.Scatter(axes, points(counted(len(ordinary), "other"), ordinary), outliers)
}
