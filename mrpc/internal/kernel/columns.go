package kernel

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Columns is a matrix stored column by column, each padded with zeros to a
// length that [Dot] accepts.
type Columns struct {
	Rows, Cols int
	Stride     int
	Data       []float64
}

// NewColumns returns a matrix of zeros.
func NewColumns(rows, cols int) *Columns {
	return &Columns{Rows: rows, Cols: cols, Stride: Pad(rows), Data: make([]float64, Pad(rows)*cols)}
}

// ColumnsOf copies m.
func ColumnsOf(m mat.Matrix) *Columns {
	c := NewColumns(m.Dims())
	if dense, ok := m.(*mat.Dense); ok {
		raw := dense.RawMatrix()
		for first := 0; first < c.Cols; first += panelWidth { // a cache line of each row at a time
			for i := range c.Rows {
				for j, v := range raw.Data[i*raw.Stride+first : i*raw.Stride+min(first+panelWidth, c.Cols)] {
					c.Data[(first+j)*c.Stride+i] = v
				}
			}
		}
		return c
	}
	for j := range c.Cols {
		mat.Col(c.Values(j), j, m)
	}
	return c
}

// Col returns column j with its padding.
func (c *Columns) Col(j int) []float64 { return c.Data[j*c.Stride : (j+1)*c.Stride] }

// Values returns column j without its padding.
func (c *Columns) Values(j int) []float64 { return c.Col(j)[:c.Rows] }

// Select returns a copy of the listed columns.
func (c *Columns) Select(cols []int) *Columns {
	out := NewColumns(c.Rows, len(cols))
	for i, j := range cols {
		copy(out.Col(i), c.Col(j))
	}
	return out
}

// Standardize gives column j mean 0 and length 1, so that the dot product of two
// such columns is their correlation. A constant column becomes zeros, and the
// result is false.
func (c *Columns) Standardize(j int) bool {
	values := c.Values(j)
	lo, hi := values[0], values[0]
	for _, v := range values {
		if v < lo {
			lo = v
		}
		if v > hi {
			hi = v
		}
	}
	if lo == hi {
		clear(values)
		return false
	}
	// Scaling by a power of two is exact, and keeps sums and squares in range.
	_, exponent := math.Frexp(max(-lo, hi))
	floats.Scale(math.Ldexp(1, min(-exponent, 1000)), values)
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	floats.AddConst(-sum/float64(c.Rows), values)
	floats.Scale(1/math.Sqrt(Dot(c.Col(j), c.Col(j))), values)
	return true
}

// NotFinite returns the place of the first value that is NaN or infinite.
func (c *Columns) NotFinite() (i, j int, found bool) {
	for j := range c.Cols {
		if Dot(c.Col(j), c.Col(j)) <= math.MaxFloat64 {
			continue
		}
		for i, v := range c.Values(j) {
			if math.IsNaN(v) || math.IsInf(v, 0) {
				return i, j, true
			}
		}
	}
	return 0, 0, false
}

// Orthogonalize takes from v its projection on the first count columns, which
// are orthonormal or zero. It leaves their coefficients in coef[:count].
func (c *Columns) Orthogonalize(v []float64, count int, coef []float64) {
	for j := range count {
		coef[j] = Dot(v, c.Col(j))
	}
	Subtract(v, coef[:count], c.Data, c.Stride)
}
