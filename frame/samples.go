package frame

import (
	"fmt"
	"slices"
)

// keepRows keeps the listed samples, in that order.
func (f *Frame) keepRows(rows []int) {
	if slices.Equal(rows, sequence(len(f.rows))) {
		return
	}
	f.samples, f.rows = pick(f.samples, rows), pick(f.rows, rows)
	f.columns, f.covariates = pickRows(f.columns, rows), pickRows(f.covariates, rows)
	if f.ranking != nil {
		f.ranking = new(pickRows(*f.ranking, rows))
	}
}

func pickRows(columns []column, rows []int) []column {
	columns = slices.Clone(columns)
	for j := range columns {
		columns[j].Values = pick(columns[j].Values, rows)
	}
	return columns
}

// matchSamples returns where each ID that both lists hold stands in each, in the order of b.
func matchSamples[ID comparable](a, b []ID) (inA, inB []int) {
	index := make(map[ID]int, len(a))
	for i, id := range a {
		index[id] = i
	}
	for k, id := range b {
		if i, ok := index[id]; ok {
			inA, inB = append(inA, i), append(inB, k)
		}
	}
	return inA, inB
}

// align keeps the samples that f and other share, in f's order, and returns
// other's columns for them. Samples are matched by ID, never by position, unless
// both frames are parts of one table.
func (f *Frame) align(other *Frame) ([]column, error) {
	var theirs, ours []int
	switch {
	case f.samples != nil && other.samples != nil:
		theirs, ours = matchSamples(other.samples, f.samples)
	case f.origin == other.origin:
		theirs, ours = matchSamples(other.rows, f.rows)
	default:
		return nil, fmt.Errorf("%w: samples are joined by ID, and %s and %s do not both have IDs", ErrData, f.name, other.name)
	}
	if len(ours) == 0 {
		return nil, fmt.Errorf("%w: no sample ID is shared: %s has %s, and %s has %s",
			ErrData, f.name, listing(f.samples), other.name, listing(other.samples))
	}
	if len(ours) < max(len(f.rows), len(other.rows)) {
		f.warn("Kept the %d samples that are in both %s (%d) and %s (%d).", len(ours), f.name, len(f.rows), other.name, len(other.rows))
	}
	f.keepRows(ours)
	return pickRows(other.columns, theirs), nil
}

// orient turns a frame that is still as it was read the other way round, if
// that is how it shares sample IDs with another.
func (f *Frame) orient(samples []string) (*Frame, error) {
	if f.table == nil || samples == nil {
		return f, nil
	}
	table, err := f.table.OrientBy(samples)
	if err != nil || table == f.table {
		return f, err
	}
	return fromTable(table), nil
}
