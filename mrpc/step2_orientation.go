package mrpc

import (
	"cmp"
	"context"
	"slices"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/pdag"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// orient is Step II. Its tests continue Step I's sequence of thresholds.
func (s *search) orient(ctx context.Context) (*pdag.Graph, error) {
	s.report(Progress{Stage: "Step II: orienting the edges"})
	g := s.orientKnown()
	colliders, nonColliders, err := s.classifyTriples(ctx, g)
	if err != nil {
		return nil, err
	}
	orientColliders(g, colliders)
	propagate(g, nonColliders)
	return g, nil
}

// orientKnown returns the skeleton with the arrows that need no test: from a
// variant to a phenotype, and those of prior knowledge.
func (s *search) orientKnown() *pdag.Graph {
	g := pdag.New(neighborLists(len(s.nodes), s.links))
	for _, required := range []bool{true, false} { // a required arrow never gives way
		for _, l := range s.links {
			tail, head, directed := s.prior.direction(l.pair)
			switch {
			case !directed || s.prior.requires(tail, head) != required:
			case s.isVariant(tail):
				g.Force(tail, head, ByVariant.cause(pdag.None))
			case !g.Orient(tail, head, ByKnowledge.cause(pdag.None)):
				ends := []string{s.nodes[tail].Name, s.nodes[head].Name}
				s.warn(say.Caution(note.Knowledge, "Left %s -- %s undirected: the one arrow that prior knowledge allows would close a cycle.", s.labels.Of(ends[0]), s.labels.Of(ends[1])).
					About(ends...))
			}
		}
	}
	return g
}

// informative reports whether a triple can tell a direction.
func (p *problem) informative(t pdag.Triple) bool {
	return !p.isVariant(t.Y) && !p.isVariant(t.Z) && !p.prior.forbids(t.X, t.Z)
}

// A collider is a triple X → Y ← Z. Those with the lowest rank are the surest.
type collider struct {
	pdag.Triple
	rank float64
}

// classifyTriples tells the colliders from the rest. Where Y did not separate X
// and Z, it tests them given Y, instead of assuming dependence as PC does.
func (s *search) classifyTriples(ctx context.Context, g *pdag.Graph) (colliders []collider, others []pdag.Triple, err error) {
	given := make([]int32, 1)
	for t := range g.Triples {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if !s.informative(t) {
			continue
		}
		if slices.Contains(s.separator(t.X, t.Z), t.Y) {
			others = append(others, t)
			continue
		}
		given[0] = t.Y
		o, logP, ok := s.prober.Probe(t.X, t.Z, given)
		if !ok {
			s.noteUntestable(pair{t.X, t.Z}, 1)
			continue
		}
		s.orientationTests++
		if _, rejected := s.decide(2, pair{t.X, t.Z}, indep.Trial{Outcome: o, Given: given}, logP); rejected {
			colliders = append(colliders, collider{t, logP})
		} else {
			others = append(others, t)
		}
	}
	return colliders, others, nil
}

// orientColliders orients the surest first, and skips any that would reverse an arrow.
func orientColliders(g *pdag.Graph, colliders []collider) {
	slices.SortStableFunc(colliders, func(a, b collider) int { return cmp.Compare(a.rank, b.rank) })
	for _, c := range colliders {
		if !g.Points(c.Y, c.X) && !g.Points(c.Y, c.Z) {
			g.Orient(c.X, c.Y, ByCollider.cause(c.Z))
			g.Orient(c.Z, c.Y, ByCollider.cause(c.X))
		}
	}
}

// propagate turns x → y – z into x → y → z where y is no collider, until nothing changes.
func propagate(g *pdag.Graph, nonColliders []pdag.Triple) {
	for changed := true; changed; {
		changed = false
		for _, t := range nonColliders {
			if g.Points(t.X, t.Y) && g.Orient(t.Y, t.Z, ByPropagation.cause(t.X)) ||
				g.Points(t.Z, t.Y) && g.Orient(t.Y, t.X, ByPropagation.cause(t.Z)) {
				changed = true
			}
		}
	}
}

// completeByMeek adds the arrows that follow from those in g.
func (p *problem) completeByMeek(g *pdag.Graph, background bool, orient func(a, b int32, cause pdag.Cause) bool) {
	pdag.Meek{
		Graph:      g,
		Apart:      func(a, b int32) bool { return !g.Adjacent(a, b) && !p.prior.forbids(a, b) },
		Orient:     func(a, b, via int32) bool { return p.prior.allows(a, b) && orient(a, b, ByPropagation.cause(via)) },
		Background: background,
	}.Complete()
}
