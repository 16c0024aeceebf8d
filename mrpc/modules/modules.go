// Package modules clusters the nodes of a graph into modules, as WGCNA does.
//
// The distance between two nodes is 1 less their topological overlap, which
// ignores direction. Average linkage turns the distances into a dendrogram, and
// the Dynamic Hybrid method (Langfelder, Zhang and Horvath 2008) cuts it, with
// a PAM stage that respects the dendrogram.
package modules

import (
	"context"
	"errors"
	"fmt"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// ErrInvalid reports a graph or a minimum size for which no modules can be found.
var ErrInvalid = errors.New("cannot find modules")

// A Clustering is a dendrogram of a graph's nodes, and its cut into modules.
type Clustering struct {
	// Modules holds each node's module. They are numbered from 1 by falling size,
	// and 0 is for the nodes that are in none.
	Modules []int
	// Merges is the dendrogram, from the lowest merge to the root.
	Merges []Merge
	// Order lists the nodes as the dendrogram's leaves stand, from left to right.
	Order []int
}

// A Merge joins two branches at a height from 0 to 1. In a graph of n nodes, a
// branch below n is that node, and branch n + k is what merge k made.
type Merge struct {
	Left, Right int
	Height      float64
}

// An Option changes how [Find] cuts the dendrogram.
type Option func(*settings)

type settings struct{ deepSplit int }

// WithDeepSplit sets how readily a branch is split, from 0 for few large modules
// to 4 for many small ones. The default is 2, as in the paper.
func WithDeepSplit(level int) Option { return func(s *settings) { s.deepSplit = level } }

// Find clusters the nodes of g into modules of at least minSize nodes. Equal
// distances are common, and are merged in node order, as by R's hclust.
//
// Memory grows with the pairs of nodes that are at most two edges apart. A graph
// with over 15 million such pairs, which need about 2 GB, is refused.
func Find(ctx context.Context, g *graph.Graph, minSize int, opts ...Option) (*Clustering, error) {
	s := settings{deepSplit: 2}
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	if s.deepSplit < 0 || s.deepSplit >= len(scatterShares) {
		return nil, fmt.Errorf("%w: deepSplit must be from 0 to 4, not %d", ErrInvalid, s.deepSplit)
	}
	if g == nil || len(g.Nodes()) == 0 {
		return nil, fmt.Errorf("%w: the graph has no nodes", ErrInvalid)
	}
	if minSize < 1 {
		return nil, fmt.Errorf("%w: the minimum size must be at least 1, not %d", ErrInvalid, minSize)
	}
	d, err := overlapDistances(ctx, g)
	if err != nil {
		return nil, err
	}
	merges, err := averageLinkage(ctx, d)
	if err != nil {
		return nil, err
	}
	return &Clustering{Modules: cut(d, merges, minSize, scatterShares[s.deepSplit]), Merges: merges, Order: leaves(merges)}, nil
}

func leaves(merges []Merge) []int {
	n := len(merges) + 1
	order := make([]int, 0, n)
	for stack := []int{2*n - 2}; len(stack) > 0; {
		top := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; top < n {
			order = append(order, top)
		} else {
			stack = append(stack, merges[top-n].Right, merges[top-n].Left)
		}
	}
	return order
}
