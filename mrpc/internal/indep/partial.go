package indep

import (
	"math"
	"slices"
)

// A partialScanner computes partial correlations over the subsets of a pool.
// Subsets that share their first members share that part of the Cholesky
// factor, so the last member, which varies fastest, costs a few multiplications.
type partialScanner struct {
	subsets
	test *FisherZ
	view *View
	// levels[d] is conditioned on the subset's first d members, for d ≤ ready.
	levels []level
	ready  int
	// gathered is how much of the pool levels[0] covers.
	gathered int
}

// A level holds covariances given some members of the subset. Its slices follow
// the pool, and are valid after the position of the last such member.
type level struct {
	xx, yy, xy float64
	withX      []float64
	withY      []float64
	variance   []float64
	factor     []float64 // covariance with the last member's standardized residual
	used       int       // members that the earlier ones do not determine
}

func (s *partialScanner) Start(x, y int32, pool []int32, size int) {
	s.start(x, y, pool, size)
	s.ready, s.gathered = 0, 0
	for len(s.levels) < max(size, 1) {
		s.levels = append(s.levels, level{})
	}
	for d := range size {
		if l := &s.levels[d]; len(l.factor) < len(pool) {
			room := 2 * len(pool)
			l.withX, l.withY, l.factor = make([]float64, room), make([]float64, room), make([]float64, room)
			l.variance = slices.Repeat([]float64{1}, room)
		}
	}
	first := &s.levels[0]
	first.xx, first.yy, first.xy = 1, 1, s.view.At(x, y)
}

func (s *partialScanner) Next(t *Tally, cut float64, limit int64) bool {
	switch size := len(s.at); {
	case s.done:
	case s.test.Freedom(size) < 1:
		t.Untestable++
		s.done = true
	case size == 0:
		t.add(s.test.outcome(s.levels[0].xy, 0, 0), &s.subsets, cut)
		s.done = true
	default:
		for limit > 0 && !s.done && !t.Stopped {
			limit -= s.sweep(t, cut, limit)
		}
	}
	return !s.done
}

// sweep tests at most limit subsets that differ only in their last member, and
// returns how many.
func (s *partialScanner) sweep(t *Tally, cut float64, limit int64) int64 {
	last := len(s.at) - 1
	from := s.at[last]
	to := from + int(min(limit, int64(len(s.pool)-from)))
	if last == 0 {
		// Most pairs end at one of their first tests, so gather little by little.
		to = min(to, 2*from+4)
		s.gather(to)
	} else {
		s.gather(len(s.pool))
	}
	for ; s.ready < last; s.ready++ {
		s.condition(s.ready)
	}
	l, j := &s.levels[last], from
	for j < to && !t.Stopped {
		plain := l.stronger(j, to, t.Weakest.Strength*(1+Margin))
		t.Passed += int64(plain)
		if j += plain; j < to {
			s.at[last] = j
			s.examine(t, l, j, cut)
			j++
		}
	}
	s.at[last] = j - 1
	s.ready = s.advance()
	return int64(j - from)
}

func (s *partialScanner) gather(to int) {
	if from, l := s.gathered, &s.levels[0]; from < to {
		s.view.Gather(l.withX[from:], s.x, s.pool[from:to])
		s.view.Gather(l.withY[from:], s.y, s.pool[from:to])
		s.gathered = to
	}
}

// condition derives level d+1 from level d and the subset's member d.
func (s *partialScanner) condition(d int) {
	l, next, i := &s.levels[d], &s.levels[d+1], s.at[d]
	scale := 0.0 // leaves out a member that the earlier ones determine
	if next.used = l.used; l.variance[i] > Singular {
		scale = 1 / math.Sqrt(l.variance[i])
		next.used++
	}
	cx, cy := l.withX[i]*scale, l.withY[i]*scale
	next.xx, next.yy, next.xy = l.xx-cx*cx, l.yy-cy*cy, l.xy-cx*cy

	factor := next.factor[i+1 : len(s.pool)]
	s.view.Gather(factor, s.pool[i], s.pool[i+1:])
	for e := 1; e <= d; e++ {
		earlier := s.levels[e].factor
		c := earlier[i]
		for j, v := range earlier[i+1:][:len(factor)] {
			factor[j] -= c * v
		}
	}
	n := len(factor)
	withX, withY, variance := l.withX[i+1:][:n], l.withY[i+1:][:n], l.variance[i+1:][:n]
	nextX, nextY, nextVariance := next.withX[i+1:][:n], next.withY[i+1:][:n], next.variance[i+1:][:n]
	for j, c := range factor {
		c *= scale
		factor[j], nextX[j], nextY[j], nextVariance[j] = c, withX[j]-cx*c, withY[j]-cy*c, variance[j]-c*c
	}
}

// unexplained returns the variance of x given a set.
func (s *partialScanner) unexplained(x int32, set []int32) float64 {
	s.Start(x, x, set, len(set))
	s.gather(len(set))
	last := len(set) - 1
	for d := range last {
		s.condition(d)
	}
	l := &s.levels[last]
	if l.variance[last] <= Singular {
		return l.xx
	}
	return l.xx - l.withX[last]*l.withX[last]/l.variance[last]
}

// stronger counts the positions from the first on whose tests are far from
// singular and have a partial correlation of size bar or more.
func (l *level) stronger(from, to int, bar float64) int {
	bar *= bar
	variance := l.variance[from:to]
	withX, withY := l.withX[from:][:len(variance)], l.withY[from:][:len(variance)]
	for j, v := range variance {
		a, b := withX[j], withY[j]
		xx, yy, xy := l.xx*v-a*a, l.yy*v-b*b, l.xy*v-a*b
		if !(xy*xy >= bar*xx*yy && xx > 2*Singular && yy > 2*Singular) {
			return j
		}
	}
	return len(variance)
}

// examine makes the test whose last member is at position j.
func (s *partialScanner) examine(t *Tally, l *level, j int, cut float64) {
	xx, yy, xy, used := l.xx, l.yy, l.xy, l.used
	if v := l.variance[j]; v > Singular {
		a, b := l.withX[j], l.withY[j]
		xx, yy, xy, used = xx-a*a/v, yy-b*b/v, xy-a*b/v, used+1
	}
	if xx <= Singular || yy <= Singular {
		t.Untestable++
		return
	}
	t.add(s.test.outcome(xy/math.Sqrt(xx*yy), len(s.at), used), &s.subsets, cut)
}
