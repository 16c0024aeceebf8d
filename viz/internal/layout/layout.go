// Package layout finds places for a graph's nodes, labels and edges. Graphviz
// places each connected component, and the components are packed into a page.
package layout

import (
	"math"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

const (
	maxLayered = 40  // nodes in a component that is drawn in layers
	maxHeight  = 620 // of such a component
	labelGap   = 2.5
)

// A Node is the room that a node needs.
type Node struct {
	Radius float64
	Label  scene.Point // the size of a label beside the node, or zero
	side   float64     // −1 or 1 where the label must stand on the left or the right
}

func (n Node) box() scene.Point {
	return scene.Pt(2*n.Radius+n.Label.X, max(2*n.Radius, n.Label.Y))
}

// A Plan says where everything goes.
type Plan struct {
	Nodes  []scene.Point
	Labels []scene.Rect
	Edges  map[[2]int]scene.Path // by the ends, lower first, and from centre to centre in that order
	Bounds scene.Rect
}

// Arrange lays out a graph for a page of the given width, with about the given
// length of edge showing between nodes.
func Arrange(g *graph.Graph, nodes []Node, edgeLength, width float64) (*Plan, error) {
	components := g.Components()
	parts, sizes := make([]*Plan, len(components)), make([]scene.Point, len(components))
	for c, members := range components {
		own := make([]Node, len(members))
		for k, i := range members {
			own[k] = nodes[i]
		}
		part, err := arrangeComponent(g.Subgraph(members), own, edgeLength, width)
		if err != nil {
			return nil, err
		}
		parts[c], sizes[c] = part, part.Bounds.Size()
	}
	plan := &Plan{Nodes: make([]scene.Point, len(nodes)), Labels: make([]scene.Rect, len(nodes)), Edges: map[[2]int]scene.Path{}}
	for c, corner := range pack(sizes, 18, width) {
		plan.insert(parts[c], components[c], corner.Sub(parts[c].Bounds.Min))
	}
	return plan, nil
}

func (p *Plan) insert(part *Plan, members []int, shift scene.Point) {
	for k, i := range members {
		p.Nodes[i], p.Labels[i] = part.Nodes[k].Add(shift), part.Labels[k].Shift(shift)
	}
	for ends, path := range part.Edges {
		for k := range path {
			path[k] = path[k].Add(shift)
		}
		p.Edges[[2]int{members[ends[0]], members[ends[1]]}] = path
	}
	p.Bounds = p.Bounds.Union(part.Bounds.Shift(shift))
}

// arrangeComponent tries layers, which put causes above effects, a ring around any hub,
// and springs, which suit a tangle. It keeps the layers unless they are clearly worse.
func arrangeComponent(g *graph.Graph, nodes []Node, edgeLength, width float64) (*Plan, error) {
	switch {
	case len(nodes) == 1:
		return furnish(g, nodes, []scene.Point{{}}, edgeLength), nil
	case len(nodes) == 3 && len(g.Neighbors(0)) == 2 && len(g.Neighbors(1)) == 2:
		return furnish(g, nodes, triangle(g, nodes, edgeLength), edgeLength), nil
	}
	var best *Plan
	least := math.Inf(1)
	consider := func(nodes []Node, at []scene.Point, handicap float64) {
		plan := furnish(g, nodes, at, edgeLength)
		if cost := plan.clutter(nodes, width) + handicap; cost < least {
			best, least = plan, cost
		}
	}
	for k, l := range []layering{{abreast: true}, {}, {sideways: true}} {
		if handicap := float64(k) / 2; len(nodes) <= maxLayered && least > handicap {
			at, err := inLayers(g, nodes, edgeLength, l)
			if err != nil {
				return nil, err
			}
			consider(nodes, at, handicap)
		}
	}
	if handicap := 1.0; least > handicap {
		if sided, at := ringed(g, nodes, edgeLength); at != nil {
			consider(sided, at, handicap)
		}
	}
	if handicap := 2 + float64(len(nodes))/16; least > handicap {
		at, err := sprung(g)
		if err != nil {
			return nil, err
		}
		consider(nodes, spread(g, at, nodes, edgeLength, width), handicap)
	}
	return best, nil
}

// clutter counts what makes a plan hard to read: bends, crossings, hidden labels,
// overrunning the page, and being a flat strip.
func (p *Plan) clutter(nodes []Node, width float64) float64 {
	size := p.Bounds.Size()
	faults := 0
	for ends, a := range p.Edges {
		if len(a) > 2 {
			faults += 2
		}
		for others, b := range p.Edges {
			if ends[0] != others[0] && ends[0] != others[1] && ends[1] != others[0] && ends[1] != others[1] && cross(a, b) {
				faults++ // once from each side
			}
		}
		for i, label := range p.Labels {
			if nodes[i].Label.X > 0 && touches(label, a) {
				faults++
			}
		}
	}
	return float64(faults)/2 + max(0, size.X-width)/10 + max(0, size.Y-maxHeight)/10 +
		max(0, size.X-3*max(size.Y, 90))/40
}

// cross reports whether the chords of two paths cross.
func cross(a, b scene.Path) bool {
	parts := func(line, other scene.Path) bool {
		normal := line[len(line)-1].Sub(line[0]).Normal()
		return normal.Dot(other[0].Sub(line[0]))*normal.Dot(other[len(other)-1].Sub(line[0])) < 0
	}
	return parts(a, b) && parts(b, a)
}

// triangle puts the node with the most arrows out at the top. Layers would squash the three into a line.
func triangle(g *graph.Graph, nodes []Node, edgeLength float64) []scene.Point {
	var out [3]int
	top := 0
	for _, e := range g.Edges() {
		if e.Directed {
			if out[e.From]++; out[e.From] > out[top] {
				top = e.From
			}
		}
	}
	side := 1.15*edgeLength + 2*max(nodes[0].Radius, nodes[1].Radius, nodes[2].Radius)
	at, x := make([]scene.Point, 3), -side/2
	for i := range at {
		if i != top {
			at[i], x = scene.Pt(x, side*math.Sqrt(3)/2), -x
		}
	}
	return at
}

func inLayers(g *graph.Graph, nodes []Node, edgeLength float64, l layering) ([]scene.Point, error) {
	side, label := 0.0, 0.0
	for _, n := range nodes {
		side, label = max(side, 1.7*n.Radius), max(label, n.Label.X)
	}
	boxes := make([]scene.Point, len(nodes))
	for i, n := range nodes {
		if boxes[i] = scene.Pt(side, side); !l.sideways {
			boxes[i].X += n.Label.X
		}
	}
	l.within, l.between = 0.8*edgeLength, edgeLength
	switch {
	case l.sideways && label > 0:
		l.within, l.between = max(11, 1.5*edgeLength-32), max(1.6*edgeLength, min(label, 90)+12)
	case l.sideways:
		l.within, l.between = 16, 1.6*edgeLength
	case label > 0:
		l.within = 14
	}
	return layered(g, boxes, l)
}

// furnish routes the edges and places the labels around nodes that stay where they are.
func furnish(g *graph.Graph, nodes []Node, at []scene.Point, edgeLength float64) *Plan {
	plan := &Plan{Nodes: at, Edges: map[[2]int]scene.Path{}, Bounds: scene.Hull(at...)}
	var room Room
	for i, n := range nodes {
		marker := scene.Hull(at[i]).Grow(n.Radius)
		room.Boxes = append(room.Boxes, marker)
		plan.Bounds = plan.Bounds.Union(marker)
	}
	obstacles, obstaclesAt := withMutualPairs(g, nodes, at, Bow(edgeLength))
	for _, e := range g.Edges() {
		ends := [2]int{min(e.From, e.To), max(e.From, e.To)}
		var path scene.Path
		if Mutual(g, e) {
			bow := Bow(edgeLength)
			plan.Edges[ends] = route(ends, nodes, at, bow)
			if e.From > e.To { // The path runs against the arrow.
				bow = -bow
			}
			path = Bowed(plan.Edges[ends], bow)
		} else {
			path = route(ends, obstacles, obstaclesAt, 0)
			plan.Edges[ends] = path
		}
		room.Lines = append(room.Lines, path)
		plan.Bounds = plan.Bounds.Union(scene.Hull(path...))
		if e.Directed { // A label may cross a line, but should not hide its arrowhead.
			along := nodes[e.To].Radius + 4
			if e.From < e.To {
				along = path.Len() - along
			}
			head, _ := path.At(along)
			room.Boxes = append(room.Boxes, scene.Hull(head).Grow(2))
		}
	}
	plan.Labels = room.Label(nodes, at)
	for _, label := range plan.Labels {
		plan.Bounds = plan.Bounds.Union(label)
	}
	return plan
}

// route returns a straight edge, or the gentlest arc that keeps clear of the other
// nodes with a margin to spare on either side.
func route(ends [2]int, nodes []Node, at []scene.Point, margin float64) scene.Path {
	a, b := at[ends[0]], at[ends[1]]
	var best scene.Path
	least := math.Inf(1)
	for _, bend := range []float64{0, 12, -12, 24, -24, 40, -40, 60, -60, 85, -85} {
		path, cost := arc(a, b, bend), math.Abs(bend)/20
		for i, n := range nodes {
			if i != ends[0] && i != ends[1] {
				cost += max(0, 1.25*n.Radius+3+margin-path.Distance(at[i]))
			}
		}
		if cost < least {
			best, least = path, cost
		}
		if least <= math.Abs(bend)/20 {
			break
		}
	}
	return best
}

func arc(a, b scene.Point, bend float64) scene.Path {
	if bend == 0 {
		return scene.Path{a, b}
	}
	control := a.Towards(b, 0.5).Add(b.Sub(a).Unit().Normal().Mul(bend))
	path := make(scene.Path, 21)
	for i := range path {
		t := float64(i) / float64(len(path)-1)
		path[i] = a.Towards(control, t).Towards(control.Towards(b, t), t)
	}
	return path
}
