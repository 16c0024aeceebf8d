package mrpc_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func TestARelabelledCopyIsMerged(t *testing.T) {
	s := drawn(t, "V1->T1->T2", simulate.WithLevels(3))
	copied := s.column("T1")
	levels := slices.Compact(slices.Sorted(slices.Values(copied)))
	for i, v := range copied {
		copied[i] = []float64{5, 9, 2}[slices.Index(levels, v)]
	}
	r := s.with(3, "U1", copied).infer(t, mrpc.WithTest(mrpc.G2))
	if sameEdges(t, r.Graph, s.truth, true); !warns(r, "T1 = U1") {
		t.Errorf("warnings %q", r.Warnings)
	}
}

func TestTheMixedTestNamesItsDoubtfulEdges(t *testing.T) {
	s := drawn(t, "V1->T1")
	mixed, disease := mrpc.WithTest(mrpc.Mixed), s.column("T1")
	if r := s.infer(t, mixed); len(r.Warnings) > 0 {
		t.Errorf("warnings %q", r.Warnings)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for i, v := range disease {
		if disease[i] = 0; v+rng.NormFloat64() > 1 {
			disease[i] = 1
		}
	}
	if r := s.with(2, "D", disease).infer(t, mixed); !warns(r, "may be indirect: V1 and D.") {
		t.Errorf("the graph is %v, with the warnings %q", r.Graph, r.Warnings)
	}
	rare := make([]float64, len(disease))
	rare[0], rare[1], rare[2] = 2, 1, 1
	if r := s.with(1, "V2", rare).infer(t, mixed); !warns(r, "two samples in every level", ": V2.") {
		t.Errorf("warnings %q", r.Warnings)
	}
}

// A subtype sets two genes, one of them highest in the level whose code is in the middle.
func TestMissingLabelsAreNotImputedAsAmounts(t *testing.T) {
	const n = 1000
	for _, codes := range [][]float64{{0, 1, 2}, {1, 0, 2}, {2, 0, 1}} {
		rng, x := rand.New(rand.NewPCG(3, 4)), mat.NewDense(n, 3, nil)
		for i := range n {
			level := rng.IntN(3)
			x.SetRow(i, []float64{codes[level], []float64{0, 4, 0}[level] + rng.NormFloat64(), []float64{0, 4, 0}[level] + rng.NormFloat64()})
			if i%10 == 0 {
				x.Set(i, 0, math.NaN())
			}
		}
		data := mrpc.Data{Names: []string{"type", "A", "B"}, Samples: x, Categorical: []bool{true, false, false}}
		if got := infer(t, data, 0, mrpc.WithTest(mrpc.Mixed)).Graph.String(); got != "type -- A; type -- B" {
			t.Errorf("with the codes %v the graph is %s", codes, got)
		}
	}
}
