package frame

import (
	"context"
	"fmt"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/viz"
)

// A Fit is an inferred graph, or a part of one, with the evidence for it.
type Fit struct {
	err      error
	ctx      context.Context // nil unless it replaces that of the data
	warnings []string

	result  *mrpc.Result
	support *mrpc.Support // nil before Bootstrap
	graph   *graph.Graph  // the result's, or the part that cuts describe
	cuts    []string
	around  []neighborhood // those of the cuts that another fit can repeat
	data    *Frame         // as the engine took it; nil if the fit is from a file

	provenance provenance
	library    string // the version that made it, if it is from a file
}

// then returns a copy of f as step changes it, or with the error of f or of step.
func (f *Fit) then(name string, step func(next *Fit) error) *Fit {
	if err := f.Err(); err != nil {
		return &Fit{err: err, warnings: f.Warnings()}
	}
	next := *f
	if err := step(&next); err != nil {
		return &Fit{err: fmt.Errorf("%s: %w", name, err), warnings: next.warnings}
	}
	return &next
}

// Err returns the first error of the chain, or nil.
func (f *Fit) Err() error {
	if f == nil || f.err == nil && f.result == nil {
		return fmt.Errorf("%w: the fit is empty; get one from Infer", ErrData)
	}
	return f.err
}

// Warnings says what was done to the data, and what may make the graph mislead.
func (f *Fit) Warnings() []string {
	if f == nil {
		return nil
	}
	return slices.Concat(f.warnings, f.supportWarnings())
}

// Graph returns the graph, or nil after an error.
func (f *Fit) Graph() *graph.Graph {
	if f.Err() != nil {
		return nil
	}
	return f.graph
}

// Names returns the names of the nodes, which [Frame.Select] takes to fit a part again.
func (f *Fit) Names() []string {
	if f.Err() != nil {
		return nil
	}
	return each(f.graph.Nodes(), func(n graph.Node) string { return n.Name })
}

// Result returns the engine's result, or nil after an error. It is that of the
// whole graph, even where the fit is cut down. The caller must not change it.
func (f *Fit) Result() *mrpc.Result {
	if f.Err() != nil {
		return nil
	}
	return f.result
}

// evidence returns the evidence for each edge of the fit's graph, with X as its tail.
func (f *Fit) evidence() []mrpc.Evidence {
	if f.graph == f.result.Graph {
		return f.result.Evidence
	}
	// Cuts keep the order of the nodes, and so of the edges.
	nodes, rest := f.graph.Nodes(), f.result.Evidence
	var kept []mrpc.Evidence
	for _, e := range f.graph.Edges() {
		rest = rest[slices.IndexFunc(rest, func(v mrpc.Evidence) bool { return v.X == nodes[e.From].Name && v.Y == nodes[e.To].Name }):]
		kept = append(kept, rest[0])
	}
	return kept
}

// Plot draws the graph in the notebook's cell, with variants as triangles,
// phenotypes as circles, and the warnings below. Outside a notebook it prints
// the edges; viz.WithFile saves the figure. Plot displays any error of the
// chain, and returns it.
//
// After [Fit.Bootstrap] an edge's width is its support. An arrow's label counts
// only the resamples in which it points the way it is drawn.
func (f *Fit) Plot(opts ...viz.Option) error {
	figure, err := f.figure()
	if err != nil {
		return viz.ShowError(err)
	}
	return figure.Plot(opts...)
}

func (f *Fit) figure() (viz.Figure, error) {
	if err := f.Err(); err != nil {
		return viz.Figure{}, err
	}
	return viz.Graphs(f.panel()).Note(f.notes()...), nil
}

// notes are the warnings, and which part of the graph this is.
func (f *Fit) notes() []string { return slices.Concat(f.cuts, f.Warnings()) }

func (f *Fit) panel() viz.Panel {
	evidence := map[graph.Edge]mrpc.Evidence{}
	edges := f.graph.Edges()
	for i, e := range f.evidence() {
		evidence[edges[i]] = e
	}
	panel := viz.Panel{Graph: f.graph, Evidence: func(e graph.Edge) []string { return f.explainEdge(evidence[e])[1:] }}
	if f.support != nil {
		panel.Presence = func(e graph.Edge) float64 { return f.shares(evidence[e].X, evidence[e].Y).edge }
		panel.Support = func(e graph.Edge) float64 {
			if !e.Directed {
				return panel.Presence(e)
			}
			return f.shares(evidence[e].X, evidence[e].Y).forward
		}
	}
	return panel
}

// needData is the error of a step that a fit from a file cannot serve.
func (f *Fit) needData() error {
	if f.data == nil {
		return fmt.Errorf("%w: a saved fit holds none of the data, which this step needs; infer it again first", ErrData)
	}
	return nil
}

// Context attaches a context to the rest of the chain, in place of the one that
// the fit was made under, which may have ended since.
func (f *Fit) Context(ctx context.Context) *Fit {
	return f.then("Context", func(next *Fit) error {
		next.ctx = orBackground(ctx)
		return nil
	})
}

func (f *Fit) context() context.Context {
	if f.ctx != nil || f.data == nil {
		return orBackground(f.ctx)
	}
	return orBackground(f.data.ctx)
}

// needTrace is the error of a step that goes through every test.
func (f *Fit) needTrace() error {
	if !f.result.Settings.Trace {
		return fmt.Errorf("%w: the fit kept no list of tests; give Infer mrpc.WithTrace()", ErrArgument)
	}
	return nil
}
