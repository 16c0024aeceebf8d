package network

import (
	"fmt"
	"maps"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// SetSupport replaces the bootstrap support.
func (n *Network) SetSupport(s *mrpc.Support) {
	earlierCut := say.Caution(note.Steps, "Supported cut the fit by an earlier bootstrap, so an edge's support here may lie below that cut.").Note
	cutBySupport := len(n.Cuts) > len(n.Around)
	if cutBySupport && !slices.ContainsFunc(n.Notes, func(other note.Note) bool { return other.Text == earlierCut.Text }) {
		n.Notes = append(slices.Clip(n.Notes), earlierCut)
	}
	n.Support = s
}

// SupportNotes names the nodes that some resamples could not use.
func (n *Network) SupportNotes() []note.Note {
	if n.Support == nil || len(n.Support.Lost) == 0 {
		return nil
	}
	labels := n.Labels()
	lost := list.Map(slices.Sorted(maps.Keys(n.Support.Lost)), func(name string) note.Case {
		return note.Case{Text: fmt.Sprintf("%s (%d)", labels.Of(name), len(n.Support.Lost[name])), Nodes: []string{name}}
	})
	const topic = "Some bootstrap resamples lost all variation in a column, as when no carrier of a rare allele is drawn. They do not count for its edges"
	return []note.Note{say.Listing(note.Info, note.Dropped, topic, lost).Note}
}

// Shares are the parts of the usable resamples that join two nodes: in any way, and in each.
type Shares struct{ Edge, Forward, Backward, Undirected float64 }

// SharesOf divides the counts of an edge by the resamples that could have had it.
func SharesOf(forward, backward, undirected, usable int) Shares {
	share := func(count int) float64 { return float64(count) / float64(usable) }
	return Shares{share(forward + backward + undirected), share(forward), share(backward), share(undirected)}
}

// Count returns the resamples that have an edge in each way, and those that could
// have had it. For the method Instrumented the opposite arrow is another edge, and is not counted.
func (n *Network) Count(from, to string) (c mrpc.EdgeCount, usable int) {
	c, usable = n.Support.Between(from, to)
	if n.Result.Settings.Method == mrpc.Instrumented {
		c.Backward = 0
	}
	return c, usable
}

// Shares returns the support of an edge. The network must have been bootstrapped.
func (n *Network) Shares(from, to string) Shares {
	c, usable := n.Count(from, to)
	return SharesOf(c.Forward, c.Backward, c.Undirected, usable)
}
