package network

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// A Regulator is a gene with arrows to others.
type Regulator struct {
	Name       string
	Arrows     []mrpc.Evidence // the supported ones first, and then by their p-values
	Undirected int             // its edges to other genes that have no direction
}

// Count returns how many of the arrows have a grade.
func (r Regulator) Count(grade verdict.Grade) int {
	return len(list.Where(r.Arrows, func(e mrpc.Evidence) bool { return GradeOf(e) == grade }))
}

// Q returns the q-value of the best-supported arrow, or NaN if none is supported.
func (r Regulator) Q() float64 {
	if GradeOf(r.Arrows[0]) != verdict.Supported {
		return math.NaN()
	}
	return r.Arrows[0].Verdict.Q
}

// Rivals returns the other genes that could be the source of some of the arrows, those that could be of most first.
func (r Regulator) Rivals() []string {
	counts := map[string]int{}
	for _, e := range r.Arrows {
		for _, name := range e.Verdict.Rivals {
			counts[name]++
		}
	}
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
}

// GradeOf returns the grade of an edge between genes. One that has none is untested.
func GradeOf(e mrpc.Evidence) verdict.Grade { return cmp.Or(e.Verdict.Grade, verdict.Untested) }

// Regulators returns those of the graph, with the most targets first. Ties go to the better evidence.
func (n *Network) Regulators() []Regulator {
	nodes, evidence := n.Graph.Nodes(), n.Evidence()
	all := list.Map(Names(n.Graph), func(name string) Regulator { return Regulator{Name: name} })
	for k, e := range n.Graph.Edges() {
		switch {
		case nodes[e.From].Variant || nodes[e.To].Variant:
		case e.Directed:
			all[e.From].Arrows = append(all[e.From].Arrows, evidence[k])
		default:
			all[e.From].Undirected++
			all[e.To].Undirected++
		}
	}
	all = list.Filter(all, func(r Regulator) bool { return len(r.Arrows) > 0 })
	for _, r := range all {
		slices.SortStableFunc(r.Arrows, ByEvidence)
	}
	slices.SortStableFunc(all, func(a, b Regulator) int {
		return cmp.Or(len(b.Arrows)-len(a.Arrows), b.Count(verdict.Supported)-a.Count(verdict.Supported), ByEvidence(a.Arrows[0], b.Arrows[0]))
	})
	return all
}

// grades lists them from the best to the worst.
var grades = []verdict.Grade{verdict.Supported, verdict.Untested, verdict.Refuted}

// ByEvidence orders edges by their grades, the supported ones then by their q-values, and last by their p-values.
func ByEvidence(a, b mrpc.Evidence) int {
	return cmp.Or(slices.Index(grades, GradeOf(a))-slices.Index(grades, GradeOf(b)), cmp.Compare(decidingQ(a), decidingQ(b)), cmp.Compare(a.Log10P, b.Log10P))
}

// decidingQ returns the q-value by which an arrow is supported, or else 1.
func decidingQ(e mrpc.Evidence) float64 {
	if e.Verdict.Grade != verdict.Supported || math.IsNaN(e.Verdict.Q) {
		return 1
	}
	return e.Verdict.Q
}
