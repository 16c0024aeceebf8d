package impute

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// ridge is added to the diagonal of the predictors' cross-products, which is
// near 1, so that collinear predictors still give a fit.
const ridge = 1e-5

// A matcher refills one column at a time, reusing its scratch space.
type matcher struct {
	predictors []*column
	design     [maxPredictors][]float64 // centred, over the target's observed rows
	means      [maxPredictors]float64
	gram       [maxPredictors * maxPredictors]float64
	fit, draw  [maxPredictors]float64
	pool       []donor
	fitted     []float64
}

// A donor is an observed row with its predicted value.
type donor struct {
	predicted float64
	row       int
}

// refill draws new values for the missing cells of c. Observed rows are predicted
// by least squares, and missing ones by a draw from the coefficients' posterior.
func (m *matcher) refill(c *column, round int, seed uint64) {
	rng := rand.New(rand.NewPCG(seed, c.key+uint64(round)*0x9e3779b97f4a7c15))
	if c.levels > 0 {
		m.refillCategories(c, round, rng)
		return
	}
	m.gather(c, round)
	m.regress(c, rng)
	m.pool = m.pool[:0]
	for k, row := range c.observed {
		m.pool = append(m.pool, donor{m.fitted[k], row})
	}
	slices.SortFunc(m.pool, func(a, b donor) int {
		switch {
		case a.predicted < b.predicted:
			return -1
		case a.predicted > b.predicted:
			return 1
		}
		return a.row - b.row
	})
	for _, row := range c.missing {
		from := pick(m.pool, m.predict(row), rng)
		c.values[row], c.scaled[row] = c.values[from], c.scaled[from]
	}
}

// predict applies the drawn coefficients to a row.
func (m *matcher) predict(row int) (predicted float64) {
	for j, p := range m.predictors {
		predicted += m.draw[j] * (p.scaled[row] - m.means[j])
	}
	return predicted
}

// gather sets the predictors and their design. It passes over a predictor that
// shares the gaps of c and has yet to be filled: were the two alike, they would
// hand their starting values back and forth and learn nothing from the rest.
func (m *matcher) gather(c *column, round int) {
	m.predictors = m.predictors[:0]
	for _, p := range c.predictors {
		if round == 0 && p.whole().stage > c.whole().stage && c.sharesGaps(p) {
			continue
		}
		j := len(m.predictors)
		m.predictors = append(m.predictors, p)
		x := slices.Grow(m.design[j][:0], len(c.observed))[:len(c.observed)]
		for k, row := range c.observed {
			x[k] = p.scaled[row]
		}
		m.design[j], m.means[j] = x, floats.Sum(x)/float64(len(x))
		floats.AddConst(-m.means[j], x)
	}
}

// regress sets the coefficients, their posterior draw and the fitted values.
func (m *matcher) regress(c *column, rng *rand.Rand) {
	n, k := len(c.observed), len(m.predictors)
	y := m.fitted[:0]
	for _, row := range c.observed {
		y = append(y, c.scaled[row])
	}
	for i, x := range m.design[:k] {
		m.fit[i] = floats.Dot(x, y)
		for j := i; j < k; j++ {
			m.gram[i*maxPredictors+j] = floats.Dot(x, m.design[j])
		}
		m.gram[i*maxPredictors+i] += ridge
	}
	// The ridge keeps the matrix positive definite.
	root, _ := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: k, Stride: maxPredictors, Data: m.gram[:]})
	fit, draw := blas64.Vector{N: k, Inc: 1, Data: m.fit[:k]}, blas64.Vector{N: k, Inc: 1, Data: m.draw[:k]}
	blas64.Trsv(blas.Trans, root, fit)
	rss := max(floats.Dot(y, y)-floats.Dot(fit.Data, fit.Data), 0)
	sigma := math.Sqrt(rss / chiSquare(max(n-k-1, 1), rng))
	for i, v := range fit.Data {
		draw.Data[i] = v + sigma*rng.NormFloat64()
	}
	blas64.Trsv(blas.NoTrans, root, fit)
	blas64.Trsv(blas.NoTrans, root, draw)
	m.fitted = y
	clear(m.fitted)
	for j, x := range m.design[:k] {
		floats.AddScaled(m.fitted, m.fit[j], x)
	}
}

func chiSquare(df int, rng *rand.Rand) float64 {
	sum := 0.0
	for range df {
		z := rng.NormFloat64()
		sum += z * z
	}
	return sum
}

// pick returns the row of one of the donors nearest to predicted, from an
// ascending pool. Donors that tie with it are all as likely: with genotypes for
// predictors hundreds can tie.
func pick(pool []donor, predicted float64, rng *rand.Rand) int {
	firstFrom := func(v float64) int {
		return sort.Search(len(pool), func(i int) bool { return pool[i].predicted >= v })
	}
	above := firstFrom(predicted)
	below, chosen := above-1, 0
	for range 1 + rng.IntN(min(donors, len(pool))) {
		if above == len(pool) || below >= 0 && predicted-pool[below].predicted < pool[above].predicted-predicted {
			chosen, below = below, below-1
		} else {
			chosen, above = above, above+1
		}
	}
	tie := pool[chosen].predicted
	first, end := firstFrom(tie), firstFrom(math.Nextafter(tie, math.Inf(1)))
	return pool[first+rng.IntN(end-first)].row
}
