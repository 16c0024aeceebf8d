package study

import (
	"maps"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/genotype"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// chromosomes lists those of the variants, or of the other columns, as their files spell them.
func (s *Study) chromosomes(ofVariants bool) []string {
	seen := map[string]bool{}
	if ofVariants {
		seen = list.Set(s.scanned)
	}
	for _, c := range s.columns {
		if c.Variant == ofVariants && c.Position != nil {
			seen[c.Position.Chrom] = true
		}
	}
	return slices.Sorted(maps.Keys(seen))
}

// Naming returns the rule by which the study's chromosomes are matched.
func (s *Study) Naming() genotype.Naming {
	return genotype.NamingOf(s.chromosomes(true), s.chromosomes(false))
}

// nameChromosomes gives the rule to each column, where it outlasts the columns that showed it.
// The columns must be the study's own copy.
func (s *Study) nameChromosomes() {
	naming := s.Naming()
	for j := range s.columns {
		s.columns[j].naming = naming
	}
}

// NoteChromosomes names the genes on chromosomes that no variant has. Unless always
// is set, it does so only if some variants' chromosome also has no gene, as when two files spell it differently.
func (s *Study) NoteChromosomes(always bool) {
	placed := slices.IndexFunc(s.columns, func(c Column) bool { return c.Position != nil })
	if placed < 0 || s.cis != nil && s.cis.among == 0 {
		return
	}
	naming := s.columns[placed].naming
	if naming.X > 0 {
		s.warnOnce(say.Info(note.Matching, "Took the variants' chromosome %d for X, as PLINK numbers it in a species with %d autosomes.", naming.X, naming.X-1))
	}
	without := func(names, others []string) []string {
		known := list.Set(list.Map(others, naming.Chromosome))
		return list.Filter(names, func(name string) bool { return !known[naming.Chromosome(name)] })
	}
	ofVariants, ofGenes := s.chromosomes(true), s.chromosomes(false)
	bare, unused := without(ofGenes, ofVariants), without(ofVariants, ofGenes)
	// Many studies have no genes on these.
	unused = slices.DeleteFunc(unused, func(name string) bool { return slices.Contains([]string{"X", "Y", "MT", "0"}, naming.Chromosome(name)) })
	if len(ofVariants) == 0 || len(bare) == 0 || len(unused) == 0 && !always {
		return
	}
	isBare := list.Set(bare)
	genes := Names(list.Filter(s.columns, func(c Column) bool { return !c.Variant && c.Position != nil && isBare[c.Position.Chrom] }))
	text := say.Phrase("No variant is on %s %s, so none is near %s: %s.",
		words.Agree(len(bare), "chromosome", "chromosomes"), words.List(bare), words.Count(len(genes), "gene"), s.labels().List(genes))
	if len(unused) == 0 {
		s.warnOnce(say.Info(note.Matching, "%s", text).About(genes...))
		return
	}
	s.warnOnce(say.Caution(note.Matching, "%s No gene is on the variants' %s.", text, words.List(unused)).
		Advise("If these are the same chromosomes, give them the same names in both files.").About(genes...))
}
