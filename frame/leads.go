package frame

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/go-gota/gota/dataframe"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"github.com/gomrpc/gomrpc/frame/internal/read"
)

// LeadVariants finds each gene's lead cis variant: the one most correlated with
// it, given the covariates, among those at most window bases from it. The usual
// window is 1,000,000. Positions come from the files, or from [WithPositions].
//
// The table has a row for each gene with such a variant, and the columns
//
//	variant, gene
//	distance   in bases from the gene: negative below it, 0 within it
//	r          the partial correlation
//	p, log10p  of its t-test; not corrected for choosing the best variant
//	tested     how many variants were in the window, with any that KeepLeadVariants dropped
//
// A missing cell counts as its column's mean, and columns that are constant or
// mostly missing play no part, nor do those without a position, which a note in
// the cell or on standard error names. Of variants that tie, the nearest leads.
func (f *Frame) LeadVariants(window int) dataframe.DataFrame {
	var leads []lead
	searched := f.then("LeadVariants", func(next *Frame) (err error) {
		leads, err = next.leads(window)
		return err
	})
	if searched.err != nil {
		return dataframe.DataFrame{Err: searched.err}
	}
	notify(searched.warnings[len(f.warnings):]...)
	return dataframe.New(
		texts("variant", leads, func(l lead) string { return f.columns[l.variant].Name }),
		texts("gene", leads, func(l lead) string { return f.columns[l.gene].Name }),
		integers("distance", leads, func(l lead) int { return l.distance }),
		numbers("r", leads, func(l lead) float64 { return l.r }),
		numbers("p", leads, func(l lead) float64 { return math.Pow(10, l.log10p) }),
		numbers("log10p", leads, func(l lead) float64 { return l.log10p }),
		integers("tested", leads, func(l lead) int { return l.tested }),
	)
}

// KeepLeadVariants drops every variant but those of [Frame.LeadVariants]. All the
// phenotypes stay. Call it after RankNormal and Adjust, whose work it takes into account.
func (f *Frame) KeepLeadVariants(window int) *Frame {
	return f.then("KeepLeadVariants", func(next *Frame) error {
		leads, err := next.leads(window)
		if err != nil {
			return err
		}
		leading := map[string]bool{}
		next.cis = &cisChoice{window, map[string]int{}}
		for _, l := range leads {
			leading[f.columns[l.variant].Name], next.cis.tested[f.columns[l.gene].Name] = true, l.tested
		}
		next.warn("Kept %s of %s: the lead cis variants of %s.", grouped(len(leading)), counted(f.countVariants(), "variant"), counted(len(leads), "gene"))
		return next.keepColumns(f.where(func(c column) bool { return !c.variant || leading[c.Name] }))
	})
}

// A cisChoice records a search for lead variants. Those that it dropped were still
// tried, and a later correction for choosing the best must count them.
type cisChoice struct {
	window int
	tested map[string]int // by gene
}

// A lead is a gene's best cis variant, both as positions among the frame's columns.
type lead struct {
	variant, gene    int
	distance, tested int
	r, log10p        float64
}

// beats orders the candidates of a gene. Rounding hides the last digits of r,
// which differ between a variant and its mirror image.
func (l lead) beats(other lead) bool {
	strength := func(l lead) float64 { return math.Round(math.Abs(l.r) * 1e10) }
	far := func(l lead) int { return max(l.distance, -l.distance) }
	return cmp.Or(cmp.Compare(strength(other), strength(l)), far(l)-far(other), l.variant-other.variant) < 0
}

func (l *lead) merge(other lead) {
	tested := l.tested + other.tested
	if other.tested > 0 && (l.tested == 0 || other.beats(*l)) {
		*l = other
	}
	l.tested = tested
}

// leads returns the lead of each gene that has one, in the order of the columns.
// It warns of the columns that have no position.
func (f *Frame) leads(window int) ([]lead, error) {
	if err := f.needVariants(); err != nil {
		return nil, err
	}
	if window < 0 {
		return nil, fmt.Errorf("%w: the window is %d bases", ErrArgument, window)
	}
	f.warnNotRobust("Lead variants")
	if f.cis != nil && f.cis.window != window {
		f.warnOnce("KeepLeadVariants left only the leads of a window of %s, so these are the best of those, and the variants that it tested still count.",
			counted(f.cis.window, "base"))
	}
	s := cisSearch{Frame: f, window: min(window, 1<<50)}
	var err error
	if s.variants, err = f.placed(true, "variant"); err != nil {
		return nil, err
	}
	if s.genes, err = f.placed(false, "phenotype"); err != nil {
		return nil, err
	}
	if err := s.run(); err != nil {
		return nil, err
	}
	leads := slices.DeleteFunc(s.best, func(l lead) bool { return l.tested == 0 })
	if len(leads) == 0 {
		v, g := f.columns[s.variants[0].column], f.columns[s.genes[0].column]
		return nil, fmt.Errorf("%w: no variant that varies lies within %s of a gene; for example %s is at %s:%d and %s at %s:%d", ErrData,
			counted(window, "base"), v.Name, v.Position.Chrom, v.Position.Start, g.Name, g.Position.Chrom, g.Position.Start)
	}
	freedom := len(f.rows) - 2 - s.rank
	if freedom < 1 {
		return nil, fmt.Errorf("%w: %s are too few for a test with %s", ErrData, counted(len(f.rows), "sample"), counted(s.rank, "covariate"))
	}
	for k := range leads {
		l := &leads[k]
		if l.log10p = log10PCorrelation(l.r, freedom); f.cis != nil {
			l.tested = max(l.tested, f.cis.tested[f.columns[l.gene].Name])
		}
	}
	slices.SortFunc(leads, func(a, b lead) int { return a.gene - b.gene })
	return leads, nil
}

