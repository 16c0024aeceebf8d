package frame

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/viz"
)

// Load reads a table: CSV, TSV or other delimited text, plain or gzipped, with a
// column of sample IDs or none; or .xlsx, phenotype BED, GCT, VCF or PLINK. The
// format, encoding, delimiter and orientation are recognised from the content.
// Where a file is ambiguous, the error names the option that decides.
func Load(path string, opts ...Option) *Frame {
	o, err := loadingOptions(opts)
	if err != nil {
		return &Frame{err: fmt.Errorf("Load: %w", err)}
	}
	table, err := readTable(o.ctx, path, o.Options)
	if err != nil {
		return &Frame{err: err}
	}
	f := fromTable(table)
	f.ctx = o.ctx
	return f
}

// readTable reads a file, with a progress bar if that takes long.
func readTable(ctx context.Context, path string, o read.Options) (*read.Table, error) {
	bar := viz.NewProgress()
	defer bar.Close()
	stage := "Reading " + filepath.Base(path) + " (MB)"
	o.Progress = func(done, total int64) { bar.Update(stage, int(done>>20), int(total>>20)) }
	return read.File(orBackground(ctx), path, o)
}

func fromTable(t *read.Table) *Frame {
	f := newFrame(filepath.Base(t.Path), t.Samples, t.SampleHeading, t.Columns)
	f.table, f.warnings = t, t.Warnings
	return f
}
