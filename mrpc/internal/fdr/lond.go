package fdr

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

type lond struct {
	scale, exponent   float64
	tests, rejections int64
}

// LOND returns the rule of Javanmard and Montanari (2018). Test i has the threshold
//
//	αᵢ = FDR · (rejections so far + 1) / (ζ(a) · iᵃ),  a > 1.
func LOND(fdr, a float64) Rule { return &lond{scale: fdr / mathext.Zeta(a, 1), exponent: a} }

func (l *lond) Threshold(n int64) float64 { return l.after(float64(n)) }

func (l *lond) after(rejections float64) float64 {
	i := float64(l.tests+1) + rejections
	power := i * i
	if l.exponent != 2 {
		power = math.Pow(i, l.exponent)
	}
	return l.scale * (float64(l.rejections+1) + rejections) / power
}

// Ceiling takes the peak of the thresholds over a run of rejections, which no
// other sequence of outcomes exceeds.
func (l *lond) Ceiling(n int64) float64 {
	peak := (float64(l.tests+1) - l.exponent*float64(l.rejections+1)) / (l.exponent - 1)
	return l.after(max(0, min(peak, float64(n-1))))
}

func (*lond) Band() (lo, hi float64) { return 0, 0 }

func (l *lond) Reject(n int64) {
	l.tests += n
	l.rejections += n
}

func (l *lond) Accept(n int64, _ bool) { l.tests += n }

func (l *lond) Clone() Rule {
	clone := *l
	return &clone
}
