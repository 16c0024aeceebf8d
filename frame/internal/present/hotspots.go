package present

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/convert"
	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/genotype"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// HotSpots reports the trans hot spots of a network that has its linkage.
func HotSpots(n *network.Network) *Report {
	m, label := n.Map(), n.Labels().Of
	links := 0
	for _, s := range m.Stretches {
		links += len(s.Links)
	}
	r := &Report{
		Title: "Trans hot spots", Notes: slices.Concat(backgroundNotes(n.Linkage.Removed, len(m.HotSpots) > 0), hotSpotNotes(m, n.Labels(), len(n.Provenance.Covariates)), n.Captions()), ofFit: n.Captions(),
		Summary: []string{
			fmt.Sprintf("%s, where at least %d genes on other chromosomes link to one stretch of %s.",
				words.Count(len(m.HotSpots), "hot spot"), m.Threshold, words.Count(m.Width, "base")),
			fmt.Sprintf("A scan of %s against the fit's %s found %s across chromosomes, at FDR %v.",
				words.Count(m.Genes, "gene"), words.Count(m.Variants, "variant"), words.Count(links, "link"), study.LinkageFDR),
		},
		Table: func() dataframe.DataFrame { return hotSpotTable(m.HotSpots, label) },
	}
	if len(m.HotSpots) > 0 {
		h := m.HotSpots[0]
		r.Summary[0] += fmt.Sprintf(" The largest has %s, and lies on chromosome %s at %s.", words.Count(len(h.Targets), "gene"), h.Chrom, h.Variant)
	}
	r.Draw = func(title string) Figure {
		axes := viz.Axes{Title: title, X: "Chromosome", Y: "Linked genes on other chromosomes",
			Legend: "A name is a hot spot's first candidate gene, which is a guess."}
		if len(m.HotSpots) == 0 {
			axes.Legend = "No stretch reaches the threshold."
		}
		return Charts(viz.Genome(axes, float64(m.Threshold), list.Map(m.Chromosomes, func(c genotype.Locus) viz.Series { return spikes(m, c, label) })...))
	}
	return r
}

// backgroundNotes says what the scan allowed for, and what it could not.
func backgroundNotes(r study.Removed, found bool) (notes []note.Note) {
	if found && r.FewVariants {
		notes = append(notes, say.Caution(note.Ancestry, "The variants or samples are too few to show all ancestry and relatives. Either would make false hot spots.").Note)
	}
	if found && r.FewGenes {
		notes = append(notes, say.Caution(note.Factors, "The genes or samples are too few to remove all hidden factors. One that is left can make a false hot spot of any size.").Note)
	}
	if r.Ancestry+r.Factors > 0 {
		notes = append(notes, say.Info(note.Factors, "The scan regresses out %s of ancestry and %s, but keeps the factors in for a variant that clearly moves them.",
			words.Count(r.Ancestry, "component"), words.Count(r.Factors, "hidden factor")).Note)
	}
	return notes
}

func hotSpotNotes(m *network.Map, labels say.Labels, covariates int) (notes []note.Note) {
	if len(m.HotSpots) > 0 {
		notes = append(notes, say.Caution(note.Linkage, "A candidate is a guess: the causal gene may act through its protein, with no change in its own expression. "+
			"A few correlated genes link together, so a small hot spot can also be one chance association.").Note)
	}
	if covariates > 0 {
		notes = append(notes, say.Info(note.Factors, "The scan regresses out the fit's %s. Any that was estimated from the expression may be a hot spot's own effect, and then hides it.",
			words.Count(covariates, "covariate")).Note)
	}
	if len(m.Chromosomes) == 1 {
		notes = append(notes, say.Caution(note.Linkage, "All nodes lie on one chromosome, so these data cannot show a hot spot.").Note)
	}
	if len(m.Unplaced) > 0 {
		notes = append(notes, say.Info(note.Dropped, "The scan leaves out %s without a position: %s.",
			words.Count(len(m.Unplaced), "node"), labels.List(m.Unplaced)).About(m.Unplaced...).Note)
	}
	return notes
}

func hotSpotTable(spots []network.HotSpot, label func(string) string) dataframe.DataFrame {
	type row = network.HotSpot
	return dataframe.New(
		convert.Texts("chr", spots, func(h row) string { return h.Chrom }),
		convert.Integers("start", spots, func(h row) int { return h.Start }),
		convert.Integers("end", spots, func(h row) int { return h.End }),
		convert.Texts("variant", spots, func(h row) string { return h.Variant }),
		convert.Integers("targets", spots, func(h row) int { return len(h.Targets) }),
		convert.Texts("candidates", spots, func(h row) string {
			return strings.Join(list.Map(h.Candidates, func(c network.Candidate) string { return label(c.Name) }), ",")
		}),
		convert.Integers("arrows", spots, func(h row) int { return firstCandidate(h).Arrows }),
		convert.Integers("supported", spots, func(h row) int { return firstCandidate(h).Supported }),
		convert.Texts("target_genes", spots, func(h row) string { return strings.Join(list.Map(h.Targets, label), ",") }),
	)
}

func firstCandidate(h network.HotSpot) network.Candidate {
	if len(h.Candidates) == 0 {
		return network.Candidate{}
	}
	return h.Candidates[0]
}

// namedHotSpots is how many have a label in the figure.
const namedHotSpots = 12

// spikes returns a chromosome's counts, with the first candidate of each of the largest hot spots above its highest.
func spikes(m *network.Map, chromosome genotype.Locus, label func(string) string) viz.Series {
	stretches := list.Filter(m.Stretches, func(s network.Stretch) bool { return s.Chrom == chromosome.Chrom })
	series := viz.Series{
		Name:   chromosome.Chrom,
		X:      append(list.Map(stretches, func(s network.Stretch) float64 { return float64(s.Start+min(s.End, chromosome.End)) / 2 }), float64(chromosome.End)),
		Y:      append(list.Map(stretches, func(s network.Stretch) float64 { return float64(len(s.Links)) }), 0),
		Labels: make([]string, len(stretches)+1),
	}
	for _, h := range m.HotSpots[:min(len(m.HotSpots), namedHotSpots)] {
		within := list.Where(stretches, func(s network.Stretch) bool { return s.Start >= h.Start && s.End <= h.End })
		if h.Chrom != chromosome.Chrom || len(h.Candidates) == 0 {
			continue
		}
		highest := slices.MaxFunc(within, func(a, b int) int { return len(stretches[a].Links) - len(stretches[b].Links) })
		series.Labels[highest] = label(h.Candidates[0].Name) + "?"
	}
	return series
}
