package kernel

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// SameR is the correlation from which two columns hold the same information.
// It allows for a multiple of a column that was rounded to six digits.
const SameR = 1 - 1e-9

// Twins returns pairs that connect each group of kept, standardized
// columns that are equal up to sign. Such columns cast the same shadow on any
// direction, so sorting by one shadow brings them together.
func (c *Columns) Twins(keep []bool) (twins [][2]int) {
	directions := NewColumns(c.Rows, 2)
	rng := rand.New(rand.NewPCG(1, 1))
	for k := range 2 {
		for i := range c.Rows {
			directions.Col(k)[i] = rng.Float64()
		}
		directions.Standardize(k)
	}
	type shadow struct {
		column        int
		first, second float64
	}
	var shadows []shadow
	for j, ok := range keep {
		if col := c.Col(j); ok {
			shadows = append(shadows, shadow{j, math.Abs(Dot(col, directions.Col(0))), math.Abs(Dot(col, directions.Col(1)))})
		}
	}
	slices.SortFunc(shadows, func(a, b shadow) int { return cmp.Compare(a.first, b.first) })
	reach := math.Sqrt(2 * (1 - SameR))
	paired := make([]bool, len(keep))
	for i, a := range shadows {
		for k := i + 1; !paired[a.column] && k < len(shadows) && shadows[k].first-a.first <= reach; k++ {
			b := shadows[k]
			if !paired[b.column] && math.Abs(b.second-a.second) <= reach &&
				math.Abs(Dot(c.Col(a.column), c.Col(b.column))) >= SameR {
				paired[b.column] = true
				twins = append(twins, [2]int{a.column, b.column})
			}
		}
	}
	return twins
}
