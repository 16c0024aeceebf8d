package mmhc

// singular is the residual variance below which a node counts as determined.
const singular = 1e-12

// A triangle is the lower half of a covariance matrix, row by row. A prefix of
// it is the matrix of the first few nodes.
type triangle []float64

func rowStart(i int) int { return i * (i + 1) / 2 }

// load returns the correlations of the nodes, reusing t.
func (t triangle) load(c Correlations, nodes []int) triangle {
	t = t[:0]
	for i, a := range nodes {
		for _, b := range nodes[:i] {
			t = append(t, c.At(a, b))
		}
		t = append(t, 1)
	}
	return t
}

// condition stores in dst, which may be t, the covariances of the nodes before
// node k given node k. A node that is already determined changes nothing.
func (t triangle) condition(dst triangle, k int) {
	row, scale := t[rowStart(k):][:k+1], 0.0
	if row[k] > singular {
		scale = 1 / row[k]
	}
	at := 0
	for i, a := range row[:k] {
		for _, b := range row[:i+1] {
			dst[at] = t[at] - a*b*scale
			at++
		}
	}
}
