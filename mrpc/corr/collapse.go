package corr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// Down-weighting a rare variant's carriers shrinks its variance, which puts them
// further out, until the column is constant and the cycle starts again. Where the
// iteration has a fixed point instead, the carriers keep about 1/e of their weight
// or more. So a column that keeps far less has collapsed.
const (
	collapsedShare = 0.02
	// settling is the number of iterations in which the start may still show.
	settling = 2
	// maxLevels is the most steps that a discrete column's range spans.
	maxLevels = 10
)

// A columnProfile holds what is needed to tell that weights collapse a column.
type columnProfile struct {
	column   int
	discrete bool  // a few evenly spread levels, as in a genotype
	rare     []int // where most samples share one value, the others
}

func profile(columns *kernel.Columns) []columnProfile {
	profiles := make([]columnProfile, columns.Cols)
	sorted := make([]float64, columns.Rows)
	for j := range profiles {
		copy(sorted, columns.Values(j))
		slices.Sort(sorted)
		median, step := sorted[len(sorted)/2], math.Inf(1)
		var others []int
		for i, v := range columns.Values(j) {
			if v != median {
				others = append(others, i)
			}
			if i > 0 && sorted[i] > sorted[i-1] {
				step = min(step, sorted[i]-sorted[i-1])
			}
		}
		profiles[j] = columnProfile{column: j, discrete: sorted[len(sorted)-1]-sorted[0] <= maxLevels*step}
		if 2*len(others) < len(sorted) {
			profiles[j].rare = others
		}
	}
	return profiles
}

// rank puts discrete columns above the others.
func (p columnProfile) rank() int {
	if p.discrete {
		return 1
	}
	return 0
}

// collapsed reports whether the weights have all but removed the column's rare
// values or, for a discrete one, what sets it apart from the columns before it:
// the few calls in which two variants in near-perfect LD differ.
func (p columnProfile) collapsed(weights []float64, residual, unweightedResidual float64) bool {
	if p.discrete && residual < collapsedShare*unweightedResidual {
		return true
	}
	if len(p.rare) == 0 {
		return false
	}
	kept := 0.0
	for _, i := range p.rare {
		kept += weights[i]
	}
	return kept/float64(len(p.rare)) < collapsedShare*floats.Sum(weights)/float64(len(weights))
}
