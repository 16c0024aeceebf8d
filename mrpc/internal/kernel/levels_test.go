package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestRenumberFollowsFirstAppearance(t *testing.T) {
	pool := []float64{0, math.Copysign(0, -1), 1, 2, 255, 256, 257, -1, -255, 0.5, 1.5, 1e300, math.NaN()}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var values, want, wantCodes []float64
		for range 20 {
			v := pool[rng.IntN(len(pool))]
			if values = append(values, v); math.IsNaN(v) {
				want = append(want, v)
				continue
			}
			if !slices.Contains(wantCodes, v) {
				wantCodes = append(wantCodes, v)
			}
			want = append(want, float64(slices.Index(wantCodes, v)))
		}
		if codes := Renumber(values); !floats.Same(values, want) || !slices.Equal(codes, wantCodes) {
			t.Fatalf("got %v with the codes %v, want %v with %v", values, codes, want, wantCodes)
		}
	}
}
