package mrpc

import (
	"context"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/likelihood"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

func (p *problem) markedCategorical(node int) bool {
	return p.data.Categorical != nil && p.data.Categorical[p.columns[node]]
}

// levels returns the distinct values, giving up once there are more than limit.
func levels(values []float64, limit int) []float64 {
	var seen kernel.Numbering
	for _, v := range values {
		if seen.Number(v) == limit {
			break
		}
	}
	return seen.Codes
}

// refuseCodes keeps Fisher z from reading unordered levels as amounts.
func (p *problem) refuseCodes(_ context.Context, columns *kernel.Columns) error {
	for j, node := range p.nodes {
		if p.markedCategorical(j) && len(levels(columns.Values(j), 2)) > 2 {
			return unorderedLevels(node.Name, node.Variant, ", or use the test g2 or mixed")
		}
	}
	return nil
}

// unorderedLevels is the error of a column of labels where amounts are needed.
func unorderedLevels(name string, variant bool, otherWay string) error {
	err := say.About(say.Errorf("%w: %s has more than two levels that are not numbers", ErrData, name), name)
	if variant {
		return say.Advise(err, "recode it as the copies of one allele (0, 1, 2)%s", otherWay)
	}
	return say.Advise(err, "leave it out, make it a covariate%s", otherWay)
}

// maxLevels is the most levels that make a column categorical unasked.
const maxLevels = 10

func looksCategorical(values []float64) bool {
	seen := levels(values, maxLevels)
	whole := !slices.ContainsFunc(seen, func(v float64) bool { return v != math.Trunc(v) })
	return len(seen) <= maxLevels && (whole || 2*len(seen) <= len(values))
}

func (p *problem) useCategorical(ctx context.Context, standardized *kernel.Columns) error {
	raw := p.rawColumns()
	values, categorical := make([][]float64, raw.Cols), make([]bool, raw.Cols)
	if err := parallel.For(ctx, p.threads, raw.Cols, func(_, j int) {
		values[j] = raw.Values(j)
		categorical[j] = p.categorical(j, values[j])
	}); err != nil {
		return err
	}
	var continuous, guessed []string
	for j, node := range p.nodes {
		if !categorical[j] {
			continuous = append(continuous, node.Name)
		} else if !node.Variant && !p.markedCategorical(j) {
			guessed = append(guessed, node.Name)
		}
	}
	if p.Test == G2 && len(continuous) > 0 {
		err := say.Errorf("%w: the test g2 needs categorical columns, with at most %d levels, and these are continuous: %s",
			ErrData, maxLevels, p.sortedList(continuous))
		return say.Advise(say.About(err, continuous...), "use the test fisherz or mixed")
	}
	if p.Test == Mixed && len(guessed) > 0 {
		p.warn(say.Info(note.Coding, "Took %s with at most %d levels as categorical: %s.", words.Count(len(guessed), "phenotype"), maxLevels, p.sortedList(guessed)).
			Local("Taken as categorical", p.labels.Each(guessed)))
	}
	test := &indep.Categorical{Table: likelihood.NewTable(values, categorical), Nodes: raw.Cols, Samples: raw.Rows, Threads: p.threads}
	p.test = test
	if len(continuous) == 0 {
		return nil
	}
	var lone []string
	for j, node := range p.nodes {
		if categorical[j] && hasLoneLevel(values[j]) {
			lone = append(lone, node.Name)
		}
	}
	if len(lone) > 0 {
		const topic = "The mixed test needs two samples in every level, so each of these keeps an untested edge to every continuous column"
		p.warn(say.Listing(note.Caution, note.Search, topic, p.labels.Each(lone)).
			Advise("Merge or filter out the rare levels, or use the test fisherz."))
	}
	correlations, err := indep.FromColumns(ctx, standardized, p.threads)
	test.Continuous = &indep.FisherZ{Correlations: correlations, N: p.samples}
	return err
}

// renumberLevels codes a node's categories so that a relabelled copy becomes its twin.
func (p *problem) renumberLevels(node int, values []float64) {
	if p.Test != FisherZ && p.categorical(node, values) {
		kernel.Renumber(values)
	}
}

func (p *problem) categorical(node int, values []float64) bool {
	return p.markedCategorical(node) || looksCategorical(values)
}

// hasLoneLevel reports whether some value occurs only once.
func hasLoneLevel(values []float64) bool {
	var seen kernel.Numbering
	counts := make([]int, len(values))
	for _, v := range values {
		counts[seen.Number(v)]++
	}
	return slices.Contains(counts, 1)
}

// doubtfulMixed lists the edges between categorical nodes that share a continuous
// neighbour. The mixed test seldom finds such a pair independent, even where it is.
func (s *search) doubtfulMixed() (edges []note.Case) {
	test, ok := s.test.(*indep.Categorical)
	if !ok || test.Continuous == nil {
		return nil
	}
	neighbors := neighborLists(len(s.nodes), s.links)
	continuous := func(node int32) bool { return test.Table.Levels(int(node)) == 0 }
	for _, l := range s.links {
		x, y := l.pair[0], l.pair[1]
		between := func(node int32) bool { return continuous(node) && slices.Contains(neighbors[y], node) }
		if !continuous(x) && !continuous(y) && !s.isVariant(y) && !s.prior.fixed[l.pair] && slices.ContainsFunc(neighbors[x], between) {
			edges = append(edges, s.labels.Edge(s.nodes[x].Name, s.nodes[y].Name))
		}
	}
	return edges
}
