package mrpc_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

// A study is simulated data and the graph behind them.
type study struct {
	mrpc.Data
	truth    *graph.Graph
	variants int
}

func newStudy(x *mat.Dense, truth *graph.Graph) study {
	s := study{Data: mrpc.Data{Samples: x}, truth: truth}
	for _, node := range truth.Nodes() {
		if s.Names = append(s.Names, node.Name); node.Variant {
			s.variants++
		}
	}
	return s
}

func network(t testing.TB, genes, samples int, seed uint64, opts ...simulate.Option) study {
	t.Helper()
	x, truth, err := simulate.Network(genes, samples, append(opts, simulate.WithSeed(seed))...)
	if err != nil {
		t.Fatal(err)
	}
	return newStudy(x, truth)
}

// drawn simulates 1,000 samples from a graph written as text.
func drawn(t testing.TB, text string, opts ...simulate.Option) study {
	t.Helper()
	truth, err := graph.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	x, err := simulate.Data(truth, 1000, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return newStudy(x, truth)
}

func (s study) infer(t testing.TB, opts ...mrpc.Option) *mrpc.Result {
	t.Helper()
	return infer(t, s.Data, s.variants, opts...)
}

// column returns a copy of the named column.
func (s study) column(name string) []float64 {
	return mat.Col(nil, slices.Index(s.Names, name), s.Samples)
}

// with returns the study with a column inserted at position j.
func (s study) with(j int, name string, values []float64) study {
	n, p := s.Samples.Dims()
	x := mat.NewDense(n, p+1, nil)
	s.Names = slices.Insert(slices.Clone(s.Names), j, name)
	for k, from := 0, 0; k <= p; k++ {
		if x.SetCol(k, values); k != j {
			x.SetCol(k, mat.Col(nil, from, s.Samples))
			from++
		}
	}
	if s.Samples = x; name[0] == 'V' {
		s.variants++
	}
	return s
}

// shuffled returns the study with its variants and its phenotypes each in another order.
func (s study) shuffled(rng *rand.Rand) study {
	order := rng.Perm(s.variants)
	for _, j := range rng.Perm(len(s.Names) - s.variants) {
		order = append(order, s.variants+j)
	}
	names := make([]string, len(order))
	for k, j := range order {
		names[k] = s.Names[j]
	}
	s.Names, s.Samples = names, kernel.Gather(s.Samples, order)
	return s
}

// whole returns everything in a result, to the last bit.
func whole(t testing.TB, r *mrpc.Result) string {
	t.Helper()
	text, err := json.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// withoutMatrix has correlations computed as needed, as for the largest graphs.
func withoutMatrix() (restore func()) {
	limit := indep.MatrixLimit
	indep.MatrixLimit = 0
	return func() { indep.MatrixLimit = limit }
}

// randomStudy varies in size, density and what goes wrong.
func randomStudy(t testing.TB, seed uint64, extra ...simulate.Option) study {
	t.Helper()
	rng := rand.New(rand.NewPCG(seed, 0))
	opts := [][]simulate.Option{
		nil,
		{simulate.WithHubs()},
		{simulate.WithMeanParents(2.5)},
		{simulate.WithConfounders(2, 4), simulate.WithLD(0.7)},
	}[seed%4]
	return network(t, 5+rng.IntN(20), 30+rng.IntN(600), seed, append(opts, extra...)...)
}

var methods = map[string][]mrpc.Option{
	"lond":    nil,
	"a=1.2":   {mrpc.WithExponent(1.2)},
	"addis":   {mrpc.WithControl(mrpc.ADDIS)},
	"none":    {mrpc.WithControl(mrpc.None)},
	"refined": {mrpc.WithMethod(mrpc.Refined)},
	"pc":      {mrpc.WithMethod(mrpc.PC)},
	"mmhc":    {mrpc.WithMethod(mrpc.MMHC)},
}

func checkInvariants(t *testing.T, r *mrpc.Result) {
	t.Helper()
	if !r.Graph.Acyclic() && r.Settings.Method != mrpc.PC {
		t.Errorf("a cycle in %v", r.Graph)
	}
	for i, e := range r.Graph.Edges() {
		from, to, why := r.Graph.Node(e.From), r.Graph.Node(e.To), r.Evidence[i]
		if e.Directed && to.Variant || !e.Directed && from.Variant != to.Variant {
			t.Errorf("%s and %s break Mendelian randomization", from.Name, to.Name)
		}
		if why.X != from.Name || why.Y != to.Name || e.Directed == (why.Reason == mrpc.Undetermined) {
			t.Errorf("edge %v has the evidence %+v", e, why)
		}
		if why.P() > why.Alpha*(1+1e-6) {
			t.Errorf("an edge misses its threshold: %+v", why)
		}
	}
}

func TestResultsAreValidAndTheSameOnAnyThreadsAndKernel(t *testing.T) {
	run := func(t *testing.T, s study, opts []mrpc.Option) {
		t.Helper()
		want := s.infer(t, append(opts, mrpc.WithThreads(1))...)
		checkInvariants(t, want)
		for level := range kernel.Supported() + 1 {
			restore := kernel.Use(level)
			got := s.infer(t, append(opts, mrpc.WithThreads(8))...)
			if restore(); whole(t, got) != whole(t, want) {
				t.Errorf("8 threads on %v differ from 1", level)
			}
		}
	}
	for seed := range uint64(8) {
		for name, opts := range methods {
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) { run(t, randomStudy(t, seed), opts) })
		}
		for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined} {
			t.Run(fmt.Sprint(method, "/categories/", seed), func(t *testing.T) {
				run(t, randomStudy(t, seed, simulate.WithLevels(3)), []mrpc.Option{mrpc.WithMethod(method), mrpc.WithTest(mrpc.G2)})
				run(t, network(t, 6, 200, seed), []mrpc.Option{mrpc.WithMethod(method), mrpc.WithTest(mrpc.Mixed)})
			})
		}
	}
}

