package layout

import (
	"math"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

// spread scales a spring layout to the page, evens it out, and moves apart nodes that would collide.
func spread(g *graph.Graph, at []scene.Point, nodes []Node, edgeLength, width float64) []scene.Point {
	level(at)
	var mean scene.Point
	for _, n := range nodes {
		mean = mean.Add(n.box().Mul(1 / float64(len(nodes))))
	}
	size := scene.Hull(at...).Size()
	// A hub's neighbours crowd together, so the area counts as well as the edges.
	roomy := math.Sqrt(5 * float64(len(nodes)) * (mean.X + 8) * (mean.Y + 8) / max(size.X*size.Y, 1))
	scale := max(edgeLength+mean.X/2+mean.Y/2+4, min(roomy, 150))
	scaleX := min(scale, max(width-1.6*mean.X, width/2)/max(size.X, 1e-9))
	scaleY := min(scale, maxHeight/max(size.Y, 1e-9), 1.4*scaleX)
	for i, p := range at {
		at[i] = scene.Pt(p.X*scaleX, p.Y*scaleY)
	}
	if len(nodes) > maxLayered {
		relax(g, at, min(2, math.Sqrt((mean.X+8)/(mean.Y+8))))
	}
	for range 200 {
		if !separate(at, nodes) {
			break
		}
	}
	return at
}

// relax lets a crowded middle expand into the empty corners of the points'
// rectangle. Near nodes repel each other, the more sideways the greater the
// aspect of their labels, while edges pull.
func relax(g *graph.Graph, at []scene.Point, aspect float64) {
	const rounds = 150
	page, edges := scene.Hull(at...), g.Edges()
	reach := 1.6 * math.Sqrt(page.Size().X*page.Size().Y/aspect/float64(len(at)))
	if reach < 1 {
		return
	}
	force := make([]scene.Point, len(at))
	for round := range rounds {
		clear(force)
		for i := range at {
			for j := range i {
				d := at[i].Sub(at[j])
				d.X /= aspect
				if gap := d.Len(); gap < reach {
					push := d.Unit().Mul((reach - gap) * (reach - gap) / reach)
					force[i], force[j] = force[i].Add(push), force[j].Sub(push)
				}
			}
		}
		for _, e := range edges {
			d := at[e.To].Sub(at[e.From])
			pull := d.Unit().Mul(0.13 * max(0, d.Len()-0.7*reach))
			force[e.From], force[e.To] = force[e.From].Add(pull), force[e.To].Sub(pull)
		}
		limit := reach / 3 * (1 - float64(round)/rounds)
		for i, f := range force {
			p := at[i].Add(f.Unit().Mul(min(limit, f.Len()/2)))
			at[i] = scene.Pt(min(max(p.X, page.Min.X), page.Max.X), min(max(p.Y, page.Min.Y), page.Max.Y))
		}
	}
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
	for i := range at {
		for j := range i {
			clearance := max(4, 0.5*min(nodes[i].Radius, nodes[j].Radius)+1.5) // room for an arrow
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
