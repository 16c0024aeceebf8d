package mrpc

import (
	"cmp"
	"slices"
	"strings"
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
	var merged []string
	for _, group := range groups {
		slices.SortFunc(group, func(a, b int) int { return cmp.Compare(p.nodes[a].Name, p.nodes[b].Name) })
		node := &p.nodes[group[0]]
		for _, other := range group[1:] {
			keep[other] = false
			node.Aliases = append(node.Aliases, p.nodes[other].Name)
		}
		if len(group) > 1 {
			merged = append(merged, node.Name+" = "+strings.Join(node.Aliases, " = "))
		}
	}
	if len(merged) > 0 {
		p.warn("Merged %s of perfectly correlated columns, such as variants in perfect LD, each into one node under its first name: %s.",
			counted(len(merged), "group"), listing(merged))
	}
}
