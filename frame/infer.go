package frame

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/store"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/invocation"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc"
)

// Auto is the variant count that stands for the variants that [Frame.Variants] or
// [LoadQTL] declared. Variants are never guessed from their values. For
// [Frame.AdjustPCs] it lets the data choose the number of components.
const Auto = math.MinInt32

// Infer returns the causal graph at the given false discovery rate; see
// mrpc.Infer. variants is the number of leading columns that are genotypes, or
// [Auto]. Where variants are declared, a count must be theirs.
//
// Missing cells are imputed, constant and mostly missing columns dropped, and
// perfectly correlated ones merged, each with a warning. The first warnings are
// of any hidden factors or ancestry that are left in the data.
func (f *Frame) Infer(variants int, fdr float64, opts ...mrpc.Option) *Fit {
	ready := f.settled("Infer", variants, fdr, opts)
	if ready.err != nil {
		return &Fit{err: ready.err, before: ready.before}
	}
	ready.steps = f.steps
	result, err := infer(orBackground(f.ctx), ready.data, fdr, opts)
	if err != nil {
		return &Fit{err: say.InStep("Infer", err), before: ready.Notes()}
	}
	if result.Settings.Test == mrpc.FisherZ {
		ready.data.NoteTwoLabels()
	}
	net := network.New(result, ready.data, f.steps)
	net.Command = invocation.Of(orBackground(f.ctx), "infer")
	return &Fit{net: net, frame: ready, scans: new(scans)}
}

// settled returns the frame as the engine takes it.
func (f *Frame) settled(step string, variants int, fdr float64, opts []mrpc.Option) *Frame {
	return f.then(step, func(job study.Job, data *study.Study) error {
		if err := chooseVariants(job, data, variants, fdr, opts); err != nil {
			return err
		}
		if err := data.DropNearlyConstant(); err != nil {
			return err
		}
		return data.Settle()
	})
}

// declareLeading makes variants of the first columns, unless the count fits those that are declared.
func declareLeading(job study.Job, data *study.Study, count int) error {
	switch columns := len(data.Columns()); {
	case count == Auto && !data.Declared():
		return say.Advise(say.Errorf("%w: the variant count is Auto, but no variants are declared", ErrArgument), "call Variants first, or give the count")
	case count == Auto:
		return nil
	case count < 0 || count > columns:
		return fmt.Errorf("%w: the variant count is %d, and there are %d columns", ErrArgument, count, columns)
	case !data.Declared():
		return data.Declare(job, list.Range(count))
	case count != data.CountVariants():
		err := say.Errorf("%w: the variant count is %d, but %d are declared", ErrArgument, count, data.CountVariants())
		return say.Advise(err, "%s", say.Either("use frame.Auto", "give the genotypes with --genotypes, and the phenotypes as DATA"))
	}
	return nil
}

// infer runs the engine on a settled study, unless the cache has its answer.
func infer(ctx context.Context, s *study.Study, fdr float64, opts []mrpc.Option) (*mrpc.Result, error) {
	settings, err := mrpc.Configure(s.CountVariants(), fdr, opts...)
	if err != nil {
		return nil, err
	}
	opts = slices.Concat(implied(s, settings), opts)
	if settings, err = mrpc.Configure(settings.Variants, fdr, opts...); err != nil {
		return nil, err
	}
	data := s.Data()
	return store.Cached(ctx, data, []any{"Infer", settings}, notify, func() (*mrpc.Result, error) {
		return withProgress(opts, func(opts []mrpc.Option) (*mrpc.Result, error) {
			return mrpc.Infer(ctx, data, settings.Variants, fdr, opts...)
		})
	})
}

// implied returns the options that earlier steps stand for. Those that the user gives override them.
func implied(s *study.Study, asked mrpc.Settings) (opts []mrpc.Option) {
	if s.HasPositions() {
		opts = append(opts, mrpc.WithCisWindow(max(1, s.Window())))
	}
	if s.CountedPCs() && network.Graded(asked) {
		opts = append(opts, mrpc.WithFactors(0))
	}
	return opts
}
