package frame

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/modules"
	"github.com/gomrpc/gomrpc/viz"
)

// Modules clusters the nodes into modules of at least minSize nodes, as WGCNA
// does; see package modules. The figure is the dendrogram, and the graph coloured
// by module. The table has a row for each node, with the columns node, module and
// color. Modules are numbered by falling size; 0, grey, holds the nodes in none.
func (f *Fit) Modules(minSize int, opts ...modules.Option) *Report {
	return newReport("Modules", f.Err(), func() (*Report, error) {
		return moduleReport(f.context(), f.panel(), minSize, f.notes(), opts)
	})
}

// Modules clusters the nodes as [Fit.Modules] does.
func (g *Graph) Modules(minSize int, opts ...modules.Option) *Report {
	return newReport("Modules", g.Err(), func() (*Report, error) {
		return moduleReport(context.Background(), viz.Panel{Graph: g.graph}, minSize, nil, opts)
	})
}

func moduleReport(ctx context.Context, panel viz.Panel, minSize int, notes []string, opts []modules.Option) (*Report, error) {
	clustering, err := modules.Find(ctx, panel.Graph, minSize, opts...)
	if err != nil {
		return nil, err
	}
	names := each(panel.Graph.Nodes(), func(n graph.Node) string { return n.Name })
	panel.Modules = groupModules(names, clustering.Modules)
	return &Report{
		title:   "Modules",
		summary: summarizeModules(panel.Modules, minSize),
		notes:   notes,
		table:   func() dataframe.DataFrame { return moduleTable(panel.Modules) },
		figure: func(title string) Figure {
			figure := graphFigure(title, panel, nil)
			if len(names) > 1 {
				tree := dendrogram(names, clustering.Merges)
				tree.Title, tree.Modules = title, panel.Modules
				figure.charts = []viz.Figure{viz.Dendrogram(tree)}
			}
			return figure
		},
	}, nil
}

// groupModules lists the modules by number, with that of the unassigned nodes last.
func groupModules(names []string, numbers []int) []viz.Module {
	groups := make([]viz.Module, slices.Max(numbers)+1)
	for i, number := range numbers {
		g := &groups[cmp.Or(number, len(groups))-1]
		g.Number, g.Color, g.Nodes = number, modules.Color(number), append(g.Nodes, names[i])
	}
	return slices.DeleteFunc(groups, func(g viz.Module) bool { return len(g.Nodes) == 0 })
}

func summarizeModules(groups []viz.Module, minSize int) []string {
	var sizes []string
	unassigned := "Every node is in one."
	for _, g := range groups {
		if g.Number == 0 {
			unassigned = "In no module: " + counted(len(g.Nodes), "node") + "."
		} else {
			sizes = append(sizes, fmt.Sprintf("%s (%s)", g.Color, grouped(len(g.Nodes))))
		}
	}
	if len(sizes) == 0 {
		return []string{"There is no module of at least " + counted(minSize, "node") + "."}
	}
	return []string{counted(len(sizes), "module") + " of at least " + counted(minSize, "node") + ": " + listing(sizes) + ".", unassigned}
}

func moduleTable(groups []viz.Module) dataframe.DataFrame {
	var rows []viz.Module // of one node each
	for _, g := range groups {
		for i := range g.Nodes {
			rows = append(rows, viz.Module{Number: g.Number, Color: g.Color, Nodes: g.Nodes[i : i+1]})
		}
	}
	return dataframe.New(
		texts("node", rows, func(m viz.Module) string { return m.Nodes[0] }),
		integers("module", rows, func(m viz.Module) int { return m.Number }),
		texts("color", rows, func(m viz.Module) string { return m.Color }),
	)
}

// dendrogram numbers the branches as viz.Tree does.
func dendrogram(names []string, merges []modules.Merge) viz.Tree {
	branch := func(b int) int {
		if b < len(names) {
			return -b - 1
		}
		return b - len(names) + 1
	}
	return viz.Tree{
		Names:   names,
		Merges:  each(merges, func(m modules.Merge) [2]int { return [2]int{branch(m.Left), branch(m.Right)} }),
		Heights: each(merges, func(m modules.Merge) float64 { return m.Height }),
	}
}
