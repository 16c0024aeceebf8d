package trio

import (
	"context"
	"fmt"

	"github.com/gomrpc/gomrpc/mrpc/corr"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// nodes are a trio's columns in the table.
type nodes [3]int

// testable returns the pairs of a trio whose columns are both present, and not
// merged into one.
func (t *table) testable(n nodes, present []bool) pairSet {
	set := allPairs
	for k, j := range n {
		if !present[j] {
			set &^= touching[k]
		}
	}
	if t.twin[n[1]] != t.twin[n[2]] {
		return set
	}
	if t.names[n[1]] < t.names[n[2]] {
		return set &^ touching[2]
	}
	return set &^ touching[1]
}

// correlate starts the inference of a trio from its columns.
func (t *table) correlate(ctx context.Context, n nodes, into *inference) error {
	if t.beta > 0 {
		return t.correlateRobustly(ctx, n, into)
	}
	v, a, b := t.columns.Col(n[0]), t.columns.Col(n[1]), t.columns.Col(n[2])
	into.r[0], into.r[1], into.r[2] = kernel.Dot(v, a), kernel.Dot(v, b), kernel.Dot(a, b)
	into.testable = t.testable(n, t.usable)
	return nil
}

// correlateRobustly weighs the samples by this trio's columns alone.
func (t *table) correlateRobustly(ctx context.Context, n nodes, into *inference) error {
	into.testable = t.testable(n, t.varies)
	var weighed []int
	for k, j := range n {
		if into.testable&touching[k] != 0 {
			weighed = append(weighed, j)
		}
	}
	if len(weighed) == 0 {
		return nil
	}
	estimate, err := corr.Robust(ctx, kernel.Gather(t.raw, weighed), t.beta, corr.WithThreads(1))
	if err != nil {
		return fmt.Errorf("%s, %s and %s: %w", t.names[n[0]], t.names[n[1]], t.names[n[2]], err)
	}
	three, basis := kernel.Gather(t.raw, n[:]), t.newBasis(estimate.Weights)
	for k := range n {
		three.Standardize(k)
	}
	three.Weigh(estimate.Weights)
	for k := range n {
		if !residual(three.Col(k), basis) {
			into.testable &^= touching[k]
		}
	}
	v, a, b := three.Col(0), three.Col(1), three.Col(2)
	into.r[0], into.r[1], into.r[2] = kernel.Dot(v, a), kernel.Dot(v, b), kernel.Dot(a, b)
	return nil
}
