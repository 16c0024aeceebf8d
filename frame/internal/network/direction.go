package network

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// A walk says which edges may be followed.
type walk struct {
	backward   bool // against the arrows
	undirected bool // also along undirected edges, except those between variants, which are LD
}

// distances returns the number of edges to each node that the walk reaches. It does not go on from a stop.
func (w walk) distances(g *graph.Graph, from []int, stops ...int) map[int]int {
	distance := map[int]int{}
	for _, i := range from {
		distance[i] = 0
	}
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		i := queue[0]
		if slices.Contains(stops, i) {
			continue
		}
		for _, j := range g.Neighbors(i) {
			if _, seen := distance[j]; !seen && w.leads(g, i, j) {
				distance[j], queue = distance[i]+1, append(queue, j)
			}
		}
	}
	return distance
}

func (w walk) leads(g *graph.Graph, i, j int) bool {
	if w.backward {
		i, j = j, i
	}
	e, _ := g.Edge(i, j)
	if e.Directed {
		return e.From == i
	}
	return w.undirected && !g.Node(i).Variant && !g.Node(j).Variant
}

// Leads reports whether arrows lead from one node to another, given their positions in the whole graph.
func (n *Network) Leads(from, to int) bool {
	return walk{}.distances(n.Result.Graph, []int{from})[to] > 0
}

// keepStream keeps the nodes that arrows lead to from the given ones, or from which they lead there.
func (n *Network) keepStream(h Neighborhood, from []int) {
	g, w := n.Graph, walk{backward: h.Way == Upstream}
	sure := w.distances(g, from)
	w.undirected = true
	possible := list.Filter(slices.Sorted(maps.Keys(w.distances(g, from))), func(i int) bool { _, is := sure[i]; return !is })
	n.cutTo(g.Subgraph(slices.Sorted(maps.Keys(sure))), h.String())
	if len(n.Graph.Nodes()) <= len(list.Set(from)) {
		n.note(say.Info(note.Cut, "The fit has no other node that is known to lie %s of %s. That does not show that there is none.", h.Way, words.List(h.Names)))
	}
	if len(possible) > 0 {
		names := list.Pick(Names(g), possible)
		n.note(say.Caution(note.Cut, "Left out %s that may lie %s of %s too, beyond edges whose direction the data cannot tell: %s.",
			words.Count(len(names), "node"), h.Way, words.List(h.Names), n.Labels().List(names)).About(names...))
	}
	n.noteRefuted()
}

// keepPaths keeps the arrows that lead from either node to the other. Without
// any it keeps the shortest paths that undirected edges leave possible.
func (n *Network) keepPaths(h Neighborhood, ends []int) error {
	if len(ends) != 2 {
		return fmt.Errorf("%w: %s stand for %d nodes; give a name for a symbol that several genes have", mrpc.ErrArgument, words.List(h.Names), len(ends))
	}
	a, b := ends[0], ends[1]
	if a == b {
		return fmt.Errorf("%w: %q and %q are one node", mrpc.ErrArgument, h.Names[0], h.Names[1])
	}
	g, between := n.Graph, strings.Join(h.Names, " and ")
	onPath := func(w walk) []graph.Edge {
		there, back := w.onPath(g, a, b), w.onPath(g, b, a)
		return list.Filter(g.Edges(), func(e graph.Edge) bool { return there(e) || back(e) })
	}
	sure, possible := onPath(walk{}), onPath(walk{undirected: true})
	isSure := list.Set(sure)
	switch {
	case len(sure) > 0 && slices.ContainsFunc(possible, func(e graph.Edge) bool { return !isSure[e] }):
		n.note(say.Caution(note.Cut, "Left out further paths between %s, which run through edges whose direction the data cannot tell.", between))
	case len(sure) > 0:
	case len(possible) > 0:
		n.note(say.Caution(note.Cut, "No path of arrows joins %s. These are the shortest that would, if their undirected edges point the right way, which the data cannot tell.", between))
		sure = possible
	default:
		n.note(say.Caution(note.Cut, "No path joins %s in either direction.%s A weak effect could have been missed.", between, n.commonCauses(a, b)))
	}
	if err := n.keepEdges(sure, []int{a, b}, h.String()); err != nil {
		return err
	}
	n.noteRefuted()
	return nil
}

