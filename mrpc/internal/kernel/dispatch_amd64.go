//go:build !purego

package kernel

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

const (
	avx2 = Go + 1 + iota
	avx512
)

var levelNames = [...]string{Go: "go", avx2: "avx2", avx512: "avx512"}

// Supported returns the best level that this processor has.
func Supported() Level {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return Go
	case cpu.X86.HasAVX512F:
		return avx512
	}
	return avx2
}

func dot(a, b []float64) float64 {
	switch level {
	case avx512:
		return dotAVX512(&a[0], &b[0], len(a))
	case avx2:
		return dotAVX2(&a[0], &b[0], len(a))
	default:
		return dotGo(a, b)
	}
}

func subtract(dst, coef, rows []float64, stride int) {
	switch level {
	case avx512:
		subtractAVX512(&dst[0], len(dst), &coef[0], len(coef), &rows[0], stride)
	case avx2:
		subtractAVX2(&dst[0], len(dst), &coef[0], len(coef), &rows[0], stride)
	default:
		subtractGo(dst, coef, rows, stride)
	}
}

func multiplyTile(out *tile, a, b []float64) {
	n := len(a)
	switch level {
	case avx512:
		tileAVX512(&out[0][0], &a[0], &b[0], &b[n], &b[2*n], n/panelWidth)
	case avx2: // in quarters, each four rows by one and a half panels
		for i := 0; i < tileRows; i += 4 {
			quarterAVX2(&out[i][0], &a[i], &b[0], &b[4], &b[n], n/panelWidth)
			quarterAVX2(&out[i][12], &a[i], &b[n+4], &b[2*n], &b[2*n+4], n/panelWidth)
		}
	default:
		tileGo(out, a, b)
	}
}

func dots(out *[DotRows][DotCols]float64, starts *[DotRows + DotCols]*float64, n int) {
	if level == avx512 {
		dotsAVX512(out, starts, n)
		return
	}
	dotsAVX2(out, starts, n)
}

func rough(t *roughTile, a, b *int16, steps int) {
	if level == avx512 && cpu.X86.HasAVX512VNNI {
		roughVNNI(t, a, b, steps)
		return
	}
	roughAVX2(t, a, b, steps)
}

func intersect(dst, a, b []uint64) int {
	switch {
	case level == avx512 && cpu.X86.HasAVX512VPOPCNTDQ:
		return intersectAVX512(unsafe.SliceData(dst), &a[0], &b[0], len(a))
	case level >= avx2:
		return intersectAVX2(unsafe.SliceData(dst), &a[0], &b[0], len(a))
	default:
		return intersectGo(dst, a, b)
	}
}

func (s *Stack) condition(d, i, end int, scale, cx, cy float64) {
	if level == Go {
		s.conditionGo(d, i, end, scale, cx, cy)
		return
	}
	conditionAVX2(&s.data[i], s.room, d, end-i-1, scale, cx, cy)
}

func (s *Stack) stronger(d, from, to int, p *Pair, bar, floor float64) int {
	if level == Go {
		return s.strongerGo(d, from, to, p, bar, floor)
	}
	return strongerAVX2(&s.data[d*stackRows*s.room+from], s.room, to-from, p, bar, floor)
}

//go:noescape
func dotAVX2(a, b *float64, n int) float64

//go:noescape
func dotAVX512(a, b *float64, n int) float64

//go:noescape
func subtractAVX2(dst *float64, n int, coef *float64, terms int, rows *float64, stride int)

//go:noescape
func subtractAVX512(dst *float64, n int, coef *float64, terms int, rows *float64, stride int)

//go:noescape
func quarterAVX2(out, a, b0, b1, b2 *float64, depth int)

//go:noescape
func tileAVX512(out, a, b0, b1, b2 *float64, depth int)

//go:noescape
func dotsAVX2(out *[DotRows][DotCols]float64, starts *[DotRows + DotCols]*float64, n int)

//go:noescape
func dotsAVX512(out *[DotRows][DotCols]float64, starts *[DotRows + DotCols]*float64, n int)

//go:noescape
func roughAVX2(t *roughTile, a, b *int16, steps int)

//go:noescape
func roughVNNI(t *roughTile, a, b *int16, steps int)

//go:noescape
func intersectAVX2(dst, a, b *uint64, n int) int

//go:noescape
func intersectAVX512(dst, a, b *uint64, n int) int

//go:noescape
func conditionAVX2(first *float64, room, d, n int, scale, cx, cy float64)

//go:noescape
func strongerAVX2(first *float64, room, n int, p *Pair, bar, floor float64) int
