package study

import (
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/genotype"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// The reasons for dropping a column.
const (
	whyRare       = "with a minor allele frequency below %v"
	whyIncomplete = "missing in more than %s of the samples"
)

// DropRare drops the variants whose minor allele has a frequency below maf.
func (s *Study) DropRare(maf float64) error {
	if s.disk != nil {
		s.waitForRare(maf)
		return nil
	}
	at, variants := s.variants()
	frequencies := s.frequencies(variants)
	if unknown := list.Pick(s.Names(), list.Pick(at, list.Where(frequencies, math.IsNaN))); len(unknown) > 0 {
		s.warn(say.Info(note.Coding, "Kept %s whose values give no allele frequency: %s.", words.Count(len(unknown), "variant"), words.List(unknown)).
			Local("Kept without an allele frequency", s.labels().Each(unknown)))
	}
	rare := list.Pick(at, list.Where(frequencies, func(f float64) bool { return genotype.Minor(f) < maf }))
	return s.dropColumns(rare, "variant", fmt.Sprintf(whyRare, maf))
}

// DropIncompleteColumns drops the columns that are missing in more than the given share of the samples.
func (s *Study) DropIncompleteColumns(share float64) error {
	s.wait(sieve{Kind: byMissing, Limit: share})
	incomplete := list.Where(s.columns, func(c Column) bool { return c.MissingShare() > share })
	return s.dropColumns(incomplete, "column", fmt.Sprintf(whyIncomplete, words.Percent(share)))
}

// DropIncompleteSamples drops the samples that lack more than the given share of
// the variants, or of the other columns.
func (s *Study) DropIncompleteSamples(job Job, share float64) error {
	genotypes, err := s.missingGenotypes(job)
	if err != nil {
		return err
	}
	phenotypes := s.missingBySample(false)
	incomplete := list.Filter(list.Range(len(s.rows)), func(i int) bool { return genotypes[i] > share || phenotypes[i] > share })
	return s.dropSamples(incomplete, " with more than "+words.Percent(share)+" of the genotypes or phenotypes missing")
}

// DropSamples drops the samples that have these of the [Study.SampleNames].
func (s *Study) DropSamples(ids []string) error {
	names := s.SampleNames()
	present, unwanted := list.Set(names), list.Set(ids)
	if absent := list.Filter(ids, func(id string) bool { return !present[id] }); len(absent) > 0 {
		err := say.Errorf("%w: no sample has the ID %s; the samples are %s", mrpc.ErrArgument, words.List(absent), words.List(names))
		return say.AboutSamples(err, absent...)
	}
	if s.ids == nil && s.renumbered && len(ids) > 0 {
		s.warn(say.Caution(note.Steps, "The samples have no IDs, and Apply may have moved them, so their numbers count the rows that it returned."))
	}
	return s.dropSamples(list.Where(names, func(name string) bool { return unwanted[name] }), "")
}

// Clump keeps one variant of each group in linkage disequilibrium; see genotype.Clump.
func (s *Study) Clump(job Job, r2 float64) error {
	at, variants := s.variants()
	standIn, err := genotype.Clump(job, variants, r2, job.stage("Measuring LD"))
	if err != nil {
		return err
	}
	dropped := list.Filter(list.Range(len(variants)), func(k int) bool { return standIn[k] != k })
	if len(dropped) == 0 {
		return nil
	}
	cases := list.Map(dropped, func(k int) note.Case {
		gone, kept := variants[k].Name, variants[standIn[k]].Name
		return note.Case{Text: gone + " for " + kept, Nodes: []string{gone, kept}}
	})
	s.warn(say.Info(note.Linkage, "Clumping at r² ≥ %v dropped %s of %s: %s.", r2, words.Commas(len(dropped)), words.Count(len(variants), "variant"), say.Cases(cases)).
		Local("Clumping dropped", cases))
	return s.keepColumns(list.RangeWithout(len(s.columns), list.Pick(at, dropped)))
}

// dropColumns removes the columns at the given ascending positions, and says so.
func (s *Study) dropColumns(dropped []int, noun, why string) error {
	if len(dropped) == 0 {
		return nil
	}
	names := list.Pick(s.Names(), dropped)
	s.warn(say.Info(note.Dropped, "Dropped %s %s: %s.", words.Count(len(names), noun), why, s.labels().List(names)).About(names...))
	return s.keepColumns(list.RangeWithout(len(s.columns), dropped))
}

// dropSamples removes the samples at the given ascending positions, and says so.
func (s *Study) dropSamples(dropped []int, why string) error {
	if len(dropped) == len(s.rows) {
		return fmt.Errorf("%w: no sample is left", mrpc.ErrData)
	}
	if names := list.Pick(s.SampleNames(), dropped); len(names) > 0 {
		s.warn(say.Info(note.Dropped, "Dropped %s%s: %s.", words.Count(len(names), "sample"), why, words.List(names)).AboutSamples(names...))
		s.KeepSamples(list.RangeWithout(len(s.rows), dropped))
	}
	return nil
}

// dropEmptySamples removes those that have no value, unless that is all of them.
func (s *Study) dropEmptySamples() {
	rows := list.Filter(list.Range(len(s.rows)), func(i int) bool {
		return slices.ContainsFunc(s.columns, func(c Column) bool { return !math.IsNaN(c.Values[i]) })
	})
	if empty := len(s.rows) - len(rows); empty > 0 && len(rows) > 0 {
		s.warn(say.Info(note.Dropped, "Dropped %s with no value at all.", words.Count(empty, "sample")).AboutSamples(s.samplesBut(rows)...))
		s.KeepSamples(rows)
	}
}

// leaveOut drops the columns that pass a test, with a note that says why.
func (s *Study) leaveOut(why string, test func(Column) bool) error {
	unwanted := list.Where(s.columns, test)
	if names := list.Pick(s.Names(), unwanted); len(names) > 0 {
		s.warn(say.Info(note.Dropped, "Left out %s %s: %s.", words.Count(len(names), "column"), why, s.labels().List(names)).About(names...))
	}
	if err := s.keepColumns(list.RangeWithout(len(s.columns), unwanted)); err != nil {
		return fmt.Errorf("%w after leaving out those %s", err, why)
	}
	return nil
}
