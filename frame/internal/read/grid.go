package read

import "slices"

// grid collects parsed rows as the columns of a table.
type grid struct {
	width     int // values in a row
	rows      []rowInfo
	columns   [][]float64
	labels    dictionary
	skipped   tally
	summaries tally

	pending [][]float64 // blocks of samples that await room in the columns
}

// addFeatures keeps each row of a block as a column.
func (g *grid) addFeatures(b *block) {
	g.columns = slices.AppendSeq(g.columns, slices.Chunk(slices.Clone(b.values), g.width))
}

// addSamples spreads the rows of a block over the columns. So that the values
// are held once, not twice, the columns get their final size as soon as the
// share of the file that has been read lets it be foretold.
func (g *grid) addSamples(b *block, fraction float64) {
	if g.columns == nil && fraction < 1.0/16 {
		g.pending = append(g.pending, slices.Clone(b.values))
		return
	}
	if rows := len(g.rows); g.columns == nil || rows > cap(g.columns[0]) {
		expected := max(float64(rows)/fraction*1.02, float64(rows)*1.1)
		g.reserve(max(rows, min(int(expected)+1, maxValues/g.width)))
	}
	g.spread(b.values)
}

// reserve makes room for a number of rows, and moves the pending ones in.
func (g *grid) reserve(rows int) {
	if g.columns == nil {
		g.columns = make([][]float64, g.width)
	}
	store := make([]float64, rows*g.width)
	for j, old := range g.columns {
		g.columns[j] = append(store[j*rows:j*rows:(j+1)*rows], old...)
	}
	for _, values := range g.pending {
		g.spread(values)
	}
	g.pending = nil
}

func (g *grid) spread(values []float64) {
	rows := len(values) / g.width
	for j, column := range g.columns {
		g.columns[j] = column[:len(column)+rows]
		added := g.columns[j][len(column):]
		for i := range added {
			added[i] = values[i*g.width+j]
		}
	}
}

// finish returns the columns once every block has been added.
func (g *grid) finish() [][]float64 {
	if g.pending != nil {
		g.reserve(len(g.rows))
	}
	for j, column := range g.columns {
		g.columns[j] = slices.Clip(column)
	}
	return g.columns
}

// transpose turns columns of one length into their rows.
func transpose(columns [][]float64) [][]float64 {
	g := grid{width: len(columns[0])}
	g.reserve(len(columns))
	var values []float64
	for some := range slices.Chunk(columns, 16) {
		values = values[:0]
		for _, column := range some {
			values = append(values, column...)
		}
		g.spread(values)
	}
	return g.columns
}
