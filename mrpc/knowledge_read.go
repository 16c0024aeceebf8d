package mrpc

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/pdag"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// readKnowledge resolves the names in the options, and checks that some graph fits them.
func (p *problem) readKnowledge() (*knowledge, error) {
	k := &knowledge{variants: p.variants, tier: make([]int, len(p.nodes)), fixed: map[pair]bool{}, banned: map[pair]bool{}}
	if len(p.Required)+len(p.Forbidden)+len(p.Tiers) == 0 {
		return k, nil
	}
	names, err := graph.New(p.nodes, nil)
	if err != nil {
		return nil, err
	}
	r := knowledgeReader{p, k, names}
	if err := r.readTiers(); err != nil {
		return nil, err
	}
	if err := r.readEdges("forbidden", p.Forbidden, r.forbid); err != nil {
		return nil, err
	}
	for arrow := range k.banned {
		if a, b := arrow[0], arrow[1]; !k.allows(b, a) && max(a, b) >= k.variants {
			r.forbidEdge(a, b)
		}
	}
	if err := r.readEdges("required", p.Required, r.require); err != nil {
		return nil, err
	}
	return k, r.checkRequired()
}

type knowledgeReader struct {
	*problem
	known *knowledge
	names *graph.Graph
}

func (r knowledgeReader) readTiers() error {
	type entry struct {
		tier    int
		pattern string
		rank    int // names come first, and then patterns by their characters that are not wild
	}
	var entries []entry
	for t, tier := range r.Tiers {
		for _, pattern := range tier {
			e := entry{t + 1, pattern, math.MaxInt}
			if !slices.Contains(r.data.Names, pattern) {
				e.rank = utf8.RuneCountInString(pattern) - strings.Count(pattern, "*") - strings.Count(pattern, "?")
			}
			entries = append(entries, e)
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(b.rank, a.rank) })
	outbid := make([]bool, len(r.Tiers)+1)
	for _, e := range entries {
		lost, err := r.readTierEntry(e.tier, e.pattern, e.rank == math.MaxInt)
		if err != nil {
			return err
		}
		outbid[e.tier] = outbid[e.tier] || lost
	}
	for tier, lost := range outbid {
		if lost && !slices.Contains(r.known.tier, tier) {
			r.warn(say.Caution(note.Knowledge, "Tier %d is empty, because other tiers have all the phenotypes that fit it.", tier))
		}
	}
	return nil
}

// readTierEntry gives the tier the free phenotypes that fit, and reports whether some were not free.
func (r knowledgeReader) readTierEntry(tier int, pattern string, exact bool) (lost bool, err error) {
	expression := regexp.QuoteMeta(pattern)
	if !exact {
		expression = strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(expression)
	}
	fits, err := regexp.Compile("(?s)^" + expression + "$")
	if err != nil || !slices.ContainsFunc(r.data.Names, fits.MatchString) {
		return false, fmt.Errorf("%w: tier %d: %w: %s", ErrKnowledge, tier, ErrNoNode, pattern)
	}
	for _, name := range r.data.Names {
		switch node, kept := r.names.Index(name); {
		case !kept || exact && name != pattern || !exact && !fits.MatchString(name):
		case r.nodes[node].Variant && exact && tier > 1:
			return false, fmt.Errorf("%w: %s is in tier %d, but variants come before all phenotypes", ErrKnowledge, pattern, tier)
		case r.nodes[node].Variant:
		case r.known.tier[node] == 0:
			r.known.tier[node] = tier
		case exact && r.known.tier[node] != tier:
			return false, fmt.Errorf("%w: %s is in two tiers", ErrKnowledge, pattern)
		default:
			lost = true
		}
	}
	return lost, nil
}

