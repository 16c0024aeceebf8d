package axis

import (
	"math"
	"strings"
	"testing"
)

func TestTicks(t *testing.T) {
	none := math.Inf(1)
	for want, s := range map[string]Scale{
		"0 0.2 0.4 0.6 0.8 1.0":                 Linear([]float64{0.01, 0.99}, 5),
		"−1 0 1":                                Linear([]float64{-1, 1}, 6),
		"0 5e08 1e09 1.5e09 2e09":               Linear([]float64{0, 2e9}, 5),
		"50 100 200 500 1000":                   Logarithmic([]float64{30, 1500}, none),
		"≤0.001 0.002 0.005 0.01 0.02 0.05":     Logarithmic([]float64{0, 0.01, 0.05}, none),
		"≤10−12 10−10 10−8 10−6 10−4 10−2 1":    Logarithmic([]float64{0, 1e-310, 1e-5, 1}, none),
		"≤10−30 10−25 10−20 10−15 10−10 10−5 1": Logarithmic([]float64{1e-300, 2e-28, 1}, 2e-28),
	} {
		var labels []string
		for _, tick := range s.Ticks {
			labels = append(labels, tick.Label+tick.Power)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestTinyValuesSitAtTheFloor(t *testing.T) {
	s := Logarithmic([]float64{0, 1e-310, 1}, math.Inf(1))
	if floor := s.share(s.Ticks[0].At); math.Abs(s.Share(0)-floor) > 1e-9 || math.Abs(s.Share(1e-6)-0.5) > 1e-9 {
		t.Errorf("0 lies at %v, the floor at %v, 1e-6 at %v", s.Share(0), floor, s.Share(1e-6))
	}
}
