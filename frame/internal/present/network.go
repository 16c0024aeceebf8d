package present

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// Network reports a fit: a summary, its edges and its graph.
func Network(n *network.Network) *Report {
	return &Report{
		Title: "Inferred graph", Summary: networkSummary(n), Notes: n.Captions(),
		Table: func() dataframe.DataFrame { return briefEdges(n) },
		Draw: func(title string) Figure {
			drawn, notes := withoutBareInstruments(n)
			panel, notes := WithSymbols(n, Panel(drawn), notes)
			return Graph(title, panel, notes)
		},
		asDrawn: func(notes []note.Note) []note.Note {
			_, notes = WithSymbols(n, viz.Panel{Graph: n.Graph}, notes)
			return notes
		},
	}
}

// briefEdges leaves out the columns that say nothing of the arrows of the method Instrumented.
func briefEdges(n *network.Network) dataframe.DataFrame {
	if n.Result.Settings.Method != mrpc.Instrumented || len(n.Evidence()) == 0 {
		return Edges(n)
	}
	return Edges(n).Drop([]string{"type", "reason", "given", "evidence", "why", "linked"})
}

// fewBare is the most genes that a figure shows with an instrument and nothing else.
const fewBare = 6

// withoutBareInstruments leaves out of a whole fit of the method Instrumented the
// genes that have no arrow to or from another, where they would crowd its figure.
func withoutBareInstruments(n *network.Network) (*network.Network, []note.Note) {
	if n.Result.Settings.Method != mrpc.Instrumented || len(n.Around) > 0 {
		return n, nil
	}
	nodes, edges := n.Graph.Nodes(), n.Graph.Edges()
	joined := map[int]bool{}
	for _, e := range edges {
		if !nodes[e.From].Variant {
			joined[e.From], joined[e.To] = true, true
		}
	}
	if len(list.Where(edges, func(e graph.Edge) bool { return !joined[e.To] })) <= fewBare {
		return n, nil
	}
	sources := list.Set(list.Map(edges, func(e graph.Edge) int { return e.From }))
	kept := maps.Clone(joined)
	for _, e := range edges {
		if nodes[e.From].Variant && sources[e.To] {
			kept[e.From] = true
		}
	}
	part := *n
	part.Graph = n.Graph.Subgraph(slices.Sorted(maps.Keys(kept)))
	return &part, []note.Note{say.Info(note.Output, "The figure has the %s with an arrow to or from another, and the instruments of the sources.",
		words.Count(len(joined), "gene")).Note}
}

// Panel returns the graph with each edge's evidence and support.
func Panel(n *network.Network) viz.Panel {
	evidence := map[graph.Edge]mrpc.Evidence{}
	edges := n.Graph.Edges()
	for i, e := range n.Evidence() {
		evidence[edges[i]] = e
	}
	explain := newExplainer(n)
	panel := viz.Panel{Graph: n.Graph, Evidence: func(e graph.Edge) []string { return explain.edge(evidence[e])[1:] }}
	panel.Source = []string{describeData(n.Provenance), describeMethod(n)}
	panel.Log10P = func(e graph.Edge) float64 { return evidence[e].Log10P }
	panel.Q = func(e graph.Edge) float64 {
		if v := evidence[e].Verdict; v.Grade != "" {
			return v.Q
		}
		return math.NaN()
	}
	panel.Grading = func(e graph.Edge) viz.Grading {
		why := evidence[e]
		if why.Reason == mrpc.ByInstrument { // all are supported, so a mark would tell nothing
			return viz.Grading{Indirect: why.Via != ""}
		}
		return viz.Grading{Grade: viz.Grade(why.Verdict.Grade), Linked: why.Link != ""}
	}
	panel.Effect = func(e graph.Edge) float64 {
		if n.Graph.Node(e.To).Variant { // LD is no effect
			return math.NaN()
		}
		return standardised(evidence[e].Effect)
	}
	if n.Support != nil {
		shares := func(e graph.Edge) network.Shares { return n.Shares(evidence[e].X, evidence[e].Y) }
		panel.Presence = func(e graph.Edge) float64 { return shares(e).Edge }
		panel.Support = func(e graph.Edge) float64 {
			if e.Directed {
				return shares(e).Forward
			}
			return shares(e).Edge
		}
	}
	return panel
}

