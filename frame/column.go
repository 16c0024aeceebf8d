package frame

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

type column struct {
	read.Column
	variant bool
}

func namesOf(columns []column) []string {
	names := make([]string, len(columns))
	for j, c := range columns {
		names[j] = c.Name
	}
	return names
}

func isVariant(c column) bool { return c.variant }

func isNumericPhenotype(c column) bool { return !c.variant && c.Levels == nil }

func (c column) missing() (count int) {
	for _, v := range c.Values {
		if math.IsNaN(v) {
			count++
		}
	}
	return count
}

func (c column) mostlyMissing() bool { return 2*c.missing() > len(c.Values) }

func (c column) missingShare() float64 { return float64(c.missing()) / float64(len(c.Values)) }

func (c column) varies() bool {
	first := slices.IndexFunc(c.Values, func(v float64) bool { return !math.IsNaN(v) })
	return first >= 0 && slices.ContainsFunc(c.Values[first:], func(v float64) bool { return v < c.Values[first] || v > c.Values[first] })
}

func (c column) constant() bool { return !c.varies() }

// label returns row i as text, with a number at four digits.
func (c column) label(i int, missing string) string {
	switch v := c.Values[i]; {
	case math.IsNaN(v):
		return missing
	case c.Levels != nil:
		return c.Levels[int(v)]
	default:
		return formatNumber(v)
	}
}

// plausibleGenotypes reports whether the values are whole numbers, or dosages from 0 to 2.
func (c column) plausibleGenotypes() bool {
	return !slices.ContainsFunc(c.Values, func(v float64) bool { return (v < 0 || v > 2) && v != float64(int(v)) })
}

// matrix presents columns to gonum without a copy.
type matrix []column

func (m matrix) Dims() (rows, cols int) { return len(m[0].Values), len(m) }

func (m matrix) At(i, j int) float64 { return m[j].Values[i] }

func (m matrix) T() mat.Matrix { return mat.Transpose{Matrix: m} }

func (m matrix) RawColView(j int) []float64 { return m[j].Values }
