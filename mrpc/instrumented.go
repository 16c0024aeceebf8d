package mrpc

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/internal/columns"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/examine"
	"github.com/gomrpc/gomrpc/mrpc/internal/instrument"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// instrumented runs the method [Instrumented].
func instrumented(ctx context.Context, data Data, c config) (*Result, error) {
	if err := data.checkForInstruments(c.Variants); err != nil {
		return nil, err
	}
	e, err := examine.Run(ctx, data.study(c.Variants), c.instrumentOptions())
	if err != nil {
		return nil, asDataError(ctx, err)
	}
	r := &Result{Settings: c.Settings, Samples: e.Adjustment.Freedom + 1, Instruments: e.Summary(), Notes: slices.Concat(e.Overruled(ctx, c.instrumentOptions()), e.Notes)}
	if err := r.setEdges(instrumentedNodes(data, c.Variants, e), instrumentedEdges(data.Names, e)); err != nil {
		return nil, err
	}
	r.nodes, r.adjustment = r.Graph.Nodes(), adjustmentOf(e)
	r.estimateEffects(data, c.threads)
	if len(e.Arrows) == 0 {
		r.Notes = append(r.Notes, say.Caution(note.Power, "No arrow between genes is supported at FDR %v, among %s.", c.FDR, words.Count(e.Power.Candidates, "candidate pair")).Note)
	}
	r.Notes = append(r.Notes, heavyTailNotes(columns.Of(data.Samples)[c.Variants:], c.threads)...)
	r.Warnings = say.Strings(r.Notes)
	return r, nil
}

// asDataError gives an error that is not that of the context the cause [ErrData].
func asDataError(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return say.Errorf("%w: %w", ErrData, err)
}

// checkForInstruments refuses what the tests of instruments would read wrongly.
func (d Data) checkForInstruments(variants int) error {
	if err := d.check(variants, FisherZ); err != nil {
		return err
	}
	if d.Samples == nil {
		return fmt.Errorf("%w: the tests of instruments need the samples, not a correlation matrix", ErrData)
	}
	if d.Beta > 0 {
		err := say.Errorf("%w: the tests of instruments take no robust correlation", ErrArgument)
		return say.Advise(err, "leave out %s, and tame outliers with %s", say.RobustCor, say.RankNormal)
	}
	for j, values := range columns.Of(d.Samples) {
		if _, err := mostlyObserved(values, d.Names[j]); err != nil {
			return err
		}
		if d.Categorical != nil && d.Categorical[j] && len(levels(slices.DeleteFunc(slices.Clone(values), math.IsNaN), 2)) > 2 {
			return unorderedLevels(d.Names[j], j < variants, "")
		}
	}
	return nil
}

func (d Data) study(variants int) examine.Study {
	return examine.Study{Names: d.Names, Labels: d.labels(), Variants: variants, Samples: d.Samples, Covariates: d.Covariates, Loci: d.Loci, Pairs: d.Pairs, Searched: d.Searched}
}

func (c config) instrumentOptions() instrument.Options {
	stages := map[instrument.Stage]string{
		instrument.Adjusting: "Finding ancestry and hidden factors", instrument.Searching: "Finding instruments",
		instrument.Pairing: "Choosing candidate pairs", instrument.Testing: "Testing the instruments",
	}
	return instrument.Options{
		FDR: c.FDR, Window: c.CisWindow, Ancestry: c.Ancestry, Factors: c.Factors, Threads: c.threads,
		Progress: func(stage instrument.Stage, done, total int) {
			c.report(Progress{Stage: stages[stage], Done: int64(done), Total: int64(total)})
		},
	}
}

// instrumentedNodes returns the lead variants of the instruments, and every phenotype.
func instrumentedNodes(data Data, variants int, e *examine.Examination) (nodes []graph.Node) {
	leads := list.Set(list.Map(e.Instruments, func(i instrument.Instrument) int { return i.Variants[0] }))
	for j, name := range data.Names {
		if j >= variants || leads[j] {
			nodes = append(nodes, graph.Node{Name: name, Variant: j < variants})
		}
	}
	return nodes
}

// instrumentedEdges returns an arrow from each lead variant to its gene, and those between genes.
func instrumentedEdges(names []string, e *examine.Examination) (edges []Evidence) {
	for _, i := range e.Instruments {
		v := examine.None("", "")
		v.Effect, v.SE, v.F = i.Slope, i.SE, i.F
		finding := Finding{X: names[i.Variants[0]], Y: names[i.Gene], R: i.R, Log10P: i.LogP / math.Ln10, Alpha: math.NaN()}
		edges = append(edges, Evidence{Finding: finding, Reason: ByVariant, Verdict: v})
	}
	for _, a := range e.Arrows {
		finding := Finding{X: names[a.From], Y: names[a.To], R: math.Copysign(a.R, a.Effect), Log10P: a.LogP / math.Ln10, Alpha: math.NaN()}
		edge := Evidence{Finding: finding, Reason: ByInstrument, Verdict: e.Named(a.Evidence)}
		for _, rival := range a.Rivals {
			edge.Verdict.Rivals = append(edge.Verdict.Rivals, names[rival])
		}
		if a.Via >= 0 {
			edge.Via = names[a.Via]
		}
		edges = append(edges, edge)
	}
	return edges
}

// setEdges makes the result's graph from its nodes and the evidence for each edge, in any order.
func (r *Result) setEdges(nodes []graph.Node, all []Evidence) (err error) {
	index := list.Index(list.Map(nodes, func(n graph.Node) string { return n.Name }))
	edges, evidence := make([]graph.Edge, len(all)), map[graph.Edge]Evidence{}
	for i, e := range all {
		from, hasFrom := index[e.X]
		to, hasTo := index[e.Y]
		if !hasFrom || !hasTo || e.Reason == Undetermined && from > to {
			return fmt.Errorf("the edge of %q and %q has an unknown node, or an order that does not fit", e.X, e.Y)
		}
		edges[i] = graph.Edge{From: from, To: to, Directed: e.Reason != Undetermined}
		evidence[edges[i]] = e
	}
	build := graph.New
	if r.Settings.Method == Instrumented {
		build = graph.NewReciprocal
	}
	if r.Graph, err = build(nodes, edges); err != nil {
		return err
	}
	r.Evidence = list.Map(r.Graph.Edges(), func(e graph.Edge) Evidence { return evidence[e] })
	return nil
}

// usualF is the strength from which an instrument is usually trusted.
const usualF = 10

// instrumentedResampler returns the function that infers the graph of a resample.
// It keeps the instruments and hidden factors of the whole data, and tests them
// afresh. An instrument's own edge counts where its F is still at least 10.
func instrumentedResampler(ctx context.Context, data Data, c config) (resampler, error) {
	whole, err := examine.Run(ctx, data.study(c.Variants), c.instrumentOptions())
	if err != nil {
		return nil, asDataError(ctx, err)
	}
	nodes := instrumentedNodes(data, c.Variants, whole)
	return func(ctx context.Context, resample Data, rows []int) (*graph.Graph, error) {
		opt := c.instrumentOptions()
		opt.Like, opt.Rows = whole.Result, rows
		e, err := examine.Run(ctx, resample.study(c.Variants), opt)
		if err != nil {
			return nil, asDataError(ctx, err)
		}
		edges := list.Filter(instrumentedEdges(data.Names, e), func(e Evidence) bool { return e.Reason != ByVariant || e.Verdict.F >= usualF })
		r := &Result{Settings: c.Settings}
		err = r.setEdges(nodes, edges)
		return r.Graph, err
	}, nil
}
