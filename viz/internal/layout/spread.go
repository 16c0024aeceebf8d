package layout

import (
	"math"

	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

// spread scales a spring layout to the page and moves apart nodes that would collide.
func spread(at []scene.Point, nodes []Node, edgeLength, width float64) []scene.Point {
	level(at)
	var mean scene.Point
	for _, n := range nodes {
		mean = mean.Add(n.box().Mul(1 / float64(len(nodes))))
	}
	size := scene.Hull(at...).Size()
	// A hub's neighbours crowd together, so the area counts as well as the edges.
	roomy := math.Sqrt(5 * float64(len(nodes)) * (mean.X + 8) * (mean.Y + 8) / max(size.X*size.Y, 1))
	scale := max(1.3*edgeLength+mean.X/2+mean.Y/2, roomy)
	scaleX := min(scale, max(width-2*mean.X, width/2)/max(size.X, 1e-9))
	scaleY := min(scale, maxHeight/max(size.Y, 1e-9), 1.4*scaleX)
	for i, p := range at {
		at[i] = scene.Pt(p.X*scaleX, p.Y*scaleY)
	}
	for round := 0; round < 200 && separate(at, nodes); round++ {
	}
	return at
}

// level turns the points so that their long axis is horizontal.
func level(at []scene.Point) {
	centre := scene.Hull(at...).Centre()
	var xx, xy, yy float64
	for _, p := range at {
		d := p.Sub(centre)
		xx, xy, yy = xx+d.X*d.X, xy+d.X*d.Y, yy+d.Y*d.Y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	axis := scene.Pt(cos, sin)
	for i, p := range at {
		at[i] = scene.Pt(p.Dot(axis), p.Dot(axis.Normal()))
	}
}

// separate pushes each overlapping pair apart, and reports whether there was one.
func separate(at []scene.Point, nodes []Node) (moved bool) {
	const clearance = 7
	for i := range at {
		for j := range i {
			overlap := scene.Around(at[i], nodes[i].box()).Grow(clearance).Overlap(scene.Around(at[j], nodes[j].box()).Grow(clearance))
			if min(overlap.X, overlap.Y) < 0.5 {
				continue
			}
			push := scene.Pt(0, math.Copysign(overlap.Y/2, at[i].Y-at[j].Y))
			if overlap.X < overlap.Y {
				push = scene.Pt(math.Copysign(overlap.X/2, at[i].X-at[j].X), 0)
			}
			at[i], at[j], moved = at[i].Add(push), at[j].Sub(push), true
		}
	}
	return moved
}
