package frame_test

import (
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func explanation(tb testing.TB, fit *frame.Fit, a, b string) string {
	tb.Helper()
	return displayed(tb, func() error { return fit.Explain(a, b) })
}

func TestExplainEachKindOfEdgeAndAbsence(t *testing.T) {
	const network = "V1->T1->T2; V2--V3; V3->T3<-T4; A->B"
	data := frame.From(drawSamples(t, network, 1000))
	paper, refined := data.Infer(3, 0.05), data.Infer(3, 0.05, refinedMethod)
	known := data.Infer(3, 0.05, mrpc.WithRequired("T2->A"), mrpc.WithForbidden("V1--T1", "T4->T3"))
	hill := data.Infer(3, 0.05, mrpc.WithMethod(mrpc.MMHC))
	shortcut := frame.From(drawSamples(t, "V1->A->B<-V2; B->C<-A", 4000)).Infer(2, 0.05, refinedMethod)
	sparse := frame.From(drawSamples(t, "V1->T1", 30, simulate.WithLevels(3))).Infer(1, 0.05, mrpc.WithTest(mrpc.G2))
	strict := frame.FromCor(mat.NewDense(2, 2, []float64{1, 0.4, 0.4, 1}), []string{"A", "B"}, 100).Infer(0, 1e-9)
	for _, c := range []struct {
		fit   *frame.Fit
		pair  string
		parts []string
	}{
		{paper, "T1 V1", []string{"V1 → T1 is an edge.", "In the weakest, after accounting for T2, partial r = 0.", "passes the threshold", "V1 is a variant"}},
		{paper, "T1 T2", []string{"T1 → T2 is an edge.", "the chain V1 → T1 → T2 rather than two separate causes, V1 → T1 ← T2."}},
		{paper, "T3 T4", []string{"T4 → T3 is an edge.", "a collider: T4 → T3 ← V3."}},
		{paper, "V3 V2", []string{"V2 – V3 is an edge.", "linkage disequilibrium"}},
		{paper, "A B", []string{"A – B is an edge.", "In the weakest, r = 0.", "do not tell which"}},
		{paper, "V1 T2", []string{"no edge between V1 and T2", "no longer after accounting for T1: partial r = ", "misses the threshold"}},
		{paper, "V1 A", []string{"no edge", "too weak: r = ", "misses the threshold"}},
		{refined, "T4 T3", []string{"The two are associated, after accounting for V3: partial r", "collider"}},
		{refined, "V1 T2", []string{"no longer after accounting for T1"}},
		{known, "T2 A", []string{"T2 → A is an edge.", "Prior knowledge requires it", "rules out the other direction"}},
		{known, "V1 T1", []string{"no edge", "Prior knowledge forbids it"}},
		{known, "T3 T4", []string{"T3 → T4 is an edge.", "rules out the other direction"}},
		{hill, "A B", []string{"mmhc", "may fit as well"}},
		{hill, "V1 T2", []string{"no edge", "keeps no record"}},
		{shortcut, "A C", []string{"A → C is an edge.", "because"}},
		{sparse, "V1 T1", []string{"no edge", "p = 1,", "too few samples"}},
		{strict, "A B", []string{"r = 0.40 and p = 3.0e-05", "may be real"}},
	} {
		a, b, _ := strings.Cut(c.pair, " ")
		wantText(t, explanation(t, c.fit, a, b), c.parts...)
	}
	explain := func(a, b string) error { return displayedError(t, func() error { return paper.Explain(a, b) }) }
	wantFailure(t, explain("t1", "T2"), frame.ErrNoNode, `"t1"`, "did you mean T1?")
	wantFailure(t, explain("T1", "T1"), frame.ErrArgument, "two different nodes")
}

// Past 100 nodes a result does not keep the pairs that failed their first test.
func TestExplainRepeatsATestThatWasNotKept(t *testing.T) {
	data := frame.RandomNetwork(80, 200)
	fit := data.Infer(frame.Auto, 0.05)
	for _, test := range data.Infer(frame.Auto, 0.05, mrpc.WithTrace()).Result().Tests {
		if test.X == "V9" && !test.Rejected {
			wantText(t, explanation(t, fit, test.X, test.Y), fmt.Sprintf("too weak: r = %.2f and p = %.2g,", test.R, test.P()))
			wantText(t, explanation(t, reopened(t, fit), test.X, test.Y), "too weak", "infer again")
			return
		}
	}
	t.Error("no pair was separated")
}

func TestEveryPairHasAnExplanation(t *testing.T) {
	data := frame.RandomNetwork(10, 100, simulate.WithMeanParents(2.5))
	for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined, mrpc.PC, mrpc.MMHC} {
		fit := data.Infer(frame.Auto, 0.1, mrpc.WithMethod(method))
		text := displayed(t, func() error {
			for i, a := range data.Names() {
				for _, b := range data.Names()[:i] {
					if err := fit.Explain(a, b); err != nil {
						return err
					}
				}
			}
			return nil
		})
		if edges := fit.Edges().Nrow(); strings.Count(text, " is an edge.") != edges || strings.Count(text, "There is no edge") != 105-edges {
			t.Errorf("%s has %d edges, and says\n%s", method, edges, text)
		}
		for _, slip := range []string{"NaN", "%!", "  ", " ,", " :", " ."} {
			if strings.Contains(text, slip) {
				t.Errorf("%s: %q is in\n%s", method, slip, text)
			}
		}
	}
}

func TestExplainCitesOnlyCollidersThatStand(t *testing.T) {
	fit := frame.RandomNetwork(30, 300).Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.PC))
	g, overwritten := fit.Graph(), 0
	for _, e := range fit.Result().Evidence {
		if e.Reason != mrpc.ByCollider {
			continue
		}
		via, _ := g.Index(e.Via)
		head, _ := g.Index(e.Y)
		want := "a collider: "
		if arm, _ := g.Edge(via, head); arm.From != via {
			want = "the direction is doubtful"
			overwritten++
		}
		wantText(t, displayed(t, func() error { return fit.Explain(e.X, e.Y) }), want)
	}
	if overwritten == 0 {
		t.Error("no collider was overwritten, so the test shows nothing")
	}
}
