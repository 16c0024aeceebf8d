package mrpc

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// A problem is the data made ready for a search: the nodes that are left once
// constant and duplicate columns are gone, and a test between them.
type problem struct {
	config
	data   Data
	labels say.Labels

	nodes    []graph.Node // variants first, in the order of the search
	columns  []int        // each node's column in the data
	variants int32
	samples  int // less the rank of the covariates
	weights  []float64
	imputed  int

	test   indep.Test
	fisher *indep.FisherZ // the test, if it is Fisher z
	prior  *knowledge
	notes  []note.Note
}

func newProblem(ctx context.Context, data Data, c config) (*problem, error) {
	if err := data.check(c.Variants, c.Test); err != nil {
		return nil, err
	}
	p := &problem{config: c, data: data, labels: data.labels()}
	p.samples, _ = data.shape()
	p.listNodes(c.Variants)
	prepare := p.prepareSamples
	if data.Cor != nil {
		prepare = p.prepareMatrix
	}
	if err := prepare(ctx); err != nil {
		return nil, err
	}
	var err error
	p.prior, err = p.readKnowledge()
	return p, err
}

// listNodes makes a node of every column. Refined takes them in an order that
// their names alone decide, so that the order of the columns cannot matter.
func (p *problem) listNodes(variants int) {
	names := p.data.Names
	p.columns = make([]int, len(names))
	for j := range p.columns {
		p.columns[j] = j
	}
	if p.Method == Refined {
		keys := make([]uint64, len(names))
		for j, name := range names {
			sum := sha256.Sum256([]byte(name))
			keys[j] = binary.BigEndian.Uint64(sum[:])
		}
		byKey := func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(names[a], names[b])) }
		slices.SortFunc(p.columns[:variants], byKey)
		slices.SortFunc(p.columns[variants:], byKey)
	}
	for _, j := range p.columns {
		p.nodes = append(p.nodes, graph.Node{Name: names[j], Variant: j < variants})
	}
	p.variants = int32(variants)
}

// retain removes the nodes that are not kept, and returns the former positions of the rest.
func (p *problem) retain(keep []bool) (former []int) {
	p.variants = 0
	for i, ok := range keep {
		if !ok {
			continue
		}
		if p.nodes[i].Variant {
			p.variants++
		}
		p.nodes[len(former)], p.columns[len(former)] = p.nodes[i], p.columns[i]
		former = append(former, i)
	}
	p.nodes, p.columns = p.nodes[:len(former)], p.columns[:len(former)]
	return former
}

func (p *problem) isVariant(node int32) bool { return node < p.variants }

// pairs returns the number of pairs of nodes.
func (p *problem) pairs() int64 { return int64(len(p.nodes)) * int64(len(p.nodes)-1) / 2 }

func (p *problem) warn(d say.Draft) { p.notes = append(p.notes, d.Note) }

// sortedList lists names in an order that does not depend on that of the columns.
func (p *problem) sortedList(names []string) string {
	return p.labels.List(slices.Sorted(slices.Values(names)))
}
