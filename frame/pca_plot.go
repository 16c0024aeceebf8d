package frame

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/viz"
)

// Plot draws the samples on the first two components, naming the farthest of those
// beyond four standard deviations, beside the variance that each component
// explains. It displays any error of the chain, and returns it.
func (p *PCA) Plot(opts ...viz.Option) error {
	if err := p.Err(); err != nil {
		return viz.ShowError(err)
	}
	percent := each(p.explained, inPercent)
	numbers := each(sequence(len(percent)), func(j int) string { return fmt.Sprint(j + 1) })
	scree := viz.Bars(viz.Axes{Title: "Components", X: "Principal component", Y: "Variance explained (%)"}, numbers, viz.Series{Y: percent})
	x := p.scores.columns[0].Values
	samples := viz.Histogram(viz.Axes{Title: "Samples", X: p.axisName(0), Y: "Samples"}, x)
	if len(percent) > 1 {
		y := p.scores.columns[1].Values
		samples = viz.Scatter(viz.Axes{Title: "Samples", X: p.axisName(0), Y: p.axisName(1)}, viz.Series{X: x, Y: y, Labels: farthest(x, y, p.scores.sampleNames())})
	}
	return viz.Grid(2, samples, scree).Note(p.scores.warnings...).Plot(opts...)
}

// ColoredBy returns a figure of the samples on the first two components, coloured by
// a column of a few classes, such as a batch among the covariates. Samples are
// joined by ID, and those without a class are left out.
func (p *PCA) ColoredBy(samples *Frame, name string) Figure {
	if err := p.Err(); err != nil {
		return Figure{err: err}
	}
	return p.scores.chart("ColoredBy", func(next *Frame) ([]viz.Figure, error) {
		if len(next.columns) < 2 {
			return nil, fmt.Errorf("%w: the figure needs two components, and the PCA has one", ErrArgument)
		}
		classes, err := next.borrow("classes", samples)
		if err != nil {
			return nil, err
		}
		x, y := next.columns[0].Values, next.columns[1].Values
		next.name, next.columns = samples.name, classes
		groups, err := next.groupBy(name)
		axes := viz.Axes{Title: "Samples", X: p.axisName(0), Y: p.axisName(1), Legend: groups.title}
		if p.adjusted {
			axes.Title += ", adjusted"
		}
		return []viz.Figure{viz.Scatter(axes, groups.series(x, y)...)}, err
	})
}

func (p *PCA) axisName(component int) string {
	return fmt.Sprintf("%s (%v%%)", pcName(component), inPercent(p.explained[component]))
}

// farthest returns labels that are empty but for the few points farthest beyond four standard deviations.
func farthest(x, y []float64, names []string) []string {
	sx, sy := stat.StdDev(x, nil), stat.StdDev(y, nil)
	distances := each(sequence(len(x)), func(i int) float64 { return math.Hypot(x[i]/sx, y[i]/sy) })
	labels := make([]string, len(x))
	for range namedOutliers {
		if i := floats.MaxIdx(distances); distances[i] > 4 {
			labels[i], distances[i] = names[i], 0
		}
	}
	return labels
}