// readEdges parses each text, and hands its edges to add.
func (r knowledgeReader) readEdges(kind string, texts []string, add func(a, b int32, directed bool) string) error {
	for _, text := range texts {
		g, err := graph.Parse(text)
		if err != nil {
			return fmt.Errorf("%w: %s edges %q: %w", ErrKnowledge, kind, text, err)
		}
		nodes := g.Nodes()
		for i, node := range nodes {
			if _, kept := r.names.Index(node.Name); !kept && !slices.Contains(r.data.Names, node.Name) {
				return fmt.Errorf("%w: %s edges %q: %w: %s", ErrKnowledge, kind, text, ErrNoNode, node.Name)
			}
			if len(g.Neighbors(i)) == 0 {
				return fmt.Errorf("%w: %s edges %q: %s has no edge; write A->B or A--B", ErrKnowledge, kind, text, node.Name)
			}
		}
		for _, e := range g.Edges() {
			edge := nodes[e.From].Name + " -- " + nodes[e.To].Name
			if e.Directed {
				edge = nodes[e.From].Name + " -> " + nodes[e.To].Name
			}
			ends := []string{nodes[e.From].Name, nodes[e.To].Name}
			a, keptA := r.names.Index(ends[0])
			b, keptB := r.names.Index(ends[1])
			if !keptA || !keptB || a == b {
				r.warn(say.Caution(note.Knowledge, "Ignored the %s edge %s, since one of its ends was dropped or merged.", kind, edge).About(ends...))
				continue
			}
			if len(r.nodes[a].Aliases)+len(r.nodes[b].Aliases) > 0 {
				r.warn(say.Info(note.Knowledge, "The %s edge %s holds for every name of a merged node.", kind, edge).About(ends...))
			}
			if fault := add(int32(a), int32(b), e.Directed); fault != "" {
				return fmt.Errorf("%w: the %s edge %s %s", ErrKnowledge, kind, edge, fault)
			}
		}
	}
	return nil
}

func (r knowledgeReader) forbid(a, b int32, directed bool) (fault string) {
	if r.mergedByChance(a) || r.mergedByChance(b) {
		return "" // the node's other names may have the edge; the tally withholds it from this one
	}
	if r.known.banned[pair{a, b}] = true; !directed {
		r.forbidEdge(a, b)
	}
	return ""
}

// mergedByChance reports whether a node of a resample stands for several of the original's.
func (r knowledgeReader) mergedByChance(node int32) bool {
	if r.original == nil {
		return false
	}
	first, _ := r.original.Index(r.nodes[node].Name)
	return slices.ContainsFunc(r.nodes[node].Aliases, func(name string) bool {
		other, _ := r.original.Index(name)
		return other != first
	})
}

func (r knowledgeReader) forbidEdge(a, b int32) {
	r.known.banned[pair{a, b}], r.known.banned[pair{b, a}] = true, true
	r.known.fixed[pairOf(a, b)] = false
}

func (r knowledgeReader) require(a, b int32, directed bool) (fault string) {
	k := r.known
	switch {
	case directed && r.isVariant(b):
		return "points at a variant"
	case k.forbids(a, b):
		return "is also forbidden"
	case directed && !k.allows(a, b):
		return "goes against a tier, a forbidden arrow or another required one"
	case directed:
		k.banned[pair{b, a}] = true
	}
	k.fixed[pairOf(a, b)] = true
	return ""
}

// checkRequired reports required edges whose directions form a cycle.
func (r knowledgeReader) checkRequired() error {
	var links []link
	for _, ends := range r.known.fixedPairs() {
		if r.known.fixed[ends] {
			links = append(links, link{pair: ends})
		}
	}
	g := pdag.New(neighborLists(len(r.nodes), links))
	for _, l := range links {
		a, b, directed := r.known.direction(l.pair)
		if directed && !g.Orient(a, b, pdag.Cause{}) {
			cycle := r.nodes[a].Name
			for _, node := range g.Path(b, a) {
				cycle += " -> " + r.nodes[node].Name
			}
			return fmt.Errorf("%w: the required edges form a cycle, %s", ErrKnowledge, cycle)
		}
	}
	return nil
}
