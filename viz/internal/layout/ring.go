package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

// leastRing is the fewest neighbours that are set in a ring.
const leastRing = 16

// A branch is a node with all that hangs from it, away from the hub.
type branch struct {
	node  int
	twigs []*branch
	rows  int // one for each of its tips; a fork takes two at least, so that its label fits above or below
}

// ringed sets a hub's neighbours on an oval around it, in rows on its left and right
// so that their labels have room, and all else further out. It returns the nodes with their
// labels' sides fixed, and their places; or nil unless one node is joined to half of the others.
func ringed(g *graph.Graph, nodes []Node, edgeLength float64) ([]Node, []scene.Point) {
	busiestFirst := func(a, b int) int { return len(g.Neighbors(b)) - len(g.Neighbors(a)) }
	hub := slices.MinFunc(list.Range(len(nodes)), busiestFirst)
	around := slices.SortedStableFunc(slices.Values(g.Neighbors(hub)), busiestFirst)
	if len(around) < max(leastRing, len(nodes)/2) {
		return nil, nil
	}
	var branches []*branch
	taken := map[int]bool{hub: true}
	for _, node := range around {
		if !taken[node] {
			taken[node] = true
			branches = append(branches, grow(g, node, taken))
		}
	}
	slices.SortStableFunc(branches, func(a, b *branch) int { return cmp.Compare(g.Node(a.node).Name, g.Node(b.node).Name) })
	// The hub stands in as a branch, to keep some rows on its left free for its label.
	sides := share(branches, &branch{node: hub, rows: 1 + len(around)/7})
	rows := [2]int{rowsOf(sides[0]), rowsOf(sides[1])}
	pitch := 0.0
	for _, n := range nodes {
		pitch = max(pitch, n.box().Y+2)
	}
	radius := max(2.5*edgeLength, pitch*float64(max(rows[0], rows[1]))/2)
	nodes = slices.Clone(nodes)
	at := make([]scene.Point, len(nodes))
	for side, sign := range []float64{-1, 1} {
		step := 2 * radius / float64(max(rows[side], 1))
		var place func(branches []*branch, top, beyond float64)
		place = func(branches []*branch, top, beyond float64) {
			for _, b := range branches {
				y := top + step*float64(b.rows)/2
				at[b.node] = scene.Pt(sign*(0.8*math.Sqrt(radius*radius-y*y)+beyond), y)
				if len(b.twigs) == 0 {
					nodes[b.node].side = sign
				}
				place(b.twigs, y-step*float64(rowsOf(b.twigs))/2, beyond+1.5*edgeLength+20)
				top += step * float64(b.rows)
			}
		}
		place(sides[side], -radius, 0)
	}
	at[hub] = scene.Point{}
	return nodes, at
}

// grow returns the branch from a node over those that are not yet taken.
func grow(g *graph.Graph, node int, taken map[int]bool) *branch {
	b, next := &branch{node: node}, list.Filter(g.Neighbors(node), func(other int) bool { return !taken[other] })
	for _, other := range next {
		taken[other] = true
	}
	for _, other := range next {
		b.twigs = append(b.twigs, grow(g, other, taken))
	}
	if b.rows = 1; len(b.twigs) > 0 {
		b.rows = max(rowsOf(b.twigs), 2)
	}
	return b
}

func rowsOf(branches []*branch) (rows int) {
	for _, b := range branches {
		rows += b.rows
	}
	return rows
}

// share deals the branches to two sides of about as many rows. The single nodes keep their order. The gap,
// on the left, and the forks stand in the middle, where a row runs the same way as an edge from the hub.
func share(branches []*branch, gap *branch) (sides [2][]*branch) {
	sides[0] = []*branch{gap}
	var singles []*branch
	for _, b := range branches {
		switch {
		case len(b.twigs) == 0:
			singles = append(singles, b)
		case rowsOf(sides[1]) <= rowsOf(sides[0]):
			sides[1] = append(sides[1], b)
		default:
			sides[0] = slices.Insert(sides[0], len(sides[0])%2*len(sides[0]), b)
		}
	}
	left := min(max((len(singles)+rowsOf(sides[1])-rowsOf(sides[0]))/2, 0), len(singles))
	for side, own := range [][]*branch{singles[:left], singles[left:]} {
		sides[side] = slices.Concat(own[:len(own)/2], sides[side], own[len(own)/2:])
	}
	return sides
}
