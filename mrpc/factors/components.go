package factors

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// A component is a direction among the samples, with the genes' dot products along it.
type component struct {
	scores   []float64 // padded, of length 1
	loadings []float64
	value    float64 // the sum of the squared loadings
}

// medianChiSquare is the median of χ² with one degree of freedom.
const medianChiSquare = 0.4549364231195724

// typical returns the eigenvalue as judged from the median gene:
//
//	genes · median(loading²) / median(χ²₁),
//
// but no more than the eigenvalue itself. The two agree where the loadings are
// normal. Where under half of the genes respond, it stays near the level of noise.
func (c component) typical() float64 {
	squares := floats.MulTo(make([]float64, len(c.loadings)), c.loadings, c.loadings)
	slices.Sort(squares)
	return min(floats.Sum(squares), float64(len(squares))*squares[len(squares)/2]/medianChiSquare)
}

// clears reports whether the typical eigenvalue exceeds height. It finds the median only if need be.
func (c component) clears(height float64) bool { return c.value > height && c.typical() > height }

// noiseEdge returns the Marchenko–Pastur edge, which the largest eigenvalue of
// the correlations of independent genes approaches.
func noiseEdge(genes, freedom int) float64 {
	root := 1 + math.Sqrt(float64(genes)/float64(freedom))
	return root * root
}

// leading returns up to width principal components of x, the largest first, by subspace
// iteration from the orthonormal columns of start, which may be nil, and random ones.
// The work is fixed: components that stand clear of the noise converge fast, and no others need to.
func leading(ctx context.Context, x, start *kernel.Columns, width, iterations int) ([]component, error) {
	basis := randomColumns(x.Rows, min(width, x.Cols), startSeed)
	if start != nil {
		copy(basis.Data, start.Data[:start.Cols*start.Stride])
	}
	step := func(b *kernel.Columns) *kernel.Columns { return images(x, b) }
	// Unless the samples are many, it is quicker to multiply out XXᵀ once.
	if x.Rows <= min(x.Cols, 8*iterations*width) {
		gram, err := new(kernel.Packed).PackRows(x).Gram(ctx, 0)
		if err != nil {
			return nil, err
		}
		step = func(b *kernel.Columns) *kernel.Columns { return kernel.Cross(gram, b) }
	}
	for range iterations {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		basis = step(basis)
		orthonormalize(basis)
	}
	return principalAxes(x, basis)
}

// principalAxes returns the principal components of the genes within the span of
// an orthonormal basis, the largest first.
func principalAxes(genes, basis *kernel.Columns) ([]component, error) {
	if basis.Cols == 0 {
		return nil, nil
	}
	loadings := kernel.Cross(genes, basis)
	products := mat.NewSymDense(basis.Cols, nil)
	for i := range basis.Cols {
		for j := i; j < basis.Cols; j++ {
			products.SetSym(i, j, kernel.Dot(loadings.Col(i), loadings.Col(j)))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(products, true) {
		return nil, fmt.Errorf("%w: the eigenvalues did not converge", ErrInvalid)
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	var components []component
	for k, value := range slices.Backward(eigen.Values(nil)) {
		weights := mat.Col(nil, k, &vectors)
		components = append(components, component{
			scores: combine(basis, weights), loadings: combine(loadings, weights)[:genes.Cols], value: max(value, 0),
		})
	}
	return components, nil
}

// scoresOf returns the components' scores as columns.
func scoresOf(components []component, samples int) *kernel.Columns {
	scores := kernel.NewColumns(samples, len(components))
	for k, c := range components {
		copy(scores.Col(k), c.scores)
	}
	return scores
}