// A locus is a column's place, with one spelling for each chromosome.
type locus struct {
	read.Position
	column int
}

func locusOf(p *read.Position, column int) locus {
	return locus{read.Position{Chrom: read.ChromKey(p.Chrom), Start: p.Start, End: p.End}, column}
}

func (a locus) compare(b locus) int {
	return cmp.Or(cmp.Compare(a.Chrom, b.Chrom), a.Start-b.Start, a.column-b.column)
}

// placed returns the variants, or the phenotypes, that have a position, in the genome's order.
func (f *Frame) placed(variants bool, noun string) (loci []locus, err error) {
	var unplaced []string
	for j, c := range f.columns {
		switch {
		case c.variant != variants || c.Levels != nil || c.mostlyMissing():
		case c.Position == nil:
			unplaced = append(unplaced, c.Name)
		default:
			loci = append(loci, locusOf(c.Position, j))
		}
	}
	if len(loci) == 0 {
		return nil, fmt.Errorf("%w: no %s has a position; give a table of them with WithPositions", ErrData, noun)
	}
	if len(unplaced) > 0 {
		f.warnOnce("Left %s without a position out of the search for cis variants: %s.", counted(len(unplaced), noun), listing(unplaced))
	}
	slices.SortFunc(loci, locus.compare)
	return loci, nil
}

// cisSearch goes through the variants block by block, so that they are never all copied.
type cisSearch struct {
	*Frame
	window          int
	variants, genes []locus

	mutex   sync.Mutex
	rank    int
	vectors [][]float64 // of each gene
	cis     [][2]int    // each gene's range among the variants
	best    []lead      // of each gene
}

func (s *cisSearch) unitVectors(loci []locus) ([][]float64, int, error) {
	return unitVectors(each(loci, func(l locus) column { return s.columns[l.column] }), s.covariates)
}

func (s *cisSearch) run() error {
	s.best, s.vectors = make([]lead, len(s.genes)), make([][]float64, len(s.genes))
	s.cis = each(s.genes, func(g locus) [2]int {
		return [2]int{s.firstFrom(g.Chrom, g.Start-s.window), s.firstFrom(g.Chrom, g.End+s.window+1)}
	})
	err := s.inBlocks("Preparing genes", len(s.genes), func(from, to int) error {
		vectors, rank, err := s.unitVectors(s.genes[from:to])
		if copy(s.vectors[from:], vectors); from == 0 {
			s.rank = rank
		}
		return err
	})
	if err != nil {
		return err
	}
	return s.inBlocks("Testing cis variants", len(s.variants), s.test)
}

// firstFrom returns the first of the variants at or after a place.
func (s *cisSearch) firstFrom(chrom string, base int) int {
	return sort.Search(len(s.variants), func(k int) bool {
		return cmp.Or(cmp.Compare(s.variants[k].Chrom, chrom), cmp.Compare(s.variants[k].Start, base)) >= 0
	})
}

// test tries a block of variants on the genes near them.
func (s *cisSearch) test(from, to int) error {
	vectors, _, err := s.unitVectors(s.variants[from:to])
	if err != nil {
		return err
	}
	for g, gene := range s.genes {
		var best lead
		for k := max(from, s.cis[g][0]); k < min(to, s.cis[g][1]); k++ {
			if v := s.variants[k]; vectors[k-from] != nil && s.vectors[g] != nil {
				best.merge(lead{
					variant: v.column, gene: gene.column, tested: 1, r: max(-1, min(1, floats.Dot(vectors[k-from], s.vectors[g]))),
					distance: min(v.Start-gene.Start, 0) + max(v.Start-gene.End, 0),
				})
			}
		}
		if best.tested > 0 {
			s.mutex.Lock()
			s.best[g].merge(best)
			s.mutex.Unlock()
		}
	}
	return nil
}

// log10PCorrelation is the two-sided t-test of a correlation. Where p would
// underflow, the leading term of the incomplete beta function stands in.
func log10PCorrelation(r float64, freedom int) float64 {
	a, x := float64(freedom)/2, max(1-r*r, 0x1p-52)
	if p := mathext.RegIncBeta(a, 0.5, x); p > 1e-290 {
		return math.Log10(p)
	}
	return (a*math.Log(x) - math.Log(a*math.Abs(r)) - mathext.Lbeta(a, 0.5)) / math.Ln10
}