// onPath returns the test of whether an edge lies on a way from one node to another
// that does not come back to either. With undirected edges only the shortest ways count.
func (w walk) onPath(g *graph.Graph, from, to int) func(graph.Edge) bool {
	ahead, behind := w.distances(g, []int{from}, to), walk{true, w.undirected}.distances(g, []int{to}, from)
	step := func(i, j int) bool {
		before, reached := ahead[i]
		after, reaches := behind[j]
		return reached && reaches && i != to && j != from && w.leads(g, i, j) && (!w.undirected || before+1+after == ahead[to])
	}
	return func(e graph.Edge) bool { return step(e.From, e.To) || !e.Directed && step(e.To, e.From) }
}

// commonCauses is a sentence on the nodes upstream of both, the nearest first, or nothing.
func (n *Network) commonCauses(a, b int) string {
	g := n.Graph
	aboveA, aboveB := walk{backward: true}.distances(g, []int{a}), walk{backward: true}.distances(g, []int{b})
	both := list.Filter(slices.Sorted(maps.Keys(aboveA)), func(i int) bool { return aboveB[i] > 0 })
	if len(both) == 0 {
		return ""
	}
	slices.SortStableFunc(both, func(i, j int) int { return aboveA[i] + aboveB[i] - aboveA[j] - aboveB[j] })
	return " Both lie downstream of " + n.Labels().List(list.Pick(Names(g), both)) + "."
}

// keepGraded keeps the edges between genes that have one of the grades, and the arrows from variants to their sources.
func (n *Network) keepGraded(h Neighborhood) error {
	if !Graded(n.Result.Settings) {
		return say.Advise(say.Errorf("%w: the arrows of this fit have no grades", mrpc.ErrArgument), "infer it with %s or %s", say.Evidence, say.Instrumented)
	}
	for _, name := range h.Names {
		if !slices.Contains(grades, verdict.Grade(name)) {
			return fmt.Errorf("%w: the grades are supported, untested and refuted, not %q", mrpc.ErrArgument, name)
		}
	}
	nodes, edges, evidence := n.Graph.Nodes(), n.Graph.Edges(), n.Evidence()
	var kept []graph.Edge
	sources := map[int]bool{}
	for k, e := range edges {
		if !nodes[e.From].Variant && !nodes[e.To].Variant && slices.Contains(h.Names, string(GradeOf(evidence[k]))) {
			kept, sources[e.From] = append(kept, e), sources[e.From] || e.Directed
		}
	}
	if len(kept) == 0 {
		return fmt.Errorf("%w: no edge between genes has the grade %s", mrpc.ErrData, words.List(h.Names))
	}
	kept = append(kept, list.Filter(edges, func(e graph.Edge) bool { return nodes[e.From].Variant && sources[e.To] })...)
	return n.keepEdges(kept, nil, h.String())
}

// keepEdges cuts the graph down to some edges, their ends, and some further nodes.
func (n *Network) keepEdges(edges []graph.Edge, nodes []int, what string) error {
	part, err := graph.NewReciprocal(n.Graph.Nodes(), edges)
	if err != nil {
		return err
	}
	for _, e := range edges {
		nodes = append(nodes, e.From, e.To)
	}
	slices.Sort(nodes)
	n.cutTo(part.Subgraph(slices.Compact(nodes)), what)
	return nil
}

// noteRefuted warns of arrows that a cut has followed against their evidence.
func (n *Network) noteRefuted() {
	if refuted := len(list.Where(n.Evidence(), func(e mrpc.Evidence) bool { return GradeOf(e) == verdict.Refuted })); refuted > 0 {
		n.note(say.Caution(note.Cut, "That cut followed %s that the instruments refute.", words.Count(refuted, "arrow")).
			Advise("To follow only the supported ones, cut by %s first.", say.OnlySupported))
	}
}

func (n *Network) note(d say.Draft) { n.Notes = append(slices.Clip(n.Notes), d.Note) }
