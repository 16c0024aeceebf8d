package network

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/enrich"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// An Enrichment compares the genes of a cut with all that the fit tested.
type Enrichment struct {
	Chosen, Tested int
	Named          []string // the genes that cuts started from, which count in neither
	Sets           []Overlap
	Notes          []note.Note
}

// An Overlap is the test of one set.
type Overlap struct {
	Name, Description string
	Size              int      // of the set, among the tested genes
	Genes             []string // its chosen ones
	Expected          float64
	Log10P, Q         float64
}

// Enrich tests every set that has a tested gene, and puts the smallest p-value first. The file is where the sets came from.
func (n *Network) Enrich(sets []read.GeneSet, file string) (*Enrichment, error) {
	e, tested, chosen := &Enrichment{}, map[string]bool{}, n.chosenGenes()
	for _, node := range n.Result.Graph.Nodes() {
		switch {
		case node.Variant:
		case slices.Contains(n.Named, node.Name):
			e.Named = append(e.Named, node.Name)
			delete(chosen, node.Name)
		default:
			tested[node.Name] = true
		}
	}
	if e.Chosen, e.Tested = len(chosen), len(tested); e.Chosen == 0 {
		return nil, fmt.Errorf("%w: there is no gene to test, since none has an edge apart from any that a cut started from", mrpc.ErrData)
	} else if e.Chosen == e.Tested {
		return nil, say.Advise(say.Errorf("%w: all %s are chosen, so none is left to compare them with", mrpc.ErrData, words.Count(e.Tested, "tested gene")),
			"cut the fit down first, as with %s", say.Downstream)
	}
	m := n.newMatcher()
	for _, set := range sets {
		if genes := list.Filter(m.genes(set.Genes), func(name string) bool { return tested[name] }); len(genes) > 0 {
			e.Sets = append(e.Sets, Overlap{
				Name: set.Name, Description: set.Description, Size: len(genes), Expected: float64(len(genes)) * float64(e.Chosen) / float64(e.Tested),
				Genes: list.Filter(genes, func(name string) bool { return chosen[name] }),
			})
		}
	}
	names := slices.Sorted(maps.Keys(chosen))
	if len(e.Sets) == 0 {
		err := say.Errorf("%w: no set of %s has a tested gene; it has names such as %s, and the fit such as %s", mrpc.ErrData, file, words.List(m.unmatched), words.List(names))
		return nil, say.Advise(err, "use sets with the fit's kind of names, or give the genes their symbols with %s", say.Either("WithAnnotation", "--annotation"))
	}
	e.test()
	e.Notes = m.notes(file, len(sets)-len(e.Sets), names, n.Labels())
	return e, nil
}

func (e *Enrichment) test() {
	log10p, q := enrich.Test(list.Map(e.Sets, func(o Overlap) enrich.Count { return enrich.Count{Size: o.Size, Overlap: len(o.Genes)} }), e.Chosen, e.Tested)
	for k := range e.Sets {
		e.Sets[k].Log10P, e.Sets[k].Q = log10p[k], q[k]
	}
	slices.SortStableFunc(e.Sets, func(a, b Overlap) int { return cmp.Compare(a.Log10P, b.Log10P) })
}

// chosenGenes returns the genes of the graph that have an edge. Where no cut has
// chosen among the nodes, it must be an edge to another gene. A hot spot's targets need none.
func (n *Network) chosenGenes() map[string]bool {
	nodes, chosen := n.Graph.Nodes(), map[string]bool{}
	isPart := len(nodes) < len(n.Result.Graph.Nodes())
	for i, node := range nodes {
		if !node.Variant && (n.Linked || slices.ContainsFunc(n.Graph.Neighbors(i), func(j int) bool { return isPart || !nodes[j].Variant })) {
			chosen[node.Name] = true
		}
	}
	return chosen
}
