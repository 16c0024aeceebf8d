package network

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// A Way is how a cut goes on from the names that it is given.
type Way string

// The ways.
const (
	Around     Way = ""           // along any edges, for some steps
	Downstream Way = "downstream" // along the arrows
	Upstream   Way = "upstream"   // against them
	Between    Way = "between"    // along the paths between two nodes
	ByGrade    Way = "by grade"   // the names are those of grades
)

// A Neighborhood is a cut that another fit can repeat.
type Neighborhood struct {
	Way   Way
	Steps int // for Around; math.MaxInt for any number
	Names []string
}

func (h Neighborhood) String() string {
	switch names := words.List(h.Names); {
	case h.Way == ByGrade:
		return "the " + strings.Join(h.Names, " and ") + " edges between genes, and the variants of their sources"
	case h.Way == Between:
		return "the paths between " + strings.Join(h.Names, " and ")
	case h.Way != Around:
		return "the nodes " + string(h.Way) + " of " + names
	case h.Steps == math.MaxInt:
		return "the nodes connected to " + names
	default:
		return "the nodes within " + words.Count(h.Steps, "edge") + " of " + names
	}
}

// KeepAround cuts the graph down to a neighbourhood. Columns names those of the
// data, if they are at hand.
func (n *Network) KeepAround(h Neighborhood, columns []string) error {
	if len(h.Names) == 0 {
		return fmt.Errorf("%w: give at least one name", mrpc.ErrArgument)
	}
	n.Around = append(slices.Clip(n.Around), h)
	if h.Way == ByGrade {
		return n.keepGraded(h)
	}
	named, err := n.Locate(n.Graph, n.Symbols.Resolve(h.Names, Names(n.Result.Graph)), columns)
	if err != nil {
		return err
	}
	n.Named = slices.Concat(n.Named, list.Pick(Names(n.Graph), named))
	switch h.Way {
	case Between:
		return n.keepPaths(h, named)
	case Around:
		n.keepNear(h, named)
	default:
		n.keepStream(h, named)
	}
	return nil
}

func (n *Network) keepNear(h Neighborhood, frontier []int) {
	seen := map[int]bool{}
	for steps := h.Steps; steps >= 0 && len(frontier) > 0; steps-- {
		var next []int
		for _, i := range frontier {
			if !seen[i] {
				seen[i] = true
				next = append(next, n.Graph.Neighbors(i)...)
			}
		}
		frontier = next
	}
	n.cutTo(n.Graph.Subgraph(slices.Sorted(maps.Keys(seen))), h.String())
}

// KeepSupported cuts the graph down to the edges that at least the given share of the resamples have.
func (n *Network) KeepSupported(share float64) error {
	names := Names(n.Graph)
	supported := func(e graph.Edge) bool { return n.Shares(names[e.From], names[e.To]).Edge >= share }
	part, err := graph.NewReciprocal(n.Graph.Nodes(), list.Filter(n.Graph.Edges(), supported))
	if err == nil {
		n.cutTo(part, fmt.Sprintf("the edges with at least %.4g%% support", 100*share))
	}
	return err
}

func (n *Network) cutTo(part *graph.Graph, what string) {
	cut := fmt.Sprintf("Cut down to %s: %s of %s.", what, words.Commas(len(part.Edges())), words.Count(len(n.Graph.Edges()), "edge"))
	n.Graph, n.Cuts, n.Linked = part, append(slices.Clip(n.Cuts), cut), false
}

// Locate returns the positions of the named nodes in the network's graph or the
// whole one. Its error says what became of a column that is not there.
func (n *Network) Locate(g *graph.Graph, names, columns []string) ([]int, error) {
	for _, name := range names {
		_, inPart := g.Index(name)
		_, inWhole := n.Result.Graph.Index(name)
		switch {
		case inPart:
		case inWhole:
			return nil, say.About(say.Errorf("%w: an earlier cut left out %q", mrpc.ErrNoNode, name), name)
		case slices.Contains(columns, name) && n.Result.Settings.Method == mrpc.Instrumented:
			return nil, say.About(say.Errorf("%w: the column %q is no gene's instrument, or was dropped as the fit's warnings say", mrpc.ErrNoNode, name), name)
		case slices.Contains(columns, name):
			return nil, say.About(say.Errorf("%w: the column %q was dropped, as the fit's warnings say", mrpc.ErrNoNode, name), name)
		default:
			return nil, n.noNode(g, name)
		}
	}
	return Find(g, names)
}

// noNode offers the nodes that are like a name, or else says that a note may have dropped it.
func (n *Network) noNode(g *graph.Graph, name string) error {
	err := notFound(name)
	similar := list.Filter(Names(g), func(other string) bool {
		return strings.Contains(strings.ToLower(other+" "+n.Symbols[other]), strings.ToLower(name))
	})
	switch {
	case name != "" && len(similar) > 0:
		return say.Advise(err, "did you mean %s?", n.Labels().List(similar))
	case slices.ContainsFunc(n.Notes, func(w note.Note) bool { return w.Kind == note.Dropped && len(w.Nodes) > 0 }):
		return say.Advise(err, "if it is in your files, it may be among the columns that the fit's warnings say were dropped")
	}
	return err
}

// Find returns the positions of the named nodes.
func Find(g *graph.Graph, names []string) ([]int, error) {
	positions := make([]int, len(names))
	for k, name := range names {
		i, ok := g.Index(name)
		if !ok {
			return nil, notFound(name)
		}
		positions[k] = i
	}
	return positions, nil
}

func notFound(name string) error { return say.About(say.Errorf("%w: %q", mrpc.ErrNoNode, name), name) }
