package frame

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/present"
	"github.com/gomrpc/gomrpc/frame/internal/store"
	"github.com/gomrpc/gomrpc/mrpc"
)

// keepEverything caches even the quickest work, in a folder that it returns.
func keepEverything(t *testing.T) string {
	t.Helper()
	dir, usual := filepath.Join(t.TempDir(), "fits"), store.SlowWork
	t.Setenv(store.CacheVariable, dir)
	store.SlowWork = 0
	t.Cleanup(func() { store.SlowWork = usual })
	return dir
}

// ran reports whether the engine worked for a call that takes its progress option.
func ran(t *testing.T, call func(mrpc.Option) *Fit) bool {
	t.Helper()
	var reported atomic.Bool
	if err := call(mrpc.WithProgress(func(mrpc.Progress) { reported.Store(true) })).Err(); err != nil {
		t.Error(err)
	}
	return reported.Load()
}

func inferring(f *Frame, fdr float64, opts ...mrpc.Option) func(mrpc.Option) *Fit {
	return func(progress mrpc.Option) *Fit { return f.Infer(Auto, fdr, append(opts, progress)...) }
}

func resampling(f *Fit, resamples int, opts ...mrpc.Option) func(mrpc.Option) *Fit {
	return func(progress mrpc.Option) *Fit { return f.Bootstrap(resamples, append(opts, progress)...) }
}

func TestTheCacheServesOnlyTheSameWork(t *testing.T) {
	keepEverything(t)
	all := RandomNetwork(8, 100)
	data := all.Drop("T7", "T8")
	edited := func(edit func(dataframe.DataFrame) dataframe.DataFrame) func(mrpc.Option) *Fit {
		return inferring(data.Apply(edit), 0.05)
	}
	fit, other := data.Infer(Auto, 0.3), data.Infer(Auto, 0.4)
	for name, call := range map[string]func(mrpc.Option) *Fit{
		"plain":           inferring(data, 0.05),
		"FDR":             inferring(data, 0.05000000001),
		"variants":        inferring(data.Variants("V1"), 0.05),
		"method":          inferring(data, 0.05, mrpc.WithMethod(mrpc.Refined)),
		"control":         inferring(data, 0.05, mrpc.WithControl(mrpc.ADDIS)),
		"seed":            inferring(data, 0.05, mrpc.WithSeed(2)),
		"trace":           inferring(data, 0.05, mrpc.WithTrace()),
		"one tier":        inferring(data, 0.05, mrpc.WithTiers([]string{"T1", "T2"})),
		"two tiers":       inferring(data, 0.05, mrpc.WithTiers([]string{"T1"}, []string{"T2"})),
		"robust":          inferring(data.RobustCor(0.005), 0.05),
		"ranks":           inferring(data.RankNormal(), 0.05),
		"covariate":       inferring(data.Adjust(all.Select("T7")), 0.05),
		"other covariate": inferring(data.Adjust(all.Select("T8")), 0.05),
		"name":            edited(func(df dataframe.DataFrame) dataframe.DataFrame { return df.Rename("U", "T1") }),
		"last cell": edited(func(df dataframe.DataFrame) dataframe.DataFrame {
			df.Elem(99, df.Ncol()-1).Set(0.5)
			return df
		}),
		"bootstrap":      resampling(fit, 3),
		"resamples":      resampling(fit, 4),
		"bootstrap seed": resampling(fit, 3, mrpc.WithSeed(2)),
		"of another fit": resampling(other, 3),
	} {
		if first, second := ran(t, call), ran(t, call); !first || second {
			t.Errorf("%s: the engine ran the first time: %v; the second: %v", name, first, second)
		}
	}
	if ran(t, inferring(RandomNetwork(8, 100).Drop("T8").Drop("T7"), 0.05, mrpc.WithThreads(1))) {
		t.Error("the same data, reached by other steps and on other threads, were inferred again")
	}
	if err := fit.Bootstrap(3, mrpc.WithMaxOrder(0)).Err(); !errors.Is(err, ErrArgument) {
		t.Errorf("the cache hid a bad option: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := data.Context(ctx).Infer(Auto, 0.05).Err(); !errors.Is(err, context.Canceled) {
		t.Errorf("the cache hid the end of the context: %v", err)
	}
}

func TestCachedFitsEqualFreshOnesWhateverHappensToTheFolder(t *testing.T) {
	data := RandomNetwork(80, 100)
	state := func() []any {
		fit := data.Infer(Auto, 0.05, mrpc.WithMethod(mrpc.Refined))
		lines, err := present.Explain(t.Context(), fit.net, fit.data().Data(), "V1", "V2")
		text, _ := fit.Result().MarshalJSON()
		return []any{string(text), lines, err, fit.Warnings(), fit.Bootstrap(2).Edges().Records()}
	}
	t.Setenv(store.CacheVariable, "off")
	want := state()
	dir := keepEverything(t)
	for _, damage := range []func(string) error{nil, nil, func(path string) error { return os.Truncate(path, 100) }, os.Remove} {
		entries, _ := filepath.Glob(filepath.Join(dir, "*"))
		for _, entry := range entries {
			if damage != nil && damage(entry) != nil {
				t.Fatal("cannot damage", entry)
			}
		}
		var cells sync.WaitGroup
		for range 3 {
			cells.Go(func() {
				if !reflect.DeepEqual(state(), want) {
					t.Error("the fit differs from a fresh one")
				}
			})
		}
		cells.Wait()
		if entries, _ := os.ReadDir(dir); len(entries) != 2 {
			t.Errorf("the folder holds %v", entries)
		}
	}
}

// A new field must be added to the cache's key or to network.Options, and then to this test.
func TestNothingThatDecidesAFitIsForgotten(t *testing.T) {
	if n := reflect.TypeFor[mrpc.Data]().NumField(); n != 11 {
		t.Errorf("mrpc.Data has %d fields, and the key covers 11", n)
	}
	want := mrpc.Settings{
		Variants: 1, Method: mrpc.Paper, Control: mrpc.LOND, Test: mrpc.FisherZ, FDR: 0.1, Exponent: 3, MaxOrder: 2,
		Required: []string{"A->B"}, Forbidden: []string{"B--C"}, Tiers: [][]string{{"A"}}, Trace: true, Seed: 9, Subsample: 0.8,
		Evidence: true, CisWindow: 500, Ancestry: 2, Factors: -1,
	}
	for field, value := range reflect.ValueOf(want).Fields() {
		if value.IsZero() {
			t.Errorf("the setting %s is not tried", field.Name)
		}
	}
	if got, err := mrpc.Configure(1, 0.1, network.Options(want)...); !reflect.DeepEqual(got, want) {
		t.Errorf("the settings are %+v, %v", got, err)
	}
}
