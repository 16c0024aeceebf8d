package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

// Atlas places the nodes of a graph of thousands for a view that can be zoomed,
// so it gives no thought to labels. Neighbouring nodes stand about 50 units apart.
func Atlas(g *graph.Graph) ([]scene.Point, error) {
	components := g.Components()
	parts, sizes := make([][]scene.Point, len(components)), make([]scene.Point, len(components))
	known := map[string][]scene.Point{} // Most small components have one of a few shapes.
	for c, members := range components {
		sub := g.Subgraph(members)
		shape := fmt.Sprint(sub.Edges())
		if known[shape] == nil {
			at, err := chart(sub)
			if err != nil {
				return nil, err
			}
			known[shape] = at
		}
		parts[c], sizes[c] = known[shape], scene.Hull(known[shape]...).Size().Add(scene.Pt(50, 0))
	}
	all := make([]scene.Point, len(g.Nodes()))
	for c, corner := range pack(sizes, 45, math.Inf(1)) {
		shift := corner.Sub(scene.Hull(parts[c]...).Min)
		for k, i := range components[c] {
			all[i] = parts[c][k].Add(shift)
		}
	}
	return all, nil
}

func chart(g *graph.Graph) ([]scene.Point, error) {
	nodes := make([]Node, len(g.Nodes()))
	if len(nodes) <= 12 {
		for i := range nodes {
			nodes[i] = Node{Radius: 6, Label: scene.Pt(60, 10)}
		}
		plan, err := arrangeComponent(g, nodes, 45, 600)
		if err != nil {
			return nil, err
		}
		return plan.Nodes, nil
	}
	at, err := sprung(g)
	if err != nil {
		return nil, err
	}
	level(at)
	if len(at) > 250 {
		return evenDisc(at), nil
	}
	size := scene.Hull(at...).Size()
	scale := max(70, 70*math.Sqrt(float64(len(at))/max(size.X*size.Y, 1)))
	for i := range at {
		at[i] = at[i].Mul(scale)
	}
	return at, nil
}

// evenDisc moves points along their rays from the centre until they fill an
// ellipse evenly. Springs leave a large graph with a crowded core.
func evenDisc(at []scene.Point) []scene.Point {
	var centre scene.Point
	order := make([]int, len(at))
	for i, p := range at {
		order[i], centre = i, centre.Add(p.Mul(1/float64(len(at))))
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(at[i].Sub(centre).Len(), at[j].Sub(centre).Len()) })
	for rank, i := range order {
		p := at[i].Sub(centre).Unit().Mul(40 * math.Sqrt(float64(rank)))
		at[i] = scene.Pt(1.15*p.X, p.Y)
	}
	return at
}
