package frame

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/mrpc/trio"
	"github.com/gomrpc/gomrpc/viz"
)

// A Scan is a scan of trios, each a variant and two genes. It holds the data and
// not the results, which each of its methods goes through as it needs them. So
// only [Scan.DataFrame] takes memory for each trio.
type Scan struct {
	err      error
	warnings []string

	data     *Frame
	engine   *trio.Scan
	settings trio.Settings
	tally    func() (*trio.Tally, error) // of every trio, counted on first use
	bar      atomic.Pointer[func(done, total int64)]
}

// Trios scans every lead variant and its cis gene against every other gene. Each
// trio gets the graph that [Frame.Infer] gives for its three columns at this false
// discovery rate, and a q-value for its gene–gene edge over all the trios. The
// variants must be declared, by [LoadQTL] or [Frame.Variants].
//
// A gene's lead is the variant most correlated with it: within 1,000,000 bases, or the
// window of an earlier [Frame.KeepLeadVariants]; without positions, of all. It counts if it
// has a q-value of at most fdr over the genes, after Bonferroni's correction for the variants tried.
// To choose the trios yourself, use [Frame.TriosOf].
//
// Missing cells are imputed once for the whole scan. After [Frame.RobustCor] the
// samples are weighed afresh for each trio, which is far slower.
func (f *Frame) Trios(fdr float64, opts ...trio.Option) *Scan {
	s := &Scan{}
	s.data = f.then("Trios", func(next *Frame) error { return s.prepare(next, fdr, opts) })
	if s.data.err != nil {
		return &Scan{err: s.data.err, warnings: s.data.warnings}
	}
	s.warnings = slices.Concat(s.data.warnings, s.engine.Warnings())
	s.tally = sync.OnceValues(func() (*trio.Tally, error) { return s.count(s.engine) })
	return s
}

// TriosOf is [Frame.Trios] for the trios in a table with the columns variant, gene1
// (or gene) and gene2, such as [LoadTrios], [Frame.LeadVariants] or [Scan.DataFrame]
// returns. Where gene2 is empty or absent, every other gene takes its place in turn.
func (f *Frame) TriosOf(list dataframe.DataFrame, fdr float64, opts ...trio.Option) *Scan {
	trios, err := triosIn(list)
	if err != nil && f.Err() == nil {
		return &Scan{err: fmt.Errorf("TriosOf: %w", err), warnings: f.Warnings()}
	}
	return f.Trios(fdr, append(slices.Clip(opts), trio.WithList(trios...))...)
}

func (s *Scan) prepare(f *Frame, fdr float64, opts []trio.Option) (err error) {
	if s.settings, err = trio.Configure(fdr, opts...); err != nil {
		return scanError(ErrArgument, err)
	}
	if err := f.needVariants(); err != nil {
		return err
	}
	if err := f.settle(Auto); err != nil {
		return err
	}
	if s.settings.List == nil {
		f.warnNotRobust("Lead variants")
	}
	own := []trio.Option{trio.WithProgress(func(done, total int64) { (*s.bar.Load())(done, total) })}
	if s.settings.List == nil && f.hasPositions() {
		leads, err := f.significantLeads(fdr)
		if err != nil {
			return err
		}
		own = append(own, trio.WithList(leads...))
	}
	data, err := f.trioData(s.settings.List)
	if err != nil {
		return err
	}
	s.settings.List = nil // the engine keeps it in less memory
	s.engine, err = trio.New(orBackground(f.ctx), data, fdr, append(own, opts...)...)
	return scanError(ErrData, err)
}

// scanError gives a refusal of package trio one of this package's causes.
func scanError(cause, err error) error {
	if !errors.Is(err, trio.ErrInvalid) {
		return err
	}
	return fmt.Errorf("%w%s", cause, strings.TrimPrefix(err.Error(), trio.ErrInvalid.Error()))
}

// trioData returns a settled frame as the scan takes it.
func (f *Frame) trioData(list []trio.Trio) (trio.Data, error) {
	whole := f.data()
	data := trio.Data{Names: whole.Names, Variants: f.countVariants(), Samples: whole.Samples, Covariates: whole.Covariates, Beta: whole.Beta}
	for _, c := range f.columns {
		uses := func(t trio.Trio) bool {
			return t.Variant == c.Name || t.Gene1 == c.Name || t.Gene2 == c.Name || t.Gene2 == "" && !c.variant
		}
		if len(c.Levels) > 2 && (list == nil || slices.ContainsFunc(list, uses)) {
			advice := "leave it out, or make it a covariate"
			if c.variant {
				advice = "recode it as the copies of one allele (0, 1, 2)"
			}
			return data, fmt.Errorf("%w: %s has more than two levels that are not numbers; %s", ErrData, c.Name, advice)
		}
		var locus trio.Locus
		if p := c.Position; p != nil {
			locus = trio.Locus{Chrom: read.ChromKey(p.Chrom), Start: p.Start, End: p.End}
		}
		data.Loci = append(data.Loci, locus)
	}
	return data, nil
}

// count tallies the scan, or a shard of it.
func (s *Scan) count(engine *trio.Scan) (*trio.Tally, error) {
	defer s.showProgress("Counting trios").Close()
	return engine.Count(orBackground(s.data.ctx))
}

// list visits the trios that the scan, or a shard of it, keeps.
func (s *Scan) list(engine *trio.Scan, visit func(*trio.Result) error) error {
	defer s.showProgress("Listing trios").Close()
	return engine.Each(orBackground(s.data.ctx), visit)
}

func (s *Scan) showProgress(stage string) *viz.Progress {
	bar := viz.NewProgress()
	s.bar.Store(new(func(done, total int64) { bar.Update(stage, int(done), int(total)) }))
	return bar
}

// Err returns the first error of the chain, or nil.
func (s *Scan) Err() error {
	if s == nil || s.err == nil && s.engine == nil {
		return fmt.Errorf("%w: the scan is empty; get one from Trios", ErrData)
	}
	return s.err
}

// Warnings says what was done to the data.
func (s *Scan) Warnings() []string {
	if s == nil {
		return nil
	}
	return slices.Clone(s.warnings)
}

// counted returns the tally of every trio, or the chain's error.
func (s *Scan) counted() (*trio.Tally, error) {
	if err := s.Err(); err != nil {
		return nil, err
	}
	return s.tally()
}

// each visits the trios that are kept, with the logarithms of their q-values.
func (s *Scan) each(visit func(r *trio.Result, log10q float64) error) error {
	tally, err := s.counted()
	if err != nil {
		return err
	}
	log10Q := tally.Log10Q()
	return s.list(s.engine, func(r *trio.Result) error {
		if log10q := log10Q(r.Genes.Log10P); isHit(log10q, s.settings.Hits) {
			return visit(r, log10q)
		}
		return nil
	})
}
