package viz

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/viz/internal/axis"
	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

// Bars draws a bar for each category and series, whose Y has a value for each category.
func Bars(axes Axes, categories []string, series ...Series) Figure {
	if len(categories) == 0 || len(series) == 0 {
		return Figure{err: invalid("there is no bar")}
	}
	for _, s := range series {
		if len(s.Y) != len(categories) {
			return Figure{err: invalid("series %q has %d values for %d categories", s.Name, len(s.Y), len(categories))}
		}
	}
	return Figure{
		draw: func(s settings) (drawing, error) { return drawBars(axes, categories, series, s.width), nil },
		text: func() []string {
			t := Table{Title: axes.Title, Header: []string{axes.X}}
			for _, s := range series {
				t.Header = append(t.Header, strings.Trim(axes.Y+", "+s.Name, ", "))
			}
			for i, category := range categories {
				row := []string{category}
				for _, s := range series {
					row = append(row, number(s.Y[i]))
				}
				t.Rows = append(t.Rows, row)
			}
			return t.lines()
		},
	}
}

// number writes a count in full and anything else to three digits.
func number(v float64) string {
	if v == math.Round(v) && v >= 0 && v < 1e15 {
		return commas(int(v))
	}
	return fmt.Sprintf("%.3g", v)
}

// heights returns a scale for bars, which stand on zero.
func heights(values []float64) axis.Scale {
	values = append(finite(values), 0)
	if slices.Min(values) == slices.Max(values) {
		values = append(values, 1)
	}
	scale := axis.Linear(values, 6)
	if slices.Min(values) == 0 {
		scale.Min = 0
	}
	return scale
}

func drawBars(axes Axes, categories []string, series []Series, width float64) drawing {
	var all []float64
	for _, s := range series {
		all = append(all, s.Y...)
	}
	f := axis.Frame{Size: frameSize(width), X: axis.Categories(categories), Y: heights(all)}
	f.Size.X = min(f.Size.X, 80+50*float64(len(all)))
	body, breadth := f.Draw(axes.X, axes.Y), 0.76/float64(len(series))
	room := f.At(1/float64(len(series)), 0).X - f.At(0, 0).X
	value := func(v float64) scene.Text { return scene.Text{S: number(v), Size: 7.5, Align: scene.Centre} }
	upright := slices.ContainsFunc(all, func(v float64) bool { return value(v).Extent().X > 0.76*room })
	var l legend
	for k, s := range series {
		style := scene.Style{Fill: seriesColor(k)}
		for i, v := range s.Y {
			if !axis.Holds(v, false) {
				continue
			}
			left := float64(i) - 0.38 + float64(k)*breadth
			body.Box(style, scene.Hull(f.At(left, 0), f.At(left+0.96*breadth, v)))
			text, top := value(v), f.At(left+0.48*breadth, max(v, 0))
			if !upright {
				body.Write(text, top.Sub(scene.Pt(0, 6)))
			} else if room > 10 {
				text.Align, text.Angle = scene.Left, math.Pi/2
				body.Write(text, top.Sub(scene.Pt(0, 3)))
			}
		}
		if s.Name != "" {
			l.addSwatch(s.Name, style.Fill)
		}
	}
	return drawing{axes.finish(body, f, l, ""), leftOut(len(all) - len(finite(all)))}
}

// Histogram draws how many of the values fall in each of some bins with round edges.
func Histogram(axes Axes, values []float64) Figure {
	if axes.Y == "" {
		axes.Y = "Count"
	}
	return Figure{
		draw: func(s settings) (drawing, error) { return drawHistogram(axes, values, s.width), nil },
		text: func() []string { return headed(axes.Title, []string{summary(axes.X, values)}) },
	}
}

// bin counts finite values from each edge up to the next. The last bin holds its upper edge too.
func bin(values []float64) (edges, counts []float64) {
	lo, hi := axis.Range(values)
	if len(values) > 0 && slices.Min(values) == slices.Max(values) {
		lo = values[0]
	}
	step := axis.Step(hi-lo, min(50, max(10, 2*int(math.Sqrt(float64(len(values)))))))
	const rounding = 1e-9
	first := math.Floor(lo/step + rounding)
	counts = make([]float64, max(1, int(math.Ceil(hi/step-rounding)-first)))
	for _, v := range values {
		counts[min(len(counts)-1, max(0, int(math.Floor(v/step+rounding)-first)))]++
	}
	for i := range len(counts) + 1 {
		edges = append(edges, (first+float64(i))*step)
	}
	return edges, counts
}

func drawHistogram(axes Axes, values []float64, width float64) drawing {
	kept := finite(values)
	edges, counts := bin(kept)
	f := axis.Frame{Size: frameSize(width), X: axis.Linear(edges, 5), Y: heights(counts)}
	body := f.Draw(axes.X, axes.Y)
	for i, n := range counts {
		if n > 0 {
			bar := scene.Hull(f.At(edges[i], 0), f.At(edges[i+1], n))
			bar.Min.Y = min(bar.Min.Y, bar.Max.Y-1.2) // One outlier among thousands must show.
			bar.Max.X -= 0.5
			body.Box(scene.Style{Fill: blue}, bar)
		}
	}
	return drawing{axes.finish(body, f, nil, ""), leftOut(len(values) - len(kept))}
}
