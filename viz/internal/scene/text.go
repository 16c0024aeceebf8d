package scene

import (
	"math"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// A typeface is parsed on first use, since every notebook cell starts afresh.
type typeface struct {
	ttf  []byte
	font func() *sfnt.Font
}

func newTypeface(ttf []byte) typeface {
	return typeface{ttf, sync.OnceValue(func() *sfnt.Font {
		f, err := sfnt.Parse(ttf)
		if err != nil {
			panic(err) // The font is part of the program.
		}
		return f
	})}
}

// Liberation Sans has the widths of Arial and Helvetica, so an SVG viewer may use any of them.
var (
	regular = newTypeface(liberationsansregular.TTF)
	bold    = newTypeface(liberationsansbold.TTF)
)

// em is the size at which glyphs are measured.
const em = 2048

// Alignments of a Text.
const (
	Left   = 0.0
	Centre = 0.5
	Right  = 1.0
)

// A Text is one line of writing.
type Text struct {
	S     string
	Size  float64
	Bold  bool
	Color Color   // Ink if zero
	Align float64 // the share of the text that lies before its anchor
	Angle float64 // anticlockwise, in radians
}

func (t Text) typeface() typeface {
	if t.Bold {
		return bold
	}
	return regular
}

// axes returns the directions in which the text runs and hangs.
func (t Text) axes() (along, down Point) {
	sin, cos := math.Sincos(t.Angle)
	return Pt(cos, -sin), Pt(sin, cos)
}

// Extent returns the width and height of the text before it is turned.
func (t Text) Extent() Point {
	width, _ := t.measure()
	return Pt(width, 1.1*t.Size)
}

// measure allows one em for a character that the font lacks, which is what CJK fonts take.
func (t Text) measure() (width float64, lacking bool) {
	f := t.typeface().font()
	var buf sfnt.Buffer
	for _, r := range Clean(t.S) {
		advance := fixed.Int26_6(em)
		if glyph, err := f.GlyphIndex(&buf, r); err != nil || glyph == 0 {
			lacking = true
		} else if a, err := f.GlyphAdvance(&buf, glyph, em, xfont.HintingNone); err == nil {
			advance = a
		}
		width += float64(advance) / em * t.Size
	}
	return width, lacking
}

// drawable returns the text with a box for each character that the font lacks.
func (t Text) drawable() string {
	var buf sfnt.Buffer
	return strings.Map(func(r rune) rune {
		if glyph, err := t.typeface().font().GlyphIndex(&buf, r); err != nil || glyph == 0 {
			return '□'
		}
		return r
	}, t.S)
}

// Write draws a text. The anchor lies halfway up its capitals.
func (s *Scene) Write(t Text, anchor Point) {
	if t.S = Clean(t.S); t.S == "" {
		return
	}
	if t.Color == (Color{}) {
		t.Color = Ink
	}
	width, lacking := t.measure()
	s.lacking = s.lacking || lacking
	along, down := t.axes()
	start := anchor.Sub(along.Mul(width * t.Align))
	end, half := start.Add(along.Mul(width)), down.Mul(0.55*t.Size)
	s.add(Hull(start.Sub(half), start.Add(half), end.Sub(half), end.Add(half)), func(p painter, offset Point) {
		p.text(t, start.Add(down.Mul(0.35*t.Size)).Add(offset))
	})
}

// Paragraph returns the text in centred lines, broken at spaces to fit a width.
func Paragraph(t Text, width float64) *Scene {
	s := &Scene{}
	t.Align = Centre
	for k, line := range Lines(t, width) {
		s.Write(line, Pt(0, float64(k)*Leading*t.Size))
	}
	return s
}

// Leading is the distance between lines, as a multiple of the text's size.
const Leading = 1.25

// Lines breaks a text at spaces to fit a width.
func Lines(t Text, width float64) (lines []Text) {
	line := t
	line.S = ""
	for _, word := range strings.Fields(t.S) {
		word = Shorten(word, 80)
		t.S = strings.TrimSpace(line.S + " " + word)
		if line.S != "" && t.Extent().X > width {
			lines, t.S = append(lines, line), word
		}
		line = t
	}
	return append(lines, line)
}

// Clean returns s as valid UTF-8 on one line, without the characters that XML
// forbids or that a terminal would obey.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), r == 0xfffe, r == 0xffff:
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Shorten cuts the middle out of a text that has more than limit characters.
func Shorten(s string, limit int) string {
	r := []rune(s)
	if len(r) <= limit {
		return s
	}
	tail := limit / 3
	return string(r[:limit-tail-1]) + "…" + string(r[len(r)-tail:])
}
