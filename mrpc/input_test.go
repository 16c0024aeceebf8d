package mrpc_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

func warns(r *mrpc.Result, texts ...string) bool {
	return slices.ContainsFunc(r.Warnings, func(warning string) bool {
		return !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(warning, text) })
	})
}

// onBothMethods runs a test for Paper and for Refined.
func onBothMethods(t *testing.T, test func(t *testing.T, method mrpc.Option)) {
	t.Helper()
	for _, m := range []mrpc.Method{mrpc.Paper, mrpc.Refined} {
		t.Run(string(m), func(t *testing.T) { test(t, mrpc.WithMethod(m)) })
	}
}

func TestConstantAndDuplicateColumnsLeaveTheGraphAsItWas(t *testing.T) {
	s := drawn(t, "V1->T1->T2")
	mirrored, multiple := s.column("V1"), s.column("T2")
	floats.Scale(-1, mirrored)
	floats.Scale(3.7, multiple)
	messy := s.with(0, "V9", mirrored).with(0, "V0", make([]float64, 1000)).with(3, "U2", multiple)
	onBothMethods(t, func(t *testing.T, method mrpc.Option) {
		r := messy.infer(t, method)
		if got := fmt.Sprint(r.Graph.Nodes()); got != "[{V1 true [V9]} {T1 false []} {T2 false [U2]}]" {
			t.Errorf("nodes %s", got)
		}
		if sameEdges(t, r.Graph, s.truth, true); !warns(r, "Dropped", "V0") || !warns(r, "V1 = V9", "T2 = U2") {
			t.Errorf("warnings %q", r.Warnings)
		}
	})
}

func TestNearPerfectLD(t *testing.T) {
	s := drawn(t, "V1->T1; T2", simulate.WithSignal(0.5))
	twin := s.column("V1")
	twin[0], twin[1] = math.Abs(twin[0]-1), math.Abs(twin[1]-1)
	s = s.with(1, "V2", twin)
	if r := s.infer(t); !warns(r, "V1 and V2", "Clump") {
		t.Errorf("warnings %q", r.Warnings)
	}
	if r := s.infer(t, mrpc.WithForbidden("V1--V2")); !warns(r, "V1 and V2", "Clump") {
		t.Errorf("with their edge forbidden, warnings %q", r.Warnings)
	}
	if g := s.infer(t, refined).Graph; len(g.Neighbors(2)) != 1 {
		t.Errorf("Refined gives %v", g)
	}
}

func TestASumOfColumnsCostsNoEdge(t *testing.T) {
	s := drawn(t, "A; B->D")
	sum := s.column("A")
	floats.Add(sum, s.column("B"))
	s = s.with(3, "S", sum)
	onBothMethods(t, func(t *testing.T, method mrpc.Option) {
		r := s.infer(t, method)
		edges := edgeSet(r.Graph, false)
		if !slices.Contains(edges, "A -- S") || !slices.Contains(edges, "B -- S") || !slices.Contains(edges, "B -- D") {
			t.Errorf("got %v", r.Graph)
		}
		if !warns(r, "nearly singular", "S") || strings.Contains(fmt.Sprint(r.Evidence), "NaN") {
			t.Errorf("evidence %v, warnings %q", r.Evidence, r.Warnings)
		}
	})
}

func TestARedundantMemberOfTheSetIsLeftOut(t *testing.T) {
	s := drawn(t, "A->X->Y; B->X; A->Y; B->Y")
	sum := s.column("A")
	floats.Add(sum, s.column("B"))
	s = s.with(4, "S", sum)
	r := s.infer(t, mrpc.WithTrace(), mrpc.WithRequired("A--X--B; X--S"))
	p := map[string]float64{}
	for _, test := range r.Tests {
		if test.X == "X" && test.Y == "Y" {
			p[strings.Join(test.Given, "")] = test.Log10P
		}
	}
	if p["AB"] == 0 || !reftest.Near(p["ABS"], p["AB"], 1e-9) {
		t.Errorf("log10 p by conditioning set: %v", p)
	}
}

func TestMoreColumnsThanSamples(t *testing.T) {
	for _, samples := range []int{5, 6, 12} {
		s := network(t, 40, samples, 1, simulate.WithSignal(4))
		for name, opts := range methods {
			t.Run(name, func(t *testing.T) { checkInvariants(t, s.infer(t, opts...)) })
		}
	}
}

