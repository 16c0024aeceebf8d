package impute

import (
	"context"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

// choosePredictors gives each incomplete column the columns most correlated
// with it. Missing cells count as the mean, which marks down a predictor that is
// seldom observed together with its target.
func choosePredictors(ctx context.Context, threads int, columns []*column) error {
	const block = 64 // targets whose correlations a worker holds at once
	targets := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return len(c.missing) == 0 })
	blocks, all := slices.Collect(slices.Chunk(targets, block)), pack(columns)
	scratch := make([][]float64, parallel.Threads(threads))
	return parallel.For(ctx, threads, len(blocks), func(worker, b int) {
		if scratch[worker] == nil {
			scratch[worker] = make([]float64, block*len(columns))
		}
		product := kernel.Product{A: pack(blocks[b]), B: all, To: len(blocks[b]), Threads: 1}
		if product.Store(ctx, scratch[worker], len(columns)) != nil {
			return // For reports that ctx has ended
		}
		for i, target := range blocks[b] {
			var strengths []float64
			for j, r := range scratch[worker][i*len(columns):][:len(columns)] {
				strengths = target.offer(columns[j], math.Abs(r), strengths)
			}
		}
	})
}

func pack(columns []*column) *kernel.Packed {
	scaled := kernel.NewColumns(len(columns[0].scaled), len(columns))
	for j, c := range columns {
		copy(scaled.Values(j), c.scaled)
	}
	return new(kernel.Packed).Pack(scaled)
}

// offer makes candidate a predictor if it is among the strongest so far. It
// takes and returns the strengths of the predictors, which are descending.
func (c *column) offer(candidate *column, strength float64, strengths []float64) []float64 {
	limit := min(maxPredictors, max(1, len(c.observed)/samplesPerPredictor))
	at := len(strengths)
	for at > 0 && strengths[at-1] < strength {
		at--
	}
	if at == limit || strength == 0 || candidate.whole() == c.whole() {
		return strengths
	}
	keep := min(len(strengths), limit-1)
	c.predictors = slices.Insert(c.predictors[:keep], at, candidate)
	return slices.Insert(strengths[:keep], at, strength)
}

// schedule parts the incomplete columns into stages. No column predicts another
// of its stage, so refilling a stage in parallel equals refilling it in turn.
func schedule(columns []*column) [][]*column {
	var stages [][]*column
	taken := map[*column][]int{} // the stages of the columns that each one predicts
	for _, c := range columns {
		if len(c.missing) == 0 {
			continue
		}
		var predictors []*column
		for _, part := range c.regressors() {
			for _, p := range part.predictors {
				predictors = append(predictors, p.whole())
			}
		}
		busy := taken[c]
		for _, p := range predictors {
			busy = append(busy, p.stage)
		}
		c.stage = 1
		for slices.Contains(busy, c.stage) {
			c.stage++
		}
		for _, p := range predictors {
			taken[p] = append(taken[p], c.stage)
		}
		if c.stage > len(stages) {
			stages = append(stages, nil)
		}
		stages[c.stage-1] = append(stages[c.stage-1], c)
	}
	return stages
}
