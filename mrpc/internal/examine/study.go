// Package examine gives fits and trio scans what they share of Mendelian
// randomization: the verdicts of package instrument by name, the links between
// genes, the check for confounding, and the notes on all three.
package examine

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/internal/columns"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/genotype"
	"github.com/gomrpc/gomrpc/mrpc/internal/instrument"
	"github.com/gomrpc/gomrpc/mrpc/transform"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// DefaultWindow is the usual reach of a gene's cis variants, in bases.
const DefaultWindow = 1_000_000

// A Study is data whose shapes have been checked, with the variants first.
type Study struct {
	Names      []string
	Labels     say.Labels
	Variants   int
	Samples    mat.Matrix
	Covariates mat.Matrix       // may be nil
	Loci       []genotype.Locus // may be nil
	Pairs      []verdict.Pair
	Searched   []int // may be nil
}

// Placed reports whether some variant and some phenotype have a position.
func (s Study) Placed() bool {
	known := func(l genotype.Locus) bool { return l.Chrom != "" }
	return s.Loci != nil && slices.ContainsFunc(s.Loci[:s.Variants], known) && slices.ContainsFunc(s.Loci[s.Variants:], known)
}

// input returns the study for package instrument. A missing covariate counts as its mean.
func (s Study) input() instrument.Input {
	in := instrument.Input{Data: s.Samples, Variants: s.Variants, Names: s.Names, Loci: s.Loci, Searched: s.Searched}
	if s.Covariates != nil {
		in.Covariates = columns.Matrix(list.Map(columns.Of(s.Covariates), transform.Center))
	}
	in.Pairs, _ = s.pairs()
	return in
}

// pairs returns the columns of the pairs that name a variant and a phenotype, and the other pairs.
func (s Study) pairs() (found []instrument.Pair, absent []verdict.Pair) {
	if len(s.Pairs) == 0 {
		return nil, nil
	}
	index := list.Index(s.Names)
	for _, p := range s.Pairs {
		variant, hasVariant := index[p.Variant]
		gene, hasGene := index[p.Gene]
		if hasVariant && hasGene && variant < s.Variants && gene >= s.Variants {
			found = append(found, instrument.Pair{Variant: variant, Gene: gene})
		} else {
			absent = append(absent, p)
		}
	}
	return found, absent
}

// column returns the values of a column. They are the study's own where it is stored by column.
func (s Study) column(j int) []float64 { return columns.At(s.Samples, j) }

// phenotypes returns the columns that are not variants.
func (s Study) phenotypes() mat.Matrix {
	samples, all := s.Samples.Dims()
	if dense, ok := s.Samples.(*mat.Dense); ok {
		return dense.Slice(0, samples, s.Variants, all)
	}
	return columns.Matrix(list.Map(list.Range(all-s.Variants), func(j int) []float64 { return s.column(s.Variants + j) }))
}
