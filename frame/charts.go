package frame

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/viz"
)

// The most groups that a chart tells apart, and the most charts in a figure.
const (
	maxGroups = 7
	maxCharts = 12
)

// Boxes returns a figure of each gene's expression by the variant's genotype, as
// box plots over the samples. Expression is taken as it stands at this step, and
// dosages are rounded. Any column of a few classes can stand for the variant.
func (f *Frame) Boxes(variant string, genes ...string) Figure {
	return f.chart("Boxes", func(next *Frame) ([]viz.Figure, error) {
		if len(genes) == 0 || len(genes) > maxCharts {
			return nil, fmt.Errorf("%w: name from 1 to %d genes, not %d", ErrArgument, maxCharts, len(genes))
		}
		groups, err := next.groupBy(variant)
		if err != nil {
			return nil, err
		}
		columns, err := f.plotted(genes...)
		return each(columns, func(c column) viz.Figure {
			return viz.Boxes(viz.Axes{X: groups.title, Y: f.axisName(c)}, groups.series(nil, c.Values)...)
		}), err
	})
}

// Scatter returns a figure of one gene against another, taken as they stand at this
// step, with the samples coloured by a variant's genotype as [Frame.Boxes] groups
// them. With "" for the variant they have one colour.
func (f *Frame) Scatter(x, y, variant string) Figure {
	return f.chart("Scatter", func(next *Frame) ([]viz.Figure, error) {
		columns, err := f.plotted(x, y)
		if err != nil {
			return nil, err
		}
		groups := sampleGroups{all: []sampleGroup{{rows: sequence(len(f.rows))}}}
		if variant != "" {
			if groups, err = next.groupBy(variant); err != nil {
				return nil, err
			}
		}
		points := groups.series(columns[0].Values, columns[1].Values)
		return []viz.Figure{viz.Scatter(viz.Axes{X: f.axisName(columns[0]), Y: f.axisName(columns[1]), Legend: groups.title}, points...)}, nil
	})
}

// chart makes a figure of the charts that draw returns, with the frame's warnings.
func (f *Frame) chart(name string, draw func(next *Frame) ([]viz.Figure, error)) Figure {
	var charts []viz.Figure
	drawn := f.then(name, func(next *Frame) (err error) {
		if err = f.needValues(); err == nil {
			charts, err = draw(next)
		}
		return err
	})
	if drawn.err != nil {
		return Figure{err: drawn.err}
	}
	return Figure{charts: each(charts, func(c viz.Figure) viz.Figure { return c.Note(drawn.warnings...) })}
}

// plotted returns the named columns of numbers, less their covariates.
func (f *Frame) plotted(names ...string) ([]column, error) {
	chosen := make([]int, len(names))
	for k, name := range names {
		var err error
		if chosen[k], err = f.columnNamed(name); err != nil {
			return nil, err
		}
		if f.columns[chosen[k]].Levels != nil {
			return nil, fmt.Errorf("%w: %s holds labels, not numbers", ErrData, name)
		}
	}
	return f.adjusted(chosen, f.covariates)
}

func (f *Frame) axisName(c column) string {
	name := c.Name
	if f.ranked() && !c.variant {
		name += ", normal score"
	}
	if len(f.covariates) > 0 {
		name += ", adjusted"
	}
	return name
}

type sampleGroups struct {
	title string
	all   []sampleGroup
}

type sampleGroup struct {
	name string
	rows []int
}

// series parts the samples' values by group. Box plots have nil for x.
func (s sampleGroups) series(x, y []float64) []viz.Series {
	return each(s.all, func(g sampleGroup) viz.Series {
		return viz.Series{Name: g.name, X: pick(x, g.rows), Y: pick(y, g.rows)}
	})
}

// groupBy parts the samples by a column's nearest whole number. It warns of those left out.
func (f *Frame) groupBy(name string) (groups sampleGroups, err error) {
	j, err := f.columnNamed(name)
	if err != nil {
		return groups, err
	}
	c, rows, rounded := f.columns[j], map[float64][]int{}, 0
	for i, v := range c.Values {
		if class := math.Round(v) + 0; !math.IsNaN(v) { // adding 0 turns −0 into 0
			if rows[class] = append(rows[class], i); class != v {
				rounded++
			}
		}
	}
	if len(rows) == 0 || len(rows) > maxGroups || !c.variant && rounded > 0 && (f.declared || !c.plausibleGenotypes()) {
		return groups, fmt.Errorf("%w: %s cannot group the samples; name a variant, or a column of 1 to %d classes", ErrArgument, name, maxGroups)
	}
	if rounded > 0 {
		f.warn("Rounded %s of %s to the nearest genotype.", counted(rounded, "dosage"), name)
	}
	if missing := c.missing(); missing > 0 {
		f.warn("Left out %s without a value of %s.", counted(missing, "sample"), name)
	}
	if groups.title = name; c.variant {
		groups.title = "Genotype of " + name
	}
	for _, class := range slices.Sorted(maps.Keys(rows)) {
		g := sampleGroup{formatNumber(class), rows[class]}
		if c.Levels != nil {
			g.name = c.Levels[int(class)]
		}
		groups.all = append(groups.all, g)
	}
	return groups, nil
}
