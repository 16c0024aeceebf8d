package read

import (
	"fmt"
	"math"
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
		return fmt.Sprintf("line %d", p.grid.rows[j].line)
	}
	return fmt.Sprintf("column %d", p.data[j]+1)
}

// sampleAt says where a sample's ID stands in the file.
func (p parsed) sampleAt(i int) string {
	if p.orientation == FeaturesInRows {
		return fmt.Sprintf("column %d", p.data[i]+1)
	}
	return fmt.Sprintf("line %d", p.grid.rows[i].line)
}

// cellAt says where the value of sample i and feature j stands in the file.
func (p parsed) cellAt(i, j int) string {
	if p.orientation == FeaturesInRows {
		return p.featureAt(j) + ", " + p.sampleAt(i)
	}
	return p.sampleAt(i) + ", " + p.featureAt(j)
}

// assemble turns the parsed rows into r.table.
func (r *reader) assemble(l *layout, g *grid) error {
	t, p, values := r.table, parsed{l, g}, g.finish()
	if l.basis != Known && !r.keep.active() && l.orientation == SamplesInRows && hasTextRows(values, len(g.labels.labels)) {
		values, l.orientation, l.basis = transpose(values), FeaturesInRows, Hinted
		t.warn("read with features in rows, because whole rows hold text")
	}
	t.Orientation, t.Basis = l.orientation, l.basis
	features := r.nameAxes(p)
	t.Columns = make([]Column, len(values))
	for j, name := range features {
		t.Columns[j] = Column{Name: name, Values: values[j], Position: r.positionOf(name)}
		if l.orientation == FeaturesInRows && g.rows[j].position != nil {
			t.Columns[j].Position = g.rows[j].position
		}
		if len(g.labels.labels) > 0 {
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
	r.keep.reportAbsent(t, features)
	if r.Genotypes {
		if warning := MaskMissingCodes(t.Columns); warning != "" {
			t.warn("%s", warning)
		}
	}
	return nil
}

// nameAxes sets the table's samples, and returns the names of its features.
func (r *reader) nameAxes(p parsed) []string {
	var names, families []string
	if p.name != noField {
		for _, row := range p.grid.rows {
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

// hasTextRows reports whether the columns mix text and numbers because some
// rows are categories throughout, as in covariates that have samples in columns.
// A second header is no such row, since its labels do not repeat.
func hasTextRows(columns [][]float64, labels int) bool {
	if labels == 0 {
		return false
	}
	var textRows, numberRows int
	for i := range columns[0] {
		seen, texts, numbers := map[int]bool{}, 0, 0
		for _, column := range columns {
			if label, ok := unboxLabel(column[i]); ok {
				seen[label] = true
				texts++
			} else if !math.IsNaN(column[i]) {
				numbers++
			}
		}
		switch {
		case texts > 0 && numbers > 0:
			return false
		case len(seen) < texts:
			textRows++
		case numbers > 0:
			numberRows++
		}
	}
	return textRows > 0 && numberRows > 0
}

// resolveText makes a column of text categorical, and refuses text among numbers.
func (p parsed) resolveText(c *Column, j int, declared bool) error {
	var texts, numbers []int
	if !slices.ContainsFunc(c.Values, func(v float64) bool { _, ok := unboxLabel(v); return ok }) {
		return nil
	}
	level := map[string]int{}
	for i, v := range c.Values {
		if label, ok := unboxLabel(v); ok {
			texts, level[p.labels.labels[label]] = append(texts, i), 0
		} else if !math.IsNaN(v) {
			numbers = append(numbers, i)
		}
	}
	labelOf := func(i int) string { label, _ := unboxLabel(c.Values[i]); return p.labels.labels[label] }
	for label := range level {
		c.Levels = append(c.Levels, label)
	}
	if len(numbers) > 0 || !declared && count(c.Levels, isMeantAsNumber) == len(c.Levels) {
		return textError(p.cellAt(texts[0], j), c.Name, labelOf(texts[0]), len(texts), len(numbers))
	}
	slices.Sort(c.Levels)
	for k, label := range c.Levels {
		level[label] = k
	}
	for _, i := range texts {
		c.Values[i] = float64(level[labelOf(i)])
	}
	return nil
}

func isMeantAsNumber(cell string) bool {
	return isNumeral(cell) || notFinite.MatchString(cell) || withUnit.MatchString(cell)
}

func textError(place, feature, cell string, texts, numbers int) error {
	start := fmt.Sprintf("%s (%s): %s", place, feature, quote(cell))
	switch {
	case notFinite.MatchString(cell):
		return fail(ErrValue, "%s is not a finite number; correct it, or write NA if it is missing", start)
	case isNumeral(cell):
		return fail(ErrAmbiguous, "%s may mark its decimals or its thousands in another way than the rest of the file; give the decimal mark with %s", start, optionDecimal)
	case withUnit.MatchString(cell):
		return fail(ErrValue, "%s is not a plain number; remove the unit", start)
	}
	return fail(ErrValue, "%s is text among numbers (text cells: %d, numbers: %d); correct it, write NA if it is missing, or read %s as labels with %s",
		start, texts, numbers, quote(feature), optionCategorical)
}
