package kernel

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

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
	return Normalize(c.Col(j), 0)
}

// Weigh centres every column on its weighted mean, scales each row by the root
// of its weight, and gives every column that is not all zeros length 1. The dot
// product of two columns is then their weighted correlation.
func (c *Columns) Weigh(weights []float64) {
	share, root := Shares(weights)
	for j := range c.Cols {
		floats.AddConst(-Dot(c.Col(j), share), c.Values(j))
		floats.Mul(c.Col(j), root)
		Normalize(c.Col(j), 0)
	}
}

// Shares returns the weights scaled to sum to 1, and their square roots, both padded.
func Shares(weights []float64) (share, root []float64) {
	share, root = make([]float64, Pad(len(weights))), make([]float64, Pad(len(weights)))
	total := floats.Sum(weights)
	for i, w := range weights {
		share[i] = w / total
		root[i] = math.Sqrt(share[i])
	}
	return share, root
}

// Normalize gives the padded vector v length 1. If its squared length is at most
// floor, it becomes zeros instead, and the result is false.
func Normalize(v []float64, floor float64) bool {
	square := Dot(v, v)
	if square <= floor {
		clear(v)
		return false
	}
	floats.Scale(1/math.Sqrt(square), v)
	return true
}

// Basis turns the columns into an orthonormal basis of their centred span, under
// the weights if there are any. A column is left out where those before it leave
// at most the share floor of its variance.
func (c *Columns) Basis(weights []float64, floor float64) *Columns {
	for j := range c.Cols {
		c.Standardize(j)
	}
	if weights != nil {
		c.Weigh(weights)
	}
	candidates := c.Cols
	c.Cols = 0
	for j := range candidates {
		v := c.Col(c.Cols)
		copy(v, c.Col(j))
		c.Project(v)
		c.Project(v) // again, to remove what rounding left
		if Normalize(v, floor) {
			c.Cols++
		}
	}
	return c
}

// Project takes from the padded vector v its projection on the columns, which are orthonormal.
func (c *Columns) Project(v []float64) {
	var coef [16]float64
	for first := 0; first < c.Cols; first += len(coef) {
		count := min(len(coef), c.Cols-first)
		for k := range count {
			coef[k] = Dot(v, c.Col(first+k))
		}
		Subtract(v, coef[:count], c.Data[first*c.Stride:], c.Stride)
	}
}
