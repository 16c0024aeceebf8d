package indep

import (
	"cmp"
	"context"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

const (
	// mostHubs bounds the hubs' matrix, at 512 MiB.
	mostHubs = 8192
	// Each hub has at least one neighbour for this many hubs, and this many neighbours.
	// Its tests would then cost more than its row of the matrix.
	hubsPerNeighbor = 32
)

// hubs holds the correlations among the nodes that many tests involve, with the
// bits that [kernel.Dot] gives them.
type hubs struct {
	place  []int32 // each node's row, or −1; nil if there are no hubs
	count  int
	matrix []float64
}

// row returns a hub's correlations with all hubs, and nil for another node.
func (h *hubs) row(node int32) []float64 {
	if h.place == nil || h.place[node] < 0 {
		return nil
	}
	return h.matrix[int(h.place[node])*h.count:][:h.count]
}

// gather sets dst[k] to a row's entry for nodes[k] where that is a hub, and reports whether all are.
func (h *hubs) gather(dst, row []float64, nodes []int32) bool {
	dst, place, all := dst[:len(nodes)], h.place, true
	for k, node := range nodes {
		if at := uint(place[node]); at < uint(len(row)) {
			dst[k] = row[at]
		} else {
			all = false
		}
	}
	return all
}

// KeepHubs stores the correlations among the nodes with many neighbours, where
// there is no matrix. That changes no value. It must not run beside any test.
func (c *Correlations) KeepHubs(ctx context.Context, neighbors [][]int32) error {
	if c.matrix != nil {
		return nil
	}
	ranked := list.Range(c.size)
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(len(neighbors[b]), len(neighbors[a])) })
	var nodes []int32
	for k, node := range ranked[:min(c.size, mostHubs)] {
		if len(neighbors[node]) >= max(hubsPerNeighbor, k/hubsPerNeighbor) {
			nodes = append(nodes, int32(node))
		}
	}
	if len(nodes) == 0 {
		return nil
	}
	// A row is read in the order of a list of neighbours. That is the nodes' own, or else starts with the most connected.
	if slices.IsSorted(neighbors[nodes[0]]) {
		slices.Sort(nodes)
	}
	n := len(nodes)
	h := hubs{place: slices.Repeat([]int32{-1}, c.size), count: n, matrix: kernel.Large[float64](n * n)}
	for k, node := range nodes {
		h.place[node] = int32(k)
	}
	const band = 16 * kernel.DotCols // columns that stay in a level 2 cache while the others pass by
	bands := (n + band - 1) / band
	err := parallel.For(ctx, c.threads, bands, func(_, task int) {
		left := (bands - 1 - task) * band // the tallest first
		right := min(left+band, n)
		var out [kernel.DotRows][kernel.DotCols]float64
		for top := 0; top < right; top += kernel.DotRows {
			rows := nodes[top:min(top+kernel.DotRows, right)]
			for j := left; j < right; j += kernel.DotCols {
				cols := nodes[j:min(j+kernel.DotCols, right)]
				c.Columns.Dots(&out, rows, cols)
				for a := range rows {
					for b := range cols {
						h.matrix[(top+a)*n+j+b], h.matrix[(j+b)*n+top+a] = out[a][b], out[a][b]
					}
				}
			}
		}
		for j := left; j < right; j++ {
			h.matrix[j*n+j] = 1
		}
	})
	if err == nil {
		c.hubs = h
	}
	return err
}
