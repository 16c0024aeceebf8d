package likelihood

import (
	"math"
	"slices"
)

// Mixed tests x and y for independence given others, where the columns are of
// both kinds. It is the conditional Gaussian likelihood-ratio test, with the
// statistic and degrees of freedom of bnlearn's mi-cg. Variances are unbiased
// rather than maximum-likelihood ones, so the statistic can be below 0.
//
// It reports !ok where some stratum has too few samples for its regression, or
// no residual variance. The statistic is then bnlearn's, and says nothing of the
// data: +Inf where nothing is given, and otherwise as a rule 0.
func (w *Worker) Mixed(x, y int, given []int) (statistic, df float64, ok bool) {
	t, m := w.table, &w.mixed
	m.categorical, m.continuous = m.categorical[:0], m.continuous[:0]
	for _, j := range given {
		if t.Levels(j) > 0 {
			m.categorical = append(m.categorical, j)
		} else {
			m.continuous = append(m.continuous, j)
		}
	}
	switch {
	case t.Levels(x) > 0 && t.Levels(y) > 0:
		return m.twoCategorical(x, y)
	case t.Levels(x) > 0:
		return m.oneOfEach(x, y)
	case t.Levels(y) > 0:
		return m.oneOfEach(y, x)
	}
	return m.twoContinuous(x, y)
}

// mixed is the scratch space of the mixed test.
type mixed struct {
	strata
	categorical, continuous []int // the given columns
	fits                    [3][]float64
}

// twoContinuous asks whether x improves the regression of y within each stratum.
func (m *mixed) twoContinuous(x, y int) (statistic, df float64, ok bool) {
	m.split(m.categorical...)
	k := len(m.continuous)
	m.continuous = append(m.continuous, x, y)
	full := m.fit(0)[k+1]
	m.continuous = slices.Delete(m.continuous, k, k+1)
	statistic, ok = gain(m.fit(0)[k], full)
	return statistic, m.table.configurations(m.categorical), ok
}

// oneOfEach asks whether the regression of value differs between the levels of factor.
func (m *mixed) oneOfEach(factor, value int) (statistic, df float64, ok bool) {
	k := len(m.continuous)
	m.continuous = append(m.continuous, value)
	m.split(m.categorical...)
	null := m.fit(0)[k]
	m.refine(factor)
	statistic, ok = gain(null, m.fit(0)[k])
	if !ok && k+len(m.categorical) == 0 {
		statistic = math.Inf(1)
	}
	// Each added stratum has k slopes, an intercept and a variance.
	return statistic, float64((m.table.Levels(factor)-1)*(k+2)) * m.table.configurations(m.categorical), ok
}

// twoCategorical adds to the G² of x and y what y tells of the continuous
// columns, each regressed on those after it. As in bnlearn, both of those
// likelihoods are measured from that within the levels of x.
//
// So it also rejects where y merely depends on a given continuous column, and
// it is not symmetric in x and y.
func (m *mixed) twoCategorical(x, y int) (statistic, df float64, ok bool) {
	t := m.table
	slices.Reverse(m.continuous)
	m.split(x)
	base := m.fit(0)
	m.split(m.categorical...)
	null, sum := m.fit(1), m.sumKLogK()
	m.refine(y)
	full := m.fit(2)
	sum -= m.sumKLogK()
	m.refine(x)
	sum += m.sumKLogK()
	m.split(m.categorical...)
	m.refine(x)
	statistic, ok = t.deviance(sum-m.sumKLogK()), true
	for j := range m.continuous {
		fromNull, nullOK := gain(null[j], base[j])
		fromFull, fullOK := gain(full[j], base[j])
		statistic, ok = statistic+fromNull-fromFull, ok && nullOK && fullOK
	}
	parameters := t.Levels(x) - 1
	if k := len(m.continuous); len(m.categorical) > 0 { // bnlearn counts the Gaussian ones only then
		parameters += k * (k + 3) / 2
	}
	return statistic, float64(parameters*(t.Levels(y)-1)) * t.configurations(m.categorical), ok
}

// fit returns the log-likelihoods of the continuous columns, stored in a slot.
func (m *mixed) fit(slot int) []float64 {
	m.fits[slot] = resize(m.fits[slot], len(m.continuous))
	m.logLikelihoods(m.fits[slot], m.continuous)
	return m.fits[slot]
}

// gain returns twice the rise in log-likelihood, if both models could be fitted.
func gain(null, full float64) (statistic float64, ok bool) {
	if math.IsNaN(null) || math.IsNaN(full) {
		return 0, false
	}
	return 2 * (full - null), true
}
