package effect

import (
	"math"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/internal/columns"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/mrpc/transform"
)

// Data are what a [Study] is made of. All sizes must agree.
type Data struct {
	Names []string
	// Samples has a row for each sample, and NaN for a missing value.
	Samples mat.Matrix
	// Covariates, if not nil, are regressed out of every column. A missing one counts as its mean.
	Covariates mat.Matrix
	// Weights, if not nil, has one for each sample.
	Weights []float64
	// Categorical, if not nil, marks the columns that are codes for unordered levels.
	Categorical []bool
	// Inflation, if above 1, multiplies the variance of every estimate, as relatives require.
	Inflation float64

	// Cor and N, the number of samples behind it, may stand in place of all but Names.
	Cor mat.Matrix
	N   int
}

// A Study estimates effects, from samples or from their [Study.Summary]. A nil
// one has no columns. Goroutines may share it.
type Study struct {
	index     map[string]int
	inflation float64
	source    source
}

// A source gives the moments of single columns followed by others, of which one with levels may become several.
type source interface {
	moments(single, others []int) (moments, bool)
}

// NewStudy returns the study of the data, which must not change afterwards.
func NewStudy(d Data) *Study {
	s := &Study{index: list.Index(d.Names), inflation: max(1, d.Inflation)}
	if d.Cor != nil {
		s.source = correlations{d.Cor, d.N}
	} else {
		s.source = newSamples(d)
	}
	return s
}

// Has reports whether the study has a column.
func (s *Study) Has(name string) bool {
	if s == nil {
		return false
	}
	_, ok := s.index[name]
	return ok
}

func (s *Study) moments(single, others []string) (moments, bool) {
	if slices.ContainsFunc(slices.Concat(single, others), func(name string) bool { return !s.Has(name) }) {
		return moments{}, false
	}
	position := func(name string) int { return s.index[name] }
	return s.source.moments(list.Map(single, position), list.Map(others, position))
}

func symmetric(size int, at func(i, j int) float64) *mat.SymDense {
	m := mat.NewSymDense(size, nil)
	for i := range size {
		for j := range i + 1 {
			m.SetSym(i, j, at(i, j))
		}
	}
	return m
}

// correlations are a source of columns with variance 1.
type correlations struct {
	cor mat.Matrix
	n   int
}

func (c correlations) moments(single, others []int) (moments, bool) {
	all := slices.Concat(single, others)
	return moments{cov: symmetric(len(all), func(i, j int) float64 { return c.cor.At(all[i], all[j]) }), freedom: float64(c.n - 1)}, true
}

// samples are a source that adjusts each column when it is first asked for.
type samples struct {
	Data
	root     []float64   // of each weight
	basis    [][]float64 // orthonormal: the weighted mean and covariates
	adjusted []atomic.Pointer[[]residual]
}

// A residual is what the basis leaves of a weighted column. It is 0 in the missing rows.
type residual struct {
	values  []float64
	missing []int
}

func newSamples(d Data) *samples {
	rows, _ := d.Samples.Dims()
	s := &samples{Data: d, root: slices.Repeat([]float64{1}, rows), adjusted: make([]atomic.Pointer[[]residual], len(d.Names))}
	if d.Weights != nil {
		s.root = list.Map(d.Weights, math.Sqrt)
	}
	known := [][]float64{slices.Repeat([]float64{1}, rows)}
	if d.Covariates != nil {
		known = append(known, list.Map(columns.Of(d.Covariates), transform.Center)...)
	}
	for _, v := range known {
		floats.Mul(v, s.root)
		before := floats.Dot(v, v)
		s.project(v)
		s.project(v) // again, to remove what rounding left
		if after := floats.Dot(v, v); after > determined*before {
			floats.Scale(1/math.Sqrt(after), v)
			s.basis = append(s.basis, v)
		}
	}
	return s
}

func (s *samples) project(v []float64) {
	for _, b := range s.basis {
		floats.AddScaled(v, -floats.Dot(b, v), b)
	}
}

// column returns one residual, or for three or more unordered levels one for each but the first.
func (s *samples) column(j int) []residual {
	if found := s.adjusted[j].Load(); found != nil {
		return *found
	}
	values := columns.At(s.Samples, j)
	codes := [][]float64{values}
	if s.Categorical != nil && s.Categorical[j] {
		codes = indicators(values)
	}
	found := list.Map(codes, s.adjust)
	s.adjusted[j].Store(&found)
	return found
}

func indicators(values []float64) [][]float64 {
	levels := slices.Compact(slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(values), math.IsNaN))))
	if len(levels) <= 2 {
		return [][]float64{values}
	}
	return list.Map(levels[1:], func(level float64) []float64 {
		return list.Map(values, func(v float64) float64 {
			if math.IsNaN(v) {
				return v
			} else if v == level {
				return 1
			}
			return 0
		})
	})
}

// refills is how often missing cells take their fitted values, which converges on the regression of the observed ones.
const refills = 12

func (s *samples) adjust(values []float64) residual {
	r := residual{transform.Center(values), list.Where(values, math.IsNaN)}
	floats.Mul(r.values, s.root)
	before := floats.Dot(r.values, r.values)
	for range refills {
		s.project(r.values)
		for _, i := range r.missing {
			r.values[i] = 0
		}
		if len(r.missing) == 0 {
			break
		}
	}
	if !(floats.Dot(r.values, r.values) > determined*before) {
		clear(r.values)
	}
	return r
}

func (s *samples) moments(single, others []int) (moments, bool) {
	var all []residual
	for k, j := range slices.Concat(single, others) {
		if all = append(all, s.column(j)...); k < len(single) && len(all) > k+1 {
			return moments{}, false
		}
	}
	var missing []int
	for _, r := range all {
		missing = append(missing, r.missing...)
	}
	vectors, rows := list.Map(all, func(r residual) []float64 { return r.values }), len(s.root)
	if len(missing) > 0 {
		slices.Sort(missing)
		kept := list.RangeWithout(rows, missing)
		root := list.Pick(s.root, kept)
		for k, v := range vectors {
			vectors[k] = list.Pick(v, kept)
			floats.AddScaled(vectors[k], -floats.Dot(root, vectors[k])/floats.Dot(root, root), root)
		}
		rows = len(kept)
	}
	freedom := float64(rows - len(s.basis))
	cov := symmetric(len(all), func(i, j int) float64 { return floats.Dot(vectors[i], vectors[j]) / freedom })
	return moments{cov: cov, freedom: freedom}, freedom > 0
}