func TestMissingCellsAreImputedAndCounted(t *testing.T) {
	s := drawn(t, "V1->T1->T2")
	x := mat.DenseCopyOf(s.Samples)
	for i := range 30 {
		x.Set(i, i%3, math.NaN())
	}
	s.Samples = x
	empty := slices.Repeat([]float64{math.NaN()}, 1000)
	empty[0], empty[1] = 1, 2
	r := s.with(3, "T3", empty).infer(t)
	if sameEdges(t, r.Graph, s.truth, true); r.Imputed != 30 || !warns(r, "30 missing cells") || !warns(r, "Dropped", "T3") {
		t.Errorf("%d cells, warnings %q", r.Imputed, r.Warnings)
	}
}

func TestCovariatesAreConditionedOn(t *testing.T) {
	s := drawn(t, "A->B; C1->A; C1->B; C2->B; C1->D")
	var cor mat.SymDense
	stat.CorrelationMatrix(&cor, s.Samples, nil)
	_, want := plainTest(&cor, 1000, 0, 1, []int{2, 3})

	columns := func(names ...string) *mat.Dense {
		m := mat.NewDense(1000, len(names), nil)
		for j, name := range names {
			m.SetCol(j, s.column(name))
		}
		return m
	}
	data := mrpc.Data{Names: []string{"A", "B", "D", "C2"}, Samples: columns("A", "B", "D", "C2"), Covariates: columns("C1", "C2", "C1")}
	onBothMethods(t, func(t *testing.T, method mrpc.Option) {
		r := infer(t, data, 0, method)
		if r.Graph.String() != "A -- B; D" || r.Samples != 998 || !reftest.Near(r.Evidence[0].P(), want, 1e-8) || !warns(r, "determine", "C2") {
			t.Errorf("%v with n = %d and %+v; want p = %g; %q", r.Graph, r.Samples, r.Evidence, want, r.Warnings)
		}
	})
}

func TestG2CountsEdgesLostToFewSamples(t *testing.T) {
	s := drawn(t, "A->B", simulate.WithLevels(3))
	s.Samples = mat.DenseCopyOf(s.Samples).Slice(0, 39, 0, 2) // 4 degrees of freedom
	if r := s.infer(t, mrpc.WithTest(mrpc.G2)); len(r.Evidence) != 0 || !warns(r, "deleted 1 edge") {
		t.Errorf("%v, %q", r.Graph, r.Warnings)
	}
}

