package frame

import (
	"fmt"
	"math"
	"slices"
)

// DropRare drops the variants whose minor allele has a frequency below maf, such
// as 0.05. [Frame.Quality] says how frequencies are found.
func (f *Frame) DropRare(maf float64) *Frame {
	return f.then("DropRare", func(next *Frame) error {
		if err := f.needVariants(); err != nil {
			return err
		}
		if !(maf >= 0 && maf <= 0.5) {
			return fmt.Errorf("%w: the minor allele frequency is %v, and must be from 0 to 0.5", ErrArgument, maf)
		}
		variants := f.where(isVariant)
		all, coding := frequencies(pick(f.columns, variants))
		var rare, unknown []int
		for k, frequency := range all {
			if minor(frequency) < maf {
				rare = append(rare, variants[k])
			} else if math.IsNaN(frequency) {
				unknown = append(unknown, variants[k])
			}
		}
		if note := coding.note(); note != "" {
			next.warn("%s", note)
		}
		if len(unknown) > 0 {
			next.warn("Kept %s whose values give no allele frequency: %s.", counted(len(unknown), "variant"), listing(pick(f.Names(), unknown)))
		}
		return next.dropColumns(rare, "variant", fmt.Sprintf("with a minor allele frequency below %v", maf))
	})
}

// DropIncompleteColumns drops the variants and phenotypes that are missing in more
// than the given share of the samples.
func (f *Frame) DropIncompleteColumns(share float64) *Frame {
	return f.then("DropIncompleteColumns", func(next *Frame) error {
		if err := f.checkMissingShare(share); err != nil {
			return err
		}
		incomplete := f.where(func(c column) bool { return c.missingShare() > share })
		return next.dropColumns(incomplete, "column", "missing in more than "+percentage(share)+" of the samples")
	})
}

// DropIncompleteSamples drops the samples that lack more than the given share of
// the variants, or of the other columns.
func (f *Frame) DropIncompleteSamples(share float64) *Frame {
	return f.then("DropIncompleteSamples", func(next *Frame) error {
		if err := f.checkMissingShare(share); err != nil {
			return err
		}
		genotypes, phenotypes := f.missingBySample(true), f.missingBySample(false)
		return next.dropRows(func(i int) bool { return genotypes[i] > share || phenotypes[i] > share },
			" with more than "+percentage(share)+" of the genotypes or phenotypes missing")
	})
}

// DropSamples drops the samples with these IDs, such as [Quality.Outliers]. A
// sample without an ID goes by its row's number in the table as it was loaded, from 1.
func (f *Frame) DropSamples(ids ...string) *Frame {
	return f.then("DropSamples", func(next *Frame) error {
		if err := f.needSamples(); err != nil {
			return err
		}
		names := f.sampleNames()
		present, unwanted := indexOf(names), indexOf(ids)
		if absent := slices.DeleteFunc(slices.Clone(ids), func(id string) bool { _, ok := present[id]; return ok }); len(absent) > 0 {
			return fmt.Errorf("%w: no sample has the ID %s; the samples are %s", ErrArgument, listing(absent), listing(names))
		}
		if f.samples == nil && f.renumbered && len(ids) > 0 {
			next.warn("The samples have no IDs, and Apply may have moved them, so their numbers count the rows that it returned.")
		}
		return next.dropRows(func(i int) bool { _, ok := unwanted[names[i]]; return ok }, "")
	})
}

func (f *Frame) checkMissingShare(share float64) error {
	if !(share >= 0 && share <= 1) {
		return fmt.Errorf("%w: the share of missing cells is %v, and must be from 0 to 1", ErrArgument, share)
	}
	return f.needSamples()
}

// missingBySample returns the share of the variants, or of the other columns, that each sample lacks.
func (f *Frame) missingBySample(variants bool) []float64 {
	counts, total := make([]float64, len(f.rows)), 0.0
	for _, c := range f.columns {
		if c.variant != variants {
			continue
		}
		total++
		for i, v := range c.Values {
			if math.IsNaN(v) {
				counts[i]++
			}
		}
	}
	return each(counts, func(count float64) float64 { return count / max(total, 1) })
}

// dropColumns removes the columns at the given ascending positions, and says so.
func (f *Frame) dropColumns(dropped []int, noun, why string) error {
	if len(dropped) == 0 {
		return nil
	}
	f.warn("Dropped %s %s: %s.", counted(len(dropped), noun), why, listing(pick(f.Names(), dropped)))
	return f.keepColumns(without(len(f.columns), dropped))
}

func (f *Frame) dropRows(unwanted func(i int) bool, why string) error {
	kept := slices.DeleteFunc(sequence(len(f.rows)), unwanted)
	if len(kept) == 0 {
		return fmt.Errorf("%w: no sample is left", ErrData)
	}
	if dropped := without(len(f.rows), kept); len(dropped) > 0 {
		f.warn("Dropped %s%s: %s.", counted(len(dropped), "sample"), why, listing(pick(f.sampleNames(), dropped)))
		f.keepRows(kept)
	}
	return nil
}
