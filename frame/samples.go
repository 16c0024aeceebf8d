package frame

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// keepRows keeps the listed samples, in that order.
func (f *Frame) keepRows(rows []int) {
	if slices.Equal(rows, sequence(len(f.rows))) {
		return
	}
	f.samples, f.rows = pick(f.samples, rows), pick(f.rows, rows)
	f.columns, f.covariates = pickRows(f.columns, rows), pickRows(f.covariates, rows)
	f.rankings = each(f.rankings, func(covariates []column) []column { return pickRows(covariates, rows) })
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
	case f.origin == other.origin:
		theirs, ours = matchSamples(other.rows, f.rows)
	case f.samples == nil || other.samples == nil:
		return nil, fmt.Errorf("%w: samples are joined by ID, and %s; name the column that holds them with WithIDColumn",
			ErrData, lackingIDs(f, other))
	default:
		ids, err := f.translate(other)
		if err != nil {
			return nil, err
		}
		theirs, ours = matchSamples(ids, f.samples)
	}
	if len(ours) == 0 {
		return nil, f.noSharedSamples(other)
	}
	if len(ours) < max(len(f.rows), len(other.rows)) {
		f.warn("Kept the %s in both %s (%s) and %s (%s).",
			counted(len(ours), "sample"), f.name, grouped(len(f.rows)), other.name, grouped(len(other.rows)))
	}
	f.keepRows(ours)
	if slices.Equal(theirs, sequence(len(other.rows))) {
		return other.columns, nil
	}
	return pickRows(other.columns, theirs), nil
}

func lackingIDs(a, b *Frame) string {
	switch {
	case a.samples != nil:
		return b.name + " has none"
	case b.samples != nil:
		return a.name + " has none"
	}
	return "neither " + a.name + " nor " + b.name + " has any"
}

// translate returns other's sample IDs as f knows them.
func (f *Frame) translate(other *Frame) ([]string, error) {
	m := cmp.Or(other.idMap, f.idMap)
	if m == nil {
		return other.samples, nil
	}
	ids, mapped, err := m.translate(other.samples, f.samples)
	if mapped > 0 {
		f.warn("Matched %s of %s through %s.", counted(mapped, "sample"), other.name, m.name)
	}
	return ids, err
}

func (f *Frame) noSharedSamples(other *Frame) error {
	if f.origin == other.origin {
		return fmt.Errorf("%w: the two parts of %s share no sample", ErrData, f.name)
	}
	advice := "if these are the same samples under other IDs, give a table of both with WithIDMap"
	if theirs, ours := matchSamples(each(other.samples, looseID), each(f.samples, looseID)); len(ours) > 0 {
		advice = fmt.Sprintf("%s and %s differ only in case, punctuation or padding, which R and spreadsheets change; %s",
			f.samples[ours[0]], other.samples[theirs[0]], advice)
	}
	if m := cmp.Or(other.idMap, f.idMap); m != nil {
		advice = fmt.Sprintf("no row of %s, given by WithIDMap, has an ID of each; its first is %s", m.name, listing(m.rows[0]))
	}
	return fmt.Errorf("%w: no sample ID is shared: %s has %s, and %s has %s; %s; if one list is not of samples, use WithSamplesInRows or WithFeaturesInRows",
		ErrData, f.name, listing(f.samples), other.name, listing(other.samples), advice)
}

// looseID is what remains of an ID in any case, with any punctuation, after R has
// put an X before its digits or a spreadsheet has taken their leading zeros.
func looseID(id string) string {
	return strings.TrimLeft(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, id), "x0")
}

// orient turns a frame that is still as it was read the other way round, if
// that is how it shares sample IDs with another.
func (f *Frame) orient(by *Frame) (*Frame, error) {
	if f.table == nil || by.samples == nil {
		return f, nil
	}
	table, err := f.table.OrientBy(slices.Concat(by.samples, by.idMap.ids()))
	if err != nil || table == f.table {
		return f, err
	}
	turned := fromTable(table)
	turned.name, turned.ctx, turned.idMap, turned.positions = f.name, f.ctx, f.idMap, f.positions
	return turned, nil
}

// sampleNames returns the IDs, or else the numbers of the rows as they were loaded.
func (f *Frame) sampleNames() []string {
	if f.samples != nil {
		return f.samples
	}
	return each(f.rows, func(row int) string { return fmt.Sprint(row + 1) })
}
