// Package mmhc is max-min hill climbing (Tsamardinos, Brown and Aliferis 2006)
// for Gaussian data, with bnlearn's defaults.
package mmhc

import (
	"context"
	"errors"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// ErrTooDense reports a node with more candidate neighbours than mmhc can search,
// since it tests every subset of them.
var ErrTooDense = errors.New("too dense for mmhc")

// Correlations gives the correlation of two different nodes. Several goroutines
// call it at once.
type Correlations interface {
	At(i, j int) float64
}

// Learn returns a directed acyclic graph. It finds each node's neighbours by
// t-tests of partial correlations at level alpha, keeps the edges on which both
// ends agree, and climbs the BIC within them. Ties go to the earlier nodes.
//
// An arrow is used only if allowed, which may be nil, accepts it. A pair that it
// refuses both ways is never tested. Several goroutines call it at once.
func Learn(ctx context.Context, c Correlations, nodes, samples int, alpha float64, allowed func(from, to int) bool) ([]graph.Edge, error) {
	if allowed == nil {
		allowed = func(_, _ int) bool { return true }
	}
	p := problem{c: c, nodes: nodes, samples: samples, alpha: alpha, allowed: allowed}
	neighbours, err := p.skeleton(ctx)
	if err != nil {
		return nil, err
	}
	return p.climb(ctx, neighbours)
}

type problem struct {
	c              Correlations
	nodes, samples int
	alpha          float64
	allowed        func(from, to int) bool
}
