package likelihood

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// ChiSquareLogP returns the natural logarithm of the probability that a χ²
// variable with df degrees of freedom exceeds statistic. It stays accurate where
// that probability underflows. With no degrees of freedom the probability is 1.
func ChiSquareLogP(statistic, df float64) float64 {
	a, x := df/2, statistic/2
	switch {
	case math.IsNaN(a) || math.IsNaN(x):
		return math.NaN()
	case x <= 0 || a <= 0 || a > 1e300:
		return 0
	case math.IsInf(x, 1):
		return math.Inf(-1)
	case x < a+1:
		return math.Log1p(-mathext.GammaIncReg(a, x))
	}
	logGamma, _ := math.Lgamma(a)
	return a*math.Log(x) - x - logGamma - math.Log(gammaFraction(a, x))
}

// gammaFraction returns xᵃe⁻ˣ/Γ(a, x) for x ≥ a + 1, as Legendre's continued
// fraction evaluated by Lentz's method.
func gammaFraction(a, x float64) float64 {
	b := x + 1 - a
	value, c, d := b, b, 0.0
	for i := 1.0; i < 1e6; i++ {
		numerator := i * (a - i)
		b += 2
		c, d = b+numerator/c, 1/(b+numerator*d)
		value *= c * d
		if math.Abs(c*d-1) < 1e-15 {
			break
		}
	}
	return value
}
