package order

import (
	"cmp"
	"math"
	"slices"
)

// A tie joins a node to another that is its candidate, or has it as one, or both.
// Only its place among such nodes matters to the score.
type tie struct {
	other        int32
	mine, theirs set // the other's bit among this node's candidates, and the reverse
	// fixed says that a required arrow keeps the two in their order.
	fixed bool
	place float64
}

// A stop is a place that a moving node could take, just past one more tied node.
type stop struct {
	change       float64 // in the whole score
	mine, theirs *family // of the moving node, and of the one passed
	allowed      set
}

// plateau is the difference in score that counts as none.
const plateau = 1e-9

// move takes a node to one of its best places, chosen at random so that the
// search drifts over orders of equal score. Above temperature 0 it may take a
// worse place too. It returns the change in score.
func (s *search) move(v int32, temperature float64) float64 {
	n := &s.nodes[v]
	for i := range n.ties {
		n.ties[i].place = s.place[n.ties[i].other]
	}
	slices.SortFunc(n.ties, func(a, b tie) int { return cmp.Compare(a.place, b.place) })
	here, _ := slices.BinarySearchFunc(n.ties, s.place[v], func(t tie, place float64) int { return cmp.Compare(t.place, place) })

	// Stop i lies between ties i−1 and i.
	s.stops = slices.Grow(s.stops[:0], len(n.ties)+1)[:len(n.ties)+1]
	s.stops[here] = stop{mine: n.family, allowed: n.earlier}
	first, last := here, here
	for ; first > 0 && !n.ties[first-1].fixed && s.stops[first].change < s.hopeless; first-- {
		s.stops[first-1] = s.pass(n, s.stops[first], &n.ties[first-1], s.withdraw, s.offer)
	}
	for ; last < len(n.ties) && !n.ties[last].fixed && s.stops[last].change < s.hopeless; last++ {
		s.stops[last+1] = s.pass(n, s.stops[last], &n.ties[last], s.offer, s.withdraw)
	}
	to := first + s.choose(s.stops[first:last+1], temperature)
	if to == here {
		return 0
	}
	s.settle(v, here, to)
	return s.stops[to].change
}

type update func(n *node, f *family, candidate, allowed set) *family

// pass returns the stop that follows once n passes a tied node. One of the two
// gains the other as a possible parent, and the other loses it.
func (s *search) pass(n *node, from stop, t *tie, mine, theirs update) stop {
	other := &s.nodes[t.other]
	next := stop{allowed: from.allowed ^ t.mine}
	next.mine = mine(n, from.mine, t.mine, next.allowed)
	next.theirs = theirs(other, other.family, t.theirs, other.earlier^t.theirs)
	next.change = from.change + (next.mine.score - from.mine.score) + (next.theirs.score - other.family.score)
	return next
}

// choose draws a stop with a chance that falls exponentially with its score.
func (s *search) choose(stops []stop, temperature float64) (chosen int) {
	best, total := math.Inf(1), 0.0
	for _, at := range stops {
		best = min(best, at.change)
	}
	for i, at := range stops {
		weight := 1.0
		if excess := at.change - best; excess > plateau+20*temperature {
			continue
		} else if excess > plateau {
			weight = math.Exp(-excess / temperature)
		}
		if total += weight; s.rng.Float64()*total < weight {
			chosen = i
		}
	}
	return chosen
}

// settle moves node v from one stop to another.
func (s *search) settle(v int32, here, to int) {
	n := &s.nodes[v]
	for i := min(here, to); i < max(here, to); i++ {
		other, passed := &s.nodes[n.ties[i].other], i
		if to > here {
			passed++
		}
		other.earlier ^= n.ties[i].theirs
		other.family = s.stops[passed].theirs
	}
	n.family, n.earlier = s.stops[to].mine, s.stops[to].allowed
	low, high := n.ties[0].place-1, n.ties[len(n.ties)-1].place+1
	if to > 0 {
		low = n.ties[to-1].place
	}
	if to < len(n.ties) {
		high = n.ties[to].place
	}
	s.place[v] = low + (high-low)*(0.25+0.5*s.rng.Float64())
}
