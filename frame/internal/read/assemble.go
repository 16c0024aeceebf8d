package read

import (
	"fmt"
	"slices"
)

// parsed is a delimited table as it stood in its file.
type parsed struct {
	*layout
	*grid
}

// featureAt says where a feature's name stands in the file.
func (p parsed) featureAt(j int) string {
	if p.orientation == FeaturesInRows {
		return fmt.Sprintf("line %d", p.rows[j].line)
	}
	return fmt.Sprintf("column %d", p.data[j]+1)
}

// sampleAt says where a sample's ID stands in the file.
func (p parsed) sampleAt(i int) string {
	if p.orientation == FeaturesInRows {
		return fmt.Sprintf("column %d", p.data[i]+1)
	}
	return fmt.Sprintf("line %d", p.rows[i].line)
}

// cellAt says where the value of sample i and feature j stands in the file.
func (p parsed) cellAt(i, j int) string {
	if p.orientation == FeaturesInRows {
		return p.featureAt(j) + ", " + p.sampleAt(i)
	}
	return p.sampleAt(i) + ", " + p.featureAt(j)
}

// listsSamples reports whether the rows are many and named like samples, so that one of text is a slip, such as a row of units.
func (p parsed) listsSamples() bool {
	return p.name != noField && len(p.rows) > 4*len(p.data) && namesSamples(p.column(p.name), p.dataNames())
}

// assemble turns the parsed rows into r.table.
func (r *reader) assemble(l *layout, g *grid) error {
	t, p, values := r.table, parsed{l, g}, g.finish()
	if l.basis != Known && !r.keep.active() && l.orientation == SamplesInRows && !p.listsSamples() && hasTextRows(values, len(g.labels.labels)) {
		values, l.orientation, l.basis = transpose(values), FeaturesInRows, Hinted
		l.guessed = false
		t.inform("read with features in rows, because whole rows hold text")
	}
	t.Orientation, t.Basis, t.Genotypes = l.orientation, l.basis, isRaw(l.head)
	features := r.nameAxes(p)
	t.Guessed, t.Numbered = l.guessed, r.numbersSamples(l)
	r.maskNumbers(l, values)
	t.Columns = make([]Column, len(values))
	for j, name := range features {
		t.Columns[j] = Column{Name: name, Values: values[j], Position: r.positionOf(name), Allele: l.alleles[name]}
		if l.orientation == FeaturesInRows && g.rows[j].position != nil {
			t.Columns[j].Position = g.rows[j].position
		}
		if len(g.labels.labels) > 0 {
			g.labels.zerosAsCalls(values[j])
			if err := p.resolveText(&t.Columns[j], j, slices.Contains(r.Categorical, name)); err != nil {
				return err
			}
		}
	}
	if err := t.checkSamples(p.sampleAt); err != nil {
		return err
	}
	if err := t.checkColumns(p.featureAt); err != nil {
		return err
	}
	reportAbsent(t, r.Select, features, "selected but not found")
	reportAbsent(t, r.Categorical, features, "this file has no such column to read as labels")
	t.noteAlleles()
	if r.Genotypes {
		if warning := maskGenotypes(t.Columns, r.aboveOne.Load()); warning != "" {
			t.inform("%s", warning)
		}
	} else if !r.keep.active() && !t.Genotypes {
		t.dropTotals()
	}
	return nil
}

// nameAxes sets the table's samples, and returns the names of its features.
func (r *reader) nameAxes(p parsed) []string {
	var names, families []string
	if p.name != noField || p.orientation == FeaturesInRows {
		for _, row := range p.rows {
			names, families = append(names, row.name), append(families, row.family)
		}
	}
	if p.orientation == FeaturesInRows {
		r.table.Samples = p.dataNames()
		return names
	}
	r.table.Samples = names
	if p.family != noField {
		r.table.qualifySamples(families)
	}
	if p.name != noField {
		r.table.SampleHeading = p.names[p.name]
	}
	return p.dataNames()
}