func TestSkeletonIsThePlainSequentialOne(t *testing.T) {
	studies := []study{network(t, 80, 300, 1)} // large enough to be screened
	for seed := range uint64(8) {
		studies = append(studies, randomStudy(t, seed))
	}
	for k, s := range studies {
		got, want := s.infer(t), newPlainSkeleton(s.Samples, 0.05)
		if !slices.Equal(got.TestCounts, want.counts) {
			t.Fatalf("study %d: %v tests, want %v", k, got.TestCounts, want.counts)
		}
		for _, e := range got.Evidence {
			x, y := slices.Index(s.Names, e.X), slices.Index(s.Names, e.Y)
			if p := want.largestP[[2]int{min(x, y), max(x, y)}]; !want.adjacent[x][y] || p > 1e-300 && !reftest.Near(e.P(), p, 1e-7) {
				t.Errorf("study %d: %+v; want p = %g, adjacent %v", k, e, p, want.adjacent[x][y])
			}
		}
		for ends, given := range want.separator {
			if len(given) == 0 && (ends[0]+ends[1])%97 != 0 {
				continue // a sample will do
			}
			found, err := got.Separation(t.Context(), s.Data, s.Names[ends[0]], s.Names[ends[1]])
			if err != nil || !slices.EqualFunc(found.Given, given, func(name string, j int) bool { return name == s.Names[j] }) {
				t.Fatalf("study %d: %v separated by %v (%v), want %v", k, ends, found.Given, err, given)
			}
		}
	}
}

// A trace makes every test in turn with its p-value, so it checks the screening,
// the testing ahead and the counting in runs.
func TestShortcutsChangeNothing(t *testing.T) {
	s := network(t, 300, 100, 2, simulate.WithHubs()) // more than one strip of rows
	forbidden := mrpc.WithForbidden("V3--T7; T290--T300")
	for _, name := range []string{"lond", "addis", "refined"} {
		opts := append(slices.Clone(methods[name]), forbidden, mrpc.WithRequired("T1--T299"))
		want := s.infer(t, append(opts, mrpc.WithTrace())...)
		stored := s.infer(t, opts...)
		restore := withoutMatrix()
		computed := s.infer(t, opts...)
		restore()
		for _, got := range []*mrpc.Result{stored, computed} {
			sameEdges(t, got.Graph, want.Graph, true)
			if !slices.Equal(got.TestCounts, want.TestCounts) || !slices.Equal(got.Warnings, want.Warnings) {
				t.Errorf("%s: %v tests and %q, want %v and %q", name, got.TestCounts, got.Warnings, want.TestCounts, want.Warnings)
			}
		}
		for _, test := range []mrpc.Trial{want.Tests[5], want.Tests[99_000]} {
			got, err := stored.Separation(t.Context(), s.Data, test.X, test.Y)
			if err != nil || got.Log10P != test.Log10P || !reftest.Near(got.Alpha, test.Alpha, 1e-9) {
				t.Errorf("%s: repeated %+v as %+v (%v)", name, test, got, err)
			}
		}
	}
}

func TestTheTwoStepsMakeInfer(t *testing.T) {
	for seed := range uint64(4) {
		s := randomStudy(t, seed)
		for _, name := range []string{"lond", "addis", "pc"} {
			skeleton, err := mrpc.Skeleton(t.Context(), s.Data, s.variants, 0.05, methods[name]...)
			if err != nil {
				t.Fatal(err)
			}
			if slices.ContainsFunc(skeleton.Graph.Edges(), func(e graph.Edge) bool { return e.Directed }) {
				t.Error("a skeleton has an arrow")
			}
			for range 2 {
				oriented, err := mrpc.Orient(t.Context(), skeleton)
				if err != nil || whole(t, oriented) != whole(t, s.infer(t, methods[name]...)) {
					t.Errorf("%s, seed %d: the steps differ from Infer (%v)", name, seed, err)
				}
			}
		}
	}
}

func TestNoTestAllocates(t *testing.T) {
	s := drawn(t, "H->A; H->B; H->C; H->D; H->E; H->F; H->G; H->I; H->J; H->K; H->L; H->M; H->N; H->O; H->P")
	var tests int64
	allocations := testing.AllocsPerRun(1, func() {
		tests = 0
		for _, n := range s.infer(t, mrpc.WithThreads(1)).TestCounts {
			tests += n
		}
	})
	if tests < 200_000 || allocations > 3000 {
		t.Errorf("%v allocations for %d tests", allocations, tests)
	}
}
