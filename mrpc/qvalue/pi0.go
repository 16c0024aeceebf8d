package qvalue

import (
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	lambdas  = 19
	splineDF = 3
	// minTests is the fewest tests that, were all null, would put five in the last bin.
	minTests = 100
)

// Pi0 estimates the share of the tests that are null, from the counts of their
// p-values in bins of 0.05. For λ = 0.05, 0.10, …, 0.95
// it divides the share of p-values from λ up by 1 − λ, smooths these with a cubic
// spline of 3 degrees of freedom, and reads that at 0.95.
//
// The estimate is at most 1. It is 1, the safe value, where there is too little
// to tell: under 100 tests, no p-value from 0.95 up, or a spline that ends at or below 0.
func Pi0(counts [20]int64) float64 {
	var total int64
	for _, n := range counts {
		total += n
	}
	if total < minTests || counts[lambdas] == 0 {
		return 1
	}
	var above int64
	pi0, weights := 0.0, splineWeights()
	for bin := lambdas; bin > 0; bin-- {
		above += counts[bin]
		pi0 += weights[bin-1] * float64(above) / float64(total) / (1 - float64(bin)/float64(len(counts)))
	}
	if pi0 <= 0 {
		return 1
	}
	return min(pi0, 1)
}

// splineWeights returns the last row of the smoother (I + αK)⁻¹ whose trace is splineDF.
var splineWeights = sync.OnceValue(func() []float64 {
	var eigen mat.EigenSym
	var vectors mat.Dense
	eigen.Factorize(roughness(), true)
	eigen.VectorsTo(&vectors)
	values, shrunk := eigen.Values(nil), make([]float64, lambdas)
	for low, high := 0.0, 1e4; high-low > 1e-10; {
		alpha := (low + high) / 2
		for i, v := range values {
			shrunk[i] = 1 / (1 + alpha*v)
		}
		if floats.Sum(shrunk) > splineDF {
			low = alpha
		} else {
			high = alpha
		}
	}
	floats.Mul(shrunk, vectors.RawRowView(lambdas-1))
	var weights mat.VecDense
	weights.MulVec(&vectors, mat.NewVecDense(lambdas, shrunk))
	return weights.RawVector().Data
})

// roughness returns K = DᵀR⁻¹D. For the natural cubic spline f through values y at
// knots one apart, yᵀKy is the integral of f″².
func roughness() *mat.SymDense {
	const inner = lambdas - 2
	d, r := mat.NewDense(inner, lambdas, nil), mat.NewSymDense(inner, nil)
	for i := range inner {
		copy(d.RawRowView(i)[i:], []float64{1, -2, 1})
		if r.SetSym(i, i, 2.0/3); i > 0 {
			r.SetSym(i-1, i, 1.0/6)
		}
	}
	var solved, k mat.Dense
	_ = solved.Solve(r, d) // R is diagonally dominant
	k.Mul(d.T(), &solved)
	return mat.NewSymDense(lambdas, k.RawMatrix().Data)
}
