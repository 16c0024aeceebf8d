package mrpc

import (
	"context"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/internal/pdag"
)

// pc is the PC-stable algorithm of Colombo and Maathuis (2014), with the
// defaults of R's pcalg.
func (s *search) pc(ctx context.Context) (*pdag.Graph, error) {
	if err := s.findSkeleton(ctx, s.strategy()); err != nil {
		return nil, err
	}
	return s.orientAsPC(ctx)
}

// orientAsPC makes a collider of every triple whose middle node did not separate
// its ends. It makes no test, which is the paper's complaint, and a later
// collider overwrites an earlier one.
func (s *search) orientAsPC(ctx context.Context) (*pdag.Graph, error) {
	g := s.orientKnown()
	force := func(a, b int32, cause pdag.Cause) bool {
		if _, _, known := s.prior.direction(pair{a, b}); !known {
			g.Force(a, b, cause)
		}
		return g.Points(a, b)
	}
	for t := range g.Triples {
		if s.informative(t) && s.prior.allows(t.X, t.Y) && s.prior.allows(t.Z, t.Y) &&
			!slices.Contains(s.separator(t.X, t.Z), t.Y) {
			force(t.X, t.Y, ByCollider.cause(t.Z))
			force(t.Z, t.Y, ByCollider.cause(t.X))
		}
	}
	s.completeByMeek(g, false, force)
	return g, ctx.Err()
}
