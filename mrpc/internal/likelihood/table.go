// Package likelihood holds the likelihood-ratio tests of conditional
// independence: G² for categorical columns, and the conditional Gaussian test
// for a mixture of categorical and continuous ones.
package likelihood

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// maxPackedLevels is the most levels for which a column keeps bit sets.
const maxPackedLevels = 16

// A Table holds columns in the forms that the tests need. It never changes, so
// goroutines may share it, each with its own [Worker].
type Table struct {
	samples int
	words   int // length of a bit set over the samples
	columns []column
	// kLogK[k] is k·ln k in multiples of unit. Sums of integers do not depend on
	// the order of their terms, so neither does G² on that of columns or levels.
	kLogK []int64
	unit  float64
}

// A column has either levels and codes, or values.
type column struct {
	levels int
	codes  []uint32  // each sample's level
	sets   []uint64  // a bit set of samples for each level; nil above maxPackedLevels
	values []float64 // standardised
}

// NewTable prepares columns of equal length that hold finite values. The levels
// of a categorical column are its distinct values.
func NewTable(columns [][]float64, categorical []bool) *Table {
	t := &Table{columns: make([]column, len(columns))}
	if len(columns) > 0 {
		t.samples = len(columns[0])
	}
	t.words = kernel.Words(t.samples)
	for j, values := range columns {
		if categorical[j] {
			t.columns[j] = t.encode(values)
		} else {
			t.columns[j] = column{values: standardise(values)}
		}
	}
	n := float64(t.samples)
	_, exponent := math.Frexp(n*math.Log(n+1) + 1)
	t.unit = math.Ldexp(1, exponent-60)
	t.kLogK = make([]int64, t.samples+1)
	for k := 2; k <= t.samples; k++ {
		t.kLogK[k] = int64(float64(k) * math.Log(float64(k)) / t.unit)
	}
	return t
}

func (t *Table) encode(values []float64) column {
	codes, levels := number(values)
	c := column{levels: levels, codes: codes}
	if c.levels <= maxPackedLevels {
		c.sets = make([]uint64, c.levels*t.words)
		for i, level := range codes {
			c.sets[int(level)*t.words+i/64] |= 1 << (i % 64)
		}
	}
	return c
}

// number returns each value's rank among the distinct ones, and how many those are.
func number(values []float64) (codes []uint32, count int) {
	codes = make([]uint32, len(values))
	var seen kernel.Numbering
	for i, v := range values {
		codes[i] = uint32(seen.Number(v))
	}
	ranks := make([]uint32, len(seen.Codes))
	for rank, v := range slices.Sorted(slices.Values(seen.Codes)) {
		ranks[seen.Number(v)] = uint32(rank)
	}
	for i, code := range codes {
		codes[i] = ranks[code]
	}
	return codes, len(ranks)
}

func standardise(values []float64) []float64 {
	scaled := make([]float64, len(values))
	if mean, sd := stat.MeanStdDev(values, nil); sd > 0 {
		for i, v := range values {
			scaled[i] = (v - mean) / sd
		}
	}
	return scaled
}

// Levels returns the number of levels of column j, or 0 if it is continuous.
func (t *Table) Levels(j int) int { return t.columns[j].levels }

// configurations multiplies the level counts of the categorical columns listed.
// It works in floating point, where the product cannot wrap around.
func (t *Table) configurations(columns []int) float64 {
	product := 1.0
	for _, j := range columns {
		product = min(product*float64(max(t.columns[j].levels, 1)), math.MaxFloat64)
	}
	return product
}

// A Worker makes tests on a table, one at a time. It allocates only when a test
// needs more room than any before it.
type Worker struct {
	table   *Table
	counter counter
	path    []int
	margin  []int32
	mixed   mixed
}

// NewWorker returns a worker with scratch space of its own.
func (t *Table) NewWorker() *Worker {
	return &Worker{table: t, counter: counter{table: t}, mixed: mixed{strata: strata{table: t}}}
}

// resize returns s with length n and any contents.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
