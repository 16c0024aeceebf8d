package frame

import (
	"context"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/present"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// A Fit is an inferred graph, or a part of one, with the evidence for it.
type Fit struct {
	err    error
	before []note.Note // the notes from before the error

	ctx   context.Context // nil unless it replaces that of the frame
	net   *network.Network
	frame *Frame // as the engine took it; nil if the fit is from a file
	scans *scans // shared by its copies; nil if the fit is from a file
}

// then returns f with a copy of its network as step changes it, or with the error of f or of step.
func (f *Fit) then(name string, step func(net *network.Network) error) *Fit {
	if err := f.Err(); err != nil {
		return &Fit{err: err, before: f.Notes()}
	}
	next := *f
	next.net = new(*f.net)
	if err := step(next.net); err != nil {
		return &Fit{err: say.InStep(name, err), before: next.net.Notes}
	}
	return &next
}

// Err returns the first error of the chain, or nil.
func (f *Fit) Err() error {
	if f == nil || f.err == nil && f.net == nil {
		return empty("the fit is", "get one from Infer")
	}
	return f.err
}

// Warnings says what was done to the data, and what may make the graph mislead.
func (f *Fit) Warnings() []string { return say.Strings(f.Notes()) }

// Notes returns the warnings as values, each with its kind, weight, nodes or samples, and remedy.
func (f *Fit) Notes() []note.Note {
	switch {
	case f == nil:
		return nil
	case f.net == nil:
		return slices.Clone(f.before)
	}
	return f.net.Warnings()
}

// Graph returns the graph, or nil after an error.
func (f *Fit) Graph() *graph.Graph {
	if f.Err() != nil {
		return nil
	}
	return f.net.Graph
}

// Names returns the names of the nodes, which [Frame.Select] takes to fit a part again.
func (f *Fit) Names() []string {
	if f.Err() != nil {
		return nil
	}
	return network.Names(f.net.Graph)
}

// Result returns the engine's result, or nil after an error. It is that of the
// whole graph, even where the fit is cut down. The caller must not change it.
func (f *Fit) Result() *mrpc.Result {
	if f.Err() != nil {
		return nil
	}
	return f.net.Result
}

// Plot draws the graph in the notebook's cell, with variants as triangles,
// phenotypes as circles, and the warnings below. Outside a notebook it prints
// the edges; viz.WithFile saves the figure. Plot displays any error of the
// chain, and returns it.
//
// An edge that lowers its target ends in a bar, and its width is the size of its
// effect. After [Fit.Bootstrap] an edge with little support is pale, and an arrow's
// label counts only the resamples in which it points the way it is drawn.
func (f *Fit) Plot(opts ...viz.Option) error { return f.Titled("").Plot(opts...) }

// Titled returns the fit's figure under a title, for [SideBySide].
func (f *Fit) Titled(title string) Figure { return f.overview().Titled(title) }

// Show displays a summary of the fit and its first edges; see [Fit.Edges] for
// the columns. It displays any error of the chain, and returns it.
func (f *Fit) Show() error { return f.overview().Show() }

func (f *Fit) overview() *Report {
	return newReport("", f.Err(), func() (*present.Report, error) { return present.Network(f.net), nil })
}

// Context attaches a context to the rest of the chain, in place of the one that
// the fit was made under, which may have ended since.
func (f *Fit) Context(ctx context.Context) *Fit {
	next := f.then("Context", func(*network.Network) error { return nil })
	next.ctx = orBackground(ctx)
	return next
}

func (f *Fit) context() context.Context {
	if f.ctx != nil || f.frame == nil {
		return orBackground(f.ctx)
	}
	return orBackground(f.frame.ctx)
}

// data returns those of the fit, or nil if it is from a file.
func (f *Fit) data() *study.Study {
	if f.frame == nil {
		return nil
	}
	return f.frame.data
}

// needData is the error of a step that a fit from a file cannot serve.
func (f *Fit) needData() error {
	if f.frame == nil {
		return say.Advise(say.Errorf("%w: a saved fit holds none of the data, which this step needs", ErrData), "supply them with %s, or infer it again", say.WithData)
	}
	return nil
}
