package frame

import (
	"fmt"
	"math"
)

// A coding gives the values that stand for the two homozygotes.
type coding struct{ low, high float64 }

var diploid = coding{0, 2}

// A spread sums up the observed values of a column.
type spread struct{ n, low, high, mean float64 }

func (c column) spread() spread {
	s := spread{low: math.Inf(1), high: math.Inf(-1)}
	for _, v := range c.Values {
		if !math.IsNaN(v) {
			s = spread{s.n + 1, min(s.low, v), max(s.high, v), s.mean + v}
		}
	}
	s.mean /= s.n
	return s
}

func (c coding) holds(s spread) bool { return s.n > 0 && s.low >= c.low && s.high <= c.high }

// codingOf recognises how a table codes its genotypes. Two classes alone, 0/1 or
// 1/2, are haploids or inbred lines, unless the third could be absent by chance.
func codingOf(variants []spread) coding {
	all, plain, observed := coding{math.Inf(1), math.Inf(-1)}, coding{2, 0}, 0
	var plains int
	var zeros, twos float64 // expected in Hardy–Weinberg equilibrium
	for _, s := range variants {
		if s.n > 0 {
			all, observed = coding{min(all.low, s.low), max(all.high, s.high)}, observed+1
		}
		if p := s.mean / 2; diploid.holds(s) {
			plain, plains = coding{min(plain.low, s.low), max(plain.high, s.high)}, plains+1
			zeros, twos = zeros+s.n*(1-p)*(1-p), twos+s.n*p*p
		}
	}
	const noChance = 5 // homozygotes expected where none is seen
	switch {
	case all.low < 0 && all.low >= -1 && all.high <= 1:
		return coding{-1, 1}
	case 2*plains < observed && all.low < all.high:
		return coding{math.Floor(all.low), math.Ceil(all.high)}
	case plain.high <= 1 && twos > noChance:
		return coding{0, 1}
	case plain.low >= 1 && zeros > noChance:
		return coding{1, 2}
	}
	return diploid
}

// note tells of a coding other than the usual one.
func (c coding) note() string {
	if c == diploid {
		return ""
	}
	return fmt.Sprintf("Allele frequencies take the genotypes to run from %v to %v, not from 0 to 2.", c.low, c.high)
}

// frequencies returns the frequency of each variant's counted allele. It is NaN
// for labels, and for values outside the coding, such as copy numbers.
func frequencies(variants []column) ([]float64, coding) {
	spreads := each(variants, func(c column) spread {
		if c.Levels != nil {
			return spread{}
		}
		return c.spread()
	})
	c := codingOf(spreads)
	return each(spreads, func(s spread) float64 {
		if !c.holds(s) {
			return math.NaN()
		}
		return (s.mean - c.low) / (c.high - c.low)
	}), c
}

// minor returns the minor allele's frequency, rounded so that it is the same for a mirrored variant.
func minor(frequency float64) float64 { return math.Round(min(frequency, 1-frequency)*1e12) / 1e12 }
