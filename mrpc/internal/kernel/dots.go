package kernel

import (
	"math"
	"slices"
)

// The shape of what [Columns.Dots] computes.
const (
	DotRows = 4
	DotCols = 3
)

// Dots sets out[i][j] to the [Dot] of columns a[i] and b[j], to the last bit, and
// reads each column only once. It takes up to DotRows and DotCols columns.
func (c *Columns) Dots(out *[DotRows][DotCols]float64, a, b []int32) { c.dotsWith(c, out, a, b) }

// dotsWith is Dots where b lists columns of other.
func (c *Columns) dotsWith(other *Columns, out *[DotRows][DotCols]float64, a, b []int32) {
	var starts [DotRows + DotCols]*float64
	for i := range DotRows {
		starts[i] = &c.Col(int(a[min(i, len(a)-1)]))[0]
	}
	for j := range DotCols {
		starts[DotRows+j] = &other.Col(int(b[min(j, len(b)-1)]))[0]
	}
	if level != Go {
		dots(out, &starts, c.Stride)
		return
	}
	for i, x := range a {
		for j, y := range b {
			out[i][j] = dotGo(c.Col(int(x)), other.Col(int(y)))
		}
	}
}

// Cross returns XᵀB: for each column of b, its [Dot] with every column of x, to the last bit.
func Cross(x, b *Columns) *Columns {
	result := NewColumns(x.Cols, b.Cols)
	numbers := make([]int32, max(x.Cols, b.Cols))
	for j := range numbers {
		numbers[j] = int32(j)
	}
	var out [DotRows][DotCols]float64
	for rows := range slices.Chunk(numbers[:x.Cols], DotRows) {
		for cols := range slices.Chunk(numbers[:b.Cols], DotCols) {
			x.dotsWith(b, &out, rows, cols)
			for k, col := range cols {
				for j, row := range rows {
					result.Col(int(col))[row] = out[j][k]
				}
			}
		}
	}
	return result
}

// Refine gives each cell the value that it has in the [Product] of a and b, to the last bit.
func Refine(cells []Cell, a, b *Columns) {
	for ; len(cells) > 0; cells = cells[min(4, len(cells)):] {
		// Four sums at a time hide the latency of each.
		c0, c1, c2, c3 := &cells[0], &cells[min(1, len(cells)-1)], &cells[min(2, len(cells)-1)], &cells[min(3, len(cells)-1)]
		c0.Value, c1.Value, c2.Value, c3.Value = fourSums(
			a.Values(int(c0.I)), a.Values(int(c1.I)), a.Values(int(c2.I)), a.Values(int(c3.I)),
			b.Values(int(c0.J)), b.Values(int(c1.J)), b.Values(int(c2.J)), b.Values(int(c3.J)))
	}
}

func fourSums(a0, a1, a2, a3, b0, b1, b2, b3 []float64) (s0, s1, s2, s3 float64) {
	n := len(a0)
	a1, a2, a3, b0, b1, b2, b3 = a1[:n], a2[:n], a3[:n], b0[:n], b1[:n], b2[:n], b3[:n]
	for i := range a0 {
		s0, s1 = math.FMA(a0[i], b0[i], s0), math.FMA(a1[i], b1[i], s1)
		s2, s3 = math.FMA(a2[i], b2[i], s2), math.FMA(a3[i], b3[i], s3)
	}
	return s0, s1, s2, s3
}
