package kernel

import "slices"

// A Stack holds the covariances of a pool of nodes with two others, x and y. Level
// 0 is given nothing, and each later level one more member of the pool.
//
// Products are rounded before they are added, here and in the vector forms, which
// run up to three places past the end.
type Stack struct {
	data []float64
	room int // the length of a row
}

// The rows of a level, each with an entry for every position in the pool.
const (
	WithX    = iota // covariance with x
	WithY           // covariance with y
	Variance        // 1 throughout level 0
	Factor          // covariance with the standardized residual of the level's last member
	stackRows
)

const stackLanes = 4

// Reserve makes room for that many levels and members. It may forget the contents.
func (s *Stack) Reserve(levels, pool int) {
	if pool+stackLanes > s.room || levels*stackRows*s.room > len(s.data) {
		s.room = max(s.room, 2*pool+stackLanes)
		s.data = make([]float64, levels*stackRows*s.room)
		copy(s.Row(0, Variance), slices.Repeat([]float64{1}, s.room))
	}
}

// Row returns one row of a level.
func (s *Stack) Row(level, row int) []float64 { return s.data[(level*stackRows+row)*s.room:][:s.room] }

// At returns one entry of a row.
func (s *Stack) At(level, row, position int) float64 {
	return s.data[(level*stackRows+row)*s.room+position]
}

// Condition derives level d+1, between the positions i and end, from level d and
// the member at i. That level's Factor must hold the member's correlations with
// those positions. scale standardizes the member's residual, and cx and cy are
// the covariances of the result with x and y.
func (s *Stack) Condition(d, i, end int, scale, cx, cy float64) {
	if i+1 < end {
		*(*[stackLanes]float64)(s.Row(d+1, Factor)[end:]) = [stackLanes]float64{}
		s.condition(d, i, end, scale, cx, cy)
	}
}

func (s *Stack) conditionGo(d, i, end int, scale, cx, cy float64) {
	factor := s.Row(d+1, Factor)[i+1 : end]
	n := len(factor)
	row := func(level, row int) []float64 { return s.Row(level, row)[i+1:] }
	for e := 1; e <= d; e++ {
		c := s.At(e, Factor, i)
		for j, v := range row(e, Factor)[:n] {
			factor[j] -= float64(c * v)
		}
	}
	withX, withY, variance := row(d, WithX)[:n], row(d, WithY)[:n], row(d, Variance)[:n]
	nextX, nextY, nextVariance := row(d+1, WithX)[:n], row(d+1, WithY)[:n], row(d+1, Variance)[:n]
	for j, c := range factor {
		c *= scale
		factor[j], nextX[j], nextY[j], nextVariance[j] = c, withX[j]-float64(cx*c), withY[j]-float64(cy*c), variance[j]-float64(c*c)
	}
}

// A Pair is the covariance matrix of x and y at one level.
type Pair struct{ XX, YY, XY float64 }

// Stronger counts the positions of a level, from the first on, given which x and y
// have a squared partial correlation of bar or more, and are both far from
// determined: their variances, times the member's, are above floor.
func (s *Stack) Stronger(level, from, to int, p *Pair, bar, floor float64) int {
	return min(s.stronger(level, from, to, p, bar, floor), to-from)
}

func (s *Stack) strongerGo(level, from, to int, p *Pair, bar, floor float64) int {
	variance := s.Row(level, Variance)[from:to]
	withX, withY := s.Row(level, WithX)[from:][:len(variance)], s.Row(level, WithY)[from:][:len(variance)]
	for j, v := range variance {
		a, b := withX[j], withY[j]
		xx, yy, xy := float64(p.XX*v)-float64(a*a), float64(p.YY*v)-float64(b*b), float64(p.XY*v)-float64(a*b)
		if !(xy*xy >= bar*xx*yy && xx > floor && yy > floor) {
			return j
		}
	}
	return len(variance)
}
