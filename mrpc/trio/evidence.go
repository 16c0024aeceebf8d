package trio

import (
	"cmp"
	"context"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/mrpc/genotype"
	"github.com/gomrpc/gomrpc/mrpc/internal/examine"
	"github.com/gomrpc/gomrpc/mrpc/internal/instrument"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// WithEvidence has the scan test the genes' instruments, for [Scan.Verdict]. They
// come from the data's Pairs, or else from its Loci, or else from the list of trios.
func WithEvidence() Option {
	return func(c *config) error {
		c.Evidence = true
		return nil
	}
}

// WithCisWindow sets how far from a gene its cis variants may lie, in bases. Genes
// within that distance of each other count as neighbours. The default is 1,000,000.
func WithCisWindow(bases int) Option {
	return func(c *config) error {
		if bases < 1 {
			return invalid("the cis window is %d bases, and must be 1 or more", bases)
		}
		c.CisWindow = min(bases, 1<<50)
		return nil
	}
}

// genetics is what a scan knows of its genes beyond each trio's own tests.
type genetics struct {
	used        []int // each of the table's columns in the data
	links       *examine.Links
	examination *examine.Examination // nil without instruments
}

// examine checks for confounding, finds which genes are linked and, if asked, tests
// the instruments. Listed says that the entries came from the user.
func (s *Scan) examine(ctx context.Context, data Data, used []int, listed bool) error {
	study := examine.Study{
		Names: data.Names, Labels: s.labels, Variants: data.Variants, Samples: data.Samples, Covariates: data.Covariates, Pairs: data.Pairs, Searched: data.Searched,
	}
	if data.Loci != nil {
		study.Loci = list.Map(data.Loci, func(l Locus) genotype.Locus { return genotype.Locus(l) })
	}
	s.notes = append(examine.Confounding(ctx, study, s.config.threads), s.notes...)
	window := cmp.Or(s.config.CisWindow, examine.DefaultWindow)
	s.used, s.links = used, examine.NewLinks(study, window)
	s.links.SharedCounts = s.links.SharedCounts || listed
	for _, n := range s.entries {
		s.links.Add(used[n[0]], used[n[1]])
	}
	if !s.config.Evidence {
		return ctx.Err()
	}
	if listed && len(study.Pairs) == 0 && !study.Placed() {
		study.Pairs = s.listedPairs()
	}
	opt := instrument.Defaults()
	opt.FDR, opt.Window, opt.Threads = s.config.FDR, window, s.config.threads
	examination, notes, err := examine.Grader(ctx, study, opt)
	if err != nil {
		return cmp.Or(ctx.Err(), invalid("%v", err))
	}
	s.examination, s.notes = examination, append(s.notes, notes...)
	for i := 0; examination != nil && i < len(examination.Instruments); i++ {
		s.links.Add(examination.Instruments[i].Variants[0], examination.Instruments[i].Gene)
	}
	return nil
}

// listedPairs returns each variant and first gene of the entries once.
func (s *Scan) listedPairs() (pairs []verdict.Pair) {
	seen := map[verdict.Pair]bool{}
	for _, n := range s.entries {
		if p := (verdict.Pair{Variant: s.names[n[0]], Gene: s.names[n[1]]}); !seen[p] {
			seen[p], pairs = true, append(pairs, p)
		}
	}
	return pairs
}

// Link says whether the two genes of one of the scan's results are neighbours, or have variants in LD.
func (s *Scan) Link(r *Result) verdict.Link {
	first, second := int(r.genes[0]), int(r.genes[1])
	if max(first, second) >= len(s.used) || first == second {
		return ""
	}
	return s.links.Between(s.used[first], s.used[second])
}

// Verdict grades the arrow between the genes of one of the scan's results, as
// mrpc.WithEvidence does. That is the arrow of its model or, where the model has
// none, that from gene 1 to gene 2. Without [WithEvidence] it is untested.
func (s *Scan) Verdict(r *Result) verdict.Verdict {
	if r.pointsBack() {
		return s.examination.Verdict(r.Gene2, r.Gene1)
	}
	return s.examination.Verdict(r.Gene1, r.Gene2)
}
