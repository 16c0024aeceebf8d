package present

import (
	"cmp"
	"errors"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// Why reports the evidence on two nodes: the sentences of [Explain], their edges,
// and the picture of their data. Without data, which may be nil, the picture is the graph around them.
func Why(job study.Job, n *network.Network, data *study.Study, a, b string) (*Report, error) {
	lines, err := Explain(job, n, data.Data(), a, b)
	if err != nil {
		return nil, err
	}
	ends, err := network.Find(n.Result.Graph, []string{a, b})
	if err != nil {
		return nil, err
	}
	from, to := n.Result.Graph.Node(ends[0]), n.Result.Graph.Node(ends[1])
	if to.Variant && !from.Variant || n.Points(to.Name, from.Name) && !n.Points(from.Name, to.Name) {
		from, to = to, from
	}
	variant := variantBehind(n, from.Name, to.Name)
	part := func(names ...string) *network.Network {
		positions, _ := network.Find(n.Result.Graph, list.Filter(names, func(name string) bool { return name != "" }))
		cut := *n
		cut.Graph = n.Result.Graph.Subgraph(slices.Compact(slices.Sorted(slices.Values(positions))))
		return &cut
	}
	label := n.Labels().Of
	r := &Report{Title: label(from.Name) + " and " + label(to.Name), Summary: lines, Table: func() dataframe.DataFrame { return Edges(part(from.Name, to.Name)) }}
	r.Notes = list.Filter(n.Warnings(), func(w note.Note) bool {
		return w.Weight == note.Threat || slices.Contains(w.Nodes, from.Name) || slices.Contains(w.Nodes, to.Name)
	})
	var charts func(title string) []viz.Figure
	if data == nil {
		r.Notes = append(r.Notes, say.Caution(note.Output, "A saved fit holds no sample's values, so the figure is the graph and not the data.").
			Advise("Supply the data with %s.", say.WithData).Note)
	} else if charts, err = dataCharts(job, data, label, variant, from.Name, to.Name); errors.Is(err, mrpc.ErrData) {
		r.Notes = append(r.Notes, say.Caution(note.Output, "The figure is the graph, since the data cannot be drawn: %s.", say.AsError(err).Text).Note)
	} else if err != nil {
		return nil, err
	} else if done := n.Result.Instruments; n.Result.Settings.Method == mrpc.Instrumented && done.Ancestry+done.Factors > 0 {
		r.Notes = append(r.Notes, say.Info(note.Factors, "The test removed %s of ancestry and hidden factors. The pictures do not, so they can look weaker or stronger than the test.",
			words.Count(done.Ancestry+done.Factors, "component")).Note)
	}
	r.Draw = func(title string) Figure {
		if charts != nil {
			return Charts(viz.Grid(3, charts(title)...).Captioned(lines...))
		}
		panel, _ := WithSymbols(n, Panel(part(variant, from.Name, to.Name)), nil)
		return Graph(title, panel, nil)
	}
	return r, nil
}

// variantBehind returns the source if it is a variant, and otherwise its instrument,
// or the clearest variant that points at it, or else at the target; or "".
func variantBehind(n *network.Network, from, to string) string {
	if isVariantIn(n, from) {
		return from
	}
	for _, e := range n.Result.Evidence {
		if _, isNode := n.Result.Graph.Index(e.Verdict.Instrument); isNode && e.X == from {
			return e.Verdict.Instrument
		}
	}
	for _, gene := range []string{from, to} {
		edges := list.Filter(n.Result.Evidence, func(e mrpc.Evidence) bool { return e.Y == gene && e.Reason == mrpc.ByVariant })
		if len(edges) > 0 {
			return slices.MinFunc(edges, func(a, b mrpc.Evidence) int { return cmp.Compare(a.Log10P, b.Log10P) }).X
		}
	}
	return ""
}

// dataCharts draws both nodes by the genotypes of a variant, which may be "", and one against the other.
func dataCharts(job study.Job, data *study.Study, label func(string) string, variant, from, to string) (func(title string) []viz.Figure, error) {
	if err := data.NeedSamples(); err != nil {
		return nil, err
	}
	columns, err := plotted(job, data, from, to)
	if err != nil {
		return nil, err
	}
	names := list.Map(columns, func(c study.Column) string {
		c.Name, c.Symbol = label(c.Name), "" // the caption has the IDs, which are too long for these axes
		return axisName(data, c)
	})
	groups, err := groupBy(data.Columns(), variant, true)
	grouped := err == nil // unless there is no variant, or it has too many values
	if !grouped {
		groups = sampleGroups{all: []sampleGroup{{rows: list.Range(data.Size())}}}
	}
	return func(title string) (charts []viz.Figure) {
		for k, c := range columns {
			if grouped && c.Name != variant {
				charts = append(charts, viz.Boxes(viz.Axes{Title: title, X: groups.title, Y: names[k]}, groups.series(nil, c.Values)...).Annotate(groups.notes...))
			}
		}
		if !grouped || from != variant {
			axes := viz.Axes{Title: title, X: names[0], Y: names[1], Legend: "Genotype"}
			charts = append(charts, viz.Scatter(axes, groups.series(columns[0].Values, columns[1].Values)...))
		}
		return charts
	}, nil
}
