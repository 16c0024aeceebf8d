package mrpc

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

// sameR is the correlation from which two columns hold the same information.
// It allows for a multiple of a column that was rounded to six digits.
const sameR = 1 - 1e-9

// duplicateColumns returns pairs that connect each group of kept, standardized
// columns that are equal up to sign. Such columns cast the same shadow on any
// direction, so sorting by one shadow brings them together.
func duplicateColumns(columns *kernel.Columns, keep []bool) (twins [][2]int) {
	directions := kernel.NewColumns(columns.Rows, 2)
	rng := rand.New(rand.NewPCG(1, 1))
	for k := range 2 {
		for i := range columns.Rows {
			directions.Col(k)[i] = rng.Float64()
		}
		directions.Standardize(k)
	}
	type shadow struct {
		column        int
		first, second float64
	}
	var shadows []shadow
	for j, ok := range keep {
		if col := columns.Col(j); ok {
			shadows = append(shadows, shadow{j, math.Abs(kernel.Dot(col, directions.Col(0))), math.Abs(kernel.Dot(col, directions.Col(1)))})
		}
	}
	slices.SortFunc(shadows, func(a, b shadow) int { return cmp.Compare(a.first, b.first) })
	reach := math.Sqrt(2 * (1 - sameR))
	paired := make([]bool, len(keep))
	for i, a := range shadows {
		for k := i + 1; !paired[a.column] && k < len(shadows) && shadows[k].first-a.first <= reach; k++ {
			b := shadows[k]
			if !paired[b.column] && math.Abs(b.second-a.second) <= reach &&
				math.Abs(kernel.Dot(columns.Col(a.column), columns.Col(b.column))) >= sameR {
				paired[b.column] = true
				twins = append(twins, [2]int{a.column, b.column})
			}
		}
	}
	return twins
}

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
