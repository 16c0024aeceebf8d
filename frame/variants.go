package frame

import (
	"fmt"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// Variants declares which columns are genotypes, wherever they stand, by name or
// by patterns with * and ?. Infer then takes [Auto] for their count. With no
// arguments it declares that there are none. A later call replaces an earlier one.
//
// Genotypes written as text, such as AA, AG and GG, become the copies of the allele that sorts last.
func (f *Frame) Variants(patterns ...string) *Frame {
	return f.then("Variants", func(next *Frame) error {
		chosen, unmatched := match(f.Names(), patterns)
		// A pattern such as "esv*" may well fit nothing, but a plain name is a slip.
		if slices.ContainsFunc(unmatched, func(p string) bool { return len(chosen) == 0 || !read.IsPattern(p) }) {
			return f.noColumn(unmatched)
		}
		if len(unmatched) > 0 {
			next.warn("No column fits %s, so it declares no variant.", listing(unmatched))
		}
		if err := next.declare(chosen); err != nil || !f.declared || !f.ranked() {
			return err
		}
		if changed := slices.DeleteFunc(sequence(len(f.columns)), func(j int) bool { return f.columns[j].variant == next.columns[j].variant }); len(changed) > 0 {
			next.warn("RankNormal came before this change of variants, and is not done again for %s.", listing(namesOf(pick(f.columns, changed))))
		}
		return nil
	})
}

// declare makes variants of the chosen columns, and does what waited for that.
func (f *Frame) declare(chosen []int) error {
	f.declared, f.columns = true, slices.Clone(f.columns)
	for j := range f.columns {
		f.columns[j].variant = false
	}
	genotypes := make([]read.Column, len(chosen))
	for k, j := range chosen {
		genotypes[k] = f.columns[j].Column
		if slices.ContainsFunc(genotypes[k].Values, read.IsGenotypeCode) {
			genotypes[k].Values = slices.Clone(genotypes[k].Values)
		}
	}
	if warning := read.MaskMissingCodes(genotypes); warning != "" {
		f.warn("%s", warning)
	}
	if alleles := read.CountAlleles(genotypes); len(alleles) > 0 {
		f.warn("Genotypes written as text are read as the copies of the allele that sorts last: %s.", listing(alleles))
	}
	for k, j := range chosen {
		f.columns[j] = column{genotypes[k], true}
	}
	f.doubtGenotypes()
	f.doubtCalls()
	f.doubtCodes(f.columns)
	for _, covariates := range f.rankings {
		if err := f.rankPhenotypes(covariates); err != nil {
			return err
		}
	}
	f.rankings = nil
	return nil
}

// needVariants is the error of a step that must know which columns are variants.
func (f *Frame) needVariants() error {
	if err := f.needSamples(); err != nil || f.declared {
		return err
	}
	return fmt.Errorf("%w: this step must know the variants; call Variants first, with no arguments if there are none", ErrArgument)
}

func (f *Frame) countVariants() int { return len(f.where(isVariant)) }
