package corr

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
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

// A columnProfile holds a column's centre, and what is needed to tell that weights collapse it.
type columnProfile struct {
	column   int
	median   float64
	discrete bool  // a few evenly spread levels, as in a genotype
	rare     []int // where most samples share one value, the others
}

func profile(ctx context.Context, columns *kernel.Columns, threads int) ([]columnProfile, error) {
	profiles := make([]columnProfile, columns.Cols)
	scratch := kernel.NewColumns(columns.Rows, parallel.Threads(threads))
	err := parallel.For(ctx, threads, len(profiles), func(worker, j int) {
		profiles[j] = profileOf(columns.Values(j), scratch.Values(worker))
		profiles[j].column = j
	})
	return profiles, err
}

func profileOf(values, sorted []float64) columnProfile {
	copy(sorted, values)
	slices.Sort(sorted)
	n, step, others := len(sorted), math.Inf(1), 0
	for i, v := range sorted {
		if v != sorted[n/2] {
			others++
		}
		if i > 0 && v > sorted[i-1] {
			step = min(step, v-sorted[i-1])
		}
	}
	p := columnProfile{median: sorted[(n-1)/2]/2 + sorted[n/2]/2, discrete: sorted[n-1]-sorted[0] <= maxLevels*step}
	if 2*others >= n {
		return p
	}
	for i, v := range values {
		if v != sorted[n/2] {
			p.rare = append(p.rare, i)
		}
	}
	return p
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
