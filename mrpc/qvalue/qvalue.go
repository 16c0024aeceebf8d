// Package qvalue computes q-values (Storey and Tibshirani 2003). A test's q-value
// is the lowest false discovery rate at which it is significant: its
// Benjamini–Hochberg adjusted p-value times π₀, the share of tests that are null.
package qvalue

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// ErrInvalid reports p-values outside [0, 1], or more of them than were counted.
var ErrInvalid = errors.New("cannot compute q-values")

// Values returns the q-value of each p-value in a family of tests. A NaN is a
// test that was not made: it does not count, and its q-value is NaN.
func Values(p []float64) ([]float64, error) {
	var counts Counts
	for _, v := range p {
		counts.Add(v)
	}
	return counts.Values(p)
}

// Counts is a histogram of a family's p-values, in bins of 0.05 from 0. With it a
// scan can keep only its smallest p-values and still account for every test.
type Counts [20]int64

// Add counts a p-value. It ignores anything outside [0, 1], NaN included.
func (c *Counts) Add(p float64) {
	if p >= 0 && p <= 1 {
		c[min(int(p*float64(len(c))), len(c)-1)]++
	}
}

// Merge adds the counts of another part of the family.
func (c *Counts) Merge(other Counts) {
	for bin, n := range other {
		c[bin] += n
	}
}

// Total returns the number of tests counted.
func (c *Counts) Total() (total int64) {
	for _, n := range c {
		total += n
	}
	return total
}

// Values returns the q-values of the family's smallest p-values, which may come in
// any order. They must be all that were counted up to some cut.
//
// A q-value takes a minimum over the larger p-values, so one computed without
// them can be too high, though never too low. It is exact wherever the whole
// family would give it at most π₀ times the cut.
func (c *Counts) Values(smallest []float64) ([]float64, error) {
	q := slices.Clone(smallest)
	var order []int
	for i, p := range smallest {
		if p < 0 || p > 1 {
			return nil, fmt.Errorf("%w: p-value %d is %g", ErrInvalid, i+1, p)
		}
		if !math.IsNaN(p) {
			order = append(order, i)
		}
	}
	total := c.Total()
	if int64(len(order)) > total {
		return nil, fmt.Errorf("%w: there are %d p-values, but %d were counted", ErrInvalid, len(order), total)
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(smallest[i], smallest[j]) })
	pi0, least := c.Pi0(), 1.0
	for rank, i := range slices.Backward(order) {
		least = min(least, smallest[i]*float64(total)/float64(rank+1))
		q[i] = pi0 * least
	}
	return q, nil
}
