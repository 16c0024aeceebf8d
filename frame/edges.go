package frame

import (
	"fmt"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/mrpc"
)

// Edges returns a row for each edge, with the columns
//
//	from, to   its ends
//	type       directed or undirected
//	r          the signed partial correlation in the test behind it; see mrpc.Evidence
//	p, log10p  that test's p-value, and its logarithm, which does not underflow
//	reason     why it points as it does: variant, collider, propagated, prior knowledge or undetermined
//	given      what that test conditioned on
//
// After [Fit.Bootstrap] follow support, the share of resamples that have the edge,
// and its parts forward (from → to), backward and undirected. Where columns were
// merged, from_aliases and to_aliases list the other names of each end.
//
// Gota prints a small p as 0.000000; [Show] and [SaveTable] do not.
func (f *Fit) Edges() dataframe.DataFrame {
	if err := f.Err(); err != nil {
		return dataframe.DataFrame{Err: err}
	}
	edges := f.evidence()
	columns := []series.Series{
		texts("from", edges, func(e mrpc.Evidence) string { return e.X }),
		texts("to", edges, func(e mrpc.Evidence) string { return e.Y }),
		texts("type", edges, edgeType),
		numbers("r", edges, func(e mrpc.Evidence) float64 { return e.R }),
		numbers("p", edges, func(e mrpc.Evidence) float64 { return e.P() }),
		numbers("log10p", edges, func(e mrpc.Evidence) float64 { return e.Log10P }),
		texts("reason", edges, func(e mrpc.Evidence) string { return string(e.Reason) }),
		texts("given", edges, func(e mrpc.Evidence) string { return strings.Join(e.Given, ",") }),
	}
	if f.support != nil {
		columns = append(columns, f.supportColumns(edges)...)
	}
	aliases := map[string]string{}
	for _, node := range f.graph.Nodes() {
		if len(node.Aliases) > 0 {
			aliases[node.Name] = strings.Join(node.Aliases, ",")
		}
	}
	if len(aliases) > 0 {
		columns = append(columns,
			texts("from_aliases", edges, func(e mrpc.Evidence) string { return aliases[e.X] }),
			texts("to_aliases", edges, func(e mrpc.Evidence) string { return aliases[e.Y] }))
	}
	return dataframe.New(columns...)
}

func edgeType(e mrpc.Evidence) string { return typeOf(e.Reason != mrpc.Undetermined) }

func typeOf(directed bool) string {
	if directed {
		return "directed"
	}
	return "undirected"
}

// Tests returns a row for each test, in order, with the columns x, y, given, p,
// alpha (its threshold), rejected (1 where p ≤ alpha: x and y are dependent),
// log10p, r and step (1 or 2). The fit must have been made with mrpc.WithTrace.
func (f *Fit) Tests() dataframe.DataFrame {
	if err := f.Err(); err != nil {
		return dataframe.DataFrame{Err: err}
	}
	if err := f.needTrace(); err != nil {
		return dataframe.DataFrame{Err: fmt.Errorf("Tests: %w", err)}
	}
	tests := f.result.Tests
	return dataframe.New(
		texts("x", tests, func(t mrpc.Trial) string { return t.X }),
		texts("y", tests, func(t mrpc.Trial) string { return t.Y }),
		texts("given", tests, func(t mrpc.Trial) string { return strings.Join(t.Given, ",") }),
		numbers("p", tests, func(t mrpc.Trial) float64 { return t.P() }),
		numbers("alpha", tests, func(t mrpc.Trial) float64 { return t.Alpha }),
		integers("rejected", tests, func(t mrpc.Trial) int { return zeroOrOne(t.Rejected) }),
		numbers("log10p", tests, func(t mrpc.Trial) float64 { return t.Log10P }),
		numbers("r", tests, func(t mrpc.Trial) float64 { return t.R }),
		integers("step", tests, func(t mrpc.Trial) int { return t.Step }),
	)
}
