package trio

import (
	"math"

	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
)

const (
	// A curve has curvePieces polynomials of curveTerms coefficients, for z up to curveReach.
	curvePieces = 128
	curveTerms  = 7
	curveReach  = 8
	// curveLimit keeps the pieces away from r = 1, where no polynomial fits.
	curveLimit = 0.7
)

// A curve gives the base-10 logarithm of Fisher z's p-value for one order of test. A
// scan needs four for each trio, and nearly all are of weak correlations. For those
// it interpolates, to within 1e-12, at a tenth of the cost.
type curve struct {
	fisher  *indep.FisherZ
	order   int
	perUnit float64 // pieces
	pieces  [curvePieces][curveTerms]float64
}

// knots are Chebyshev's points on a piece from 0 to 1, with both ends.
var knots = func() (x [curveTerms]float64) {
	for k := range x {
		x[k] = (1 - math.Cos(math.Pi*float64(k)/(curveTerms-1))) / 2
	}
	return x
}()

// fit finds each piece's polynomial in Newton's form.
func (c *curve) fit(fisher *indep.FisherZ, order int) {
	c.fisher, c.order = fisher, order
	c.perUnit = curvePieces / min(curveLimit, math.Tanh(curveReach/math.Sqrt(fisher.Freedom(order))))
	for i := range c.pieces {
		piece := &c.pieces[i]
		for k, x := range knots {
			piece[k] = c.exact((float64(i) + x) / c.perUnit)
		}
		for span := 1; span < curveTerms; span++ {
			for k := curveTerms - 1; k >= span; k-- {
				piece[k] = (piece[k] - piece[k-1]) / (knots[k] - knots[k-span])
			}
		}
	}
}

func (c *curve) exact(strength float64) float64 { return c.fisher.LogP(strength, c.order) / math.Ln10 }

// at takes the size of a correlation.
func (c *curve) at(strength float64) float64 {
	x := strength * c.perUnit
	if !(x < curvePieces) {
		return c.exact(strength)
	}
	i := int(x)
	x -= float64(i)
	p := &c.pieces[i]
	// In two halves, which the processor works on side by side.
	a, b, d := x, x-knots[1], x-knots[2]
	high := p[3] + (x-knots[3])*(p[4]+(x-knots[4])*(p[5]+(x-knots[5])*p[6]))
	return p[0] + a*(p[1]+b*p[2]) + a*b*d*high
}
