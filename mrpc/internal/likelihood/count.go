package likelihood

import "github.com/gomrpc/gomrpc/mrpc/internal/kernel"

// maxPackedPasses is the number of passes over a bit set, hundreds of samples to a
// step, that costs about as much as one pass over the samples.
const maxPackedPasses = 200

// A counter cross-tabulates a path of categorical columns. Its cells are
// numbered with the first column as the most significant digit. The cells of
// every proper prefix of the last path are kept, so a path that shares its start
// pays only for the rest.
type counter struct {
	table  *Table
	packed prefixes[packedCells]
	coded  prefixes[[]uint32] // each sample's cell
	counts []int32
}

// packedCells holds a bit set of samples for each cell, and the size of each set.
type packedCells struct {
	sets  []uint64
	sizes []int32
}

// prefixes remembers a value for each prefix of a path.
type prefixes[T any] struct {
	path   []int
	values []T
}

// moveTo makes path the current one, and returns how many of its values still hold.
func (p *prefixes[T]) moveTo(path []int) (valid int) {
	for valid < min(len(path), len(p.path)) && path[valid] == p.path[valid] {
		valid++
	}
	p.path = append(p.path[:0], path...)
	for len(p.values) < len(path) {
		var zero T
		p.values = append(p.values, zero)
	}
	return valid
}

// count returns the number of samples in each cell of a path of two or more columns.
func (c *counter) count(path []int) []int32 {
	prefix, last := path[:len(path)-1], &c.table.columns[path[len(path)-1]]
	cells, packable := 1, last.sets != nil
	for _, j := range prefix {
		cells *= c.table.columns[j].levels
		packable = packable && c.table.columns[j].sets != nil
	}
	c.counts = resize(c.counts, cells*last.levels)
	if packable && cells*max(last.levels-1, 1) <= maxPackedPasses {
		c.intersect(c.counts, c.pack(prefix), last)
	} else {
		tally(c.counts, c.encode(prefix), last)
	}
	return c.counts
}

// pack returns the cells of a path as bit sets.
func (c *counter) pack(path []int) *packedCells {
	words := c.table.words
	for depth := c.packed.moveTo(path); depth < len(path); depth++ {
		col, cells := &c.table.columns[path[depth]], &c.packed.values[depth]
		if depth == 0 {
			cells.sets, cells.sizes = col.sets, resize(cells.sizes, col.levels)
			for level := range cells.sizes {
				set := col.sets[level*words:][:words]
				cells.sizes[level] = kernel.Common(set, set)
			}
			continue
		}
		parents := &c.packed.values[depth-1]
		cells.sizes = resize(cells.sizes, len(parents.sizes)*col.levels)
		cells.sets = resize(cells.sets, len(cells.sizes)*words)
		for cell := range cells.sizes {
			parent, level := cell/col.levels, cell%col.levels
			cells.sizes[cell] = kernel.And(cells.sets[cell*words:][:words], parents.sets[parent*words:], col.sets[level*words:])
		}
	}
	return &c.packed.values[len(path)-1]
}

// intersect splits each cell by a column. The last level is what the others leave.
func (c *counter) intersect(counts []int32, cells *packedCells, col *column) {
	words := c.table.words
	for cell, left := range cells.sizes {
		set, split := cells.sets[cell*words:][:words], counts[cell*col.levels:][:col.levels]
		for level := range col.levels - 1 {
			split[level] = kernel.Common(set, col.sets[level*words:])
			left -= split[level]
		}
		split[col.levels-1] = left
	}
}

// encode returns each sample's cell in a path.
func (c *counter) encode(path []int) []uint32 {
	for depth := c.coded.moveTo(path); depth < len(path); depth++ {
		col := &c.table.columns[path[depth]]
		if depth == 0 {
			c.coded.values[0] = col.codes
			continue
		}
		cells := resize(c.coded.values[depth], len(col.codes))
		parents, levels := c.coded.values[depth-1][:len(cells)], uint32(col.levels)
		for i, code := range col.codes {
			cells[i] = parents[i]*levels + code
		}
		c.coded.values[depth] = cells
	}
	return c.coded.values[len(path)-1]
}

// tally splits each cell by a column, one sample at a time.
func tally(counts []int32, cells []uint32, col *column) {
	clear(counts)
	codes, levels := col.codes[:len(cells)], uint32(col.levels)
	for i, cell := range cells {
		counts[cell*levels+codes[i]]++
	}
}
