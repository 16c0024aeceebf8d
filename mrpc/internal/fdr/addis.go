package fdr

import "math"

const (
	addisTau    = 0.5
	addisLambda = 0.25
	// γ(j) = gammaScale / j^gammaPower sums to 1.
	gammaScale = 0.4374901658
	gammaPower = 1.6

	// Each rejection adds a term in γ to all later thresholds, which would make a
	// threshold cost as much as there are rejections. But j⁻ˢ is the integral of
	// exp(st − j·eᵗ)/Γ(s) over t, so γ is a sum of exponentials in j, and all the
	// terms fold into one balance for each. This grid of t is exact to 1e-11 for
	// j up to 1e10.
	gridSize  = 148
	gridStep  = 0.3
	gridStart = -40.0
)

type addis struct {
	first, later float64           // what the first rejection earns, and each later one
	balance      [gridSize]float64 // the terms so far, by rate of decay
	total        float64           // the sum of the balances
	pending      int64             // tests in the band since the balances last decayed
}

// ADDIS returns the rule of Tian and Ramdas (2019), with τ = 0.5 and λ = 0.25.
// With u counting the earlier tests that have τλ < p ≤ τ, and uⱼ being u at the
// j-th rejection,
//
//	α = min(τλ, w₀·γ(u+1) + (B−w₀)·γ(u−u₁+1) + B·Σⱼ₌₂ γ(u−uⱼ+1)),
//
// where w₀ = τλ·FDR/2 and B = τ(1−λ)·FDR.
func ADDIS(fdr float64) Rule {
	initial, earning := addisTau*addisLambda*fdr/2, addisTau*(1-addisLambda)*fdr
	a := &addis{first: earning - initial, later: earning}
	a.deposit(initial)
	return a
}

// gammaTerms holds the rates and weights with which γ(j+1) = Σ weight·exp(−rate·j).
var gammaTerms = func() (terms [gridSize]struct{ rate, weight float64 }) {
	for k := range terms {
		t := gridStart + gridStep*float64(k)
		terms[k].rate = math.Exp(t)
		terms[k].weight = gammaScale * gridStep * math.Exp(gammaPower*t-math.Exp(t)) / math.Gamma(gammaPower)
	}
	return terms
}()

// deposit adds the term amount·γ(u − the present u + 1).
func (a *addis) deposit(amount float64) {
	a.decay()
	for k, term := range &gammaTerms {
		a.balance[k] += amount * term.weight
	}
	a.total += amount * gammaScale
}

func (a *addis) decay() {
	if a.pending == 0 {
		return
	}
	a.total = 0
	for k, term := range &gammaTerms {
		a.balance[k] *= math.Exp(-term.rate * float64(a.pending))
		a.total += a.balance[k]
	}
	a.pending = 0
}

func (a *addis) earnings(rejections int64) float64 {
	if rejections == 0 {
		return 0
	}
	return a.first + float64(rejections-1)*a.later
}

func (a *addis) Threshold(n int64) float64 {
	a.decay()
	return min(addisTau*addisLambda, a.total+gammaScale*a.earnings(n))
}

func (a *addis) Ceiling(n int64) float64 { return a.Threshold(n - 1) }

func (*addis) Band() (lo, hi float64) { return addisTau * addisLambda, addisTau }

func (a *addis) Reject(n int64) {
	if n > 0 {
		a.deposit(a.earnings(n))
		a.first = a.later
	}
}

func (a *addis) Accept(n int64, inBand bool) {
	if inBand {
		a.pending += n
	}
}

func (a *addis) Clone() Rule {
	clone := *a
	return &clone
}
