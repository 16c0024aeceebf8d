package modules

import (
	"context"
	"fmt"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

const maxPairs = 15_000_000

// distances holds for each node the others that are nearer than 1, ascending.
type distances [][]near

type near struct {
	node     int
	distance float64
}

func (d distances) at(i, j int) float64 {
	if k, ok := slices.BinarySearchFunc(d[i], j, func(n near, j int) int { return n.node - j }); ok {
		return d[i][k].distance
	}
	return 1
}

// overlapDistances returns 1 − (shared + a)/(least + 1 − a) for each two nodes,
// where shared counts their common neighbours, least is the lower of their
// degrees, and a is 1 if they are adjacent.
func overlapDistances(ctx context.Context, g *graph.Graph) (distances, error) {
	d := make(distances, len(g.Nodes()))
	paths, entries := make([]int, len(d)), 0 // paths of one or two edges from the current node
	var reached []int
	reach := func(nodes []int) {
		for _, j := range nodes {
			if paths[j]++; paths[j] == 1 {
				reached = append(reached, j)
			}
		}
	}
	for i := range d {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		reached = reached[:0]
		reach(g.Neighbors(i))
		for _, k := range g.Neighbors(i) {
			reach(g.Neighbors(k))
		}
		slices.Sort(reached)
		d[i] = make([]near, 0, len(reached))
		for _, j := range reached {
			most := min(len(g.Neighbors(i)), len(g.Neighbors(j)))
			if _, adjacent := g.Edge(i, j); !adjacent {
				most++
			}
			if j != i {
				d[i] = append(d[i], near{j, 1 - float64(paths[j])/float64(most)})
			}
			paths[j] = 0
		}
		if entries += len(d[i]); entries > 2*maxPairs {
			return nil, fmt.Errorf("%w: over %d pairs of nodes share a neighbour; cluster a part of the graph, or one without its largest hubs", ErrInvalid, maxPairs)
		}
	}
	return d, nil
}
