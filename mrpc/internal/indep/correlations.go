package indep

import (
	"context"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

// MatrixLimit is the most nodes whose correlations are kept as a matrix (64 MiB).
// Beyond it nothing is stored for each pair. Only tests change it.
var MatrixLimit = 2896

// Correlations gives the correlation of any two nodes. Goroutines may share it.
type Correlations struct {
	// Columns are the standardized data; nil if only a matrix was given.
	Columns *kernel.Columns

	size, threads int
	matrix        []float64
	packed        *kernel.Packed
}

// FromMatrix wraps a full symmetric matrix.
func FromMatrix(matrix []float64, size, threads int) *Correlations {
	return &Correlations{size: size, threads: threads, matrix: matrix}
}

// FromColumns returns the correlations of standardized columns.
func FromColumns(ctx context.Context, columns *kernel.Columns, threads int) (*Correlations, error) {
	p := columns.Cols
	c := &Correlations{Columns: columns, size: p, threads: threads, packed: new(kernel.Packed).Pack(columns)}
	if p > MatrixLimit {
		return c, nil
	}
	c.matrix = make([]float64, p*p)
	if err := c.upper(0, p).Store(ctx, c.matrix, p); err != nil {
		return nil, err
	}
	kernel.Mirror(c.matrix, p, p)
	for i := range p {
		c.matrix[i*p+i] = 1
	}
	return c, nil
}

func (c *Correlations) upper(from, to int) kernel.Product {
	return kernel.Product{A: c.packed, B: c.packed, From: from, To: to, Upper: true, Threads: c.threads}
}

// Len returns the number of nodes.
func (c *Correlations) Len() int { return c.size }

// At returns the correlation of two different nodes. A [View] is quicker.
func (c *Correlations) At(i, j int) float64 {
	if c.matrix != nil {
		return c.matrix[i*c.size+j]
	}
	return kernel.Dot(c.Columns.Col(i), c.Columns.Col(j))
}

// Screen returns, in order, the correlations of size cut or more between the
// pairs x < y with from ≤ x < to.
func (c *Correlations) Screen(ctx context.Context, from, to int, cut float64) ([]kernel.Cell, error) {
	if c.matrix == nil {
		return c.upper(from, to).Screen(ctx, cut)
	}
	return screenRows(ctx, c.threads, from, to, func(_, x int) (cells []kernel.Cell) {
		for k, r := range c.matrix[x*c.size+x+1 : (x+1)*c.size] {
			if math.Abs(r) >= cut {
				cells = append(cells, kernel.Cell{I: int32(x), J: int32(x + 1 + k), Value: r})
			}
		}
		return cells
	})
}

// screenRows joins the cells that row finds for each x in [from, to).
func screenRows(ctx context.Context, threads, from, to int, row func(worker, x int) []kernel.Cell) ([]kernel.Cell, error) {
	rows := make([][]kernel.Cell, to-from)
	err := parallel.For(ctx, threads, len(rows), func(worker, i int) { rows[i] = row(worker, from+i) })
	return slices.Concat(rows...), err
}

// A View reads correlations for one goroutine. Where there is no matrix it
// computes them from the data, and remembers the recent ones.
type View struct {
	*Correlations
	recent []kernel.Cell
}

const recentBits = 16

// NewView returns a view of the correlations.
func (c *Correlations) NewView() *View {
	if c.matrix != nil {
		return &View{Correlations: c}
	}
	return &View{c, make([]kernel.Cell, 1<<recentBits)}
}

// At returns the correlation of nodes i and j.
func (v *View) At(i, j int32) float64 {
	if v.matrix != nil {
		return v.matrix[int(i)*v.size+int(j)]
	}
	if i == j {
		return 1
	}
	i, j = min(i, j), max(i, j)
	cell := &v.recent[(uint64(i)<<32|uint64(j))*0x9e3779b97f4a7c15>>(64-recentBits)]
	if cell.I != i || cell.J != j {
		*cell = kernel.Cell{I: i, J: j, Value: v.Correlations.At(int(i), int(j))}
	}
	return cell.Value
}

// Gather sets dst[k] to the correlation of i and nodes[k].
func (v *View) Gather(dst []float64, i int32, nodes []int32) {
	dst = dst[:len(nodes)]
	if v.matrix == nil {
		for k, j := range nodes {
			dst[k] = v.At(i, j)
		}
		return
	}
	row := v.matrix[int(i)*v.size:][:v.size]
	for k, j := range nodes {
		dst[k] = row[j]
	}
}
