package mrpc

import (
	"context"
	"fmt"
	"slices"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/internal/order"
	"github.com/gomrpc/gomrpc/mrpc/internal/pdag"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// refined finds a skeleton whose edges pass Benjamini and Hochberg's rule, and
// orients it. With Fisher z that is only the start of a search over causal orders.
func (s *search) refined(ctx context.Context) (*pdag.Graph, error) {
	if err := s.findSkeleton(ctx, s.strategy()); err != nil {
		return nil, err
	}
	first, err := s.orientByContrast(ctx)
	if err != nil || s.fisher == nil {
		return first, err
	}
	problem := s.orderProblem(first)
	for node, required := range problem.Required {
		if len(required) > order.MaxCandidates {
			return nil, fmt.Errorf("%w: %s has more than %d required parents", ErrKnowledge, s.nodes[node].Name, order.MaxCandidates)
		}
	}
	best, err := order.Search(ctx, problem)
	if err != nil {
		return nil, err
	}
	if err := s.adopt(ctx, best); err != nil {
		return nil, err
	}
	return s.equivalenceClass(best), nil
}

// parentThreshold is the p-value that a parent must reach in a graph of that many
// edges: Benjamini and Hochberg's threshold, at about half the FDR. The rest is
// left for the false edges that come with a wrong order, some 0.4% at any FDR,
// and for the choice of direction, which gives each pair a second chance.
func (s *search) parentThreshold(edges int) float64 {
	rate := max(s.FDR/4, 0.55*(s.FDR-0.004))
	return rate * min(1, float64(max(edges, 1))/float64(max(s.counts[0], 1)))
}

func (s *search) orderProblem(first *pdag.Graph) order.Problem {
	size := len(s.nodes)
	p := order.Problem{
		Test: s.fisher, Roots: s.variants, Allows: s.prior.allows, Threads: s.threads,
		Required: make([][]int32, size), Parents: make([][]int32, size), Neighbors: first.Neighbors,
		Alpha: s.parentThreshold,
		Progress: func(done, total int) {
			s.report(Progress{Stage: "Searching for the causal order", Done: int64(done), Total: int64(total)})
		},
	}
	for node, neighbors := range first.Neighbors {
		child := int32(node)
		for _, other := range neighbors {
			if first.Points(other, child) {
				p.Parents[child] = append(p.Parents[child], other)
			}
			if s.prior.requires(other, child) && s.prior.allows(other, child) {
				p.Required[child] = append(p.Required[child], other)
			}
		}
	}
	return p
}

// adopt replaces the skeleton's edges by those of the best graph, but for the
// edges between variants. An edge that goes is separated by the parents of its later node.
func (s *search) adopt(ctx context.Context, best *order.Result) error {
	for node, parents := range best.Parents {
		if len(parents) == order.MaxCandidates {
			name := s.nodes[node].Name
			s.warn(say.Caution(note.Search, "%s has %d parents, the most that %s allows, so it may lack some.", s.labels.Of(name), len(parents), say.Refined).
				Local("Some parents may be missing, as the method allows no more", s.labels.Each([]string{name})))
		}
	}
	links, err := s.linkParents(ctx, best.Parents)
	if err != nil {
		return err
	}
	for i, l := range links {
		if !s.prior.requires(l.pair[0], l.pair[1]) {
			links[i].alpha = best.Alpha
		}
	}
	var kept, dropped []link
	for _, l := range s.links {
		x, y := l.pair[0], l.pair[1]
		if _, found := findLink(links, l.pair); found {
			continue
		}
		if s.isVariant(y) {
			kept = append(kept, l)
			continue
		}
		if best.Place[x] > best.Place[y] {
			y = x
		}
		dropped = append(dropped, link{pair: l.pair, alpha: best.Alpha, given: s.store(best.Parents[y])})
	}
	s.links, s.separated = slices.Concat(links, kept), append(s.separated, dropped)
	sortLinks(s.links)
	return s.measureAll(ctx, dropped)
}

// equivalenceClass keeps only the arrows that every equivalent graph has, given
// the variants and prior knowledge.
func (s *search) equivalenceClass(best *order.Result) *pdag.Graph {
	g := s.orientKnown()
	keep := func(a, b int32, cause pdag.Cause) bool {
		if !g.Undirected(a, b) || !slices.Contains(best.Parents[b], a) {
			return false
		}
		g.Force(a, b, cause)
		return true
	}
	for child, parents := range best.Parents {
		for _, a := range parents {
			for _, other := range parents {
				if a != other && !g.Adjacent(a, other) && !s.prior.forbids(a, other) {
					keep(a, int32(child), ByCollider.cause(other))
				}
			}
		}
	}
	s.completeByMeek(g, true, keep)
	return g
}
