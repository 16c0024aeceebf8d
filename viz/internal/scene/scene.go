// Package scene holds a drawing as a list of shapes and texts, and renders
// that one list as SVG, PNG or PDF. A scene grows to hold whatever is drawn in
// it, so nothing is ever clipped.
package scene

import (
	"image"
	"image/color"
)

// A Color has no premultiplied alpha. The zero Color paints nothing.
type Color = color.NRGBA

// RGB returns the opaque colour written as 0xRRGGBB.
func RGB(hex uint32) Color {
	return Color{R: uint8(hex >> 16 & 0xff), G: uint8(hex >> 8 & 0xff), B: uint8(hex & 0xff), A: 0xff}
}

// Mix returns the opaque colour that lies the share t of the way from a to b.
func Mix(a, b Color, t float64) Color {
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + t*(float64(y)-float64(x)) + 0.5) }
	return Color{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: 0xff}
}

// The neutral colours of every figure.
var (
	Paper = RGB(0xffffff)
	Ink   = RGB(0x222222)
	Muted = RGB(0x5f6368)
	Faint = RGB(0xe6e6e6)
)

// InkOn returns a colour of text that reads well on the given one.
func InkOn(c Color) Color {
	if 0.299*float64(c.R)+0.587*float64(c.G)+0.114*float64(c.B) < 135 {
		return Paper
	}
	return Ink
}

// A Style says how to fill a shape and draw its outline.
type Style struct {
	Fill, Stroke Color
	Width        float64
	Dash         []float64
}

// An item is one thing drawn. It paints itself moved by an offset.
type item func(p painter, offset Point)

// A Scene is a drawing. Its zero value is empty and ready to use.
type Scene struct {
	items   []item
	bounds  Rect
	lacking bool
}

// Bounds returns the rectangle that holds everything drawn.
func (s *Scene) Bounds() Rect { return s.bounds }

// LacksGlyphs reports whether some text has characters that the built-in font cannot draw.
func (s *Scene) LacksGlyphs() bool { return s.lacking }

func (s *Scene) add(bounds Rect, it item) {
	if len(s.items) > 0 {
		bounds = bounds.Union(s.bounds)
	}
	s.items, s.bounds = append(s.items, it), bounds
}

// Reserve makes the scene hold r, without drawing anything.
func (s *Scene) Reserve(r Rect) { s.add(r, func(painter, Point) {}) }

// Line draws an open line.
func (s *Scene) Line(style Style, points ...Point) { s.path(style, points, false) }

// Shape draws a closed polygon.
func (s *Scene) Shape(style Style, corners ...Point) { s.path(style, corners, true) }

// Box draws a rectangle.
func (s *Scene) Box(style Style, r Rect) {
	s.Shape(style, r.Min, Pt(r.Max.X, r.Min.Y), r.Max, Pt(r.Min.X, r.Max.Y))
}

func (s *Scene) path(style Style, points []Point, closed bool) {
	if len(points) < 2 {
		return
	}
	s.add(Hull(points...).Grow(style.Width/2), func(p painter, offset Point) {
		moved := make(Path, len(points))
		for i, at := range points {
			moved[i] = at.Add(offset)
		}
		p.path(style, moved, closed)
	})
}

// Circle draws a circle.
func (s *Scene) Circle(style Style, centre Point, radius float64) {
	s.add(Hull(centre).Grow(radius+style.Width/2), func(p painter, offset Point) {
		p.circle(style, centre.Add(offset), radius)
	})
}

// Image draws a picture stretched over r.
func (s *Scene) Image(img image.Image, r Rect) {
	s.add(r, func(p painter, offset Point) { p.image(img, r.Shift(offset)) })
}

// Place draws another scene, which must not change afterwards, with its top left corner at a point.
func (s *Scene) Place(other *Scene, corner Point) {
	if len(other.items) == 0 {
		return
	}
	shift := corner.Sub(other.bounds.Min)
	s.lacking = s.lacking || other.lacking
	s.add(other.bounds.Shift(shift), func(p painter, offset Point) { other.paint(p, offset.Add(shift)) })
}

func (s *Scene) paint(p painter, offset Point) {
	for _, it := range s.items {
		it(p, offset)
	}
}

// Stack returns the scenes one above the other, centred, with a gap between them.
func Stack(gap float64, scenes ...*Scene) *Scene {
	stack, y := &Scene{}, 0.0
	for _, s := range scenes {
		if len(s.items) > 0 {
			size := s.bounds.Size()
			stack.Place(s, Pt(-size.X/2, y))
			y += size.Y + gap
		}
	}
	return stack
}

// Grid returns the scenes in rows, each centred in its column and at the top of its row.
func Grid(columns int, gap Point, scenes ...*Scene) *Scene {
	widths := make([]float64, columns)
	for i, s := range scenes {
		widths[i%columns] = max(widths[i%columns], s.bounds.Size().X)
	}
	grid, at := &Scene{}, Point{}
	for i, s := range scenes {
		if i > 0 && i%columns == 0 {
			at = Pt(0, grid.bounds.Max.Y+gap.Y)
		}
		grid.Place(s, at.Add(Pt((widths[i%columns]-s.bounds.Size().X)/2, 0)))
		at.X += widths[i%columns] + gap.X
	}
	return grid
}

// Flow returns the scenes as words are set in centred lines no wider than width.
func Flow(width float64, gap Point, scenes ...*Scene) *Scene {
	var lines []*Scene
	x := 0.0
	for i, s := range scenes {
		size := s.bounds.Size()
		if i == 0 || x+size.X > width {
			lines, x = append(lines, &Scene{}), 0
		}
		lines[len(lines)-1].Place(s, Pt(x, -size.Y/2))
		x += size.X + gap.X
	}
	return Stack(gap.Y, lines...)
}
