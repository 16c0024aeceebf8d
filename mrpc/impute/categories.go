package impute

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

const (
	// maxCandidates bounds the observed samples among which a category's donors are sought.
	maxCandidates = 1000
	// maxIndicators keeps a column of IDs from taking memory for each pair of samples.
	maxIndicators = 100
)

// WithCategorical marks the columns whose values are codes for unordered levels.
// Those with 3 to 100 enter the regressions as an indicator of each level, and
// their donors are the samples whose predictions of all these are nearest.
// So the result does not depend on which level has which code.
func WithCategorical(marks []bool) Option { return func(s *settings) { s.categorical = marks } }

// asCategories renumbers the levels if there are over two, and then returns their former codes.
func (c *column) asCategories() (codes []float64) {
	renumbered := slices.Clone(c.values)
	if codes = kernel.Renumber(renumbered); len(codes) <= 2 {
		return nil
	}
	if c.values = renumbered; len(codes) <= maxIndicators {
		c.levels = len(codes)
	}
	return codes
}

// makeIndicators gives a column of categories one for each level.
func (c *column) makeIndicators() {
	for level := range c.levels {
		indicator := &column{values: make([]float64, len(c.values)), missing: c.missing, of: c}
		for i, v := range c.values {
			if math.IsNaN(v) {
				indicator.values[i] = v
			} else if int(v) == level {
				indicator.values[i] = 1
			}
		}
		indicator.scale()
		c.indicators = append(c.indicators, indicator)
	}
}

// regressors returns what stands for the column in regressions.
func (c *column) regressors() []*column {
	if c.levels > 0 {
		return c.indicators
	}
	return []*column{c}
}

// whole returns the column that c is an indicator of, or else c.
func (c *column) whole() *column {
	if c.of != nil {
		return c.of
	}
	return c
}

// refillCategories is refill for a column of categories.
func (m *matcher) refillCategories(c *column, round int, rng *rand.Rand) {
	candidates := rng.Perm(len(c.observed)) // in no order, since the first of some that tie is taken
	candidates = candidates[:min(len(candidates), maxCandidates)]
	fitted, predicted := make([]float64, len(candidates)*c.levels), make([]float64, len(c.missing)*c.levels)
	for level, indicator := range c.indicators {
		m.gather(indicator, round)
		m.regress(indicator, rng)
		for k, candidate := range candidates {
			fitted[k*c.levels+level] = m.fitted[candidate]
		}
		for k, row := range c.missing {
			predicted[k*c.levels+level] = m.predict(row)
		}
	}
	for k, row := range c.missing {
		from := c.observed[candidates[pickNear(fitted, predicted[k*c.levels:][:c.levels], rng)]]
		c.values[row] = c.values[from]
		for _, indicator := range c.indicators {
			indicator.scaled[row] = indicator.scaled[from]
		}
	}
}

// pickNear returns one of the donors nearest to a point. Their coordinates follow each other in points.
func pickNear(points, point []float64, rng *rand.Rand) int {
	count := len(points) / len(point)
	var store [donors + 1]donor // with the distance for its prediction
	nearest, rank, first := store[:0], 1+rng.IntN(min(donors, count)), rng.IntN(count)
	for step := range count {
		k, distance := (first+step)%count, 0.0
		for axis, v := range points[k*len(point):][:len(point)] {
			distance += (v - point[axis]) * (v - point[axis])
		}
		at := len(nearest)
		for at > 0 && nearest[at-1].predicted > distance {
			at--
		}
		if at < rank {
			nearest = slices.Insert(nearest, at, donor{distance, k})
			nearest = nearest[:min(len(nearest), rank)]
		}
	}
	return nearest[rank-1].row
}
