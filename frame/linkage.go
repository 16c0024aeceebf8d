package frame

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/gomrpc/gomrpc/mrpc/corr"
)

// Linkage is measured between all pairs of up to allPairsUpTo variants, and
// beyond that between each and its nearest neighbours on either side.
const (
	allPairsUpTo     = 4000
	linkedNeighbours = blockSize
)

// Clump keeps one variant of each group in linkage disequilibrium, so that no two
// have a squared correlation of r2 or more; 0.8 is usual. It prefers the variant
// with fewer missing calls, then the more common one, then the first by name. The
// phenotypes play no part, so the choice does not bias later tests.
//
// Among more than 4,000 variants each is compared with the 256 on either side, in
// the genome or else in the table, and that is repeated on those that remain.
func (f *Frame) Clump(r2 float64) *Frame {
	return f.then("Clump", func(next *Frame) error {
		if err := f.needVariants(); err != nil {
			return err
		}
		if !(r2 > 0 && r2 <= 1) {
			return fmt.Errorf("%w: r² is %v, and must be above 0 and at most 1", ErrArgument, r2)
		}
		standIn, err := f.clump(r2)
		if err != nil || len(standIn) == 0 {
			return err
		}
		var dropped []string
		for j, c := range f.columns {
			if kept, ok := standIn[j]; ok {
				dropped = append(dropped, c.Name+" for "+f.columns[kept].Name)
			}
		}
		next.warn("Clumping at r² ≥ %v dropped %s of %s: %s.", r2, grouped(len(dropped)), counted(f.countVariants(), "variant"), listing(dropped))
		return next.keepColumns(slices.DeleteFunc(sequence(len(f.columns)), func(j int) bool { _, ok := standIn[j]; return ok }))
	})
}

// clump returns, for each column to drop, the one that stands in for it.
func (f *Frame) clump(r2 float64) (map[int]int, error) {
	variants, standIn := f.linkable(), map[int]int{}
	preferred := f.byPreference(variants)
	for {
		partners := make([][]int32, len(f.columns))
		if err := f.eachLinkage(variants, r2-1e-9, func(a, b int, _ float64) {
			partners[a], partners[b] = append(partners[a], int32(b)), append(partners[b], int32(a))
		}); err != nil {
			return nil, err
		}
		isDropped := func(j int) bool { _, ok := standIn[j]; return ok }
		for _, j := range preferred {
			if isDropped(j) {
				continue
			}
			for _, partner := range partners[j] {
				if !isDropped(int(partner)) {
					standIn[int(partner)] = j
				}
			}
		}
		before := len(variants)
		if variants = slices.DeleteFunc(variants, isDropped); len(variants) == before || before <= allPairsUpTo {
			break
		}
	}
	for j := range standIn { // A stand-in may have been dropped in a later round.
		for further, ok := standIn[standIn[j]]; ok; further, ok = standIn[further] {
			standIn[j] = further
		}
	}
	return standIn, nil
}

func (f *Frame) byPreference(variants []int) []int {
	columns := pick(f.columns, variants)
	all, _ := frequencies(columns)
	maf, missing, order := each(all, minor), each(columns, column.missing), sequence(len(variants))
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(missing[a]-missing[b], cmp.Compare(maf[b], maf[a]), cmp.Compare(columns[a].Name, columns[b].Name))
	})
	return pick(variants, order)
}

// linkable returns the variants that have a correlation, in the order of the
// genome. Those without a position come first, in the order of the table.
func (f *Frame) linkable() []int {
	loci := each(f.where(func(c column) bool { return c.variant && c.Levels == nil && c.varies() }), func(j int) locus {
		if p := f.columns[j].Position; p != nil {
			return locusOf(p, j)
		}
		return locus{column: j}
	})
	slices.SortFunc(loci, locus.compare)
	return each(loci, func(l locus) int { return l.column })
}

// eachLinkage calls visit with the pairs of variants whose r² is at least the
// given one, one call at a time but in no fixed order. A missing call counts as the mean.
func (f *Frame) eachLinkage(variants []int, least float64, visit func(a, b int, r2 float64)) error {
	var mutex sync.Mutex
	measure := func(from, to, reach, threads int) error {
		start := max(0, from-reach)
		if to-start < 2 {
			return nil
		}
		columns := meanFilled(pick(f.columns, variants[start:to]))
		cor, err := corr.Pearson(orBackground(f.ctx), matrix(columns), corr.WithThreads(threads))
		if err != nil {
			return err
		}
		mutex.Lock()
		defer mutex.Unlock()
		raw := cor.RawSymmetric()
		for a := start; a < to; a++ {
			for b := max(from, a+1); b < min(to, a+reach+1); b++ {
				if r := raw.Data[(a-start)*raw.Stride+b-start]; r*r >= least {
					visit(variants[a], variants[b], r*r)
				}
			}
		}
		return nil
	}
	if len(variants) <= allPairsUpTo {
		return measure(0, len(variants), allPairsUpTo, 0)
	}
	return f.inBlocks("Measuring LD", len(variants), func(from, to int) error { return measure(from, to, linkedNeighbours, 1) })
}
