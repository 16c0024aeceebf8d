package scene

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"strconv"
	"time"

	"codeberg.org/go-pdf/fpdf"
)

// PDF renders the scene as one page with its fonts embedded.
//
// It calls fpdf itself, because gonum/plot's canvas over fpdf garbles all but
// Western European letters and stamps each file with the time.
func (s *Scene) PDF() ([]byte, error) {
	size := s.PageSize()
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X, Ht: size.Y}})
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.SetCatalogSort(true)
	doc.SetAutoPageBreak(false, 0)
	// fpdf writes into the bytes of a font as it cuts it down.
	doc.AddUTF8FontFromBytes("LiberationSans", "", bytes.Clone(regular.ttf))
	doc.AddUTF8FontFromBytes("LiberationSans", "B", bytes.Clone(bold.ttf))
	doc.AddPage()
	s.render(&page{doc: doc})
	var buf bytes.Buffer
	err := doc.Output(&buf)
	return buf.Bytes(), err
}

type page struct {
	doc    *fpdf.Fpdf
	images int
}

// draw fills and then strokes the outline that trace gives.
func (p *page) draw(style Style, trace func(operation string)) {
	if c := style.Fill; c.A > 0 {
		p.doc.SetFillColor(int(c.R), int(c.G), int(c.B))
		p.doc.SetAlpha(float64(c.A)/0xff, "Normal")
		trace("F")
	}
	if c := style.Stroke; c.A > 0 {
		p.doc.SetDrawColor(int(c.R), int(c.G), int(c.B))
		p.doc.SetAlpha(float64(c.A)/0xff, "Normal")
		p.doc.SetLineWidth(style.Width)
		p.doc.SetDashPattern(style.Dash, 0)
		trace("D")
	}
}

func (p *page) path(style Style, points Path, closed bool) {
	p.draw(style, func(operation string) {
		p.doc.MoveTo(points[0].X, points[0].Y)
		for _, at := range points[1:] {
			p.doc.LineTo(at.X, at.Y)
		}
		if closed {
			p.doc.ClosePath()
		}
		p.doc.DrawPath(operation)
	})
}

func (p *page) circle(style Style, centre Point, radius float64) {
	p.draw(style, func(operation string) { p.doc.Circle(centre.X, centre.Y, radius, operation) })
}

func (p *page) text(t Text, baseline Point) {
	weight := ""
	if t.Bold {
		weight = "B"
	}
	p.doc.SetFont("LiberationSans", weight, t.Size)
	p.doc.SetTextColor(int(t.Color.R), int(t.Color.G), int(t.Color.B))
	p.doc.SetAlpha(1, "Normal")
	p.doc.TransformBegin()
	p.doc.TransformRotate(t.Angle*180/math.Pi, baseline.X, baseline.Y)
	p.doc.Text(baseline.X, baseline.Y, t.drawable())
	p.doc.TransformEnd()
}

func (p *page) image(img image.Image, r Rect) {
	var buf bytes.Buffer
	if err := png.Encode(&buf, img); err != nil {
		p.doc.SetError(err)
		return
	}
	p.images++
	name, options := strconv.Itoa(p.images), fpdf.ImageOptions{ImageType: "png"}
	p.doc.SetAlpha(1, "Normal")
	p.doc.RegisterImageOptionsReader(name, options, &buf)
	p.doc.ImageOptions(name, r.Min.X, r.Min.Y, r.Size().X, r.Size().Y, false, options, 0, "")
}
