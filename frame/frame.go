// Package frame takes an eQTL study from its files to a causal graph, in one chain of calls:
//
//	frame.Load("eqtl.csv").RobustCor(0.005).Infer(2, 0.05).Plot()
//
// A [Frame] holds data, with samples in rows, and a [Fit] holds an inferred graph.
// Each step returns a new value and leaves its receiver as it was.
//
// The first error sticks, and later steps pass it on. Err returns it; Plot and Show
// display it and return it. Whatever is done to the data on the way is a warning,
// which Plot and Show display too.
//
// Each cell of a notebook runs its chain anew, so there a slow Infer or Bootstrap
// is kept on disk, under a key made of the data, the options and the library's
// source. The variable GOMRPC_FIT_CACHE names another folder for that, in or
// outside a notebook, or is "off". To keep a fit for good, see [Fit.Save].
//
// Tables go in and come out as gota data frames; see [From], [Show] and [SaveTable].
package frame

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// A Frame is a table of samples by columns, on its way to [Frame.Infer].
type Frame struct {
	err      error
	ctx      context.Context
	warnings []string
	steps    []string // the names of those taken so far

	name    string   // where the data came from
	samples []string // nil without IDs
	heading string   // over the IDs
	columns []column // their values never change, so frames share them
	// rows has each sample's row in the origin, which tells samples without IDs apart.
	rows   []int
	origin *int
	// renumbered says that rows counts the rows that Apply returned, not those that were loaded.
	renumbered bool
	// table is the file as it was read, while it can still be turned the other way round.
	table     *read.Table
	idMap     *idMap   // nil unless WithIDMap gave one
	positions []string // the files that WithPositions gave

	declared   bool // the variants are known
	covariates []column
	// rankings are the calls of RankNormal that wait for the variants to be
	// known. Each holds the covariates of the moment it was made.
	rankings [][]column
	cis      *cisChoice // nil unless KeepLeadVariants chose the variants
	beta     float64
	truth    *Graph // of simulated data

	// cor and n stand in for the columns' values, in a frame made by FromCor.
	cor mat.Matrix
	n   int
}

// newFrame returns a frame of the columns, which have one length.
func newFrame(name string, samples []string, heading string, columns []read.Column) *Frame {
	f := &Frame{name: name, samples: samples, heading: heading, origin: new(int)}
	for _, c := range columns {
		f.columns = append(f.columns, column{Column: c})
	}
	f.rows = sequence(len(columns[0].Values))
	return f
}

// then returns a copy of f as step changes it, or with the error of f or of step.
// A step replaces the slices that it changes.
func (f *Frame) then(name string, step func(next *Frame) error) *Frame {
	if err := f.Err(); err != nil {
		return &Frame{err: err, warnings: f.Warnings()}
	}
	next := *f
	next.table, next.steps = nil, append(slices.Clip(f.steps), name)
	if err := step(&next); err != nil {
		return &Frame{err: fmt.Errorf("%s: %w", name, err), warnings: next.warnings}
	}
	return &next
}

// Err returns the first error of the chain, or nil.
func (f *Frame) Err() error {
	if f == nil || f.err == nil && len(f.columns) == 0 {
		return fmt.Errorf("%w: the frame is empty; start with Load or From", ErrData)
	}
	return f.err
}

// Warnings says what was done to the data so far.
func (f *Frame) Warnings() []string {
	if f == nil {
		return nil
	}
	return slices.Clone(f.warnings)
}

func (f *Frame) warn(format string, args ...any) {
	f.warnings = append(slices.Clip(f.warnings), fmt.Sprintf(format, args...))
}

// Context attaches a context to the rest of the chain, whose work stops once it
// ends. An interrupt needs none: it ends the program, or the notebook's cell.
func (f *Frame) Context(ctx context.Context) *Frame {
	return f.then("Context", func(next *Frame) error {
		next.ctx, next.table = ctx, f.table
		return nil
	})
}

func orBackground(ctx context.Context) context.Context {
	if ctx == nil {
		return context.Background()
	}
	return ctx
}

// Names returns the names of the columns, without that of the sample IDs.
func (f *Frame) Names() []string {
	if f == nil {
		return nil
	}
	return namesOf(f.columns)
}

// needSamples is the error of a step that a correlation matrix cannot serve.
func (f *Frame) needSamples() error {
	if f.cor != nil {
		return fmt.Errorf("%w: this step needs the samples, and the frame holds only their correlations", ErrData)
	}
	return nil
}
