package simulate

import (
	"cmp"
	"math/rand/v2"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// drawGenotypes fills the variants' columns, one linked block at a time. A block
// has one allele frequency, and grows outwards from its first variant, so that
// along a chain each variant screens off those beyond it.
func (t *table) drawGenotypes(g *graph.Graph, nodes []graph.Node) {
	frequencies, rng := t.stream(frequencyStream), t.stream(genotypeStream)
	alleles := make([][]uint8, len(nodes))
	queued := make([]bool, len(nodes))
	for first, node := range nodes {
		if !node.Variant || queued[first] {
			continue
		}
		frequency := cmp.Or(t.frequency, uniform(frequencies, 0.1, 0.5))
		queued[first] = true
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			var linked [][]uint8
			for _, j := range g.Neighbors(v) {
				if alleles[j] != nil {
					linked = append(linked, alleles[j])
				} else if nodes[j].Variant && !queued[j] {
					queued[j], queue = true, append(queue, j)
				}
			}
			alleles[v] = t.drawAlleles(rng, frequency, linked)
			for i := range t.samples {
				t.columns[v][i] = float64(alleles[v][2*i] + alleles[v][2*i+1])
			}
		}
	}
}

// drawAlleles returns two alleles for each sample. With a probability of the LD
// an allele repeats that of a linked variant on the same chromosome. This keeps
// the frequency and Hardy–Weinberg equilibrium.
func (t *table) drawAlleles(rng *rand.Rand, frequency float64, linked [][]uint8) []uint8 {
	alleles := make([]uint8, 2*t.samples)
	for i := range alleles {
		if len(linked) > 0 && rng.Float64() < t.ld {
			alleles[i] = linked[rng.IntN(len(linked))][i]
		} else if rng.Float64() < frequency {
			alleles[i] = 1
		}
	}
	return alleles
}
