// Package trios runs the scan of package trio on a study, and lays its results out in rows.
package trios

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

// A Scan holds the data and not the results, which it goes through as they are needed.
type Scan struct {
	Data     *study.Study // with the scan's own notes too
	Engine   *trio.Scan
	Settings trio.Settings

	tally   func() (*trio.Tally, error) // of every trio, counted on first use
	report  atomic.Pointer[func(done, total int64)]
	run     Runner
	symbols study.Symbols
}

// A Runner runs one pass of a scan as a job.
type Runner func(work func(study.Job) error) error

// New settles a study and prepares its scan. Later passes go through run.
func New(job study.Job, data *study.Study, fdr float64, opts []trio.Option, run Runner) (*Scan, error) {
	settings, err := trio.Configure(fdr, opts...)
	if err != nil {
		return nil, Refusal(mrpc.ErrArgument, err)
	}
	if err := data.NeedVariants(); err != nil {
		return nil, err
	}
	window := cmp.Or(settings.CisWindow, data.Window())
	if err := data.LoadForTrios(job, variantsOf(settings.List), window, fdr, settings.Evidence); err != nil {
		return nil, err
	}
	if err := data.Settle(); err != nil {
		return nil, err
	}
	s := &Scan{Data: data, Settings: settings, run: run, symbols: study.SymbolsOf(data.Columns())}
	s.Settings.List = nil // the engine keeps it in less memory
	own := []trio.Option{trio.WithProgress(func(done, total int64) { (*s.report.Load())(done, total) })}
	own = append(own, trio.WithCisWindow(max(1, window)))
	if settings.List == nil {
		data.NoteNotRobust("Lead variants")
	}
	if settings.List == nil && data.Data().Pairs != nil {
		own = append(own, trio.WithList(instrumentTrios(data)...))
	} else if settings.List == nil && data.HasPositions() {
		leads, err := significantLeads(job, data, window, fdr)
		if err != nil {
			return nil, err
		}
		own = append(own, trio.WithList(leads...))
	}
	if settings.Distance > 0 {
		data.NoteChromosomes(false)
	}
	if settings.List != nil {
		settings.List = respelled(data, settings.List)
		opts = append(slices.Clip(opts), trio.WithList(settings.List...))
	}
	input, err := engineData(data, settings.List)
	if err != nil {
		return nil, err
	}
	if s.Engine, err = trio.New(job, input, fdr, append(own, opts...)...); err != nil {
		return nil, Refusal(mrpc.ErrData, err)
	}
	data.SetNotes(data.WithOwn(s.Engine.Notes()))
	s.tally = sync.OnceValues(func() (*trio.Tally, error) { return s.Count(s.Engine) })
	return s, nil
}

// Refusal gives a refusal of package trio one of the causes that the chain promises.
func Refusal(cause, err error) error {
	if !errors.Is(err, trio.ErrInvalid) {
		return err
	}
	return say.Because(cause, "%s", err)
}

// engineData returns a settled study as the scan takes it.
func engineData(s *study.Study, listed []trio.Trio) (trio.Data, error) {
	whole := s.Data()
	data := trio.Data{Names: whole.Names, Variants: s.CountVariants(), Samples: whole.Samples, Covariates: whole.Covariates, Beta: whole.Beta}
	data.Pairs, data.Searched, data.Symbols = whole.Pairs, whole.Searched, whole.Symbols
	for _, c := range s.Columns() {
		uses := func(t trio.Trio) bool {
			return t.Variant == c.Name || t.Gene1 == c.Name || t.Gene2 == c.Name || t.Gene2 == "" && !c.Variant
		}
		if len(c.Levels) > 2 && (listed == nil || slices.ContainsFunc(listed, uses)) {
			err := say.About(say.Errorf("%w: %s has more than two levels that are not numbers", mrpc.ErrData, c.Name), c.Name)
			if c.Variant {
				return data, say.Advise(err, "recode it as the copies of one allele (0, 1, 2)")
			}
			return data, say.Advise(err, "leave it out, or make it a covariate")
		}
		data.Loci = append(data.Loci, trio.Locus(c.Locus()))
	}
	return data, nil
}

// pass goes through the trios once, as a job.
func (s *Scan) pass(stage string, work func(context.Context) error) error {
	return s.run(func(job study.Job) error {
		s.report.Store(new(func(done, total int64) { job.Report(stage, int(done), int(total)) }))
		return work(job)
	})
}

// Count tallies the scan's engine, or a shard of it.
func (s *Scan) Count(engine *trio.Scan) (tally *trio.Tally, err error) {
	err = s.pass("Counting trios", func(ctx context.Context) error {
		tally, err = engine.Count(ctx)
		return err
	})
	return tally, err
}

// List visits the trios that the scan's engine, or a shard of it, keeps.
func (s *Scan) List(engine *trio.Scan, visit func(*trio.Result) error) error {
	return s.pass("Listing trios", func(ctx context.Context) error { return engine.Each(ctx, visit) })
}

// Tally returns that of every trio.
func (s *Scan) Tally() (*trio.Tally, error) { return s.tally() }

// Each visits the trios that are kept, with the logarithms of their q-values.
func (s *Scan) Each(visit func(r *trio.Result, log10q float64) error) error {
	tally, err := s.Tally()
	if err != nil {
		return err
	}
	log10Q := tally.Log10Q()
	return s.List(s.Engine, func(r *trio.Result) error {
		if log10q := log10Q(r.Genes.Log10P); IsHit(log10q, s.Settings.Hits) {
			return visit(r, log10q)
		}
		return nil
	})
}

// IsHit reports whether a q-value passes the level of trio.WithHits, where 0 is none.
func IsHit(log10q, level float64) bool { return level == 0 || log10q <= math.Log10(level) }
