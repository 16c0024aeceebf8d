package modules

import (
	"math"
	"slices"
)

// tie is the difference within which two mean distances are equal.
const tie = 1e-13

// adopt is the PAM stage. It offers each party of nodes outside the modules to
// the nearest module on its fork, by mean distance. The module takes it if that
// distance is below the cut, or below the module's own diameter.
func (c *cutter) adopt(modules []int, count int) []int {
	size, adopted := sizes(modules, count), slices.Clone(modules)
	diameter := c.diameters(modules, size)
	overlap := make([]float64, count+1)
	for _, party := range c.parties() {
		clear(overlap)
		for _, node := range party {
			for _, n := range c.distances[node] {
				overlap[modules[n.node]] += 1 - n.distance
			}
		}
		nearest, least := 0, math.Inf(1)
		for _, b := range c.fork[party[0]].basics {
			distance := 1 - overlap[b.module]/float64(len(party)*size[b.module])
			if b.module > 0 && (distance < least-tie || distance <= least+tie && b.module < nearest) {
				nearest, least = b.module, distance
			}
		}
		if least < max(c.ceiling, diameter[nearest])-tie {
			for _, node := range party {
				adopted[node] = nearest
			}
		}
	}
	return adopted
}

// parties lists the nodes that hang on forks: those of a group together, the rest alone.
func (c *cutter) parties() [][]int {
	var parties [][]int
	position := map[*branch]int{}
	for node, group := range c.group {
		if c.fork[node] == nil {
			continue
		}
		if k, ok := position[group]; ok && group != nil {
			parties[k] = append(parties[k], node)
		} else {
			position[group], parties = len(parties), append(parties, []int{node})
		}
	}
	return parties
}

// diameters returns for each module the largest mean distance from a member to the others.
func (c *cutter) diameters(modules, size []int) []float64 {
	diameter := make([]float64, len(size))
	for node, module := range modules {
		if module == 0 {
			continue
		}
		overlap := 0.0
		for _, n := range c.distances[node] {
			if modules[n.node] == module {
				overlap += 1 - n.distance
			}
		}
		diameter[module] = max(diameter[module], 1-overlap/float64(size[module]-1))
	}
	return diameter
}
