package frame

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/viz"
)

// Load reads a table: CSV, TSV or other delimited text, plain or gzipped, with a
// column of sample IDs or none; or .xlsx, phenotype BED, GCT, VCF or PLINK. The
// format, encoding, delimiter and orientation are recognised from the content.
// Where a file is ambiguous, the error names the option that decides.
//
// The columns of a VCF or PLINK file are declared as variants.
func Load(path string, opts ...Option) *Frame {
	o, err := loadingOptions(onlyFile, opts)
	if err != nil {
		return &Frame{err: fmt.Errorf("Load: %w", err)}
	}
	f, err := load(path, o)
	if err != nil {
		return &Frame{err: err}
	}
	return f
}

func load(path string, o loading) (*Frame, error) {
	ids, err := readIDMap(o.ctx, o.idMap)
	if err != nil {
		return nil, err
	}
	table, err := o.readTable(path, ids.ids())
	if err != nil {
		return nil, err
	}
	if err := o.place(table); err != nil {
		return nil, err
	}
	f := fromTable(table)
	f.ctx, f.name, f.positions = o.ctx, cmp.Or(o.name, f.name), o.positions
	f.useIDMap(ids)
	if table.Genotypes {
		return f, f.declare(sequence(len(f.columns)))
	}
	return f, nil
}

// readTable reads a file, given any sample IDs that are known from elsewhere.
func (o loading) readTable(path string, samples []string) (table *read.Table, err error) {
	if o.Samples = samples; len(o.Regions) > 0 && len(o.positions) > 0 {
		// Their warnings come when place reads them again.
		if o.Positions, _, err = readPositions(o.ctx, o.positions, read.Options{Select: o.Select, Regions: o.Regions}); err != nil {
			return nil, err
		}
	}
	bar := viz.NewProgress()
	defer bar.Close()
	o.Progress = readingProgress(bar, path)
	return read.File(orBackground(o.ctx), path, o.Options)
}

func readingProgress(bar *viz.Progress, path string) func(done, total int64) {
	stage := "Reading " + filepath.Base(path) + " (MB)"
	return func(done, total int64) { bar.Update(stage, int(done>>20), int(total>>20)) }
}

// place gives the tables' features the positions that the options have for them.
func (o loading) place(tables ...*read.Table) error {
	if len(o.positions) == 0 {
		return nil
	}
	var names []string
	for _, t := range tables {
		names = append(names, t.Names()...)
	}
	positions, warnings, err := readPositions(o.ctx, o.positions, read.Options{Select: names})
	if err != nil {
		return err
	}
	if len(positions) == 0 {
		return fmt.Errorf("%w: WithPositions gives %s, and none of %s is named there", ErrData, listing(o.positions), listing(names))
	}
	tables[0].Warnings = append(tables[0].Warnings, warnings...)
	for _, t := range tables {
		for j, c := range t.Columns {
			if p, ok := positions[c.Name]; ok && c.Position == nil {
				t.Columns[j].Position = &p
			}
		}
	}
	return nil
}

// readPositions joins files of positions. Of two for one name, the first counts.
func readPositions(ctx context.Context, paths []string, o read.Options) (all map[string]read.Position, warnings []string, err error) {
	bar := viz.NewProgress()
	defer bar.Close()
	all = map[string]read.Position{}
	for _, path := range slices.Backward(paths) {
		o.Progress = readingProgress(bar, path)
		positions, notes, err := read.Positions(orBackground(ctx), path, o)
		if err != nil {
			return nil, nil, err
		}
		maps.Copy(all, positions)
		warnings = append(notes, warnings...)
	}
	return all, warnings, nil
}

func fromTable(t *read.Table) *Frame {
	f := newFrame(filepath.Base(t.Path), t.Samples, t.SampleHeading, t.Columns)
	f.table, f.warnings = t, t.Warnings
	return f
}
