package likelihood

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// minVariance is the residual variance of a standardised column below which
	// its regression is exact, and its likelihood unbounded.
	minVariance = 0x1p-52
	// collinear is the share of its sum of squares that a predictor must keep,
	// after the earlier ones, to be used.
	collinear = 1e-14
)

// strata groups the samples by the levels of some categorical columns. Only the
// combinations that occur take room.
type strata struct {
	table      *Table
	rows, ends []int32 // stratum s is rows[ends[s-1]:ends[s]]

	nextRows, nextEnds, offsets []int32
	basis                       []float64
}

// split groups the samples by the given columns.
func (s *strata) split(columns ...int) {
	s.rows = resize(s.rows, s.table.samples)
	for i := range s.rows {
		s.rows[i] = int32(i)
	}
	s.ends = append(s.ends[:0], int32(len(s.rows)))
	for _, j := range columns {
		s.refine(j)
	}
}

// refine splits each stratum by one more column, with a counting sort.
func (s *strata) refine(j int) {
	col := &s.table.columns[j]
	s.nextRows, s.nextEnds, s.offsets = resize(s.nextRows, len(s.rows)), s.nextEnds[:0], resize(s.offsets, col.levels)
	var start int32
	for _, end := range s.ends {
		rows := s.rows[start:end]
		clear(s.offsets)
		for _, i := range rows {
			s.offsets[col.codes[i]]++
		}
		for level, size := range s.offsets {
			if s.offsets[level] = start; size > 0 {
				start += size
				s.nextEnds = append(s.nextEnds, start)
			}
		}
		for _, i := range rows {
			s.nextRows[s.offsets[col.codes[i]]] = i
			s.offsets[col.codes[i]]++
		}
	}
	s.rows, s.nextRows, s.ends, s.nextEnds = s.nextRows, s.rows, s.nextEnds, s.ends
}

// sumKLogK adds up k·ln k over the sizes of the strata.
func (s *strata) sumKLogK() (sum int64) {
	var start int32
	for _, end := range s.ends {
		sum, start = sum+s.table.kLogK[end-start], end
	}
	return sum
}

// logLikelihoods stores, up to a constant, the log-likelihood of each continuous
// column regressed on those before it, separately in each stratum. It is NaN
// where some stratum leaves no residual variance.
func (s *strata) logLikelihoods(dst []float64, columns []int) {
	clear(dst)
	s.basis = resize(s.basis, len(s.rows)*len(columns))
	var start int32
	for _, end := range s.ends {
		rows := s.rows[start:end]
		for k, j := range columns {
			free := float64(len(rows) - k - 1)
			variance := s.orthogonalise(rows, k, s.table.columns[j].values) / free
			if free < 1 || variance < minVariance {
				variance = math.NaN()
			}
			dst[k] -= (float64(len(rows))*math.Log(variance) + free) / 2
		}
		start = end
	}
}

// orthogonalise makes the values at rows the k-th vector of an orthonormal basis,
// by modified Gram–Schmidt, and returns their residual sum of squares.
func (s *strata) orthogonalise(rows []int32, k int, values []float64) float64 {
	n := len(rows)
	v, sum, squares := s.basis[k*n:][:n], 0.0, 0.0
	for at, i := range rows {
		v[at] = values[i]
		sum, squares = sum+v[at], squares+v[at]*v[at]
	}
	floats.AddConst(-sum/float64(n), v)
	for earlier := range k {
		u := s.basis[earlier*n:][:n]
		floats.AddScaled(v, -floats.Dot(u, v), u)
	}
	rss := floats.Dot(v, v)
	if rss > collinear*squares {
		floats.Scale(1/math.Sqrt(rss), v)
	} else {
		clear(v)
	}
	return rss
}
