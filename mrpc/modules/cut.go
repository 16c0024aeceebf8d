package modules

import (
	"math"
	"slices"
)

// scatterShares has, for each deepSplit, the share of the range of heights over which
// a module's core may scatter. It must lie three quarters of the rest below its merge.
var scatterShares = [...]float64{0.64, 0.73, 0.82, 0.91, 0.95}

// A branch is either basic, a candidate for a module, or a fork that holds
// several modules.
type branch struct {
	id      int       // rises with the height at which it began
	size    int       // every node beneath it
	members []int     // of a basic branch, in the order in which they joined
	basics  []*branch // of a fork
	top     float64   // the height at which a basic branch ends
	module  int
}

func (b *branch) isFork() bool { return b.basics != nil }

// A cutter climbs the dendrogram and keeps the branches that are large, tight and distinct.
type cutter struct {
	distances          distances
	minSize            int
	floor, ceiling     float64 // the range of heights that counts
	maxScatter, minGap float64
	branches           []*branch
	// For a node outside every basic branch: the fork that it hangs on, and the
	// undersized but otherwise sound branch, if any, whose fate it shares.
	fork, group []*branch
}

// cut returns each node's module.
func cut(d distances, merges []Merge, minSize int, scatterShare float64) []int {
	modules := make([]int, len(d))
	if len(merges) == 0 {
		return modules
	}
	c := newCutter(d, merges, minSize, scatterShare)
	if above := slices.IndexFunc(merges, func(m Merge) bool { return m.Height > c.ceiling }); above >= 0 {
		merges = merges[:above]
	}
	if len(merges) < minSize {
		return modules
	}
	c.climb(merges)
	count := 0
	for _, b := range c.branches {
		if len(b.members) < minSize {
			continue
		}
		if scatter := c.scatter(b); scatter < c.maxScatter && b.top-scatter > c.minGap {
			count++
			b.module = count
			for _, node := range b.members {
				modules[node] = count
			}
		}
	}
	return rankBySize(c.adopt(modules, count), count)
}

func newCutter(d distances, merges []Merge, minSize int, scatterShare float64) *cutter {
	c := &cutter{distances: d, minSize: minSize, fork: make([]*branch, len(d)), group: make([]*branch, len(d))}
	c.floor = merges[max(int(math.RoundToEven(float64(len(merges))*0.05)), 1)-1].Height
	c.ceiling = c.floor + float64(0.99*(merges[len(merges)-1].Height-c.floor))
	c.maxScatter = c.floor + float64(scatterShare*(c.ceiling-c.floor))
	c.minGap = (1 - scatterShare) * 3 / 4 * (c.ceiling - c.floor)
	return c
}

func (c *cutter) climb(merges []Merge) {
	n := len(c.distances)
	made := make([]*branch, len(merges))
	for k, m := range merges {
		switch {
		case m.Right < n:
			made[k] = c.begin(&branch{size: 2, members: []int{m.Left, m.Right}})
		case m.Left < n:
			made[k] = made[m.Right-n]
			c.attach(made[k], m.Left)
		default:
			made[k] = c.meet(made[m.Left-n], made[m.Right-n], m.Height)
		}
	}
}

func (c *cutter) begin(b *branch) *branch {
	b.id, b.top = len(c.branches), c.ceiling
	c.branches = append(c.branches, b)
	return b
}

func (c *cutter) attach(b *branch, node int) {
	if b.size++; b.isFork() {
		c.fork[node] = b
	} else {
		b.members = append(b.members, node)
	}
}

// meet returns what two branches become. One that cannot stand as a module,
// trying the smaller first, dissolves into the other. Otherwise they fork.
func (c *cutter) meet(a, b *branch, height float64) *branch {
	if b.size < a.size {
		a, b = b, a
	}
	if c.dissolves(a, b, height) {
		return b
	}
	if c.dissolves(b, a, height) {
		return a
	}
	fork := c.begin(&branch{size: a.size + b.size})
	for _, side := range []*branch{b, a} {
		if side.top = height; side.isFork() {
			fork.basics = append(fork.basics, side.basics...)
		} else {
			fork.basics = append(fork.basics, side)
		}
	}
	return fork
}

func (c *cutter) dissolves(b, into *branch, height float64) bool {
	if b.isFork() {
		return false
	}
	scatter := c.scatter(b)
	sound := scatter <= c.maxScatter && height-scatter >= c.minGap
	if sound && b.size >= c.minSize && height >= c.floor {
		return false
	}
	for _, node := range b.members {
		c.attach(into, node)
		if sound && (c.group[node] == nil || c.group[node].id < b.id) {
			c.group[node] = b
		}
	}
	b.members = nil
	return true
}

// scatter returns the mean distance within a branch's core, its earliest members.
func (c *cutter) scatter(b *branch) float64 {
	core := b.members
	if base := float64(c.minSize)/2 + 1; base < float64(len(core)) {
		core = core[:int(base+math.Sqrt(float64(len(core))-base))]
	}
	sum := 0.0
	for k, i := range core {
		for _, j := range core[:k] {
			sum += c.distances.at(i, j)
		}
	}
	return 2 * sum / float64(len(core)*(len(core)-1))
}

// rankBySize renumbers modules 1 to count from the largest down.
func rankBySize(modules []int, count int) []int {
	size, ranked, rank := sizes(modules, count), make([]int, count), make([]int, count+1)
	for i := range ranked {
		ranked[i] = i + 1
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return size[b] - size[a] })
	for i, module := range ranked {
		rank[module] = i + 1
	}
	for node, module := range modules {
		modules[node] = rank[module]
	}
	return modules
}

func sizes(modules []int, count int) []int {
	size := make([]int, count+1)
	for _, module := range modules {
		size[module]++
	}
	return size
}
