package present

import (
	"math"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame/internal/convert"
	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/write"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/effect"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// Edges returns the table of a network's edges. For the method Instrumented, most
// of whose edges are only instruments, those between genes come first.
func Edges(n *network.Network) dataframe.DataFrame {
	if n.Result.Settings.Method == mrpc.Instrumented {
		return edgeTable(n, findingsFirst(n))
	}
	return edgeTable(n, n.Evidence())
}

// findingsFirst returns the edges between genes, the best-supported at the top, and then those of variants.
func findingsFirst(n *network.Network) []mrpc.Evidence {
	edges := slices.SortedStableFunc(slices.Values(n.Evidence()), network.ByEvidence)
	ofVariant := func(e mrpc.Evidence) bool { return isVariantIn(n, e.X) }
	return append(slices.DeleteFunc(slices.Clone(edges), ofVariant), list.Filter(edges, ofVariant)...)
}

func edgeTable(n *network.Network, edges []mrpc.Evidence) dataframe.DataFrame {
	columns := []series.Series{
		convert.Texts("from", edges, func(e mrpc.Evidence) string { return e.X }),
		convert.Texts("to", edges, func(e mrpc.Evidence) string { return e.Y }),
		convert.Texts("type", edges, func(e mrpc.Evidence) string { return write.EdgeType(e.Reason != mrpc.Undetermined) }),
		convert.Numbers("r", edges, func(e mrpc.Evidence) float64 { return e.R }),
		convert.Numbers("p", edges, func(e mrpc.Evidence) float64 { return e.P() }),
		convert.Numbers("log10p", edges, func(e mrpc.Evidence) float64 { return e.Log10P }),
		convert.Texts("reason", edges, func(e mrpc.Evidence) string { return string(e.Reason) }),
		convert.Texts("given", edges, func(e mrpc.Evidence) string { return strings.Join(e.Given, ",") }),
	}
	return dataframe.New(slices.Concat(columns, supportColumns(n, edges), aliasColumns(n.Graph, edges), effectColumns(n, edges), verdictColumns(n.Result.Settings, edges), linkColumns(n, edges), symbolColumns(n, edges))...)
}

func supportColumns(n *network.Network, edges []mrpc.Evidence) []series.Series {
	if n.Support == nil {
		return nil
	}
	all := list.Map(edges, func(e mrpc.Evidence) network.Shares { return n.Shares(e.X, e.Y) })
	return []series.Series{
		convert.Numbers("support", all, func(s network.Shares) float64 { return s.Edge }),
		convert.Numbers("forward", all, func(s network.Shares) float64 { return s.Forward }),
		convert.Numbers("backward", all, func(s network.Shares) float64 { return s.Backward }),
		convert.Numbers("undirected", all, func(s network.Shares) float64 { return s.Undirected }),
	}
}

func aliasColumns(g *graph.Graph, edges []mrpc.Evidence) []series.Series {
	aliases := map[string]string{}
	for _, node := range g.Nodes() {
		if len(node.Aliases) > 0 {
			aliases[node.Name] = strings.Join(node.Aliases, ",")
		}
	}
	if len(aliases) == 0 {
		return nil
	}
	return []series.Series{
		convert.Texts("from_aliases", edges, func(e mrpc.Evidence) string { return aliases[e.X] }),
		convert.Texts("to_aliases", edges, func(e mrpc.Evidence) string { return aliases[e.Y] }),
	}
}

func effectColumns(n *network.Network, edges []mrpc.Evidence) []series.Series {
	if n.Library != "" && !n.HasEffects() && len(n.Result.Evidence) > 0 { // a file of version 1
		return nil
	}
	return estimateColumns("", edges, func(e mrpc.Evidence) effect.Estimate { return e.Effect })
}

// estimateColumns returns the columns effect and se, with a suffix to their names.
func estimateColumns[T any](suffix string, rows []T, of func(T) effect.Estimate) []series.Series {
	return []series.Series{
		convert.Numbers("effect"+suffix, rows, func(row T) float64 { return ifKnown(of(row), of(row).Slope) }),
		convert.Numbers("se"+suffix, rows, func(row T) float64 { return ifKnown(of(row), of(row).SE) }),
	}
}

func ifKnown(e effect.Estimate, v float64) float64 {
	if !e.Known() {
		return math.NaN()
	}
	return v
}

// standardised returns an effect in standard deviations of its target for one of its source.
func standardised(e effect.Estimate) float64 { return ifKnown(e, e.Slope*e.Scale) }

func verdictColumns(s mrpc.Settings, edges []mrpc.Evidence) []series.Series {
	if !network.Graded(s) {
		return nil
	}
	number := func(name string, of func(verdict.Verdict) float64) series.Series {
		return convert.Numbers(name, edges, func(e mrpc.Evidence) float64 {
			if e.Verdict.Grade == "" && e.Verdict.F == 0 { // it has no verdict
				return math.NaN()
			}
			return of(e.Verdict)
		})
	}
	graded := []series.Series{
		number("q", func(v verdict.Verdict) float64 { return v.Q }),
		convert.Texts("instrument", edges, func(e mrpc.Evidence) string { return e.Verdict.Instrument }),
		convert.Texts("evidence", edges, func(e mrpc.Evidence) string { return string(e.Verdict.Grade) }),
		convert.Texts("why", edges, func(e mrpc.Evidence) string { return string(e.Verdict.Reason) }),
		number("f", func(v verdict.Verdict) float64 { return v.F }),
	}
	rivals := convert.Texts("rivals", edges, func(e mrpc.Evidence) string { return strings.Join(e.Verdict.Rivals, ",") })
	if s.Method != mrpc.Instrumented {
		return append(graded, rivals)
	}
	return slices.Concat(graded, []series.Series{convert.Texts("via", edges, func(e mrpc.Evidence) string { return e.Via }), rivals})
}

func linkColumns(n *network.Network, edges []mrpc.Evidence) []series.Series {
	if n.Result.Settings.CisWindow == 0 && !slices.ContainsFunc(n.Result.Evidence, func(e mrpc.Evidence) bool { return e.Link != "" }) {
		return nil
	}
	return []series.Series{convert.Texts("linked", edges, func(e mrpc.Evidence) string { return string(e.Link) })}
}
