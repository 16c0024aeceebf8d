// Package network holds an inferred graph as a user has it: the engine's result,
// any bootstrap support, the part that cuts have left, and the notes on all that.
package network

import (
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/effect"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// A Network is a result, or a part of one. Copies share their slices, so a change replaces them.
type Network struct {
	Result  *mrpc.Result
	Support *mrpc.Support // nil before a bootstrap
	Graph   *graph.Graph  // the result's, or the part that Cuts describe
	Cuts    []string
	Around  []Neighborhood // those of the cuts that another fit can repeat
	Named   []string       // the nodes that cuts started from
	Linked  bool           // the last cut chose its genes by their linkage, whether or not they have edges

	Symbols study.Symbols
	Alleles map[string]string // that the variants count, where known
	// Correlations are those of the nodes, in a network from a file that holds them.
	Correlations *effect.Summary

	Linkage    *study.Linkage // nil without positions, and until a step needs it
	Swaps      *note.Note     // the outcome of the check for swapped samples; nil until a step needs it
	Command    []string       // the arguments of mrpc infer, if that made it
	Provenance study.Provenance
	Library    string      // the version that made it, if it is from a file
	Notes      []note.Note // on the data and the search
}

// New returns the whole of a result, inferred from a study that the named steps prepared.
func New(r *mrpc.Result, data *study.Study, steps []string) *Network {
	return &Network{Result: r, Graph: r.Graph, Symbols: study.SymbolsOf(data.Columns()), Alleles: allelesOf(r.Graph, data), Provenance: data.Provenance(steps), Notes: data.WithOwn(r.Notes)}
}

// Warnings returns the notes on the data, the search and the bootstrap.
func (n *Network) Warnings() []note.Note {
	return slices.Concat(n.SwapWarnings(), n.Notes, n.SupportNotes())
}

// SwapWarnings returns the outcome of the check for swapped samples, if it found some.
func (n *Network) SwapWarnings() []note.Note {
	if n.Swaps == nil || n.Swaps.Weight == note.Info {
		return nil
	}
	return []note.Note{*n.Swaps}
}

// Captions returns what belongs under a figure or table: which part this is, and the warnings.
func (n *Network) Captions() []note.Note {
	cuts := list.Map(n.Cuts, func(cut string) note.Note { return say.Info(note.Cut, "%s", cut).Note })
	return slices.Concat(cuts, n.Warnings())
}

// Labels returns what sentences and figures call the nodes.
func (n *Network) Labels() say.Labels {
	if len(n.Symbols) == 0 {
		return nil
	}
	return say.LabelsOf(Names(n.Result.Graph), n.Symbols)
}

// Names returns the names of a graph's nodes.
func Names(g *graph.Graph) []string {
	return list.Map(g.Nodes(), func(node graph.Node) string { return node.Name })
}

// Evidence returns the evidence for each edge of the graph, with X as its tail.
func (n *Network) Evidence() []mrpc.Evidence {
	if n.Graph == n.Result.Graph {
		return n.Result.Evidence
	}
	// Cuts keep the order of the nodes, and so of the edges.
	names, edges := Names(n.Graph), n.Graph.Edges()
	var kept []mrpc.Evidence
	for _, e := range n.Result.Evidence {
		if next := len(kept); next < len(edges) && e.X == names[edges[next].From] && e.Y == names[edges[next].To] {
			kept = append(kept, e)
		}
	}
	return kept
}

// Points reports whether the whole graph has an arrow.
func (n *Network) Points(from, to string) bool {
	g := n.Result.Graph
	tail, _ := g.Index(from)
	head, _ := g.Index(to)
	edge, ok := g.Edge(tail, head)
	return ok && edge.Directed && edge.From == tail
}

// HasEffects reports whether any edge of the whole graph has an effect.
func (n *Network) HasEffects() bool {
	return slices.ContainsFunc(n.Result.Evidence, func(e mrpc.Evidence) bool { return e.Effect.Known() })
}

// NeedTrace is the error of a step that goes through every test.
func (n *Network) NeedTrace() error {
	if !n.Result.Settings.Trace {
		return say.Advise(say.Errorf("%w: the fit kept no list of tests", mrpc.ErrArgument), "give Infer mrpc.WithTrace()")
	}
	return nil
}

// Options returns the options that give these settings, but for the variant count and the FDR.
func Options(s mrpc.Settings) []mrpc.Option {
	opts := []mrpc.Option{
		mrpc.WithMethod(s.Method), mrpc.WithTest(s.Test), mrpc.WithSeed(s.Seed),
		mrpc.WithRequired(s.Required...), mrpc.WithForbidden(s.Forbidden...), mrpc.WithTiers(s.Tiers...),
	}
	if s.Control != "" {
		opts = append(opts, mrpc.WithControl(s.Control))
	}
	if s.Exponent != 0 {
		opts = append(opts, mrpc.WithExponent(s.Exponent))
	}
	if s.MaxOrder >= 0 {
		opts = append(opts, mrpc.WithMaxOrder(s.MaxOrder))
	}
	if s.Subsample > 0 {
		opts = append(opts, mrpc.WithSubsample(s.Subsample))
	}
	if s.Trace {
		opts = append(opts, mrpc.WithTrace())
	}
	if s.CisWindow > 0 {
		opts = append(opts, mrpc.WithCisWindow(s.CisWindow))
	}
	if s.Evidence {
		opts = append(opts, mrpc.WithEvidence())
	}
	if Graded(s) && s.Ancestry >= 0 {
		opts = append(opts, mrpc.WithAncestry(s.Ancestry))
	}
	if Graded(s) && s.Factors >= 0 {
		opts = append(opts, mrpc.WithFactors(s.Factors))
	}
	return opts
}

// Graded reports whether a fit with these settings has tested its arrows by instruments.
func Graded(s mrpc.Settings) bool { return s.Evidence || s.Method == mrpc.Instrumented }