func networkSummary(n *network.Network) []string {
	nodes, edges, r := n.Graph.Nodes(), n.Graph.Edges(), n.Result
	variants := len(list.Where(nodes, func(node graph.Node) bool { return node.Variant }))
	directed := len(list.Where(edges, func(e graph.Edge) bool { return e.Directed }))
	lines := []string{
		fmt.Sprintf("%s (%s directed) among %s and %s.",
			words.Count(len(edges), "edge"), words.Commas(directed), words.Count(variants, "variant"), words.Count(len(nodes)-variants, "phenotype")),
		describeData(n.Provenance),
		describeMethod(n),
	}
	if r.Settings.Method == mrpc.Instrumented {
		arrows := len(list.Where(edges, func(e graph.Edge) bool { return !nodes[e.From].Variant }))
		lines[0] = fmt.Sprintf("%s between %s, and %s from their instruments.",
			words.Count(arrows, "arrow"), words.Count(len(nodes)-variants, "phenotype"), words.Count(len(edges)-arrows, "edge"))
	}
	if len(r.TestCounts) > 0 {
		counts := make([]string, len(r.TestCounts))
		for order, count := range r.TestCounts {
			counts[order] = fmt.Sprintf("%s at order %d", words.Commas(count), order)
		}
		lines = append(lines, "Step I's tests: "+strings.Join(counts, "; ")+".")
	}
	if n.Support != nil {
		lines = append(lines, "Support is from "+resamples(n.Support)+".")
	}
	return lines
}

func describeData(p study.Provenance) string {
	text := fmt.Sprintf("Data: %s, %s × %s", p.Source, words.Count(p.Samples, "sample"), words.Count(p.Columns, "column"))
	if p.RankNormal {
		text += ", rank-normal"
	}
	if len(p.Covariates) > 0 {
		text += ", adjusted for " + words.List(slices.Compact(list.Map(p.Covariates, func(name string) string {
			name, _, _ = strings.Cut(name, "=") // of an indicator, such as sex=M
			return name
		})))
	}
	return text + "."
}

func describeMethod(n *network.Network) string {
	s := n.Result.Settings
	level := fmt.Sprintf("FDR %v", s.FDR)
	if s.Control == mrpc.None {
		level = fmt.Sprintf("α = %v", s.FDR)
	} else if s.Control != "" {
		level += " by " + strings.ToUpper(string(s.Control))
	}
	test := map[mrpc.Test]string{mrpc.FisherZ: "Pearson correlation", mrpc.G2: "G² test", mrpc.Mixed: "mixed test"}[s.Test]
	if n.Result.Weights != nil {
		test = fmt.Sprintf("robust correlation with β = %v", n.Provenance.Beta)
	}
	size := words.Commas(n.Result.Samples)
	if spent := n.Provenance.Samples - n.Result.Samples; spent > 0 {
		size += fmt.Sprintf(" (%s, less %s regressed out)", words.Count(n.Provenance.Samples, "sample"), words.Count(spent, "variable"))
	}
	return fmt.Sprintf("Method %s, %s, %s, n = %s.", s.Method, level, test, size)
}

// resamples says how many there were, and of what kind.
func resamples(s *mrpc.Support) string {
	if s.Subsample > 0 {
		return fmt.Sprintf("%s of %.3g%% of the samples", words.Count(s.Resamples, "subsample"), 100*s.Subsample)
	}
	return words.Count(s.Resamples, "bootstrap resample")
}
