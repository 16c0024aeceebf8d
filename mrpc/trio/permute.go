package trio

import (
	"context"
	"hash/fnv"
	"math"
	"math/rand/v2"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// tie is how far apart rounding can put two correlations that are the same.
const tie = 1e-10

// permute adds the permutation p-values to a task's results.
func (r *run) permute(ctx context.Context, w *worker, t *task) error {
	if r.config.Permutations == 0 {
		return nil
	}
	for from, to := 0, 0; from < len(t.nodes) && ctx.Err() == nil; from = to {
		for to < len(t.nodes) && t.nodes[to][0] == t.nodes[from][0] {
			to++
		}
		r.permuteVariant(ctx, w, t.nodes[from:to], t.results[from:to])
	}
	return ctx.Err()
}

// permuteVariant serves trios that share their variant. It shuffles what the
// covariates leave of it, and adjusts that again. The shuffles depend on the seed
// and the variant's name alone.
func (s *Scan) permuteVariant(ctx context.Context, w *worker, trios []nodes, results []Result) {
	variant, name := trios[0][0], fnv.New64a()
	_, _ = name.Write([]byte(s.names[variant])) // a hash takes any write
	rng := rand.New(rand.NewPCG(s.config.Seed, name.Sum64()))
	eachVariantTest(results, func(t *Finding) { t.PermutedP = 1 })
	for b := 0; b < s.config.Permutations && ctx.Err() == nil; b++ {
		w.shuffled = append(w.shuffled[:0], s.columns.Col(variant)...)
		v := w.shuffled
		rng.Shuffle(s.columns.Rows, func(i, j int) { v[i], v[j] = v[j], v[i] })
		residual(v, s.basis)
		var with [2]float64
		for i, n := range trios {
			if i == 0 || n[1] != trios[i-1][1] {
				with[0] = kernel.Dot(v, s.columns.Col(n[1]))
			}
			with[1] = kernel.Dot(v, s.columns.Col(n[2]))
			results[i].countExtremes(with)
		}
	}
	eachVariantTest(results, func(t *Finding) { t.PermutedP /= float64(s.config.Permutations) + 1 })
}

// eachVariantTest visits the tests of a variant that were made.
func eachVariantTest(results []Result, visit func(*Finding)) {
	for i := range results {
		r := &results[i]
		for _, t := range [...]*Finding{&r.Marginal[0], &r.Marginal[1], &r.Conditional[0], &r.Conditional[1]} {
			if !math.IsNaN(t.R) {
				visit(t)
			}
		}
	}
}

// countExtremes counts a shuffle, which has these correlations with the genes,
// for each test in which it is at least as strong as the variant itself.
func (r *Result) countExtremes(with [2]float64) {
	for k := range with {
		if t := &r.Marginal[k]; math.Abs(with[k]) >= math.Abs(t.R)-tie {
			t.PermutedP++
		}
		if t := &r.Conditional[k]; !math.IsNaN(t.R) {
			if given, ok := partial(with[k], with[1-k], r.Marginal[genePair].R); !ok || math.Abs(given) >= math.Abs(t.R)-tie {
				t.PermutedP++
			}
		}
	}
}
