package indep

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

// A Model is a standardized node's regression on others.
type Model struct {
	Node         int32
	Parents      []int32
	Coefficients []float64
	Variance     float64 // of the residual
}

// scale returns what standardizes the residual; 0 if nothing is left of it.
func (m Model) scale() float64 {
	if m.Variance <= Singular {
		return 0
	}
	return 1 / math.Sqrt(m.Variance)
}

// ScreenResiduals takes a model of every node. From the model at position first
// on, it correlates each residual with the node of every earlier model, and
// reports the correlations of size cut or more.
func (c *Correlations) ScreenResiduals(ctx context.Context, models []Model, first int, cut float64,
	report func(earlier, node int32, r float64),
) error {
	screen := c.residualsFromColumns
	if c.matrix != nil {
		screen = c.residualsFromMatrix
	}
	return screen(ctx, models, first, cut, func(cells []kernel.Cell) {
		for _, cell := range cells {
			report(models[cell.J].Node, models[cell.I].Node, cell.Value)
		}
	})
}

func (c *Correlations) residualsFromMatrix(ctx context.Context, models []Model, first int, cut float64, report func([]kernel.Cell)) error {
	position := make([]int32, c.size)
	for i, m := range models {
		position[m.Node] = int32(i)
	}
	row := func(node int32) []float64 { return c.matrix[int(node)*c.size:][:c.size] }
	rows := kernel.NewColumns(c.size, parallel.Threads(c.threads))
	cells, err := screenRows(ctx, c.threads, first, len(models), func(worker, i int) (cells []kernel.Cell) {
		m, covariances := models[i], rows.Values(worker)
		copy(covariances, row(m.Node))
		for k, parent := range m.Parents {
			floats.AddScaled(covariances, -m.Coefficients[k], row(parent))
		}
		scale := m.scale()
		for node, v := range covariances {
			if math.Abs(v*scale) >= cut && int(position[node]) < i {
				cells = append(cells, kernel.Cell{I: int32(i), J: position[node], Value: v * scale})
			}
		}
		return cells
	})
	report(cells)
	return err
}

// residualStrip is how many residuals are held at a time.
const residualStrip = 384

func (c *Correlations) residualsFromColumns(ctx context.Context, models []Model, first int, cut float64, report func([]kernel.Cell)) error {
	nodes := make([]int, len(models))
	for i, m := range models {
		nodes[i] = int(m.Node)
	}
	var inOrder, strip kernel.Packed
	inOrder.PackSome(c.Columns, nodes)
	residuals := kernel.NewColumns(c.Columns.Rows, residualStrip)
	for from := first; from < len(models); from += residualStrip {
		part := models[from:min(from+residualStrip, len(models))]
		for k, m := range part {
			residual := residuals.Col(k)
			copy(residual, c.Columns.Col(int(m.Node)))
			for i, parent := range m.Parents {
				kernel.Subtract(residual, m.Coefficients[i:i+1], c.Columns.Col(int(parent)), 0)
			}
			floats.Scale(m.scale(), residual)
		}
		product := kernel.Product{A: strip.Pack(residuals), B: inOrder.Head(from + len(part)), To: len(part), Threads: c.threads}
		cells, err := product.Screen(ctx, cut)
		if err != nil {
			return err
		}
		earlier := cells[:0]
		for _, cell := range cells {
			if cell.I += int32(from); cell.J < cell.I {
				earlier = append(earlier, cell)
			}
		}
		report(earlier)
	}
	return nil
}
