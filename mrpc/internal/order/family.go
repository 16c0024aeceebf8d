package order

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// A set is some of a node's candidates, a bit for each.
type set = uint64

// MaxCandidates is the number of bits in a set, and so the most parents of a node.
const MaxCandidates = 64

// nearMiss is the share of the critical r² from which a candidate is worth
// trying in exchange for a parent.
const nearMiss = 0.3

// ridge is added to every variance. Where some columns determine another, that
// keeps the score finite, and equal among equivalent graphs.
const ridge = indep.Singular

// A family is a node's regression on one set of parents, and the steps from there.
type family struct {
	parents set
	score   float64 // log residual variance + penalty; lower is better
	// better lists the candidates whose addition lowers the score, best first.
	better []uint8
	// promising has those, and the near misses.
	promising set
	// weakest is the parent that costs least to drop; 0 if none may be.
	weakest set
	shrinks bool // dropping it lowers the score
}

// next returns the best addition among the allowed; 0 if none lowers the score.
func (f *family) next(allowed set) set {
	for _, j := range f.better {
		if allowed>>j&1 != 0 {
			return 1 << j
		}
	}
	return 0
}

// A regressor computes families. It belongs to one goroutine.
type regressor struct {
	*penalties

	members  []int
	factor   []float64 // the Cholesky factor: a row of MaxCandidates for each parent
	inverse  []float64 // the inverse of its square part
	coef     [MaxCandidates]float64
	loading  [MaxCandidates]float64 // the node's covariance with each parent's standardized residual
	withNode [MaxCandidates]float64 // each candidate's covariance with the node, given the parents
	variance [MaxCandidates]float64 // and its variance
	gain     [MaxCandidates]float64
	spare    []family
	lists    []uint8
}

func newRegressor(p *penalties) *regressor {
	const size = MaxCandidates * MaxCandidates
	return &regressor{penalties: p, factor: make([]float64, size), inverse: make([]float64, size)}
}

// family returns the regression of n on the given parents.
func (r *regressor) family(n *node, parents set) *family {
	if f := n.families.find(parents); f != nil {
		return f
	}
	if len(r.spare) == 0 {
		r.spare = make([]family, 256)
	}
	f := &r.spare[0]
	r.spare = r.spare[1:]
	residual := r.factorize(n, parents)
	*f = family{parents: parents, score: math.Log(residual) + r.total[len(r.members)]}
	r.findWeakest(n, f, residual)
	r.findAdditions(n, f, residual)
	n.families.add(f)
	return f
}

// factorize conditions the node and its candidates on the parents. It returns the
// node's residual variance.
func (r *regressor) factorize(n *node, parents set) (residual float64) {
	m := len(n.candidates)
	withNode, variance := r.withNode[:m], r.variance[:m]
	copy(withNode, n.correlations)
	for j := range variance {
		variance[j] = 1 + ridge
	}
	residual, r.members = 1+ridge, r.members[:0]
	for rest := parents; rest != 0; rest &= rest - 1 {
		i, d := bits.TrailingZeros64(rest), len(r.members)
		row := r.factor[d*MaxCandidates:][:kernel.Pad(m)]
		clear(row[copy(row, n.row(i)):])
		for e := range d {
			r.coef[e] = r.factor[e*MaxCandidates+i]
		}
		kernel.Subtract(row, r.coef[:d], r.factor, MaxCandidates)
		scale := 1 / math.Sqrt(max(variance[i], ridge))
		loading := withNode[i] * scale
		for j, c := range row[:m] {
			c *= scale
			row[j], withNode[j], variance[j] = c, withNode[j]-loading*c, variance[j]-c*c
		}
		residual = max(residual-loading*loading, ridge)
		r.loading[d], r.members = loading, append(r.members, i)
	}
	return residual
}

// solve returns parent d's coefficient, and the variance of that per unit of
// residual variance, from column d of the inverse of the Cholesky factor.
func (r *regressor) solve(d int) (coefficient, spread float64) {
	k := len(r.members)
	column := r.inverse[:k]
	clear(column)
	column[d] = 1
	for e := d; e < k; e++ {
		row := r.factor[e*MaxCandidates:][:MaxCandidates]
		v := column[e] / row[r.members[e]]
		for later := e + 1; later < k; later++ {
			column[later] -= v * row[r.members[later]]
		}
		coefficient, spread = coefficient+v*r.loading[e], spread+v*v
	}
	return coefficient, spread
}

func (r *regressor) findWeakest(n *node, f *family, residual float64) {
	least := math.Inf(1) // the rise in residual variance
	for d, i := range r.members {
		if n.required>>i&1 == 0 {
			if b, spread := r.solve(d); b*b/spread < least {
				least, f.weakest = b*b/spread, 1<<i
			}
		}
	}
	if f.weakest != 0 {
		kept := 1 - r.critical[bits.OnesCount64(f.parents)-1]
		f.shrinks = (residual+least)*kept < residual
	}
}

func (r *regressor) findAdditions(n *node, f *family, residual float64) {
	if len(r.lists)+MaxCandidates > cap(r.lists) {
		r.lists = make([]uint8, 0, 4096)
	}
	better := r.lists[len(r.lists):]
	needed := residual * r.critical[bits.OnesCount64(f.parents)] // the fall in residual variance
	for j, v := range r.variance[:len(n.candidates)] {
		if square := r.withNode[j] * r.withNode[j]; square > nearMiss*needed*v && v > 0 && f.parents>>j&1 == 0 {
			if f.promising |= 1 << j; square > needed*v {
				r.gain[j], better = square/v, append(better, uint8(j))
			}
		}
	}
	for i := 1; i < len(better); i++ {
		for j := i; j > 0 && r.gain[better[j]] > r.gain[better[j-1]]; j-- {
			better[j], better[j-1] = better[j-1], better[j]
		}
	}
	f.better, r.lists = slices.Clip(better), r.lists[:len(r.lists)+len(better)]
}
