package corr

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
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

	data, scaled *kernel.Columns
	mean         []float64
	factor       *kernel.Columns // the covariance, then its Cholesky factor, by columns
	rows         *kernel.Columns // the factor's rows, left of the diagonal
	packed       kernel.Packed
	white        *kernel.Columns // for each thread, the residuals of kernel.Lanes samples
	threads      int
}

func newMahalanobis(data *kernel.Columns, threads int) *mahalanobis {
	n, p := data.Rows, data.Cols
	return &mahalanobis{
		distance: make([]float64, n), residual: make([]float64, p), mean: make([]float64, p),
		data: data, scaled: kernel.NewColumns(n, p), factor: kernel.NewColumns(p, p), rows: kernel.NewColumns(p, p),
		white: kernel.NewColumns(kernel.Lanes*p, parallel.Threads(threads)), threads: threads,
	}
}

// factorize finds the mean, the covariance's Cholesky factor and the residual variances.
func (m *mahalanobis) factorize(ctx context.Context, weights []float64) error {
	share, root := kernel.Shares(weights)
	for j := range m.mean {
		values := m.data.Col(j)
		mean, scaled := kernel.Dot(values, share), m.scaled.Col(j)[:len(values)]
		for i, r := range root[:len(values)] {
			scaled[i] = (values[i] - mean) * r
		}
		m.mean[j] = mean
	}
	m.packed.Pack(m.scaled)
	covariance := kernel.Product{A: &m.packed, B: &m.packed, To: m.data.Cols, Upper: true, Threads: m.threads}
	if err := covariance.Store(ctx, m.factor.Data, m.factor.Stride); err != nil {
		return err
	}
	for j := range m.data.Cols {
		if err := ctx.Err(); err != nil {
			return err
		}
		m.eliminate(j)
	}
	return nil
}

// measureAll finds the distances under the last factorization.
func (m *mahalanobis) measureAll(ctx context.Context) error {
	return parallel.For(ctx, m.threads, m.data.Stride/kernel.Lanes, func(worker, block int) {
		m.measure(block*kernel.Lanes, m.white.Col(worker))
	})
}

// eliminate finds column j of the Cholesky factor.
func (m *mahalanobis) eliminate(j int) {
	row, column := m.rows.Col(j)[:j], m.factor.Col(j)
	for k := range row {
		row[k] = m.factor.Data[k*m.factor.Stride+j]
	}
	variance := kernel.Dot(m.scaled.Col(j), m.scaled.Col(j))
	clear(column[:j+1])
	m.residual[j] = variance - floats.Dot(row, row)
	if m.residual[j] <= singular*variance {
		m.residual[j] = 0
		clear(column)
		return
	}
	first := j - j%kernel.Lanes
	kernel.Subtract(column[first:], row, m.factor.Data[first:], m.factor.Stride)
	floats.Scale(1/math.Sqrt(m.residual[j]), column[j:])
}

// measure finds the distances of kernel.Lanes samples, from the first on: the sums
// of their squared standardized residuals. So few stay in the level 1 cache.
func (m *mahalanobis) measure(first int, white []float64) {
	type lanes = [kernel.Lanes]float64
	var sums lanes
	for j, mean := range m.mean {
		residuals := (*lanes)(white[j*kernel.Lanes:])
		if m.residual[j] == 0 {
			*residuals = lanes{}
			continue
		}
		for i, v := range (*lanes)(m.data.Col(j)[first:]) {
			residuals[i] = v - mean
		}
		kernel.Subtract(residuals[:], m.rows.Col(j)[:j], white, kernel.Lanes)
		scale := 1 / math.Sqrt(m.residual[j])
		for i, v := range residuals {
			v *= scale
			residuals[i], sums[i] = v, sums[i]+v*v
		}
	}
	copy(m.distance[first:], sums[:])
}
