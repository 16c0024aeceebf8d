package frame

import (
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/transform"
)

// RankNormal replaces each phenotype by its normal scores, which tames skew and
// outliers at any number of columns. Variants stay as they are. If they are not
// yet declared, the step waits for [Frame.Variants] or [Frame.Infer].
func (f *Frame) RankNormal() *Frame {
	return f.then("RankNormal", func(next *Frame) error {
		if err := f.needSamples(); err != nil {
			return err
		}
		if f.declared {
			return next.rankPhenotypes(f.covariates)
		}
		next.rankings = append(slices.Clip(f.rankings), f.covariates)
		return nil
	})
}

func (f *Frame) ranked() bool { return slices.Contains(f.steps, "RankNormal") }

// rankPhenotypes ranks what the covariates leave of each phenotype.
func (f *Frame) rankPhenotypes(covariates []column) error {
	phenotypes := f.where(isNumericPhenotype)
	adjusted, err := f.adjusted(phenotypes, covariates)
	if err != nil {
		return err
	}
	f.columns = slices.Clone(f.columns)
	return f.inBlocks("Ranking phenotypes", len(phenotypes), func(from, to int) error {
		for k := from; k < to; k++ {
			f.columns[phenotypes[k]].Values = transform.RankNormal(adjusted[k].Values)
		}
		return nil
	})
}
