package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/trio"
)

var qLevels = []float64{0.01, 0.05, 0.1}

// falseTrios gives the mean share of false gene–gene edges among those that pass each level.
func falseTrios(w io.Writer) error {
	mostlyM3 := append(slices.Repeat([]trio.Model{"M3"}, 9), "M1.1")
	heading(w, "scan", "confounders", "q ≤ 0.01", "q ≤ 0.05", "q ≤ 0.1")
	for _, c := range []struct {
		name   string
		formed bool
		trioDesign
	}{
		{"against every gene", true, trioDesign{200, trueModels, unconfounded, 0}},
		{"against every gene", true, trioDesign{200, trueModels, hidden, 0}},
		{"against every gene", true, trioDesign{200, trueModels, adjusted, 0}},
		{"against every gene", true, trioDesign{200, trueModels, byPCs, 0}},
		{"listed, five models", false, trioDesign{1000, trueModels, adjusted, 0}},
		{"listed, 90% M3", false, trioDesign{1000, mostlyM3, adjusted, 0}},
		{"listed, 90% M3, variant a proxy (r = 0.9)", false, trioDesign{1000, mostlyM3, adjusted, 0.1}},
	} {
		const studies = 20
		sums := make([]float64, len(qLevels))
		for seed := range uint64(studies) {
			if err := c.addFalseShares(sums, seed, c.formed); err != nil {
				return err
			}
		}
		cells := []string{c.name, string(c.confounders)}
		for _, sum := range sums {
			cells = append(cells, percent(sum/studies))
		}
		row(w, cells...)
	}
	return nil
}

func (d trioDesign) addFalseShares(sums []float64, seed uint64, formed bool) error {
	s, err := d.draw(seed)
	if err != nil {
		return err
	}
	linked := map[trio.Trio]bool{}
	for i, t := range s.trios {
		if linked[t] = s.truth[i] != "M0.1" && s.truth[i] != "M3"; formed {
			s.trios[i].Gene2 = ""
		}
	}
	results, tally, err := scanTrios(s.data, s.trios)
	if err != nil {
		return err
	}
	log10Q := tally.Log10Q()
	for k, level := range qLevels {
		var found, wrong float64
		for _, r := range results {
			if log10Q(r.Genes.Log10P) <= math.Log10(level) {
				if found++; !linked[r.Trio] {
					wrong++
				}
			}
		}
		sums[k] += wrong / max(1, found)
	}
	return nil
}

// rareVariants gives how often a variant with five carriers passes for the cause
// of a log-normal gene that it has no effect on.
func rareVariants(w io.Writer) error {
	const variants, genes = 100, 200
	rng := rand.New(rand.NewPCG(1, 2))
	values := mat.NewDense(trioSamples, variants+genes, nil)
	data := trio.Data{Variants: variants, Samples: values}
	for j := range variants + genes {
		data.Names = append(data.Names, fmt.Sprint("C", j))
		for k, i := range rng.Perm(trioSamples) {
			if j >= variants {
				values.Set(i, j, math.Exp(rng.NormFloat64()))
			} else if k < 5 {
				values.Set(i, j, 1)
			}
		}
	}
	var list []trio.Trio
	for _, variant := range data.Names[:variants] {
		list = append(list, trio.Trio{Variant: variant, Gene1: data.Names[variants]})
	}
	results, _, err := scanTrios(data, list, trio.WithPermutations(1999))
	if err != nil {
		return err
	}
	heading(w, "level", "Fisher z", "permutation")
	for _, level := range []float64{0.05, 0.01, 0.001} {
		var fisher, permuted float64
		for _, r := range results {
			if r.Marginal[1].Log10P <= math.Log10(level) {
				fisher++
			}
			if r.Marginal[1].PermutedP <= level {
				permuted++
			}
		}
		row(w, fmt.Sprint(level), fmt.Sprintf("%.4f", fisher/float64(len(results))), fmt.Sprintf("%.4f", permuted/float64(len(results))))
	}
	return nil
}
