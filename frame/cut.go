package frame

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// Neighborhood keeps the named nodes and those within that many edges of them,
// whichever way the edges point.
func (f *Fit) Neighborhood(steps int, names ...string) *Fit {
	return f.then("Neighborhood", func(next *Fit) error {
		if steps < 0 || len(names) == 0 {
			return fmt.Errorf("%w: give 0 or more steps and at least one name, not %d and %d", ErrArgument, steps, len(names))
		}
		return next.keepAround(neighborhood{steps, slices.Clone(names)})
	})
}

// Component keeps the named node and all that any path of edges connects to it.
func (f *Fit) Component(name string) *Fit {
	return f.then("Component", func(next *Fit) error {
		return next.keepAround(neighborhood{math.MaxInt, []string{name}})
	})
}

// A neighborhood is the nodes within some edges of the named ones.
type neighborhood struct {
	Steps int
	Names []string
}

func (n neighborhood) String() string {
	if n.Steps == math.MaxInt {
		return "the nodes connected to " + listing(n.Names)
	}
	return "the nodes within " + counted(n.Steps, "edge") + " of " + listing(n.Names)
}

func (f *Fit) keepAround(n neighborhood) error {
	frontier, err := f.locate(f.graph, n.Names)
	if err != nil {
		return err
	}
	kept, seen := []int{}, map[int]bool{}
	for steps := n.Steps; steps >= 0 && len(frontier) > 0; steps-- {
		var next []int
		for _, i := range frontier {
			if !seen[i] {
				seen[i], kept, next = true, append(kept, i), append(next, f.graph.Neighbors(i)...)
			}
		}
		frontier = next
	}
	slices.Sort(kept)
	f.cutTo(f.graph.Subgraph(kept), n.String())
	f.around = append(slices.Clip(f.around), n)
	return nil
}

// Supported keeps the edges that appear in at least the given share of the
// resamples of [Fit.Bootstrap].
func (f *Fit) Supported(share float64) *Fit {
	return f.then("Supported", func(next *Fit) error {
		if f.support == nil {
			return fmt.Errorf("%w: the fit has no support yet; call Bootstrap first", ErrArgument)
		}
		if !(share >= 0 && share <= 1) {
			return fmt.Errorf("%w: the share is %v, and must be between 0 and 1", ErrArgument, share)
		}
		nodes := f.graph.Nodes()
		part, err := graph.New(nodes, slices.DeleteFunc(f.graph.Edges(), func(e graph.Edge) bool {
			return !(f.shares(nodes[e.From].Name, nodes[e.To].Name).edge >= share)
		}))
		if err != nil {
			return err
		}
		next.cutTo(part, fmt.Sprintf("the edges with at least %.4g%% support", 100*share))
		return nil
	})
}

func (f *Fit) cutTo(part *graph.Graph, what string) {
	note := fmt.Sprintf("Cut down to %s: %s of %s.", what, grouped(len(part.Edges())), counted(len(f.graph.Edges()), "edge"))
	f.graph, f.cuts = part, append(slices.Clip(f.cuts), note)
}

// locate returns the positions of the named nodes in the fit's graph or the whole
// one. Its error says what became of a column that is not there.
func (f *Fit) locate(g *graph.Graph, names []string) ([]int, error) {
	for _, name := range names {
		_, inPart := g.Index(name)
		switch _, inWhole := f.result.Graph.Index(name); {
		case inPart:
		case inWhole:
			return nil, fmt.Errorf("%w: an earlier cut left out %q", ErrNoNode, name)
		case slices.Contains(f.data.Names(), name):
			return nil, fmt.Errorf("%w: the column %q was dropped, as the fit's warnings say", ErrNoNode, name)
		}
	}
	return locate(g, names)
}

// locate returns the positions of the named nodes. Its error offers similar names.
func locate(g *graph.Graph, names []string) ([]int, error) {
	positions := make([]int, len(names))
	for k, name := range names {
		var ok bool
		if positions[k], ok = g.Index(name); ok {
			continue
		}
		var similar []string
		for _, node := range g.Nodes() {
			if name != "" && strings.Contains(strings.ToLower(node.Name), strings.ToLower(name)) {
				similar = append(similar, node.Name)
			}
		}
		if len(similar) > 0 {
			return nil, fmt.Errorf("%w: %q; did you mean %s?", ErrNoNode, name, listing(similar))
		}
		return nil, fmt.Errorf("%w: %q", ErrNoNode, name)
	}
	return positions, nil
}
