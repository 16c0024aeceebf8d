// Package columns presents slices of values to gonum as a matrix, without a copy.
package columns

import "gonum.org/v1/gonum/mat"

// A Matrix is one or more columns of one length.
type Matrix [][]float64

// Dims implements [mat.Matrix].
func (m Matrix) Dims() (rows, cols int) { return len(m[0]), len(m) }

// At implements [mat.Matrix].
func (m Matrix) At(i, j int) float64 { return m[j][i] }

// T implements [mat.Matrix].
func (m Matrix) T() mat.Matrix { return mat.Transpose{Matrix: m} }

// RawColView implements [mat.RawColViewer].
func (m Matrix) RawColView(j int) []float64 { return m[j] }

// OrNil returns the columns as a matrix, or nil if there are none.
func OrNil(values [][]float64) mat.Matrix {
	if len(values) == 0 {
		return nil
	}
	return Matrix(values)
}

// Of returns the columns of m, which may be nil. They share its memory where it is stored by column.
func Of(m mat.Matrix) Matrix {
	if m == nil {
		return nil
	}
	_, cols := m.Dims()
	all := make(Matrix, cols)
	for j := range all {
		all[j] = At(m, j)
	}
	return all
}

// At returns one column of m, as [Of] does.
func At(m mat.Matrix, j int) []float64 {
	if raw, ok := m.(mat.RawColViewer); ok {
		return raw.RawColView(j)
	}
	return mat.Col(nil, j, m)
}
