package factors

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// block columns of a thousand samples stay in cache while a basis passes by.
const block = 16

// images returns −XXᵀB. The sign is that of [kernel.Subtract], and does not change the span.
func images(x, b *kernel.Columns) *kernel.Columns {
	result := kernel.NewColumns(x.Rows, b.Cols)
	loadings := make([]float64, block)
	for first := 0; first < x.Cols; first += block {
		count := min(block, x.Cols-first)
		for k := range b.Cols {
			for j := range count {
				loadings[j] = kernel.Dot(x.Col(first+j), b.Col(k))
			}
			kernel.Subtract(result.Col(k), loadings[:count], x.Data[first*x.Stride:], x.Stride)
		}
	}
	return result
}

// combine returns the weighted sum of the columns, with its padding.
func combine(c *kernel.Columns, weights []float64) []float64 {
	sum := make([]float64, c.Stride)
	for j, weight := range weights {
		floats.AddScaled(sum, weight, c.Col(j))
	}
	return sum
}

// without returns what is left of each column of x after regression on an orthonormal basis.
func without(x, basis *kernel.Columns) *kernel.Columns {
	residuals := *x
	residuals.Data = slices.Clone(x.Data[:x.Cols*x.Stride])
	for j := range x.Cols {
		basis.Project(residuals.Col(j))
	}
	return &residuals
}

// orthonormalize turns the columns into an orthonormal basis of their span, in place.
func orthonormalize(c *kernel.Columns) {
	candidates := c.Cols
	c.Cols = 0
	for j := range candidates {
		v := c.Col(c.Cols)
		copy(v, c.Col(j))
		before := kernel.Dot(v, v)
		c.Project(v)
		c.Project(v) // again, to remove what rounding left
		if kernel.Normalize(v, negligible*negligible*before) {
			c.Cols++
		}
	}
}

// sortedBy returns the integers from 0 to n − 1 in the order of compare.
func sortedBy(n int, compare func(a, b int) int) []int {
	order := evenlySpaced(n, n)
	slices.SortStableFunc(order, compare)
	return order
}

func squaredLengths(c *kernel.Columns) []float64 {
	squares := make([]float64, c.Cols)
	for j := range squares {
		squares[j] = kernel.Dot(c.Col(j), c.Col(j))
	}
	return squares
}

// Each use of randomColumns has its own seed.
const (
	startSeed uint64 = iota
	probeSeed
	drawSeed
)

// randomColumns returns uniform noise. Its stream is one that no simulation of data is likely to share.
func randomColumns(rows, cols int, seed uint64) *kernel.Columns {
	rng := rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15))
	c := kernel.NewColumns(rows, cols)
	for j := range cols {
		values := c.Values(j)
		for i := range values {
			values[i] = rng.Float64() - 0.5
		}
	}
	return c
}
