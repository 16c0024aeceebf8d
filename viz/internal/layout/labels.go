package layout

import (
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

// A Room holds what labels should keep clear of.
type Room struct {
	Boxes []scene.Rect
	Lines []scene.Path
}

// Label returns a place beside each node for its label, and counts those places as taken.
func (r *Room) Label(nodes []Node, at []scene.Point) []scene.Rect {
	first := len(r.Boxes)
	r.Boxes = append(r.Boxes, make([]scene.Rect, len(nodes))...)
	labels := r.Boxes[first:]
	for range 3 { // Later rounds let the early labels give way.
		for i, n := range nodes {
			labels[i] = scene.Hull(at[i])
			if n.Label.X > 0 {
				labels[i] = cheapest(beside(at[i], n), func(place scene.Rect) float64 {
					return r.cost(place) + confusion(place, i, nodes, at) + runningOn(place, labels)
				})
			}
		}
	}
	return labels
}

// confusion is the cost of a label that could be read as another node's.
func confusion(place scene.Rect, owner int, nodes []Node, at []scene.Point) float64 {
	for i, n := range nodes {
		if i != owner && place.Overlap(scene.Hull(at[i]).Grow(n.Radius+2*labelGap)).X > 0 {
			return 2.5
		}
	}
	return 0
}

// runningOn is the cost of a label that stands so close beside another that the two read as one.
func runningOn(place scene.Rect, labels []scene.Rect) float64 {
	const wordGap = 8
	widened := scene.Around(place.Centre(), place.Size().Add(scene.Pt(2*wordGap, 0)))
	for _, label := range labels {
		if overlap := widened.Overlap(label); overlap.X > 0 && overlap.Y > place.Size().Y/3 {
			return 3
		}
	}
	return 0
}

// beside lists the places for a node's label, best first.
func beside(at scene.Point, n Node) []scene.Rect {
	var places []scene.Rect
	for _, d := range [][2]float64{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}} {
		side := scene.Pt(d[0], d[1])
		if n.side != 0 && side != scene.Pt(n.side, 0) {
			continue
		}
		corner := at.Add(side.Unit().Mul(n.Radius + labelGap))
		places = append(places, scene.Around(corner.Add(scene.Pt(side.X*n.Label.X/2, side.Y*n.Label.Y/2)), n.Label))
	}
	return places
}

// Unfit reports whether a label on a line would hide part of a box, beyond grazing it,
// or have a second line run through its middle, so that it could be that line's.
func (r *Room) Unfit(place scene.Rect) bool {
	const graze = 1.5
	if slices.ContainsFunc(r.Boxes, func(box scene.Rect) bool {
		overlap := place.Overlap(box)
		return overlap.X > graze && overlap.Y > graze
	}) {
		return true
	}
	middle, lines := scene.Around(place.Centre(), place.Size().Mul(0.5)), 0
	for _, line := range r.Lines {
		if touches(middle, line) {
			lines++
		}
	}
	return lines > 1
}

// Best returns the first of the places that hides the least.
func (r *Room) Best(places []scene.Rect) scene.Rect { return cheapest(places, r.cost) }

func cheapest(places []scene.Rect, cost func(scene.Rect) float64) scene.Rect {
	best, least := places[0], math.Inf(1)
	for _, place := range places {
		if c := cost(place); c < least {
			best, least = place, c
		}
		if least == 0 {
			break
		}
	}
	return best
}

func (r *Room) cost(place scene.Rect) float64 {
	cost := 0.0
	for _, box := range r.Boxes {
		if overlap := place.Grow(0.5).Overlap(box); overlap.X > 0 {
			cost += 1 + overlap.X*overlap.Y/6
		}
	}
	for _, line := range r.Lines {
		if touches(place.Grow(3), line) {
			if cost += 0.05; touches(place.Grow(1), line) {
				cost++
			}
		}
	}
	return cost
}

func touches(box scene.Rect, line scene.Path) bool {
	for i := 1; i < len(line); i++ {
		if box.Crossed(line[i-1], line[i]) {
			return true
		}
	}
	return false
}
