package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

// pack returns the top left corners of boxes set a gap apart in a page-shaped
// area, which is wider than limit only if a box is. Tall boxes go first, each
// as high and then as far left as it can.
func pack(sizes []scene.Point, gap, limit float64) []scene.Point {
	order, area, widest := make([]int, len(sizes)), 0.0, 0.0
	for i, s := range sizes {
		order[i], area, widest = i, area+(s.X+gap)*(s.Y+gap), max(widest, s.X)
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Compare(math.Round(sizes[j].Y/gap), math.Round(sizes[i].Y/gap))
	})
	width := max(widest, min(limit, max(1.4*math.Sqrt(area), widest+100)))
	step := max(gap/4, width/400)
	skyline := make([]float64, int(math.Ceil((width+gap)/step)))
	corners := make([]scene.Point, len(sizes))
	for _, i := range order {
		span := min(len(skyline), int(math.Ceil((sizes[i].X+gap)/step)))
		column, top := 0, math.Inf(1)
		for c := 0; c+span <= len(skyline); c++ {
			if y := slices.Max(skyline[c : c+span]); y < top-gap/2 {
				column, top = c, y
			}
		}
		corners[i] = scene.Pt(float64(column)*step, top)
		for c := range span {
			skyline[column+c] = top + sizes[i].Y + gap
		}
	}
	return corners
}
