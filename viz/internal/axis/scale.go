// Package axis maps values to places on a chart, and draws its axes.
package axis

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Tick is a labelled place on an axis.
type Tick struct {
	At    float64 // in the scale's units: the value, or its logarithm
	Label string
	Power string // set raised after the label
}

// A Scale maps values to shares of an axis.
type Scale struct {
	Min, Max float64 // the ends, in the scale's units
	Log      bool
	Floor    float64 // of a logarithmic scale: values below it are drawn at it
	Ticks    []Tick
}

const padding = 0.04

// Share returns how far along the axis a value lies, from 0 to 1.
func (s Scale) Share(v float64) float64 {
	if s.Log {
		v = math.Log10(max(v, s.Floor))
	}
	return s.share(v)
}

// share halves its terms so that their differences cannot overflow.
func (s Scale) share(at float64) float64 { return (at/2 - s.Min/2) / (s.Max/2 - s.Min/2) }

// Limit is the largest magnitude that a scale can hold.
const Limit = 1e300

// Holds reports whether a value has a place on a linear or logarithmic axis.
func Holds(v float64, log bool) bool { return math.Abs(v) <= Limit && (!log || v >= 0) }

// Step returns the round number, 1, 2 or 5 times a power of ten, that parts a span into at most about n steps.
func Step(span float64, n int) float64 {
	rough := span / float64(n)
	unit := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, k := range []float64{1, 2, 5} {
		if k*unit >= rough*0.999 {
			return k * unit
		}
	}
	return 10 * unit
}

// Range returns the least and greatest of the values, moved apart if they are as good as equal.
func Range(values []float64) (lo, hi float64) {
	if len(values) == 0 {
		return 0, 1
	}
	lo, hi = slices.Min(values), slices.Max(values)
	if hi-lo <= 1e-12*math.Abs(hi)+1/Limit {
		reach := max(1, math.Abs(hi)/10)
		return lo - reach, hi + reach
	}
	return lo, hi
}

// Linear returns a scale that holds the values, with at most about n ticks.
// Whole values get whole ticks.
func Linear(values []float64, n int) Scale {
	lo, hi := Range(values)
	s := Scale{Min: lo - padding*(hi-lo), Max: hi + padding*(hi-lo)}
	step := Step(hi-lo, n)
	if !slices.ContainsFunc(values, func(v float64) bool { return v != math.Round(v) }) {
		step = max(step, 1)
	}
	for k := math.Ceil(s.Min / step); k*step <= s.Max; k++ {
		s.Ticks = append(s.Ticks, Tick{At: k * step, Label: format(k*step, step)})
	}
	return s
}

func format(v, step float64) string {
	text := strconv.FormatFloat(v, 'f', max(0, -int(math.Floor(math.Log10(step)+1e-9))), 64)
	switch {
	case v == 0:
		text = "0"
	case len(text) > 8:
		text = strconv.FormatFloat(v, 'g', 13, 64)
		if len(text) > 7 {
			short, _ := strconv.ParseFloat(text, 64)
			text = strings.Replace(strconv.FormatFloat(short, 'e', -1, 64), "e+", "e", 1)
		}
	}
	return strings.ReplaceAll(text, "-", "−")
}

// Logarithmic returns a scale for values that are not negative. So that a few
// tiny ones do not flatten the rest, it ends 12 powers of ten below the largest,
// or lower if that is needed to show keep.
func Logarithmic(values []float64, keep float64) Scale {
	positive := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v == 0 })
	zeros := len(positive) < len(values)
	if len(positive) == 0 {
		positive = []float64{1}
	}
	least := max(slices.Min(positive), 1/Limit)
	lo, hi := math.Log10(least), math.Log10(max(slices.Max(positive), least))
	floor := math.Floor(max(-300, min(math.Ceil(hi)-12, math.Log10(keep)-2)))
	cut := zeros || lo < floor
	if cut {
		lo = max(floor, math.Floor(lo)-1)
		least, hi = math.Pow(10, lo), max(hi, lo+1)
	} else if hi-lo < 0.7 {
		lo, hi = lo-0.35, hi+0.35
	}
	s := Scale{Min: lo - padding*(hi-lo), Max: hi + padding*(hi-lo), Log: true, Floor: least}
	s.Ticks = logTicks(s.Min, s.Max)
	if cut {
		s.Ticks = slices.DeleteFunc(s.Ticks, func(t Tick) bool { return t.At < lo+0.07*(hi-lo) })
		bottom := power(lo, s.Min, s.Max)
		bottom.Label = "≤" + bottom.Label
		s.Ticks = slices.Insert(s.Ticks, 0, bottom)
	}
	return s
}

func logTicks(lo, hi float64) []Tick {
	var ticks []Tick
	if hi-lo < 2.6 {
		for e := math.Floor(lo); e <= hi; e++ {
			for _, k := range []float64{1, 2, 5} {
				if at := e + math.Log10(k); at >= lo && at <= hi {
					ticks = append(ticks, Tick{At: at, Label: format(k*math.Pow(10, e), math.Pow(10, e))})
				}
			}
		}
		return ticks
	}
	step := max(1, Step(hi-lo, 8))
	for e := step * math.Ceil(lo/step); e <= hi; e += step {
		ticks = append(ticks, power(e, lo, hi))
	}
	return ticks
}

// power returns the tick at 10^e, written out if all those from lo to hi are short.
func power(e, lo, hi float64) Tick {
	if e == 0 || lo > -4 && hi < 5 {
		return Tick{At: e, Label: format(math.Pow(10, e), math.Pow(10, e))}
	}
	return Tick{At: e, Label: "10", Power: format(e, 1)}
}

// Categories returns a scale on which the i-th name stands at i.
func Categories(names []string) Scale {
	s := Scale{Min: -0.6, Max: float64(len(names)) - 0.4}
	for i, name := range names {
		s.Ticks = append(s.Ticks, Tick{At: float64(i), Label: name})
	}
	return s
}
