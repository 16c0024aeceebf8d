package impute

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

type column struct {
	values            []float64
	scaled            []float64 // observed cells have mean 0 and length 1; missing ones start at 0
	observed, missing []int     // rows, ascending
	key               uint64    // a hash of the cells, which orders the columns and seeds their draws
	predictors        []*column
	stage             int // from 1, its turn within a round; 0 for a complete column

	// A column of categories has levels, and an indicator of each, which is of it.
	levels     int
	indicators []*column
	of         *column
}

func readColumns(data mat.Matrix) ([]*column, error) {
	samples, width := data.Dims()
	if samples == 0 || width == 0 {
		return nil, fmt.Errorf("%w: the table is empty", ErrInvalid)
	}
	columns := make([]*column, width)
	for j := range columns {
		c := &column{values: mat.Col(nil, j, data)}
		for i, v := range c.values {
			if math.IsInf(v, 0) {
				return nil, fmt.Errorf("%w: row %d of column %d is infinite", ErrInvalid, i+1, j+1)
			}
			if math.IsNaN(v) {
				c.missing = append(c.missing, i)
			}
		}
		if len(c.missing) == samples {
			return nil, fmt.Errorf("%w: column %d has no observed value", ErrInvalid, j+1)
		}
		columns[j] = c
	}
	return columns, nil
}

// distinct returns the different columns, ready for use, in an order that their
// cells alone decide. It points each repeat in columns at the one that it keeps.
func distinct(columns []*column) []*column {
	byKey := map[uint64][]*column{}
	var kept []*column
	for j, c := range columns {
		c.key = hash(c.values)
		same := func(other *column) bool { return compare(c, other) == 0 }
		if k := slices.IndexFunc(byKey[c.key], same); k >= 0 {
			columns[j] = byKey[c.key][k]
			continue
		}
		c.scale()
		c.makeIndicators()
		byKey[c.key], kept = append(byKey[c.key], c), append(kept, c)
	}
	slices.SortFunc(kept, compare)
	return kept
}

func compare(a, b *column) int {
	if order := cmp.Or(cmp.Compare(a.key, b.key), a.levels-b.levels); order != 0 {
		return order
	}
	return slices.Compare(a.values, b.values)
}

func hash(values []float64) uint64 {
	h := fnv.New64a()
	var cell [8]byte
	for _, v := range values {
		if math.IsNaN(v) {
			v = math.NaN() // NaNs differ in their bits
		}
		binary.LittleEndian.PutUint64(cell[:], math.Float64bits(v))
		_, _ = h.Write(cell[:]) // a hash never fails
	}
	return h.Sum64()
}

// scale sets observed and scaled. A constant column scales to zeros.
func (c *column) scale() {
	c.scaled = make([]float64, len(c.values))
	var observed []int
	largest := math.SmallestNonzeroFloat64
	for i, v := range c.values {
		if !math.IsNaN(v) {
			observed, largest = append(observed, i), max(largest, math.Abs(v))
		}
	}
	mean := 0.0 // in units of largest, so that nothing overflows
	for _, i := range observed {
		mean += c.values[i] / largest
	}
	mean /= float64(len(observed))
	for _, i := range observed {
		c.scaled[i] = c.values[i]/largest - mean
	}
	if length := floats.Norm(c.scaled, 2); length > 0 {
		floats.Scale(1/length, c.scaled)
	}
	if len(c.missing) > 0 {
		c.observed = observed
	}
}

// sharesGaps reports whether other is missing in most of the rows where c is.
func (c *column) sharesGaps(other *column) bool {
	shared := 0
	for _, i := range c.missing {
		if _, found := slices.BinarySearch(other.missing, i); found {
			shared++
		}
	}
	return 2*shared > len(c.missing)
}
