package scene

import "math"

// A Point is a position or a size, in printer's points. Y grows downwards.
type Point struct{ X, Y float64 }

// Pt returns the point (x, y).
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p scaled by k.
func (p Point) Mul(k float64) Point { return Point{p.X * k, p.Y * k} }

// Dot returns the scalar product of p and q.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Len returns the distance of p from the origin.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Unit returns p scaled to length 1. The origin gives (1, 0).
func (p Point) Unit() Point {
	if l := p.Len(); l > 0 {
		return p.Mul(1 / l)
	}
	return Point{1, 0}
}

// Normal returns p turned by a right angle.
func (p Point) Normal() Point { return Point{-p.Y, p.X} }

// Towards returns the point that lies the share t of the way from p to q.
func (p Point) Towards(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// A Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

// Around returns the rectangle of the given size about a centre.
func Around(centre, size Point) Rect {
	return Rect{centre.Sub(size.Mul(0.5)), centre.Add(size.Mul(0.5))}
}

// Hull returns the smallest rectangle that holds the points, of which there is at least one.
func Hull(points ...Point) Rect {
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = r.Union(Rect{p, p})
	}
	return r
}

// Size returns the width and height.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Centre returns the middle.
func (r Rect) Centre() Point { return r.Min.Towards(r.Max, 0.5) }

// Shift returns r moved by d.
func (r Rect) Shift(d Point) Rect { return Rect{r.Min.Add(d), r.Max.Add(d)} }

// Grow returns r with a margin on every side.
func (r Rect) Grow(margin float64) Rect {
	return Rect{r.Min.Sub(Pt(margin, margin)), r.Max.Add(Pt(margin, margin))}
}

// Union returns the smallest rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)},
		Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)},
	}
}

// Overlap returns the width and height that r and s share, or zeros.
func (r Rect) Overlap(s Rect) Point {
	w := min(r.Max.X, s.Max.X) - max(r.Min.X, s.Min.X)
	h := min(r.Max.Y, s.Max.Y) - max(r.Min.Y, s.Min.Y)
	if w <= 0 || h <= 0 {
		return Point{}
	}
	return Point{w, h}
}

// Crossed reports whether the segment from a to b passes through r.
func (r Rect) Crossed(a, b Point) bool {
	if max(a.X, b.X) < r.Min.X || min(a.X, b.X) > r.Max.X || max(a.Y, b.Y) < r.Min.Y || min(a.Y, b.Y) > r.Max.Y {
		return false
	}
	n, half := b.Sub(a).Normal(), r.Size().Mul(0.5)
	return math.Abs(n.Dot(r.Centre().Sub(a))) <= math.Abs(n.X)*half.X+math.Abs(n.Y)*half.Y
}

// A Path is a line through two or more points.
type Path []Point

// Len returns the length of the line.
func (p Path) Len() float64 {
	total := 0.0
	for i := 1; i < len(p); i++ {
		total += p[i].Sub(p[i-1]).Len()
	}
	return total
}

// At returns the point at distance d along the line, and the line's direction there.
func (p Path) At(d float64) (at, direction Point) {
	i := 1
	for ; i < len(p)-1 && d > p[i].Sub(p[i-1]).Len(); i++ {
		d -= p[i].Sub(p[i-1]).Len()
	}
	direction = p[i].Sub(p[i-1]).Unit()
	return p[i-1].Add(direction.Mul(d)), direction
}

// Cut returns the part of the line between two distances along it.
func (p Path) Cut(from, to float64) Path {
	start, _ := p.At(from)
	end, _ := p.At(max(from, to))
	part, d := Path{start}, 0.0
	for i := 1; i < len(p)-1; i++ {
		if d += p[i].Sub(p[i-1]).Len(); d > from && d < to {
			part = append(part, p[i])
		}
	}
	return append(part, end)
}

// Distance returns how near the line comes to q.
func (p Path) Distance(q Point) float64 {
	best := math.Inf(1)
	for i := 1; i < len(p); i++ {
		d := p[i].Sub(p[i-1])
		t := min(1, max(0, q.Sub(p[i-1]).Dot(d)/max(d.Dot(d), 1e-12)))
		best = min(best, p[i-1].Towards(p[i], t).Sub(q).Len())
	}
	return best
}

// Polygon returns the corners of a regular polygon. The first lies at the
// given angle, clockwise from straight up.
func Polygon(centre Point, radius float64, corners int, angle float64) Path {
	p := make(Path, corners)
	for i := range p {
		sin, cos := math.Sincos(angle + 2*math.Pi*float64(i)/float64(corners))
		p[i] = centre.Add(Pt(sin, -cos).Mul(radius))
	}
	return p
}
