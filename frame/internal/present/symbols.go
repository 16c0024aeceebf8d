package present

import (
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame/internal/convert"
	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

func symbolColumns(n *network.Network, edges []mrpc.Evidence) []series.Series {
	if len(n.Symbols) == 0 {
		return nil
	}
	return []series.Series{
		convert.Texts("from_symbol", edges, func(e mrpc.Evidence) string { return n.Symbols[e.X] }),
		convert.Texts("to_symbol", edges, func(e mrpc.Evidence) string { return n.Symbols[e.Y] }),
	}
}

// WithSymbols returns a network's panel with its genes under their symbols, and the notes tied to those.
func WithSymbols(n *network.Network, panel viz.Panel, notes []note.Note) (viz.Panel, []note.Note) {
	if len(n.Symbols) == 0 {
		return panel, notes
	}
	label := n.Labels().Of
	nodes := list.Map(panel.Graph.Nodes(), func(node graph.Node) graph.Node {
		node.Name = label(node.Name)
		return node
	})
	labelled, err := graph.NewReciprocal(nodes, panel.Graph.Edges())
	if err != nil { // a label is another node's name, so the names stay
		return panel, notes
	}
	panel.Graph = labelled
	return panel, list.Map(notes, func(n note.Note) note.Note {
		n.Nodes = list.Map(n.Nodes, label)
		n.Cases = list.Map(n.Cases, func(c note.Case) note.Case {
			c.Nodes = list.Map(c.Nodes, label)
			return c
		})
		return n
	})
}
