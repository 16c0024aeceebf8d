package instrument

import (
	"context"
	"math"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
)

const (
	// A source is checked if it has this many arrows, and doubted only if this many genes speak against it.
	fewestDoubted = 5
	// movedZ is the size of z from which an instrument clearly moves a gene.
	movedZ = 4
)

// A Bystander is the source of arrows that may only lie beside the true cause. Were
// it the cause, all genes that its instrument moves would go the way that it predicts.
// Were it a mere neighbour, half would. Here at least a third do not.
type Bystander struct {
	Gene int
	// Moved counts the distant genes that the instrument clearly moves, and Against those of them that go the other way.
	Moved, Against int
}

func (s *study) findBystanders(ctx context.Context) error {
	if s.Like != nil {
		return nil // only the arrows of a resample are read
	}
	groups := s.bySource(s.family())
	sources := list.Filter(list.Range(len(s.genes)), func(a int) bool {
		return len(list.Where(groups[a], func(c *candidate) bool { return c.q <= s.FDR })) >= fewestDoubted
	})
	const width = 2 * kernel.DotCols // sources for each pass over the genes
	found := make([]Bystander, len(sources))
	err := s.each(ctx, (len(sources)+width-1)/width, func(task int) {
		some := sources[task*width : min((task+1)*width, len(sources))]
		scores := kernel.NewColumns(s.samples, len(some))
		for k, a := range some {
			copy(scores.Col(k), s.genes[a].source.score)
		}
		correlations := kernel.Cross(s.residuals, scores)
		for k, a := range some {
			found[task*width+k] = s.countMoved(a, correlations.Values(k))
		}
	})
	for _, b := range found {
		if b.Against >= fewestDoubted && 3*b.Against >= b.Moved {
			s.bystanders = append(s.bystanders, b)
		}
	}
	return err
}

// countMoved takes the correlations of a source's instrument with every gene.
func (s *study) countMoved(a int, correlations []float64) Bystander {
	counts := Bystander{Gene: s.genes[a].column}
	least := criticalR(movedZ, freedom(s.basis))
	for b, r := range correlations {
		if math.Abs(r) < least || b == a || s.obstacle(a, b) != NoReason {
			continue
		}
		counts.Moved++
		if s.try(a, b).z < 0 {
			counts.Against++
		}
	}
	return counts
}
