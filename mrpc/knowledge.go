package mrpc

import (
	"maps"
	"slices"
)

// WithRequired puts edges in the graph without testing them. They are written as
// for graph.Parse: "A->B" requires the arrow, and "A--B" the edge, whichever way it points.
func WithRequired(edges ...string) Option {
	return func(c *config) error {
		c.Required = append(slices.Clip(c.Required), edges...)
		return nil
	}
}

// WithForbidden keeps edges out of the graph. "A--B" forbids any edge between
// the two: the pair is not tested, and is never the reason for a collider.
// "A->B" forbids that arrow only, so an edge between them points at A.
func WithForbidden(edges ...string) Option {
	return func(c *config) error {
		c.Forbidden = append(slices.Clip(c.Forbidden), edges...)
		return nil
	}
}

// WithTiers ranks phenotypes from upstream to downstream, such as expression and
// then clinical traits: an edge between two tiers points at the later one.
// Variants come before all tiers, and a phenotype in none is free.
//
// A tier lists names or patterns with * and ?. A phenotype belongs to the tier
// that names it, or else to that with the longest pattern that fits, wildcards not
// counted, and the first of those that tie. So WithTiers([]string{"*"}, []string{"BMI", "LDL*"})
// puts these traits after everything else.
// The tiers of a second call follow those of the first.
func WithTiers(tiers ...[]string) Option {
	return func(c *config) error {
		c.Tiers = slices.Clip(c.Tiers)
		for _, tier := range tiers {
			c.Tiers = append(c.Tiers, slices.Clone(tier))
		}
		return nil
	}
}

// knowledge is what is known before any test: the variants, and what the user said.
type knowledge struct {
	variants int32
	tier     []int         // 0 for a node in none
	fixed    map[pair]bool // pairs that are not tested: true if required, false if forbidden
	banned   map[pair]bool // arrows
}

// allows reports whether the arrow a → b may exist.
func (k *knowledge) allows(a, b int32) bool {
	if b < k.variants || k.tier[b] != 0 && k.tier[a] > k.tier[b] {
		return false
	}
	return len(k.banned) == 0 || !k.banned[pair{a, b}]
}

func (k *knowledge) requires(a, b int32) bool { return len(k.fixed) > 0 && k.fixed[pairOf(a, b)] }

func (k *knowledge) forbids(a, b int32) bool {
	required, fixed := k.fixed[pairOf(a, b)]
	return fixed && !required
}

// fixedPairs lists the pairs that are not tested, in order.
func (k *knowledge) fixedPairs() []pair { return slices.SortedFunc(maps.Keys(k.fixed), comparePairs) }

// direction returns the tail and head of an edge that may point only one way.
func (k *knowledge) direction(ends pair) (tail, head int32, directed bool) {
	a, b := ends[0], ends[1]
	if forward := k.allows(a, b); forward != k.allows(b, a) {
		if !forward {
			a, b = b, a
		}
		return a, b, true
	}
	return a, b, false
}
