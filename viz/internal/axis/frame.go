package axis

import (
	"math"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

const (
	tickLength = 3
	tickFont   = 8
	nameFont   = 9
)

// A Frame is the area of a chart between its axes, with its top left corner at the origin.
type Frame struct {
	Size scene.Point
	X, Y Scale
}

// At returns the place of a pair of values.
func (f Frame) At(x, y float64) scene.Point {
	return scene.Pt(f.X.Share(x)*f.Size.X, (1-f.Y.Share(y))*f.Size.Y)
}

// Draw returns the axes with their ticks and names, ready to be drawn on.
func (f Frame) Draw(xName, yName string) *scene.Scene {
	s, rule := &scene.Scene{}, scene.Style{Stroke: scene.Ink, Width: 0.7}
	for _, t := range f.Y.Ticks {
		y := (1 - f.Y.share(t.At)) * f.Size.Y
		s.Line(scene.Style{Stroke: scene.Faint, Width: 0.5}, scene.Pt(0, y), scene.Pt(f.Size.X, y))
		s.Line(rule, scene.Pt(-tickLength, y), scene.Pt(0, y))
		t.write(s, scene.Pt(-tickLength-2-t.width(), y))
	}
	s.Line(rule, scene.Point{}, scene.Pt(0, f.Size.Y), f.Size)
	left := s.Bounds().Min.X
	f.drawXTicks(s, rule)
	const step = scene.Leading * nameFont
	below := s.Bounds().Max.Y + 10
	for k, line := range nameLines(xName, f.Size.X) {
		s.Write(line, scene.Pt(f.Size.X/2, below+step*float64(k)))
	}
	lines := nameLines(yName, f.Size.Y)
	for k, line := range lines {
		line.Angle = math.Pi / 2
		s.Write(line, scene.Pt(left-10-step*float64(len(lines)-1-k), f.Size.Y/2))
	}
	return s
}

// nameLines fits an axis's name to its length. It may overhang a little, but not into the other axis's name.
func nameLines(name string, length float64) []scene.Text {
	room := length + 50
	longest := int(room / (0.6 * nameFont))
	var pieces []string // a long word is broken, since its middle may be all that tells it from another
	for _, word := range strings.Fields(scene.Shorten(name, 120)) {
		for piece := range slices.Chunk([]rune(word), longest) {
			pieces = append(pieces, string(piece))
		}
	}
	return scene.Lines(scene.Text{S: strings.Join(pieces, " "), Size: nameFont, Align: scene.Centre}, room)
}

// drawXTicks slants labels that would touch, and skips some if they still would.
func (f Frame) drawXTicks(s *scene.Scene, rule scene.Style) {
	ticks, slant := f.X.Ticks, false
	x := func(i int) float64 { return f.X.share(ticks[i].At) * f.Size.X }
	for i := 1; i < len(ticks); i++ {
		slant = slant || x(i)-x(i-1) < (ticks[i].width()+ticks[i-1].width())/2+4
	}
	last := math.Inf(-1)
	for i, t := range ticks {
		if slant && x(i)-last < 1.4*tickFont {
			continue
		}
		last = x(i)
		s.Line(rule, scene.Pt(last, f.Size.Y), scene.Pt(last, f.Size.Y+tickLength))
		if slant && t.Power == "" {
			text := t.text()
			text.Align, text.Angle = scene.Right, math.Pi/4
			s.Write(text, scene.Pt(last, f.Size.Y+tickLength+4))
		} else {
			t.write(s, scene.Pt(last-t.width()/2, f.Size.Y+tickLength+7))
		}
	}
}

func (t Tick) text() scene.Text     { return scene.Text{S: scene.Shorten(t.Label, 32), Size: tickFont} }
func (t Tick) exponent() scene.Text { return scene.Text{S: t.Power, Size: 0.75 * tickFont} }
func (t Tick) width() float64       { return t.text().Extent().X + t.exponent().Extent().X }

func (t Tick) write(s *scene.Scene, left scene.Point) {
	s.Write(t.text(), left)
	s.Write(t.exponent(), left.Add(scene.Pt(t.text().Extent().X, -2.8)))
}
