package examine

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/internal/columns"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/internal/instrument"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// notes tells what was done to the data, and what could have been found.
func (e *Examination) notes(absent []verdict.Pair, opt instrument.Options) (notes []note.Note) {
	add := func(d say.Draft) { notes = append(notes, d.Note) }
	add(e.power())
	add(e.adjustment(opt))
	done := e.Adjustment
	if done.Cross && len(e.study.Pairs) == 0 && opt.Window == DefaultWindow {
		add(say.Caution(note.Linkage, "The genotypes look like those of a cross, in which a cis window of %s can span a whole chromosome.", words.Count(opt.Window, "base")).
			Advise("Set %s to a few genes' length, such as 20000 in yeast.", say.CisWindow))
	}
	if done.Panel < fewestForAncestry && opt.Ancestry == instrument.Auto {
		add(say.Caution(note.Ancestry, "With only %s to go by, ancestry and relatives could not be looked for, and either can make false arrows.", words.Count(done.Panel, "variant")).
			Advise("Give more of the genome, or ancestry components with %s.", say.Adjust))
	}
	if !e.study.Placed() && len(e.Arrows) > 0 {
		add(say.Caution(note.Linkage, "Without positions, an arrow between neighbouring genes cannot be told from one variant that acts on both.").
			Advise("Give them with %s.", say.Positions))
	}
	notes = slices.Concat(notes, e.bystanders(), e.lookAlikes())
	if len(absent) > 0 {
		names := list.Map(absent, func(p verdict.Pair) string { return p.Variant + " for " + e.study.Labels.Of(p.Gene) })
		add(say.Caution(note.Dropped, "Left out %s of the table of instruments whose variant or gene is not in the data: %s.", words.Count(len(absent), "row"), words.List(names)))
	}
	if unplaced := e.unplaced(); len(unplaced) > 0 {
		const topic = "Without a position, these can be targets but not sources"
		add(say.Listing(note.Info, note.Power, topic, e.study.Labels.Each(unplaced)))
	}
	if missing := done.MissingGenotypes + done.MissingPhenotypes + e.missingCovariates(); missing > 0 {
		add(say.Info(note.Imputed, "In the tests of instruments, %s took the mean of the column.", words.Count(missing, "missing cell")))
	}
	return notes
}

// bystanders names the sources whose instruments do much that they cannot explain.
func (e *Examination) bystanders() []note.Note {
	if len(e.Bystanders) == 0 {
		return nil
	}
	const topic = "These sources may only lie beside the true regulator, since their instruments move many genes against the direction that they predict"
	cases := list.Map(e.Bystanders, func(b instrument.Bystander) note.Case {
		name := e.study.Names[b.Gene]
		return note.Case{Text: fmt.Sprintf("%s (%d of %d)", e.study.Labels.Of(name), b.Against, b.Moved), Nodes: []string{name}}
	})
	return []note.Note{say.Listing(note.Caution, note.Linkage, topic, cases).Advise("Read their arrows as those of the locus.").Note}
}

// alikeR is the correlation from which two phenotypes may be one transcript measured twice. No
// value parts those from a regulator and its closest targets, so the note says only what was measured.
const alikeR = 0.8

// lookAlikes names the arrows that reads or probes shared by similar genes would also give.
func (e *Examination) lookAlikes() []note.Note {
	alike := list.Filter(e.Arrows, func(a instrument.Arrow) bool { return a.Partial > alikeR })
	if len(alike) == 0 {
		return nil
	}
	slices.SortStableFunc(alike, func(a, b instrument.Arrow) int { return cmp.Compare(b.Partial, a.Partial) })
	topic := fmt.Sprintf("These arrows join genes with a correlation above %v, which can come from close regulation or from shared reads or probes", alikeR)
	cases := list.Map(alike, func(a instrument.Arrow) note.Case {
		from, to := e.study.Names[a.From], e.study.Names[a.To]
		return note.Case{Text: fmt.Sprintf("%s → %s (%.2f)", e.study.Labels.Of(from), e.study.Labels.Of(to), a.Partial), Nodes: []string{from, to}, Edge: true}
	})
	return []note.Note{say.Listing(note.Caution, note.Linkage, topic, cases).Advise("Trust such an arrow only if the two genes neither overlap nor have similar sequences.").Note}
}

// fewestForAncestry is the number of variants from which package instrument looks for ancestry.
const fewestForAncestry = 20

func (e *Examination) power() say.Draft {
	p := e.Power
	reach := fmt.Sprintf("A typical one shows an effect of %.2f standard deviations with 80%% power, so smaller effects are mostly missed.", p.Detectable)
	if !(p.Detectable < 0.995) {
		reach = "A typical one is too weak to show any effect, so a missing arrow says little."
	}
	return say.Caution(note.Power, "%s of %s %s an instrument, and so can be tested as a source. %s",
		words.Commas(p.Testable), words.Count(p.Genes, "phenotype"), words.Agree(p.Testable, "has", "have"), reach)
}

func (e *Examination) adjustment(opt instrument.Options) say.Draft {
	done := e.Adjustment
	text := fmt.Sprintf("Before testing the instruments, regressed out %s of ancestry and %s",
		words.Count(done.Ancestry, "component"), words.Count(done.Factors, "hidden factor"))
	if done.Covariates > 0 && done.Ancestry+done.Factors == 0 {
		text = "Before testing the instruments, regressed out " + words.Count(done.Covariates, "covariate") + " and nothing further"
	} else if done.Covariates > 0 {
		text += ", beside " + words.Count(done.Covariates, "covariate")
	}
	text += "."
	if done.Cross && opt.Ancestry == instrument.Auto {
		text += " The genotypes look like those of a cross, which has no ancestry to remove."
	}
	if done.FactorsLeft > 0 {
		text += fmt.Sprintf(" Left in %s, since instruments move some of them.", words.Count(done.FactorsLeft, "further factor"))
	}
	if done.RelatedSamples > 0 {
		text += fmt.Sprintf(" The tests allow for %s with relatives in the study.", words.Count(done.RelatedSamples, "sample"))
	}
	return say.Info(note.Factors, "%s", text).Advise("To choose the numbers yourself, use %s.",
		say.Either("mrpc.WithAncestry and AdjustPCs", "--ancestry and --pcs"))
}

// unplaced lists the phenotypes whose instruments could not be searched for.
func (e *Examination) unplaced() (names []string) {
	s := e.study
	for j := s.Variants; j < len(s.Names) && len(s.Pairs) == 0; j++ {
		if s.Loci[j].Chrom == "" {
			names = append(names, s.Names[j])
		}
	}
	return names
}

func (e *Examination) missingCovariates() (count int) {
	for _, values := range columns.Of(e.study.Covariates) {
		count += len(list.Where(values, math.IsNaN))
	}
	return count
}
