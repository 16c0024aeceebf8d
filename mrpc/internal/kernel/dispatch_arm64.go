//go:build !purego

package kernel

import "unsafe"

const neon = Go + 1

var levelNames = [...]string{Go: "go", neon: "neon"}

// Supported returns the best level that this processor has. Every arm64 has NEON.
func Supported() Level { return neon }

func dot(a, b []float64) float64 {
	if level == Go {
		return dotGo(a, b)
	}
	return dotNEON(&a[0], &b[0], len(a))
}

func subtract(dst, coef, rows []float64, stride int) {
	if level == Go {
		subtractGo(dst, coef, rows, stride)
		return
	}
	subtractNEON(&dst[0], len(dst), &coef[0], len(coef), &rows[0], stride)
}

func multiplyTile(out *tile, a, b []float64) {
	if level == Go {
		tileGo(out, a, b)
		return
	}
	column := func(j int) *float64 { return &b[j/panelWidth*len(a)+j%panelWidth] }
	for j := 0; j < tileCols; j += 6 {
		quarterNEON(&out[0][j], &a[0], column(j), column(j+2), column(j+4), len(a)/panelWidth)
	}
}

func intersect(dst, a, b []uint64) int {
	if level == Go {
		return intersectGo(dst, a, b)
	}
	return intersectNEON(unsafe.SliceData(dst), &a[0], &b[0], len(a))
}

func (s *Stack) condition(d, i, end int, scale, cx, cy float64) {
	if level == Go {
		s.conditionGo(d, i, end, scale, cx, cy)
		return
	}
	conditionNEON(&s.data[i], s.room, d, end-i-1, scale, cx, cy)
}

func (s *Stack) stronger(d, from, to int, p *Pair, bar, floor float64) int {
	if level == Go {
		return s.strongerGo(d, from, to, p, bar, floor)
	}
	return strongerNEON(&s.data[d*stackRows*s.room+from], s.room, to-from, p, bar, floor)
}

//go:noescape
func dots(out *[DotRows][DotCols]float64, starts *[DotRows + DotCols]*float64, n int)

//go:noescape
func rough(t *roughTile, a, b *int16, steps int)

//go:noescape
func dotNEON(a, b *float64, n int) float64

//go:noescape
func subtractNEON(dst *float64, n int, coef *float64, terms int, rows *float64, stride int)

//go:noescape
func quarterNEON(out, a, b0, b1, b2 *float64, depth int)

//go:noescape
func intersectNEON(dst, a, b *uint64, n int) int

//go:noescape
func conditionNEON(first *float64, room, d, n int, scale, cx, cy float64)

//go:noescape
func strongerNEON(first *float64, room, n int, p *Pair, bar, floor float64) int
