package viz

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// What one page can show with legible labels.
const (
	fewIsolated   = 8
	maxIsolated   = 600
	maxNodes      = 200
	maxEdges      = 260
	overviewNodes = 100
	hubNeighbours = 24
)

// An excerpt is the part of a graph that a figure shows.
type excerpt struct {
	*graph.Graph
	omissions []string // for the caption
	advice    []string // how to see the rest
}

func excerptOf(g *graph.Graph, allIsolated bool) (excerpt, error) {
	var joined, isolated []int
	for i := range g.Nodes() {
		if len(g.Neighbors(i)) > 0 {
			joined = append(joined, i)
		} else {
			isolated = append(isolated, i)
		}
	}
	var x excerpt
	edges := g.Edges()
	if len(joined) > maxNodes || len(edges) > min(maxEdges, max(70, 3*len(joined))) {
		var kept []graph.Edge
		all := len(joined)
		joined, kept = hubs(g, joined)
		x.omissions = []string{fmt.Sprintf("Overview of the best-connected nodes and their neighbours: %s of %s and %s of %s.",
			commas(len(joined)), count(all, "connected node"), commas(len(kept)), count(len(edges), "edge"))}
		x.advice = []string{"The graph is too large for one figure. Explore it with viz.WithInteraction() or an .html file, or plot the neighbourhood of some genes."}
		edges = kept
	}
	shown := len(isolated)
	switch {
	case allIsolated:
		shown = min(shown, maxIsolated)
	case shown > fewIsolated && (len(g.Nodes()) > 30 || x.omissions != nil):
		shown = 0
		x.advice = append(x.advice, "viz.WithIsolated() draws the nodes that have no edge.")
	}
	if shown < len(isolated) {
		x.omissions = append(x.omissions, "Not shown: "+count(len(isolated)-shown, "node")+" without edges.")
	}
	thinned, err := graph.New(g.Nodes(), edges)
	if err != nil {
		return x, err
	}
	x.Graph = thinned.Subgraph(slices.Sorted(slices.Values(append(joined, isolated[:shown]...))))
	return x, nil
}

// hubs picks the nodes with the most edges, each with its neighbours, until the
// page is full. It keeps the edges that brought a node in, and as many of the
// others among those nodes as stay legible.
func hubs(g *graph.Graph, candidates []int) (nodes []int, edges []graph.Edge) {
	byDegree := func(i, j int) int { return cmp.Compare(len(g.Neighbors(j)), len(g.Neighbors(i))) }
	picked, drawn := map[int]bool{}, map[graph.Edge]bool{}
	pick := func(i int) {
		if !picked[i] {
			picked[i], nodes = true, append(nodes, i)
		}
	}
	for _, hub := range slices.SortedStableFunc(slices.Values(candidates), byDegree) {
		if len(nodes) >= overviewNodes {
			break
		}
		room := hubNeighbours
		for _, i := range slices.SortedStableFunc(slices.Values(g.Neighbors(hub)), byDegree) {
			if !picked[i] && room > 0 {
				e, _ := g.Edge(hub, i)
				pick(hub)
				pick(i)
				drawn[e], edges, room = true, append(edges, e), room-1
			}
		}
	}
	for _, e := range g.Edges() {
		if picked[e.From] && picked[e.To] && !drawn[e] && 2*len(edges) < 3*len(nodes) {
			edges = append(edges, e)
		}
	}
	return nodes, edges
}
