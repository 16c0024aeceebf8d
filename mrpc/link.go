package mrpc

import (
	"cmp"
	"slices"
)

// A pair is two nodes, the lower first; or an arrow's tail and head.
type pair [2]int32

func pairOf(a, b int32) pair { return pair{min(a, b), max(a, b)} }

func comparePairs(a, b pair) int {
	if a[0] != b[0] {
		return cmp.Compare(a[0], b[0])
	}
	return cmp.Compare(a[1], b[1])
}

// A link is a pair of nodes and the test that matters most for it: for an edge
// the weakest so far, and for a separated pair the one that separated it.
type link struct {
	pair
	r, logP, alpha float64
	given          span
}

// A span is a conditioning set's place in a [ledger]'s sets.
type span struct{ start, size uint32 }

// A ledger holds the pairs that a search has tested and told apart. Pairs that
// are not even associated are left out of large searches, so it grows with the
// associations found and not with all pairs.
type ledger struct {
	sets []int32
	// separated has one list for each round of the search, each in order of pair.
	separated [][]link
}

func (l *ledger) store(set []int32) span {
	l.sets = append(l.sets, set...)
	return span{uint32(len(l.sets) - len(set)), uint32(len(set))}
}

func (l *ledger) set(s span) []int32 { return l.sets[s.start:][:s.size:s.size] }

// separation returns the last test that separated the pair, if it is on record.
func (l *ledger) separation(ends pair) (link, bool) {
	for _, round := range slices.Backward(l.separated) {
		if found, ok := findLink(round, ends); ok {
			return found, true
		}
	}
	return link{}, false
}

// separator returns the set that separated two nodes. It is empty for a pair that is not on record.
func (l *ledger) separator(x, z int32) []int32 {
	found, _ := l.separation(pairOf(x, z))
	return l.set(found.given)
}

func findLink(links []link, ends pair) (link, bool) {
	i, ok := slices.BinarySearchFunc(links, ends, func(l link, ends pair) int { return comparePairs(l.pair, ends) })
	if !ok {
		return link{}, false
	}
	return links[i], true
}

func sortLinks(links []link) {
	slices.SortFunc(links, func(a, b link) int { return comparePairs(a.pair, b.pair) })
}

// neighborLists returns each node's neighbours, ascending if the links are in order.
func neighborLists(nodes int, links []link) [][]int32 {
	degree := make([]int, nodes)
	for _, l := range links {
		degree[l.pair[0]]++
		degree[l.pair[1]]++
	}
	lists, store := make([][]int32, nodes), make([]int32, 2*len(links))
	for i, d := range degree {
		lists[i], store = store[:0:d], store[d:]
	}
	for _, l := range links {
		x, y := l.pair[0], l.pair[1]
		lists[x], lists[y] = append(lists[x], y), append(lists[y], x)
	}
	return lists
}