func TestTinyPValuesKeepTheirOrder(t *testing.T) {
	cor := mat.NewSymDense(4, []float64{1, 0.9, 0, 0, 0.9, 1, 0, 0, 0, 0, 1, 0.95, 0, 0, 0.95, 1})
	r := infer(t, mrpc.Data{Names: []string{"A", "B", "C", "D"}, Cor: cor, N: 5000}, 0)
	// Mills' ratio: p ≈ √(2/π)·exp(−z²/2)/z.
	for i, rho := range []float64{0.9, 0.95} {
		z := math.Sqrt(4997) * math.Atanh(rho)
		if want := (-z*z/2 + math.Log(math.Sqrt(2/math.Pi)/z)) / math.Ln10; math.Abs(r.Evidence[i].Log10P-want) > 1e-4 {
			t.Errorf("log10 p = %v, want %v", r.Evidence[i].Log10P, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	s := drawn(t, "V1->T1->T2")
	infinite := mat.DenseCopyOf(s.Samples)
	infinite.Set(6, 2, math.Inf(1))
	matrix := func(cells ...float64) mrpc.Data {
		return mrpc.Data{Names: s.Names, Cor: mat.NewDense(3, 3, cells), N: 50}
	}
	for _, c := range []struct {
		data     mrpc.Data
		variants int
		fdr      float64
		opt      mrpc.Option
		sentinel error
		text     string
	}{
		{s.Data, 4, 0.05, nil, mrpc.ErrArgument, "variant count is 4"},
		{s.Data, 1, 1, nil, mrpc.ErrArgument, "FDR"},
		{s.Data, 1, math.NaN(), nil, mrpc.ErrArgument, "FDR"},
		{s.Data, 1, 0.05, mrpc.WithExponent(1), mrpc.ErrArgument, "exponent"},
		{s.Data, 1, 0.05, mrpc.WithMethod("best"), mrpc.ErrArgument, `"best"`},
		{s.Data, 1, 0.05, mrpc.WithTest(mrpc.G2), mrpc.ErrData, "continuous: T1, T2"},
		{mrpc.Data{}, 0, 0.05, nil, mrpc.ErrData, "Samples or Cor"},
		{mrpc.Data{Names: []string{"a", "b", "a"}, Samples: s.Samples}, 0, 0.05, nil, mrpc.ErrData, `"a"`},
		{mrpc.Data{Names: s.Names, Samples: infinite}, 0, 0.05, nil, mrpc.ErrData, "T2 is +Inf in row 7"},
		{mrpc.Data{Names: s.Names, Samples: infinite.Slice(0, 4, 0, 3)}, 0, 0.05, nil, mrpc.ErrData, "4 samples"},
		{mrpc.Data{Names: s.Names, Samples: s.Samples, Categorical: []bool{true, false, false}}, 0, 0.05, nil, mrpc.ErrData, "V1 has more than two levels"},
		{matrix(2, 0, 0, 0, 1, 0, 0, 0, 1), 0, 0.05, nil, mrpc.ErrData, "diagonal"},
		{matrix(1, 0.5, 0, 0.2, 1, 0, 0, 0, 1), 0, 0.05, nil, mrpc.ErrData, "both 0.5 and 0.2"},
		{matrix(1, 0.9, 0.9, 0.9, 1, -0.9, 0.9, -0.9, 1), 0, 0.05, nil, mrpc.ErrData, "semidefinite"},
	} {
		if _, err := mrpc.Infer(t.Context(), c.data, c.variants, c.fdr, c.opt); !errors.Is(err, c.sentinel) || !strings.Contains(err.Error(), c.text) {
			t.Errorf("got %v, want %q", err, c.text)
		}
	}
}

// hub is one gene with many targets, whose skeleton would take for ever.
func hub(t testing.TB, targets int) study {
	t.Helper()
	var edges []string
	for i := range targets {
		edges = append(edges, fmt.Sprint("H->T", i))
	}
	return drawn(t, strings.Join(edges, ";"))
}

func TestDenseDataAreAnnouncedAndCanBeStoppedOrBounded(t *testing.T) {
	s := hub(t, 200)
	for method, advice := range map[mrpc.Method]string{mrpc.Paper: "WithMaxOrder(3)", mrpc.MMHC: "Refined"} {
		ctx, cancel := context.WithCancel(t.Context())
		notice := ""
		_, err := mrpc.Infer(ctx, s.Data, 0, 0.05, mrpc.WithMethod(method), mrpc.WithProgress(func(p mrpc.Progress) {
			if p.Notice != "" {
				notice = p.Notice
				cancel()
			}
		}))
		if cancel(); !errors.Is(err, context.Canceled) || !strings.Contains(notice, "billion") || !strings.Contains(notice, advice) {
			t.Errorf("%s: error %v after the notice %q", method, err, notice)
		}
	}
	capped := s.infer(t, mrpc.WithMaxOrder(1))
	if sameEdges(t, capped.Graph, s.truth, false); len(capped.TestCounts) != 2 || !warns(capped, "maximum order, 1") {
		t.Errorf("%v tests, warnings %q", capped.TestCounts, capped.Warnings)
	}
	if c := compare(t, s.truth, s.infer(t, refined).Graph); c.Recall < 0.5 {
		t.Errorf("Refined has recall %v", c.Recall)
	}
}

func TestEveryMethodStopsWithItsContext(t *testing.T) {
	s := network(t, 20, 100, 1)
	for name, opts := range methods {
		reports := 0
		s.infer(t, append(opts, mrpc.WithProgress(func(mrpc.Progress) { reports++ }))...)
		for stopAt := range reports {
			ctx, cancel := context.WithCancel(t.Context())
			_, err := mrpc.Infer(ctx, s.Data, s.variants, 0.05, append(opts, mrpc.WithProgress(func(mrpc.Progress) {
				if stopAt--; stopAt < 0 {
					cancel()
				}
			}))...)
			if cancel(); !errors.Is(err, context.Canceled) {
				t.Fatalf("%s: got %v", name, err)
			}
		}
	}
}

func TestANilPointerIsNoMatrix(t *testing.T) {
	var none *mat.Dense
	names, samples := []string{"v", "a", "b"}, mat.NewDense(9, 3, nil)
	if _, err := mrpc.Infer(t.Context(), mrpc.Data{Names: names, Samples: samples, Covariates: none}, 1, 0.05); !errors.Is(err, mrpc.ErrData) {
		t.Errorf("Infer gives %v", err)
	}
	if _, err := trio.New(t.Context(), trio.Data{Names: names, Variants: 1, Samples: none}, 0.05); !errors.Is(err, trio.ErrInvalid) {
		t.Errorf("a scan gives %v", err)
	}
}
