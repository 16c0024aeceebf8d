package trio

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
)

func TestCurveFollowsTheClosedForm(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{5, 6, 30, 90, 500, 1_000_000} {
		var c curve
		c.fit(&indep.FisherZ{N: n}, 1)
		for i := range 20_000 {
			z := 10 * rng.Float64() * float64(min(i, 1))
			r := min(0.999, math.Tanh(z/math.Sqrt(float64(n-4))))
			want := math.Log10(math.Erfc(math.Atanh(r) * math.Sqrt(float64(n-4)/2)))
			if got := c.at(r); !(math.Abs(got-want) <= 1e-12 && got <= 0) {
				t.Fatalf("n = %d, r = %v: got %v, want %v", n, r, got, want)
			}
		}
	}
}
