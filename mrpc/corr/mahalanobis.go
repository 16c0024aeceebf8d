package corr

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// singular is the share of a column's variance, left over by the columns before
// it, below which they are taken to determine it.
const singular = 1e-10

// mahalanobis computes each sample's squared distance from a weighted mean,
// under the weighted covariance.
type mahalanobis struct {
	// distance has one entry for each sample.
	distance []float64
	// residual is each column's variance given those before it; 0 if they determine it.
	residual []float64

	data, centred, scaled *kernel.Columns
	factor                *kernel.Columns // the covariance, then its Cholesky factor, by columns
	packed                kernel.Packed
	coef                  []float64
	threads               int
}

func newMahalanobis(data *kernel.Columns, threads int) *mahalanobis {
	n, p := data.Rows, data.Cols
	return &mahalanobis{
		distance: make([]float64, n), residual: make([]float64, p), coef: make([]float64, p),
		data: data, centred: kernel.NewColumns(n, p), scaled: kernel.NewColumns(n, p), factor: kernel.NewColumns(p, p),
		threads: threads,
	}
}

func (m *mahalanobis) update(ctx context.Context, weights []float64) error {
	share, root := kernel.Shares(weights)
	copy(m.centred.Data, m.data.Data)
	for j := range m.data.Cols {
		floats.AddConst(-kernel.Dot(m.data.Col(j), share), m.centred.Values(j))
		floats.MulTo(m.scaled.Col(j), m.centred.Col(j), root)
	}
	m.packed.Pack(m.scaled)
	covariance := kernel.Product{A: &m.packed, B: &m.packed, To: m.data.Cols, Upper: true, Threads: m.threads}
	if err := covariance.Store(ctx, m.factor.Data, m.factor.Stride); err != nil {
		return err
	}
	clear(m.distance)
	for j := range m.data.Cols {
		if err := ctx.Err(); err != nil {
			return err
		}
		m.eliminate(j)
	}
	return nil
}

// eliminate finds column j of the Cholesky factor, turns column j of the centred
// data into its standardized residual, and adds the squares to the distances.
func (m *mahalanobis) eliminate(j int) {
	coef := m.coef[:j]
	for k := range coef {
		coef[k] = m.factor.Col(k)[j]
	}
	variance := kernel.Dot(m.scaled.Col(j), m.scaled.Col(j))
	column, white := m.factor.Col(j), m.centred.Col(j)
	clear(column[:j+1])
	m.residual[j] = variance - floats.Dot(coef, coef)
	if m.residual[j] <= singular*variance {
		m.residual[j] = 0
		clear(column)
		return
	}
	scale := 1 / math.Sqrt(m.residual[j])
	first := j - j%kernel.Lanes
	kernel.Subtract(column[first:], coef, m.factor.Data[first:], m.factor.Stride)
	floats.Scale(scale, column[j:])
	kernel.Subtract(white, coef, m.centred.Data, m.centred.Stride)
	for i := range m.distance {
		white[i] *= scale
		m.distance[i] += white[i] * white[i]
	}
}
