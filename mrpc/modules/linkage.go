package modules

import "context"

// A cluster stands at the position of its first node.
type cluster struct {
	branch    int // as in a Merge
	size      float64
	distances map[int]float64 // to the clusters nearer than 1; nil once merged into another
	next      int             // the nearest later cluster, if any is nearer than 1
}

// A linkage is a clustering under way.
type linkage struct {
	clusters []cluster
	least    []float64 // each cluster's distance to its next
	merges   []Merge
}

// averageLinkage merges the two nearest clusters until one is left. Clusters
// that are 1 apart take no room, and a merge never adds to the rest.
func averageLinkage(ctx context.Context, d distances) ([]Merge, error) {
	l := &linkage{clusters: make([]cluster, len(d)), least: make([]float64, len(d))}
	for i, row := range d {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		l.clusters[i] = cluster{branch: i, size: 1, distances: make(map[int]float64, len(row))}
		for _, n := range row {
			l.clusters[i].distances[n.node] = n.distance
		}
		l.findNext(i)
	}
	for i := l.lowest(); i >= 0; i = l.lowest() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		l.join(i, l.clusters[i].next)
	}
	for j := 1; j < len(d); j++ {
		if l.clusters[j].distances != nil {
			l.record(0, j, 1)
		}
	}
	return l.merges, nil
}

// lowest returns the first cluster of the nearest pair, or -1 if all are 1 apart.
func (l *linkage) lowest() int {
	first, height := -1, 1.0
	for i, distance := range l.least {
		if distance < height {
			first, height = i, distance
		}
	}
	return first
}

func (l *linkage) findNext(i int) {
	next, least := -1, 1.0
	for j, distance := range l.clusters[i].distances {
		if j > i && (distance < least || distance == least && j < next) {
			next, least = j, distance
		}
	}
	l.clusters[i].next, l.least[i] = next, least
}

func (l *linkage) record(i, j int, height float64) {
	a, b := l.clusters[i].branch, l.clusters[j].branch
	l.clusters[i].branch = len(l.clusters) + len(l.merges)
	l.merges = append(l.merges, Merge{Left: min(a, b), Right: max(a, b), Height: height})
}

// join merges cluster j into the earlier cluster i.
func (l *linkage) join(i, j int) {
	l.record(i, j, l.least[i])
	a, b := &l.clusters[i], &l.clusters[j]
	delete(a.distances, j)
	delete(b.distances, i)
	for k := range b.distances {
		if _, ok := a.distances[k]; !ok {
			a.distances[k] = 1
		}
	}
	for k, fromA := range a.distances {
		fromB, ok := b.distances[k]
		if !ok {
			fromB = 1
		}
		// Rounding decides ties, so the conversions rule out a fused multiply-add.
		a.distances[k] = (float64(a.size*fromA) + float64(b.size*fromB)) / (a.size + b.size)
		l.relink(k, i, j, a.distances[k])
	}
	a.size, b.distances, l.least[j] = a.size+b.size, nil, 1
	l.findNext(i)
}

// relink tells cluster k that j has joined i, which now lies at the given distance.
func (l *linkage) relink(k, i, j int, distance float64) {
	c := &l.clusters[k]
	delete(c.distances, j)
	c.distances[i] = distance
	if c.next == i || c.next == j || k < i && distance < l.least[k] {
		l.findNext(k)
	}
}
