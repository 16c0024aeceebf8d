package study

import (
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/quality"
)

// doubtFarSamples warns of a sample that is more like a total or a column of annotation.
func (s *Study) doubtFarSamples(probes [][]float64) {
	far := list.Pick(s.SampleNames(), quality.Far(probes))
	if len(far) > 0 {
		s.warnOnce(say.Threat(note.Outliers, "Far from all other samples in most phenotypes, as a total or an annotation would be: %s. One such sample can make and hide edges.", words.List(far)).
			Advise("Leave out what is no sample with %s.", say.DropSamples).AboutSamples(far...))
	}
}

// doubtCounts warns of phenotypes that rise and fall together with the samples' totals.
func (s *Study) doubtCounts(probes [][]float64) {
	if len(probes) < 5 || len(s.rows) < 10 {
		return
	}
	whole, top := true, 0.0
	for _, values := range probes {
		for _, v := range values {
			if v < 0 {
				return
			}
			if v > 0 {
				whole, top = whole && v == math.Trunc(v), max(top, v)
			}
		}
	}
	const fewReads = 20 // below it, whole numbers are more likely grades or genotypes
	spread, shared := quality.Depth(probes)
	switch {
	case top < fewReads:
	case whole && spread > 1.25 && shared > 0.05:
		s.warnOnce(say.Threat(note.Coding, "The phenotypes look like raw read counts, and the samples' totals differ %.1f-fold. "+
			"Library size then makes edges between all genes, and ranking does not remove it.", spread).Advise("Normalise them first with %s.", say.NormalizeCounts))
	case len(probes) >= 10 && spread > 2 && shared > 0.4:
		s.warnOnce(say.Threat(note.Coding, "Nearly all phenotypes rise and fall together, and the samples' totals differ %.1f-fold. That makes edges between all of them.", spread).
			Advise("If they are read counts, normalise them first with %s.", say.NormalizeCounts))
	}
}

// exceptions counts the samples that differ from the column's commonest value, if
// they are at most a tenth. Otherwise, and for a variant or labels, it is 0.
func (c Column) exceptions() int {
	if c.untied > 0 || !isNumericPhenotype(c) {
		return min(c.untied, len(c.Values))
	}
	most := len(c.Values) / 10
	// A value that all but so many have is in the majority of the first 2·most + 1.
	common, lead, seen := 0.0, 0, 0
	for _, v := range c.Values {
		if math.IsNaN(v) {
			continue
		}
		if lead == 0 {
			common = v
		}
		if v == common {
			lead++
		} else {
			lead--
		}
		seen++
		if seen > 2*most {
			break
		}
	}
	differing := 0
	for _, v := range c.Values {
		if v != common && !math.IsNaN(v) {
			differing++
		}
		if differing > most {
			return 0
		}
	}
	if 10*differing > len(c.Values)-c.Missing() {
		return 0
	}
	return differing
}

// fewExceptions is the number of samples below which a phenotype's tests rest on their chance overlap with another's.
const fewExceptions = 10

// DropNearlyConstant drops the phenotypes that have one value in 95% of the samples
// and in all but a few, if there are several: any two that share one such sample would get an edge.
func (s *Study) DropNearlyConstant() error {
	at := list.Where(s.columns, func(c Column) bool {
		k := c.exceptions()
		return k > 0 && k < fewExceptions && 20*k <= len(c.Values)
	})
	if len(at) < 2 {
		return nil
	}
	names := list.Pick(s.Names(), at)
	s.warn(say.Caution(note.Dropped, "Dropped %s with one value in nearly all samples, since any two that differ from it in the same sample would get an edge: %s.",
		words.Count(len(names), "phenotype"), s.labels().List(names)).About(names...))
	return s.keepColumns(list.RangeWithout(len(s.columns), at))
}

// doubtNearlyConstant names the other phenotypes that seldom differ from one value. A
// trait of two classes is no fault, if enough samples have the rarer one.
func (s *Study) doubtNearlyConstant() {
	names := Names(list.Filter(s.columns, func(c Column) bool {
		k := c.exceptions()
		return k >= fewExceptions && len(list.Set(slices.DeleteFunc(slices.Clone(c.Values), math.IsNaN))) > 2 || k > 0 && k < fewExceptions
	}))
	if len(names) > 0 {
		const topic = "Phenotypes with one value in 90% of the samples or more, whose edges rest on the few others"
		s.warnOnce(say.Listing(note.Caution, note.Outliers, topic, list.Map(names, s.labels().Case)).
			Advise("Leave them out with %s.", say.Either("Drop", "--select")))
	}
}
