package frame

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestQuantitiesAreWrittenWithTwelveDecimals(t *testing.T) {
	for want, q := range map[string]quantity{
		"NA": {v: math.NaN()}, "0.000000000000": {}, "-0.250000000000": {v: -0.25}, "-12.500000000000": {v: -12.5}, "-1234.5": {v: -1234.5},
		"1.000000000000e+00": {-1e-15, true}, "5.000000000000e-02": {math.Log10(0.05), true}, "1.000000000000e-10": {-10, true},
		"3.162277660168e-5001": {-5000.5, true}, "0": {math.Inf(-1), true},
	} {
		if got := q.String(); got != want {
			t.Errorf("%v is %s, want %s", q, got, want)
		}
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for range 10_000 {
		q := quantity{v: -math.Pow(10, 17*rng.Float64()-14)}
		if got, err := strconv.ParseFloat(q.String(), 64); err != nil || got != math.RoundToEven(q.v*1e12)/1e12 {
			t.Fatalf("%v is %s", q.v, q)
		}
	}
}
