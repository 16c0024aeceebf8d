package likelihood

// samplesPerDF is the fewest samples for each degree of freedom with which
// pcalg makes a G² test.
const samplesPerDF = 10

// Sparse reports whether the table has too few samples for a G² test with df
// degrees of freedom: under ten for each.
func (t *Table) Sparse(df float64) bool { return float64(t.samples) < samplesPerDF*df }

// G2 tests the categorical columns x and y for independence given others.
// The degrees of freedom are (levels of x − 1)(levels of y − 1)·∏ levels of given.
// Where [Table.Sparse] holds for them nothing is counted and the statistic is 0,
// which makes p = 1.
//
// It is quickest when successive tests differ only at the end of given.
func (w *Worker) G2(x, y int, given []int) (statistic, df float64) {
	t := w.table
	rows, cols := t.Levels(x), t.Levels(y)
	df = float64(rows-1) * float64(cols-1) * t.configurations(given)
	if df == 0 || t.Sparse(df) {
		return 0, df
	}
	w.path = append(append(w.path[:0], x, y), given...)
	counts := w.counter.count(w.path)
	strata := len(counts) / (rows * cols)
	w.margin = resize(w.margin, cols)
	var sum int64
	for s := range strata {
		clear(w.margin)
		var total int32
		for i := range rows {
			var rowTotal int32
			for j := range w.margin {
				k := counts[(i*cols+j)*strata+s]
				sum += t.kLogK[k]
				rowTotal += k
				w.margin[j] += k
			}
			sum -= t.kLogK[rowTotal]
			total += rowTotal
		}
		for _, k := range w.margin {
			sum -= t.kLogK[k]
		}
		sum += t.kLogK[total]
	}
	return t.deviance(sum), df
}

// deviance turns a signed sum of entries of kLogK into a statistic. A sum within
// the rounding error of those entries is exact independence.
func (t *Table) deviance(sum int64) float64 {
	if sum <= t.kLogK[t.samples]>>49 {
		return 0
	}
	return 2 * float64(sum) * t.unit
}
