package pdag

// Meek applies the rules of Meek (1995), which orient an edge wherever the other
// direction would force a new collider or a cycle.
type Meek struct {
	Graph *Graph
	// Apart reports whether two nodes are known to have no edge.
	Apart func(a, b int32) bool
	// Orient adds the arrow a → b, which the node via implies, or declines to.
	Orient func(a, b, via int32) bool
	// Background adds the fourth rule, needed where arrows come from more than colliders.
	Background bool
}

// Complete applies the rules in turn until none adds an arrow.
func (m Meek) Complete() {
	rules := []func(a, b int32) int32{m.shortcut, m.diamond}
	if m.Background {
		rules = append(rules, m.detour)
	}
	for changed := true; changed; {
		changed = m.extendArrows()
		for _, rule := range rules {
			for b, list := range m.Graph.Neighbors {
				for k, a := range list {
					if m.Graph.marks[b][k].head != None {
						continue
					}
					if via := rule(a, int32(b)); via != None && m.Orient(a, int32(b), via) {
						changed = true
					}
				}
			}
		}
	}
}

// extendArrows is the first rule, for the arrows that exist now: a → b – c
// becomes b → c where a and c are apart.
func (m Meek) extendArrows() (changed bool) {
	g := m.Graph
	var arrows [][2]int32
	for b, list := range g.Neighbors {
		for k, a := range list {
			if g.marks[b][k].head == int32(b) {
				arrows = append(arrows, [2]int32{a, int32(b)})
			}
		}
	}
	for _, arrow := range arrows {
		a, b := arrow[0], arrow[1]
		for k, c := range g.Neighbors[b] {
			if g.marks[b][k].head == None && m.Apart(a, c) && m.Orient(b, c, a) {
				changed = true
			}
		}
	}
	return changed
}

// parent returns the first parent of b that fits, or None.
func (g *Graph) parent(b int32, fits func(c int32) bool) int32 {
	for k, c := range g.Neighbors[b] {
		if g.marks[b][k].head == b && fits(c) {
			return c
		}
	}
	return None
}

// shortcut is the second rule: a → c → b gives a → b.
func (m Meek) shortcut(a, b int32) int32 {
	return m.Graph.parent(b, func(c int32) bool { return m.Graph.Points(a, c) })
}

// diamond is the third rule: a – c → b and a – d → b give a → b where c and d are apart.
func (m Meek) diamond(a, b int32) int32 {
	g := m.Graph
	return g.parent(b, func(c int32) bool {
		return g.Undirected(a, c) &&
			g.parent(b, func(d int32) bool { return d > c && g.Undirected(a, d) && m.Apart(c, d) }) != None
	})
}

// detour is the fourth rule: a – d → c → b gives a → b where a and c are adjacent
// and d and b apart.
func (m Meek) detour(a, b int32) int32 {
	g := m.Graph
	return g.parent(b, func(c int32) bool {
		return g.Adjacent(a, c) && g.parent(c, func(d int32) bool { return g.Undirected(a, d) && m.Apart(d, b) }) != None
	})
}
