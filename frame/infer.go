package frame

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/viz"
)

// Auto is the variant count that stands for the variants that [Frame.Variants] or
// [LoadQTL] declared. Variants are never guessed from their values.
const Auto = math.MinInt32

// Infer returns the causal graph at the given false discovery rate; see
// mrpc.Infer. variants is the number of leading columns that are genotypes, or
// [Auto]. Where variants are declared, a count must be theirs.
//
// Missing cells are imputed, constant and mostly missing columns dropped, and
// perfectly correlated ones merged, each with a warning.
func (f *Frame) Infer(variants int, fdr float64, opts ...mrpc.Option) *Fit {
	ready := f.then("Infer", func(next *Frame) error { return next.settle(variants) })
	if ready.err != nil {
		return &Fit{err: ready.err, warnings: ready.warnings}
	}
	result, err := ready.infer(fdr, opts)
	if err != nil {
		return &Fit{err: fmt.Errorf("Infer: %w", err), warnings: ready.warnings}
	}
	if result.Settings.Test == mrpc.FisherZ {
		ready.noteTwoLabels()
	}
	return &Fit{
		result: result, graph: result.Graph, data: ready, provenance: ready.provenance(),
		warnings: slices.Concat(ready.warnings, result.Warnings),
	}
}

// infer runs the engine on a settled frame.
func (f *Frame) infer(fdr float64, opts []mrpc.Option) (*mrpc.Result, error) {
	settings, err := mrpc.Configure(f.countVariants(), fdr, opts...)
	if err != nil {
		return nil, err
	}
	ctx, data := orBackground(f.ctx), f.data()
	return cached(ctx, data, []any{"Infer", settings}, func() (result *mrpc.Result, err error) {
		err = withProgress(opts, func(opts []mrpc.Option) (err error) {
			result, err = mrpc.Infer(ctx, data, settings.Variants, fdr, opts...)
			return err
		})
		return result, err
	})
}

// withProgress runs the engine with a progress bar, unless the options report progress elsewhere.
func withProgress(opts []mrpc.Option, run func([]mrpc.Option) error) error {
	bar := sync.OnceValue(viz.NewProgress)
	defer func() { bar().Close() }()
	return run(slices.Insert(slices.Clone(opts), 0, mrpc.WithProgress(func(p mrpc.Progress) {
		bar().Update(p.Stage, int(p.Done), int(p.Total))
		bar().Notice(p.Notice)
	})))
}

// settle fixes which columns are variants, puts them first, and drops empty samples.
func (f *Frame) settle(variants int) error {
	switch {
	case variants == Auto && !f.declared:
		return fmt.Errorf("%w: the variant count is Auto, but no variants are declared; call Variants first, or give the count", ErrArgument)
	case variants == Auto:
	case variants < 0 || variants > len(f.columns):
		return fmt.Errorf("%w: the variant count is %d, and there are %d columns", ErrArgument, variants, len(f.columns))
	case !f.declared:
		if err := f.declare(sequence(variants)); err != nil {
			return err
		}
	case variants != f.countVariants():
		return fmt.Errorf("%w: the variant count is %d, but %d are declared; use frame.Auto", ErrArgument, variants, f.countVariants())
	}
	f.dropEmptySamples()
	f.dropSparseCovariates()
	first := f.where(isVariant)
	return f.keepColumns(append(first, without(len(f.columns), first)...))
}

// noteTwoLabels says which label is the higher one, since the sign of a correlation depends on it.
func (f *Frame) noteTwoLabels() {
	if texts := pick(f.columns, f.where(func(c column) bool { return len(c.Levels) == 2 })); len(texts) > 0 {
		f.warnOnce("Of two labels, the one that sorts last counts as 1 and the other as 0: %s.",
			listing(each(texts, func(c column) string { return c.Levels[1] + " in " + c.Name })))
	}
}

func (f *Frame) dropEmptySamples() {
	rows := slices.DeleteFunc(sequence(len(f.rows)), func(i int) bool {
		return !slices.ContainsFunc(f.columns, func(c column) bool { return !math.IsNaN(c.Values[i]) })
	})
	if empty := len(f.rows) - len(rows); empty > 0 && len(rows) > 0 {
		f.warn("Dropped %s with no value at all.", counted(empty, "sample"))
		f.keepRows(rows)
	}
}

// data returns a settled frame as the engine takes it.
func (f *Frame) data() mrpc.Data {
	if f == nil {
		return mrpc.Data{}
	}
	if f.cor != nil {
		return mrpc.Data{Names: f.Names(), Cor: f.cor, N: f.n}
	}
	d := mrpc.Data{Names: f.Names(), Samples: matrix(f.columns), Beta: f.beta}
	if len(f.covariates) > 0 {
		d.Covariates = matrix(f.covariates)
	}
	for _, c := range f.columns {
		d.Categorical = append(d.Categorical, c.Levels != nil)
	}
	return d
}

// optionsOf returns the options that give these settings, but for the variant count and the FDR.
func optionsOf(s mrpc.Settings) []mrpc.Option {
	opts := []mrpc.Option{
		mrpc.WithMethod(s.Method), mrpc.WithTest(s.Test), mrpc.WithSeed(s.Seed),
		mrpc.WithRequired(s.Required...), mrpc.WithForbidden(s.Forbidden...), mrpc.WithTiers(s.Tiers...),
	}
	if s.Control != "" {
		opts = append(opts, mrpc.WithControl(s.Control))
	}
	if s.Exponent != 0 {
		opts = append(opts, mrpc.WithExponent(s.Exponent))
	}
	if s.MaxOrder >= 0 {
		opts = append(opts, mrpc.WithMaxOrder(s.MaxOrder))
	}
	if s.Trace {
		opts = append(opts, mrpc.WithTrace())
	}
	return opts
}
