package scene

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"regexp"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	margin    = 12
	maxPixels = 30e6
)

// A painter draws on one kind of page.
type painter interface {
	path(style Style, points Path, closed bool)
	circle(style Style, centre Point, radius float64)
	text(t Text, baseline Point)
	image(img image.Image, r Rect)
}

// PageSize returns the size of the rendered scene, with its margins.
func (s *Scene) PageSize() Point {
	size := s.bounds.Grow(margin).Size()
	return Pt(math.Ceil(size.X), math.Ceil(size.Y))
}

// render paints the scene on opaque paper, which keeps it legible on a dark page.
func (s *Scene) render(p painter) {
	var page Scene
	page.Box(Style{Fill: Paper}, Rect{Max: s.PageSize()})
	page.Place(s, Pt(margin, margin))
	page.paint(p, Point{})
}

// SVG renders the scene with its text as text.
func (s *Scene) SVG() ([]byte, error) { return s.svg(nil) }

// ScreenSVG renders the scene for a browser, scaled to a width in points. Each
// text keeps its width in whatever font the browser has, which would hinder
// editing it in a file.
func (s *Scene) ScreenSVG(width float64) ([]byte, error) {
	var widths []float64
	svg, err := s.svg(&widths)
	if err != nil {
		return nil, err
	}
	parts := bytes.Split(svg, []byte("<text ")) // In a label, < is escaped.
	size := s.PageSize()
	svg = svgSize.ReplaceAll(parts[0], fmt.Appendf(nil, `<svg width="%.5gpt" height="%.5gpt"`, width, size.Y*width/size.X))
	for i, part := range parts[1:] {
		svg = fmt.Appendf(svg, `<text textLength="%.4g" lengthAdjust="spacingAndGlyphs" %s`, widths[i], part)
	}
	return svg, nil
}

var svgSize = regexp.MustCompile(`<svg width="[^"]*" height="[^"]*"`)

func (s *Scene) svg(widths *[]float64) ([]byte, error) {
	size := s.PageSize()
	c := vgsvg.New(vg.Length(size.X), vg.Length(size.Y))
	s.render(canvas{Canvas: c, height: size.Y, widths: widths})
	var buf bytes.Buffer
	if _, err := c.WriteTo(&buf); err != nil {
		return nil, err
	}
	// Each pattern holds a quotation mark, which is escaped in text, so no label can match.
	svg := bytes.ReplaceAll(buf.Bytes(),
		[]byte(`"font-family:Liberation Sans;font-variant:normal;`),
		[]byte(`"font-family:Arial,Helvetica,Liberation Sans,sans-serif;`))
	return bytes.ReplaceAll(svg, []byte(`"data:image/jpg;`), []byte(`"data:image/png;`)), nil
}

// PNG renders the scene at a resolution, or lower where the picture would be huge.
func (s *Scene) PNG(dpi int) ([]byte, error) {
	size := s.PageSize()
	dpi = max(1, min(dpi, int(72*math.Sqrt(maxPixels/(size.X*size.Y)))))
	c := vgimg.NewWith(vgimg.UseWH(vg.Length(size.X), vg.Length(size.Y)), vgimg.UseDPI(dpi))
	s.render(canvas{Canvas: c, height: size.Y, outlines: true})
	var buf bytes.Buffer
	err := png.Encode(&buf, c.Image())
	return buf.Bytes(), err
}

// A canvas paints through gonum/plot, whose origin is at the bottom.
type canvas struct {
	vg.Canvas
	height   float64
	outlines bool       // whether text is filled as shapes
	widths   *[]float64 // if not nil, gets the width of each text
}

func (c canvas) point(p Point) vg.Point {
	return vg.Point{X: vg.Length(p.X), Y: vg.Length(c.height - p.Y)}
}

func (c canvas) path(style Style, points Path, closed bool) {
	var p vg.Path
	p.Move(c.point(points[0]))
	for _, at := range points[1:] {
		p.Line(c.point(at))
	}
	if closed {
		p.Close()
	}
	c.draw(style, p)
}

func (c canvas) circle(style Style, centre Point, radius float64) {
	var p vg.Path
	p.Move(c.point(centre.Add(Pt(radius, 0))))
	p.Arc(c.point(centre), vg.Length(radius), 0, 2*math.Pi)
	p.Close()
	c.draw(style, p)
}

func (c canvas) draw(style Style, p vg.Path) {
	if style.Fill.A > 0 {
		c.SetColor(style.Fill)
		c.Fill(p)
	}
	if style.Stroke.A > 0 {
		dash := make([]vg.Length, len(style.Dash))
		for i, d := range style.Dash {
			dash[i] = vg.Length(d)
		}
		c.SetColor(style.Stroke)
		c.SetLineWidth(vg.Length(style.Width))
		c.SetLineDash(dash, 0)
		c.Stroke(p)
	}
}

func (c canvas) text(t Text, baseline Point) {
	c.SetColor(t.Color)
	if c.outlines {
		c.Fill(c.outline(t, baseline))
		return
	}
	if c.widths != nil {
		*c.widths = append(*c.widths, t.Extent().X)
	}
	face := font.Face{
		Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: vg.Length(t.Size)},
		Face: t.typeface().font(),
	}
	if t.Bold {
		face.Font.Weight = xfont.WeightBold
	}
	if t.Angle == 0 {
		c.FillString(face, c.point(baseline), t.S)
		return
	}
	c.Push()
	c.Translate(c.point(baseline))
	c.Rotate(t.Angle)
	c.FillString(face, vg.Point{}, t.S)
	c.Pop()
}

// outline returns the shapes of a text's letters. The raster canvas's own text
// is kerned wrongly at small sizes, and blurs when turned.
func (c canvas) outline(t Text, baseline Point) vg.Path {
	f := t.typeface().font()
	along, down := t.axes()
	var buf sfnt.Buffer
	var p vg.Path
	point := func(q fixed.Point26_6) vg.Point {
		return c.point(baseline.Add(along.Mul(float64(q.X) / em * t.Size)).Add(down.Mul(float64(q.Y) / em * t.Size)))
	}
	for _, r := range t.drawable() {
		glyph, _ := f.GlyphIndex(&buf, r)
		segments, _ := f.LoadGlyph(&buf, glyph, em, nil)
		for _, s := range segments {
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				p.Move(point(s.Args[0]))
			case sfnt.SegmentOpLineTo:
				p.Line(point(s.Args[0]))
			default: // TrueType has quadratic curves only.
				p.QuadTo(point(s.Args[0]), point(s.Args[1]))
			}
		}
		advance, _ := f.GlyphAdvance(&buf, glyph, em, xfont.HintingNone)
		baseline = baseline.Add(along.Mul(float64(advance) / em * t.Size))
	}
	return p
}

func (c canvas) image(img image.Image, r Rect) {
	c.DrawImage(vg.Rectangle{Min: c.point(Pt(r.Min.X, r.Max.Y)), Max: c.point(Pt(r.Max.X, r.Min.Y))}, img)
}
