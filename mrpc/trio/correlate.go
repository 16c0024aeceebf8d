package trio

import (
	"context"
	"fmt"
	"math"

	"github.com/gomrpc/gomrpc/mrpc/corr"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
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

// correlations are those of a trio that is listed in full.
type correlations struct {
	r         [pairs]float64
	cisLog10P float64 // of the variant and gene 1: too strong for a curve, and shared by many trios
}

// correlateListed fills in s.listed. It takes the trios by first gene, so that in
// any order of the list two of a trio's columns are mostly in cache.
func (s *Scan) correlateListed(ctx context.Context) error {
	s.listed = make([]correlations, len(s.entries))
	if s.beta > 0 {
		return nil
	}
	type member struct {
		entry          int
		variant, gene2 int32
	}
	byGene := make([][]member, len(s.names))
	for i, n := range s.entries {
		if n[2] != everyGene {
			byGene[n[1]] = append(byGene[n[1]], member{i, int32(n[0]), int32(n[2])})
		}
	}
	return parallel.For(ctx, s.config.threads, len(byGene), func(_, gene int) {
		var c correlations
		for k, m := range byGene[gene] {
			v, a, b := s.columns.Col(int(m.variant)), s.columns.Col(gene), s.columns.Col(int(m.gene2))
			if k == 0 || m.variant != byGene[gene][k-1].variant {
				c.r[0] = kernel.Dot(v, a)
				c.cisLog10P = s.ladder.curves[0].at(math.Abs(c.r[0]))
			}
			c.r[1], c.r[2] = kernel.Dot(v, b), kernel.Dot(a, b)
			s.listed[m.entry] = c
		}
	})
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
	opts := []corr.Option{corr.WithThreads(1)}
	if t.covariates.Cols > 0 {
		opts = append(opts, corr.WithCovariates(t.covariates))
	}
	estimate, err := corr.Robust(ctx, kernel.Gather(t.raw, weighed), t.beta, opts...)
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
