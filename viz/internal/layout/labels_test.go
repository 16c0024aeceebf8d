package layout

import (
	"testing"

	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

func TestALabelIsUnfitOnABoxOrACrossing(t *testing.T) {
	room := Room{
		Boxes: []scene.Rect{scene.Around(scene.Pt(100, 0), scene.Pt(10, 10))},
		Lines: []scene.Path{{{}, {X: 100}}, {{X: 50, Y: -50}, {X: 50, Y: 50}}},
	}
	for x, want := range map[float64]bool{20: false, 42: false, 50: true, 86: false, 92: true} {
		if got := room.Unfit(scene.Around(scene.Pt(x, 0), scene.Pt(20, 8))); got != want {
			t.Errorf("a label at %v is unfit: %v, want %v", x, got, want)
		}
	}
}
