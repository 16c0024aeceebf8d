package mrpc_test

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"
)

// plainTest is Fisher z by inverting the correlation matrix of x, y and the set.
func plainTest(cor mat.Matrix, n, x, y int, given []int) (r, p float64) {
	nodes := append([]int{x, y}, given...)
	sub := mat.NewDense(len(nodes), len(nodes), nil)
	sub.Apply(func(i, j int, _ float64) float64 { return cor.At(nodes[i], nodes[j]) }, sub)
	if err := sub.Inverse(sub); err != nil {
		panic(err)
	}
	r = -sub.At(0, 1) / math.Sqrt(sub.At(0, 0)*sub.At(1, 1))
	return r, math.Erfc(math.Sqrt(float64(n-len(given)-3)) * math.Abs(math.Atanh(r)) / math.Sqrt2)
}

// A plainSkeleton is Step I under LOND, one test after another on a full matrix.
type plainSkeleton struct {
	adjacent  [][]bool
	largestP  map[[2]int]float64
	separator map[[2]int][]int
	counts    []int64
}

func newPlainSkeleton(x mat.Matrix, fdr float64) *plainSkeleton {
	n, size := x.Dims()
	var cor mat.SymDense
	stat.CorrelationMatrix(&cor, x, nil)
	s := &plainSkeleton{largestP: map[[2]int]float64{}, separator: map[[2]int][]int{}}
	for i := range size {
		s.adjacent = append(s.adjacent, slices.Repeat([]bool{true}, size))
		s.adjacent[i][i] = false
	}
	tests, rejections := 0.0, 0.0
	for order, more := 0, true; more; order++ {
		more = false
		s.counts = append(s.counts, 0)
		frozen := make([][]bool, size)
		for i := range frozen {
			frozen[i] = slices.Clone(s.adjacent[i])
		}
		for _, ends := range combin.Combinations(size, 2) {
			a, b := ends[0], ends[1]
			if !frozen[a][b] {
				continue
			}
			pool := plainPool(frozen, a, b)
			if more = more || len(pool) > order; len(pool) < order {
				continue
			}
			for subsets := combin.NewCombinationGenerator(len(pool), order); subsets.Next(); {
				given := subsets.Combination(nil)
				for i := range given {
					given[i] = pool[given[i]]
				}
				_, p := plainTest(&cor, n, a, b, given)
				s.counts[order]++
				if tests++; p > fdr*(rejections+1)*6/(math.Pi*math.Pi*tests*tests) {
					s.adjacent[a][b], s.adjacent[b][a], s.separator[[2]int{a, b}] = false, false, given
					break
				}
				rejections++
				s.largestP[[2]int{a, b}] = max(s.largestP[[2]int{a, b}], p)
			}
		}
	}
	s.counts = slices.DeleteFunc(s.counts, func(n int64) bool { return n == 0 })
	return s
}

func plainPool(adjacent [][]bool, x, y int) (pool []int) {
	for k, ok := range adjacent[x] {
		if ok && k != y {
			pool = append(pool, k)
		}
	}
	for k, ok := range adjacent[y] {
		if ok && k != x && !adjacent[x][k] {
			pool = append(pool, k)
		}
	}
	return pool
}
