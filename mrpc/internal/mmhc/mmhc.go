// Package mmhc is max-min hill climbing (Tsamardinos, Brown and Aliferis 2006)
// for Gaussian data, with bnlearn's defaults.
package mmhc

import (
	"context"
	"errors"
	"sync"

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

// Options adjust [Learn]. Each may be left out.
type Options struct {
	// Allowed says which arrows may be used. A pair that it refuses both ways is
	// never tested. Several goroutines call it at once.
	Allowed func(from, to int) bool
	Threads int
	// Progress is told how many nodes have their neighbours. When a node turns
	// out to have very many, it is also told how many tests lie ahead if the rest are alike.
	Progress func(done int, ahead float64)
}

// Learn returns a directed acyclic graph. It finds each node's neighbours by
// t-tests of partial correlations at level alpha, keeps the edges on which both
// ends agree, and climbs the BIC within them. Ties go to the earlier nodes.
func Learn(ctx context.Context, c Correlations, nodes, samples int, alpha float64, o Options) ([]graph.Edge, error) {
	if o.Allowed == nil {
		o.Allowed = func(_, _ int) bool { return true }
	}
	p := problem{c: c, nodes: nodes, samples: samples, alpha: alpha, Options: o}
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
	Options

	mu   sync.Mutex // held while reporting
	done int
}
