package pca

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// tolerance is the share of the largest eigenvalue below which a residual, or
// another eigenvalue, counts as 0.
const tolerance = 1e-11

type eigenpair struct {
	value  float64
	vector []float64
}

// A krylov is an orthonormal basis of a block Krylov space of a symmetric matrix.
type krylov struct {
	matrix        *kernel.Columns
	basis, images kernel.Columns // images holds the matrix times each basis vector
	rng           *rand.Rand
}

// leadingPairs returns the k largest eigenvalues of a positive semidefinite
// matrix with their vectors, leaving out zeros. It uses block Lanczos iteration,
// which at worst ends with the whole space and an exact answer.
func leadingPairs(ctx context.Context, matrix *kernel.Columns, k int) ([]eigenpair, error) {
	empty := kernel.Columns{Rows: matrix.Rows, Stride: matrix.Stride}
	s := &krylov{matrix: matrix, basis: empty, images: empty, rng: rand.New(rand.NewPCG(1, 1))}
	for size := 8 * k; ; size += size / 2 {
		for s.basis.Cols < min(size, matrix.Cols) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			s.extend(k)
		}
		pairs, converged, err := s.ritzPairs(k)
		if err != nil || converged || size >= matrix.Cols {
			return pairs, err
		}
	}
}

// extend adds the image of the vector one block back. In the first block, or
// where that image adds nothing, it takes a random vector.
func (s *krylov) extend(block int) {
	v, image := make([]float64, s.matrix.Stride), make([]float64, s.matrix.Stride)
	if s.basis.Cols >= block {
		copy(v, s.images.Col(s.basis.Cols-block))
	}
	for !s.orthonormalize(v) {
		for i := range s.matrix.Rows {
			v[i] = s.rng.NormFloat64()
		}
	}
	for i := range s.matrix.Cols {
		image[i] = kernel.Dot(s.matrix.Col(i), v)
	}
	s.basis.Data, s.basis.Cols = append(s.basis.Data, v...), s.basis.Cols+1
	s.images.Data, s.images.Cols = append(s.images.Data, image...), s.images.Cols+1
}

// orthonormalize takes the basis out of v, and reports whether anything was left.
func (s *krylov) orthonormalize(v []float64) bool {
	before := kernel.Dot(v, v)
	for range 2 { // the second pass removes the rounding errors of the first
		for j := range s.basis.Cols {
			floats.AddScaled(v, -kernel.Dot(s.basis.Col(j), v), s.basis.Col(j))
		}
	}
	after := kernel.Dot(v, v)
	if after <= 1e-26*before {
		return false
	}
	floats.Scale(1/math.Sqrt(after), v)
	return true
}

// ritzPairs returns the best eigenpairs within the space, and whether they are exact enough.
func (s *krylov) ritzPairs(k int) (pairs []eigenpair, converged bool, err error) {
	n := s.basis.Cols
	projected := mat.NewSymDense(n, nil)
	for i := range n {
		for j := i; j < n; j++ {
			projected.SetSym(i, j, kernel.Dot(s.basis.Col(i), s.images.Col(j)))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(projected, true) {
		return nil, false, fmt.Errorf("%w: the eigenvalues did not converge", ErrInvalid)
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil) // ascending
	zero, converged := tolerance*values[n-1], true
	for j := n - 1; j >= n-k && values[j] > zero; j-- {
		weights := mat.Col(nil, j, &vectors)
		vector, residual := combine(&s.basis, weights), combine(&s.images, weights)
		floats.AddScaled(residual, -values[j], vector)
		pairs, converged = append(pairs, eigenpair{values[j], vector}), converged && floats.Norm(residual, 2) <= zero
	}
	return pairs, converged, nil
}
