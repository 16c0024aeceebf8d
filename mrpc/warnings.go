package mrpc

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/gomrpc/gomrpc/internal/columns"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/transform"
)

// findings are what a search meets that the user should be warned of.
type findings struct {
	untestable     int64
	untestablePair pair
	sparse         int         // edges deleted for want of samples
	overruled      int         // edges deleted although their test was convincing
	logConvincing  float64     // the log p-value from which it is
	linked         []note.Case // variants in near-perfect LD
	cappedAt       int         // the order that was not reached, or 0
}

// nearPerfect is the r² from which two variants can explain each other away.
const nearPerfect = 0.9

// convincing returns the p-value that passes even Bonferroni's correction for all pairs.
func (p *problem) convincing() float64 { return p.FDR / float64(max(1, p.pairs())) }

func (s *search) noteUntestable(ends pair, count int64) {
	if s.untestable == 0 {
		s.untestablePair = ends
	}
	s.untestable += count
}

func (s *search) noteSeparation(l link, o indep.Outcome) {
	if o.Sparse {
		s.sparse++
	}
	if s.Control == LOND && l.logP <= s.logConvincing {
		s.overruled++
	}
}

func (s *search) noteLinkage(l link) {
	if s.isVariant(l.pair[1]) && l.r*l.r >= nearPerfect {
		a, b := s.nodes[l.pair[0]].Name, s.nodes[l.pair[1]].Name
		a, b = min(a, b), max(a, b)
		s.linked = append(s.linked, note.Case{Text: fmt.Sprintf("%s and %s (r² = %.3f)", a, b, l.r*l.r), Nodes: []string{a, b}})
	}
}

// noteCap records that Step I stopped after an order, if that was the user's
// doing and some edge had further tests.
func (s *search) noteCap(order int) {
	if order != s.MaxOrder {
		return
	}
	neighbors := neighborLists(len(s.nodes), s.links)
	var scratch poolScratch
	for _, l := range s.links {
		if len(jointPool(&scratch, neighbors, l.pair, 0)[0]) > order {
			s.cappedAt = order + 1
			return
		}
	}
}

// determined lists the nodes of which their neighbours leave nothing unexplained.
func (s *search) determined() (names []string) {
	if s.fisher == nil {
		return nil
	}
	neighbors, found := neighborLists(len(s.nodes), s.links), make([]bool, len(s.nodes))
	_ = s.eachWithProber(context.Background(), len(found), func(prober *indep.Prober, node int) { // too brief to cancel
		count := len(neighbors[node])
		found[node] = count >= 2 && count <= min(64, s.samples/2) && prober.Determines(neighbors[node], int32(node))
	})
	for node, is := range found {
		if is {
			names = append(names, s.nodes[node].Name)
		}
	}
	if len(names) == 0 {
		return s.sums()
	}
	return names
}

// heavyTails is the excess kurtosis from which a few samples can make two columns correlate.
const heavyTails = 10

// heavyTailNotes warns if a tenth of the phenotypes have them.
func heavyTailNotes(phenotypes [][]float64, threads int) []note.Note {
	kurtosis := make([]float64, len(phenotypes))
	_ = parallel.Runs(context.Background(), threads, len(phenotypes), 256, func(_, from, to int) { // too brief to cancel
		for j := from; j < to; j++ {
			var squares, fourths float64
			for _, v := range transform.Center(phenotypes[j]) {
				squares, fourths = squares+v*v, fourths+v*v*v*v
			}
			kurtosis[j] = fourths/(squares*squares)*float64(len(phenotypes[j])) - 3
		}
	})
	heavy := len(list.Where(kurtosis, func(excess float64) bool { return excess > heavyTails }))
	if heavy < 2 || 10*heavy < len(phenotypes) {
		return nil
	}
	return []note.Note{say.Threat(note.Outliers, "%d phenotypes have heavy tails, so a few extreme samples can make edges, and more are false than the FDR allows.", heavy).
		Advise("Use %s.", say.RankNormal).Note}
}

// sortCases puts cases in an order that does not depend on that of the columns.
func sortCases(cases []note.Case) {
	slices.SortFunc(cases, func(a, b note.Case) int { return cmp.Compare(a.Text, b.Text) })
}

// localCaution lists some cases in sort order.
func localCaution(kind note.Kind, topic string, cases []note.Case) say.Draft {
	cases = slices.Clone(cases)
	sortCases(cases)
	return say.Listing(note.Caution, kind, topic, cases)
}

// summary words the findings.
func (s *search) summary() (notes []note.Note) {
	add := func(d say.Draft) { notes = append(notes, d.Note) }
	if s.untestable > 0 {
		a, b := s.nodes[s.untestablePair[0]].Name, s.nodes[s.untestablePair[1]].Name
		add(say.Caution(note.Search, "%s could not be made, because the conditioning set determined one of the pair or left too few samples; "+
			"the first was of %s and %s. No edge was deleted for that.", words.Count(s.untestable, "test"), s.labels.Of(a), s.labels.Of(b)).About(a, b))
	}
	if determined := s.determined(); len(determined) > 0 {
		add(localCaution(note.Search, "The data are nearly singular: each of these columns is a weighted sum of others, "+
			"so its edges may only show how it was computed", s.labels.Each(determined)))
	}
	if s.sparse > 0 {
		add(say.Threat(note.Search, "G² deleted %s only because there were under ten samples for each degree of freedom.", words.Count(s.sparse, "edge")))
	}
	if doubtful := s.doubtfulMixed(); len(doubtful) > 0 {
		add(localCaution(note.Search, "The mixed test can seldom separate two categorical columns by a continuous one, so these edges may be indirect", doubtful).
			Advise("Genotypes and columns of two levels can go to the test fisherz, which has no such fault."))
	}
	if len(s.linked) > 0 {
		add(s.linkageNote())
	}
	if s.Method == Refined && s.fisher != nil && s.fisher.Columns != nil {
		notes = append(notes, heavyTailNotes(columns.Of(s.fisher.Columns)[s.variants:], s.threads)...)
	}
	if s.cappedAt > 0 {
		add(say.Threat(note.Search, "Step I stopped at the maximum order, %d, so some edges may be indirect.", s.cappedAt-1))
	}
	if len(s.nodes) >= 10 && s.overruled >= 2 && 50*s.overruled >= len(s.links) {
		add(say.Threat(note.Search, "LOND's threshold fell to %.1e, and %s lost an edge although their p-value passes Bonferroni's correction.",
			s.rule.Threshold(0), words.Count(s.overruled, "pair")).
			Advise("Real edges are probably missing: %s finds more of them in a graph of this size.", say.Refined))
	}
	return notes
}

func (s *search) linkageNote() say.Draft {
	d := localCaution(note.Linkage, "Variants in near-perfect LD", s.linked)
	if s.Method == Refined && s.fisher != nil {
		return d.Advise("Which of the two gets the edge to their gene is largely chance. Keep one of each group with %s.", say.Clump)
	}
	return d.Advise("Each can explain the other away, so that their gene loses both edges. Use %s, or keep one of each group with %s.", say.Refined, say.Clump)
}
