package frame

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// LoadQTL reads a study's genotypes and phenotypes, each in any form that [Load]
// reads, and joins them by sample ID. The genotypes are declared as variants, so
// Infer takes [Auto].
//
// Only samples that both files have are kept, with a warning that counts them.
// They keep the order and IDs of the genotype file; see [WithIDMap] if the files
// use different IDs. Where a format does not say whether rows are samples or
// features, the shared IDs do.
func LoadQTL(genotypes, phenotypes string, opts ...Option) *Frame {
	s := study{genotypes: studyFile{path: genotypes}, phenotypes: studyFile{path: phenotypes}}
	var err error
	if s.genotypes.loading, err = loadingOptions(genotypeFile, opts); err == nil {
		s.phenotypes.loading, err = loadingOptions(phenotypeFile, opts)
	}
	if err == nil {
		err = s.read()
	}
	if err != nil {
		return &Frame{err: fmt.Errorf("LoadQTL: %w", err)}
	}
	return fromTable(s.genotypes.table).then("LoadQTL", s.join)
}

// A study is the files of LoadQTL.
type study struct {
	genotypes, phenotypes studyFile
	ids                   *idMap
}

type studyFile struct {
	loading
	path  string
	table *read.Table
}

// read reads the file, helped by the sample IDs of another if they are more than a guess.
func (s *studyFile) read(ids *idMap, other *read.Table) (err error) {
	samples := ids.ids()
	if other != nil && other.Basis != read.Assumed {
		samples = append(samples, other.Samples...)
	}
	s.table, err = s.readTable(s.path, samples)
	return err
}

// rereadable is false for a pipe.
func rereadable(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// read takes the phenotypes first, since a mistake there shows sooner.
func (s *study) read() (err error) {
	g, p := &s.genotypes, &s.phenotypes
	if s.ids, err = readIDMap(g.ctx, cmp.Or(g.idMap, p.idMap)); err != nil {
		return err
	}
	// A first row of numbers may turn out to hold the IDs.
	if err = p.read(s.ids, nil); errors.Is(err, read.ErrNoHeader) && rereadable(p.path) {
		if err = g.read(s.ids, nil); err == nil {
			err = p.read(s.ids, g.table)
		}
	}
	if err != nil {
		return err
	}
	if p.table.Genotypes {
		return fmt.Errorf("%w: %s holds genotypes, but is given as the phenotypes; swap the two files", ErrArgument, p.path)
	}
	if g.table == nil {
		err = g.read(s.ids, p.table)
	}
	if errors.Is(err, read.ErrNoMatch) {
		return fmt.Errorf("%w%s", err, s.selectionHint())
	} else if err != nil {
		return err
	}
	// So may a column of numbers.
	if p.table.Samples == nil && rereadable(p.path) {
		if err := p.read(s.ids, g.table); err != nil {
			return err
		}
	}
	if g.table, p.table, err = read.Orient(g.table, p.table); err != nil {
		return err
	}
	if slices.Equal(g.positions, p.positions) {
		return g.place(g.table, p.table)
	}
	return cmp.Or(g.place(g.table), p.place(p.table))
}

// selectionHint is for one who has named phenotypes among the variants to read.
func (s *study) selectionHint() string {
	phenotypes := indexOf(s.phenotypes.table.Names())
	for _, name := range s.genotypes.Select {
		if _, ok := phenotypes[name]; ok {
			return fmt.Sprintf("; %s is a phenotype, and WithFeatures chooses among those only with WithPhenotypeOptions", name)
		}
	}
	return ""
}

// join adds the phenotypes to a frame of the genotypes.
func (s *study) join(f *Frame) error {
	other := fromTable(s.phenotypes.table)
	if other.name == f.name {
		f.name, other.name = s.genotypes.path, s.phenotypes.path
	}
	f.ctx, f.warnings = s.genotypes.ctx, slices.Concat(f.warnings, other.warnings)
	f.useIDMap(s.ids)
	f.positions = s.phenotypes.positions
	if hint := s.selectionHint(); hint != "" {
		f.warn("All of %s was read%s.", other.name, hint)
	}
	phenotypes, err := f.align(other)
	if err != nil {
		return err
	}
	variants := indexOf(f.Names())
	shared := slices.DeleteFunc(other.Names(), func(name string) bool { _, ok := variants[name]; return !ok })
	if len(shared) > 0 {
		return fmt.Errorf("%w: both %s and %s have a feature named %s; a variant and a phenotype need different names",
			ErrDuplicate, f.name, other.name, listing(shared))
	}
	f.name, f.columns = cmp.Or(s.genotypes.name, s.phenotypes.name, f.name+" + "+other.name), slices.Concat(f.columns, phenotypes)
	return f.declare(sequence(len(variants)))
}
