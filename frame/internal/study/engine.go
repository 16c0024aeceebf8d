package study

import (
	"errors"
	"maps"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/internal/columns"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/genotype"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// Settle readies a study whose variants are declared for the engine: it puts them
// first, and drops the samples and covariates that have too few values. It notes what would mislead a fit.
func (s *Study) Settle() error {
	s.dropEmptySamples()
	s.dropSparseCovariates()
	if err := s.examine(); err != nil {
		return err
	}
	first := list.Where(s.columns, isVariant)
	return s.keepColumns(append(first, list.RangeWithout(len(s.columns), first)...))
}

// Data returns a settled study, which may be nil, as the engine takes it.
func (s *Study) Data() mrpc.Data {
	if s == nil {
		return mrpc.Data{}
	}
	if s.cor != nil {
		return mrpc.Data{Names: s.Names(), Symbols: SymbolsOf(s.columns), Cor: s.cor, N: s.n}
	}
	return mrpc.Data{
		Names: s.Names(), Symbols: SymbolsOf(s.columns), Samples: matrix(s.columns), Covariates: s.covariateMatrix(), Beta: s.beta,
		Categorical: list.Map(s.columns, func(c Column) bool { return c.Levels != nil }),
		Loci:        loci(s.columns), Pairs: s.pairs, Searched: s.searchedByColumn(),
	}
}

// SetPairs lists the variants to try as each gene's instrument, and how many were searched to find them.
func (s *Study) SetPairs(pairs []verdict.Pair, searched map[string]int) {
	own := s.Respell(slices.Values(list.Map(pairs, func(p verdict.Pair) string { return p.Gene })))
	s.pairs, s.searched = slices.Clone(pairs), maps.Clone(searched)
	for k, p := range pairs {
		if name, ok := own[p.Gene]; ok {
			s.pairs[k].Gene = name
			if count, ok := searched[p.Gene]; ok {
				s.searched[name] = count
			}
		}
	}
}

// searchedByColumn is nil where no earlier search chose the variants.
func (s *Study) searchedByColumn() []int {
	if len(s.searched) == 0 && s.cis == nil {
		return nil
	}
	return list.Map(s.columns, func(c Column) int {
		if s.cis != nil {
			return max(s.searched[c.Name], s.cis.tested[c.Name])
		}
		return s.searched[c.Name]
	})
}

// loci is nil where no column has a position.
func loci(of []Column) []genotype.Locus {
	if !slices.ContainsFunc(of, func(c Column) bool { return c.Position != nil }) {
		return nil
	}
	return list.Map(of, Column.Locus)
}

func (s *Study) covariateMatrix() mat.Matrix { return columns.OrNil(matrix(s.covariates)) }

// NoteTwoLabels says which label is the higher one, since the sign of a correlation depends on it.
func (s *Study) NoteTwoLabels() {
	cases := list.Map(list.Filter(s.columns, func(c Column) bool { return len(c.Levels) == 2 }), func(c Column) note.Case {
		return note.Case{Text: c.Levels[1] + " in " + c.Name, Nodes: []string{c.Name}}
	})
	if len(cases) > 0 {
		const topic = "Of two labels, the one that sorts last counts as 1 and the other as 0"
		s.warnOnce(say.Listing(note.Info, note.Coding, topic, cases))
	}
}

// A Provenance says which data a fit is of, and how they were prepared.
type Provenance struct {
	Source     string
	SHA256     string // empty until the fit is saved, since it takes time
	Samples    int
	Columns    int
	Steps      []string
	RankNormal bool
	Covariates []string
	Beta       float64
}

// Provenance describes a settled study that the named steps have prepared.
func (s *Study) Provenance(steps []string) Provenance {
	return Provenance{
		Source: s.name, Samples: s.Size(), Columns: len(s.columns),
		Steps: steps, RankNormal: s.ranked, Covariates: Names(s.covariates), Beta: s.beta,
	}
}

// A Snapshot is a settled study, but for what its provenance holds.
type Snapshot struct {
	Samples             []string
	Heading             string
	Columns, Covariates []read.Column
	Cor                 *mat.Dense
	Pairs               []verdict.Pair
	Searched            []int
}

// Snapshot returns the study for [Restore], or nil for a nil one.
func (s *Study) Snapshot() *Snapshot {
	if s == nil {
		return nil
	}
	plain := func(c Column) read.Column { return c.Column }
	shot := &Snapshot{Samples: s.ids, Heading: s.heading, Columns: list.Map(s.columns, plain), Covariates: list.Map(s.covariates, plain)}
	shot.Pairs, shot.Searched = s.pairs, s.searchedByColumn()
	if s.cor != nil {
		shot.Cor = mat.DenseCopyOf(s.cor)
	}
	return shot
}

// Restore returns the settled study of a snapshot, whose first columns are so many variants.
func Restore(shot *Snapshot, p Provenance, variants int) (*Study, error) {
	uneven := func(c read.Column) bool { return len(c.Values) != len(shot.Columns[0].Values) }
	if len(shot.Columns) == 0 || slices.ContainsFunc(slices.Concat(shot.Columns, shot.Covariates), uneven) {
		return nil, errors.New("its data are not a table")
	}
	s := New(p.Source, shot.Samples, shot.Heading, shot.Columns)
	s.declared, s.beta, s.ranked = true, p.Beta, p.RankNormal
	s.pairs, s.searched = shot.Pairs, map[string]int{}
	for j, c := range s.columns {
		s.columns[j].Variant = j < variants
		if j < len(shot.Searched) {
			s.searched[c.Name] = shot.Searched[j]
		}
	}
	s.nameChromosomes()
	s.covariates = list.Map(shot.Covariates, func(c read.Column) Column { return Column{Column: c} })
	if shot.Cor != nil {
		s.cor, s.n = shot.Cor, p.Samples
	}
	return s, nil
}
