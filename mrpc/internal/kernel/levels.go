package kernel

import "math"

// A Numbering counts distinct values from 0, in order of first appearance. The zero value is empty.
type Numbering struct {
	// Codes has the value of each number.
	Codes []float64

	// Both hold a number plus 1. Most codes are small and whole, and need no hashing.
	small [256]int
	other map[float64]int
}

// Number returns the number of a value that is not NaN.
func (n *Numbering) Number(v float64) int {
	if k := uint8(v); float64(k) == v {
		if n.small[k] == 0 {
			n.Codes = append(n.Codes, v)
			n.small[k] = len(n.Codes)
		}
		return n.small[k] - 1
	}
	known := n.other[v]
	if known == 0 {
		if n.other == nil {
			n.other = map[float64]int{}
		}
		n.Codes = append(n.Codes, v)
		known = len(n.Codes)
		n.other[v] = known
	}
	return known - 1
}

// Renumber replaces codes of levels by 0, 1, 2, … in order of first appearance, and
// returns the former codes. Columns that part the samples alike become equal. NaN stays.
func Renumber(values []float64) (codes []float64) {
	var n Numbering
	for i, v := range values {
		if !math.IsNaN(v) {
			values[i] = float64(n.Number(v))
		}
	}
	return n.Codes
}
