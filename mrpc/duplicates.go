package mrpc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// merge makes one node of each group of duplicates: the first by name, with the
// others as its aliases. A column first appears in twins paired with its group's
// leader. A variant and a phenotype are never merged.
func (p *problem) merge(twins [][2]int, keep []bool) {
	type key struct {
		leader  int
		variant bool
	}
	groups, grouped := map[key][]int{}, map[int]bool{}
	for _, pair := range twins {
		for _, member := range pair {
			if k := (key{pair[0], p.nodes[member].Variant}); !grouped[member] {
				grouped[member] = true
				groups[k] = append(groups[k], member)
			}
		}
	}
	var merged []note.Case
	for _, group := range groups {
		slices.SortFunc(group, func(a, b int) int { return cmp.Compare(p.nodes[a].Name, p.nodes[b].Name) })
		node := &p.nodes[group[0]]
		for _, other := range group[1:] {
			keep[other] = false
			node.Aliases = append(node.Aliases, p.nodes[other].Name)
		}
		if len(group) > 1 {
			names := append([]string{node.Name}, node.Aliases...)
			merged = append(merged, note.Case{Text: strings.Join(list.Map(names, p.labels.Of), " = "), Nodes: names})
		}
	}
	if len(merged) > 0 {
		sortCases(merged)
		p.warn(say.Info(note.Merged, "Merged %s of perfectly correlated columns, such as variants in perfect LD, each into one node under its first name: %s.",
			words.Count(len(merged), "group"), say.Cases(merged)).Local("Perfectly correlated, and so merged into one node", merged))
	}
}
