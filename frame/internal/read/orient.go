package read

import "slices"

// Flip returns the table as it would be had its file been read the other way
// round. It leaves t as it is.
func (t *Table) Flip() (*Table, error) {
	if err := t.checkFlip(); err != nil {
		return nil, inFile(t.Path, err)
	}
	values := make([][]float64, len(t.Columns))
	for j, c := range t.Columns {
		values[j] = c.Values
	}
	flipped := &Table{Path: t.Path, Samples: t.Names(), Warnings: slices.Clone(t.Warnings), Orientation: FeaturesInRows, Basis: Known}
	if t.Orientation == FeaturesInRows {
		flipped.Orientation = SamplesInRows
	}
	for i, row := range transpose(values) {
		flipped.Columns = append(flipped.Columns, Column{Name: t.Samples[i], Values: row})
	}
	return flipped, nil
}

func (t *Table) checkFlip() error {
	if t.Samples == nil {
		return fail(ErrFormat, "its rows have no names, so they cannot be features")
	}
	if t.repeated != "" {
		return fail(ErrDuplicate, "the sample ID %s is repeated", quote(t.repeated))
	}
	for _, c := range t.Columns {
		if c.Levels != nil && slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Levels == nil }) {
			return fail(ErrValue, "%s holds text, so it cannot be a sample among numbers; say what the rows are with %s", quote(c.Name), optionOrientation)
		} else if c.Levels != nil {
			return fail(ErrAmbiguous, "it holds only text; say what the rows are with %s", optionOrientation)
		}
	}
	return nil
}

// OrientBy returns t, or t flipped if its orientation was not [Known] and the
// given sample IDs are among its column names rather than its samples.
func (t *Table) OrientBy(samples []string) (*Table, error) {
	known := setOf(samples)
	if t.Basis != Known && overlap(t.Names(), known) > overlap(t.Samples, known) {
		return t.Flip()
	}
	return t, nil
}

// Orient returns two tables of one study, flipped where their orientation was
// not [Known] and that lets them share more sample IDs.
func Orient(a, b *Table) (*Table, *Table, error) {
	tables := [2]*Table{a, b}
	var best [2]bool
	most := -1.0
	for _, flip := range [][2]bool{{false, false}, {false, true}, {true, false}, {true, true}} {
		if flip[0] && a.Basis == Known || flip[1] && b.Basis == Known {
			continue
		}
		x, y := a.samplesIf(flip[0]), b.samplesIf(flip[1])
		// A share, not a count: variants named after their genes outnumber the samples.
		if share := float64(overlap(x, setOf(y))) / float64(max(1, min(len(x), len(y)))); share > most {
			best, most = flip, share
		}
	}
	for k, flip := range best {
		if flip {
			var err error
			if tables[k], err = tables[k].Flip(); err != nil {
				return nil, nil, err
			}
		}
	}
	return tables[0], tables[1], nil
}

func (t *Table) samplesIf(flipped bool) []string {
	if flipped {
		return t.Names()
	}
	return t.Samples
}
