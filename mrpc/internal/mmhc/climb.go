package mmhc

import (
	"context"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// tie is the difference in score within which the earlier move wins.
const tie = 0x1p-26

// An arrow is one direction of an edge of the skeleton.
type arrow struct {
	from, to int
	present  bool
	gain     float64 // from adding it if it is absent, or else from deleting it
	opposite *arrow  // nil where that is not allowed
}

// A move deletes an arrow, adds one, or does both to reverse an edge.
type move struct{ remove, add *arrow }

type climber struct {
	*problem
	arrows []*arrow   // by from and then to
	into   [][]*arrow // by to
	seen   []bool
	matrix triangle
}

// climb starts from no edges and makes the best move until none raises the score.
func (p *problem) climb(ctx context.Context, neighbours [][]int) ([]graph.Edge, error) {
	c := p.newClimber(neighbours)
	for m := c.bestMove(); m != (move{}); m = c.bestMove() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, a := range []*arrow{m.remove, m.add} {
			if a != nil {
				a.present = !a.present
				c.rescore(a.to)
			}
		}
	}
	var edges []graph.Edge
	for _, a := range c.arrows {
		if a.present {
			edges = append(edges, graph.Edge{From: a.from, To: a.to, Directed: true})
		}
	}
	return edges, nil
}

func (p *problem) newClimber(neighbours [][]int) *climber {
	c := &climber{problem: p, into: make([][]*arrow, p.nodes), seen: make([]bool, p.nodes)}
	for from, others := range neighbours {
		for _, to := range others {
			if !p.Allowed(from, to) {
				continue
			}
			a := &arrow{from: from, to: to}
			if k := slices.IndexFunc(c.into[from], func(b *arrow) bool { return b.from == to }); k >= 0 {
				a.opposite, c.into[from][k].opposite = c.into[from][k], a
			}
			c.arrows, c.into[to] = append(c.arrows, a), append(c.into[to], a)
		}
	}
	for node := range p.nodes {
		c.rescore(node)
	}
	return c
}

// bestMove tries additions, then deletions, then reversals.
func (c *climber) bestMove() (best move) {
	top := 0.0
	consider := func(m move, gain float64) {
		if gain-top > tie && !c.closesCycle(m) {
			best, top = m, gain
		}
	}
	for _, a := range c.arrows {
		if !a.present && (a.opposite == nil || !a.opposite.present) {
			consider(move{add: a}, a.gain)
		}
	}
	for _, a := range c.arrows {
		if a.present {
			consider(move{remove: a}, a.gain)
		}
	}
	for _, a := range c.arrows {
		if a.present && a.opposite != nil {
			consider(move{remove: a, add: a.opposite}, a.gain+a.opposite.gain)
		}
	}
	return best
}

func (c *climber) closesCycle(m move) bool {
	if m.add == nil {
		return false
	}
	clear(c.seen)
	c.markAncestors(m.add.from, m.remove)
	return c.seen[m.add.to]
}

func (c *climber) markAncestors(node int, without *arrow) {
	c.seen[node] = true
	for _, a := range c.into[node] {
		if a.present && a != without && !c.seen[a.from] {
			c.markAncestors(a.from, without)
		}
	}
}

// rescore updates the gains of the arrows into a node.
func (c *climber) rescore(node int) {
	current := c.score(node, nil)
	for _, a := range c.into[node] {
		a.gain = c.score(node, a) - current
	}
}

// score returns a node's term of the BIC, up to a constant, with one arrow
// switched. As in bnlearn, the residual variance is the unbiased one.
func (c *climber) score(node int, switched *arrow) float64 {
	family := []int{node}
	for _, a := range c.into[node] {
		if a.present != (a == switched) {
			family = append(family, a.from)
		}
	}
	c.matrix = c.matrix.load(c.c, family)
	for k := len(family) - 1; k > 0; k-- {
		c.matrix.condition(c.matrix, k)
	}
	n, coefficients := float64(c.samples), float64(len(family))
	if n <= coefficients {
		return math.Inf(-1)
	}
	variance := max(c.matrix[0], singular) / (n - coefficients)
	return -(n*math.Log(variance) + n - coefficients + coefficients*math.Log(n)) / 2
}
