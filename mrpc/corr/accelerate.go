package corr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// nearby is the change of a weight below which the iteration has chosen its
	// fixed point, and only creeps towards it.
	nearby = 0.01
	// memory is the number of earlier steps that an extrapolation uses.
	memory = 5
	// maxSetbacks is how often extrapolation may fail before it is given up.
	maxSetbacks = 3
)

// An accelerator shortens the tail of a fixed-point iteration by Anderson's
// method: it mixes the last few images so that their steps nearly cancel.
type accelerator struct {
	images, steps [][]float64 // the latest last
	setbacks      int
}

// advance replaces the weights by those to try next, given their image under the
// iteration. It returns the largest difference between the two.
func (a *accelerator) advance(weights, image []float64) (change float64) {
	step := floats.SubTo(make([]float64, len(image)), image, weights)
	change = floats.Norm(step, math.Inf(1))
	copy(weights, image)
	if last := len(a.steps) - 1; last >= 0 && floats.Norm(step, 2) >= floats.Norm(a.steps[last], 2) {
		if last > 0 { // these weights were extrapolated, and are worse
			copy(weights, a.images[last])
			a.setbacks++
		}
		a.images, a.steps = nil, nil
		return change
	}
	if change < tolerance || change >= nearby && a.steps == nil || a.setbacks == maxSetbacks {
		return change
	}
	forget := max(0, len(a.steps)-memory)
	a.images, a.steps = append(a.images[forget:], slices.Clone(image)), append(a.steps[forget:], step)
	a.extrapolate(weights)
	return change
}

// extrapolate moves the latest image by the mixture of earlier differences that best cancels its step.
func (a *accelerator) extrapolate(weights []float64) {
	last := len(a.steps) - 1
	if last == 0 || last >= len(weights) {
		return
	}
	differences := mat.NewDense(last, len(weights), nil)
	for k := range last {
		floats.SubTo(differences.RawRowView(k), a.steps[last], a.steps[k])
	}
	var gram mat.SymDense
	var factor mat.Cholesky
	var mixture mat.VecDense
	gram.SymOuterK(1, differences)
	mixture.MulVec(differences, mat.NewVecDense(len(weights), a.steps[last]))
	if !factor.Factorize(&gram) || factor.SolveVecTo(&mixture, &mixture) != nil {
		a.images, a.steps = a.images[last:], a.steps[last:]
		return
	}
	for i, latest := range a.images[last] {
		for k := range last {
			weights[i] -= mixture.AtVec(k) * (latest - a.images[k][i])
		}
		weights[i] = max(0, min(weights[i], 1))
	}
}
