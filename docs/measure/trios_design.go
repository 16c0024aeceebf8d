package main

import (
	"context"
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/pca"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

const (
	trioSamples = 500
	trioFactors = 5
)

// A treatment is what becomes of the confounders.
type treatment string

const (
	unconfounded treatment = "none"
	hidden       treatment = "hidden"
	adjusted     treatment = "adjusted"
	byPCs        treatment = "top 5 PCs adjusted"
)

// A trioDesign is a study of separate trios, whose genes share some confounders.
// Unlike package simulate it hands those over, to be adjusted for.
type trioDesign struct {
	trios       int
	models      []trio.Model // taken in turn
	confounders treatment
	mistyped    float64 // the share of genotypes drawn afresh once they have acted
}

// A trioStudy is data, and its trios with their true models.
type trioStudy struct {
	data  trio.Data
	trios []trio.Trio
	truth []trio.Model
}

// draw gives every arrow an effect of 0.3–1, and every confounder one on each
// gene that is normal with a deviation of 0.4. Allele frequencies are 0.1–0.5.
func (d trioDesign) draw(seed uint64) (trioStudy, error) {
	rng := rand.New(rand.NewPCG(seed, 1))
	values, confounders := mat.NewDense(trioSamples, 3*d.trios, nil), mat.NewDense(trioSamples, trioFactors, nil)
	confounders.Apply(func(int, int, float64) float64 { return rng.NormFloat64() }, confounders)
	s := trioStudy{data: trio.Data{Names: make([]string, 3*d.trios), Variants: d.trios, Samples: values}}
	for k := range d.trios {
		t, model := trio.Trio{Variant: fmt.Sprint("V", k), Gene1: fmt.Sprint("A", k), Gene2: fmt.Sprint("B", k)}, d.models[k%len(d.models)]
		s.trios, s.truth = append(s.trios, t), append(s.truth, model)
		for node, column := range d.drawTrio(rng, model, confounders) {
			values.SetCol(node*d.trios+k, column)
			s.data.Names[node*d.trios+k] = []string{t.Variant, t.Gene1, t.Gene2}[node]
		}
	}
	switch d.confounders {
	case adjusted:
		s.data.Covariates = confounders
	case byPCs:
		top, err := pca.Top(context.Background(), values.Slice(0, trioSamples, d.trios, 3*d.trios), trioFactors)
		if err != nil {
			return s, err
		}
		s.data.Covariates = top.Scores
	}
	return s, nil
}

func (d trioDesign) drawTrio(rng *rand.Rand, model trio.Model, confounders *mat.Dense) [3][]float64 {
	effect := func() float64 { return 0.3 + 0.7*rng.Float64() }
	frequency, onFirst, onSecond, between := 0.1+0.4*rng.Float64(), effect(), effect(), effect()
	if model != "M3" && model != "M4" {
		onSecond = 0
	}
	v, a, b := make([]float64, trioSamples), d.noise(rng, confounders), d.noise(rng, confounders)
	for i := range v {
		v[i] = drawGenotype(rng, frequency)
		a[i], b[i] = a[i]+onFirst*v[i], b[i]+onSecond*v[i]
		switch heads := rng.IntN(2) == 0; {
		case model == "M1.1" || model == "M4" && heads:
			b[i] += between * a[i]
		case model == "M2.1" || model == "M4":
			a[i] += between * b[i]
		}
		if rng.Float64() < d.mistyped {
			v[i] = drawGenotype(rng, frequency)
		}
	}
	return [3][]float64{v, a, b}
}

// noise draws a gene before its parents act on it.
func (d trioDesign) noise(rng *rand.Rand, confounders *mat.Dense) []float64 {
	loadings, gene := mat.NewVecDense(trioFactors, nil), make([]float64, trioSamples)
	for f := range trioFactors {
		if loading := 0.4 * rng.NormFloat64(); d.confounders != unconfounded {
			loadings.SetVec(f, loading)
		}
	}
	mat.NewVecDense(trioSamples, gene).MulVec(confounders, loadings)
	for i := range gene {
		gene[i] += rng.NormFloat64()
	}
	return gene
}

func drawGenotype(rng *rand.Rand, frequency float64) (alleles float64) {
	for range 2 {
		if rng.Float64() < frequency {
			alleles++
		}
	}
	return alleles
}
