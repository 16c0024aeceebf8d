package frame

import (
	"path/filepath"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/present"
	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/internal/home"
	"github.com/gomrpc/gomrpc/internal/say"
)

// Regulators ranks the genes by their arrows to other genes. The figure has the
// first twenty, and the table a row for each, with the columns
//
//	gene, targets                 the gene, and the number of its arrows
//	supported, untested, refuted  those by grade; all are untested in a fit without grades
//	linked                        those that end at a neighbour, or at a gene whose variant is in LD with its own
//	undirected                    its further edges to genes, which have no direction
//	symbol, instrument            the gene's, if it has them
//	rivals                        other genes at its locus that could be the source
//	target_genes                  the best-supported first
//	q                             the q-value of its best-supported arrow
func (f *Fit) Regulators() *Report {
	return newReport("Regulators", f.Err(), func() (*present.Report, error) { return present.Regulators(f.net), nil })
}

// HotSpots finds the stretches of the genome whose variants move many genes on other
// chromosomes; see package hotspot. It scans the fit's genes, or those that cuts
// have left, against all its variants, so it does not depend on the edges. Whatever the
// method, it allows for ancestry, relatives and broad hidden factors. The
// figure has the counts along the genome, and the table a row for each hot spot:
//
//	chr, start, end    where it lies
//	variant            the one at which most of its targets peak
//	targets            their number
//	candidates         the genes there that point at targets or have an eQTL on their
//	                   chromosome: by supported arrows and by arrows, of which it takes three
//	                   to count, and then by that eQTL's strength
//	arrows, supported  those from the first candidate to the targets, without refuted ones
//	target_genes       the most strongly linked first
//
// [Report.Module] cuts the fit down to the targets of one, as for [Fit.Enrichment].
func (f *Fit) HotSpots() *Report {
	mapped := f.then("HotSpots", f.addLinkage)
	r := newReport("HotSpots", mapped.err, func() (*present.Report, error) {
		if mapped.net.Linkage == nil {
			return nil, say.Advise(say.Errorf("%w: the fit has no positions of variants and genes", ErrData), "infer it with %s", say.Positions)
		}
		return present.HotSpots(mapped.net), nil
	})
	r.module = func(number int) *Fit {
		return mapped.then("Module", func(net *network.Network) error { return net.KeepHotSpot(number) })
	}
	return r
}

// Enrichment tests the genes of a cut against each gene set of a GMT file:
//
//	fit.Downstream("GPA1").Enrichment("pathways.gmt").Plot()
//
// The chosen genes are those of the cut that have an edge, or all targets of a hot spot; without
// a cut, those with an edge to another gene. They are compared with all genes of the whole fit.
// A gene that a cut started from counts in neither, since the data did not choose it.
// The sets may use the genes' names or symbols, and warnings say what did not match.
//
// The table has a row for each set with a tested gene, the smallest p first:
//
//	set, overlap  its name, and the number of its chosen genes
//	size          the number of its tested genes
//	expected      the overlap that chance would give
//	p, log10p, q  Fisher's one-sided test, and Benjamini and Hochberg's q-value over the sets
//	genes         the overlap
//	description   from the file
func (f *Fit) Enrichment(gmt string) *Report {
	return newReport("Enrichment", f.Err(), func() (*present.Report, error) {
		sets, err := read.GeneSets(f.context(), home.Expand(gmt))
		if err != nil {
			return nil, err
		}
		e, err := f.net.Enrich(sets, filepath.Base(gmt))
		if err != nil {
			return nil, err
		}
		return present.Enrichment(f.net, e), nil
	})
}
