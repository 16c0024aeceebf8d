package indep

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

const (
	// maxR keeps atanh r finite.
	maxR = 0.9999999
	// Singular is the share of a node's variance, left over by a set of others,
	// at or below which they are taken to determine it.
	Singular = 1e-7
)

// FisherZ is the test of a partial correlation r given a set S:
//
//	z = √(n − |S| − 3) · atanh r
//
// is standard normal under independence. Its strength is |r|.
type FisherZ struct {
	*Correlations
	// N is the number of samples, less the rank of any covariates.
	N int
}

// Freedom returns n − |S| − 3. Below 1 the test cannot be made.
func (f *FisherZ) Freedom(size int) float64 { return float64(f.N - size - 3) }

// Critical implements [Test].
func (f *FisherZ) Critical(alpha float64, size int) float64 {
	r := math.Tanh(-mathext.NormalQuantile(alpha/2) / math.Sqrt(f.Freedom(size)))
	if r > maxR {
		return 2 // beyond any correlation
	}
	return r
}

// LogP implements [Test].
func (f *FisherZ) LogP(strength float64, size int) float64 {
	return NormalLogP(math.Sqrt(f.Freedom(size)) * math.Atanh(min(strength, maxR)))
}

// NormalLogP returns the logarithm of the two-sided p-value of z ≥ 0.
func NormalLogP(z float64) float64 {
	if z < 35 {
		return math.Log(math.Erfc(z / math.Sqrt2))
	}
	// The tail underflows; its asymptotic series is exact to 1e-12 here.
	w := 1 / (z * z)
	return -z*z/2 + math.Log(math.Sqrt(2/math.Pi)/z*(1-w*(1-3*w*(1-5*w*(1-7*w)))))
}

// Marginal implements [Test].
func (f *FisherZ) Marginal(c kernel.Cell, _ *Prober) (Outcome, bool) {
	return f.outcome(c.Value, 0, 0), true
}

// outcome describes the partial correlation r given a set of size members, of
// which used are not determined by the others. Its strength is that of a test
// that used them all and had the same z.
func (f *FisherZ) outcome(r float64, size, used int) Outcome {
	r = max(-1, min(r, 1))
	strength := math.Abs(r)
	if used < size {
		strength = math.Tanh(math.Atanh(min(strength, maxR)) * math.Sqrt(f.Freedom(used)/f.Freedom(size)))
	}
	return Outcome{Strength: strength, R: r}
}

// Cost implements [Test].
func (*FisherZ) Cost() float64 { return 3 }

// NewScanner implements [Test].
func (f *FisherZ) NewScanner() Scanner { return &partialScanner{test: f, view: f.NewView()} }
