package viz

import (
	"cmp"
	"slices"

	"github.com/gomrpc/gomrpc/viz/internal/scene"
)

const maxLegendModules = 24

// A legend is a list of symbols with their meanings.
type legend []*scene.Scene

// add appends the symbol that draw makes about the origin.
func (l *legend) add(meaning string, draw func(*scene.Scene)) {
	entry := &scene.Scene{}
	draw(entry)
	entry.Write(scene.Text{S: scene.Shorten(meaning, 60), Size: 8}, scene.Pt(entry.Bounds().Max.X+4, 0))
	entry.Reserve(scene.Rect{Min: scene.Pt(0, -6), Max: scene.Pt(0, 6)})
	*l = append(*l, entry)
}

func (l *legend) addSwatch(meaning string, fill scene.Color) {
	l.add(meaning, func(s *scene.Scene) {
		s.Box(scene.Style{Fill: fill, Stroke: scene.Muted, Width: 0.5}, scene.Around(scene.Point{}, scene.Pt(8, 8)))
	})
}

func (l legend) draw(width float64) *scene.Scene { return scene.Flow(width, scene.Pt(12, 2), l...) }

func moduleLegend(modules []Module) legend {
	modules = slices.Clone(modules)
	slices.SortStableFunc(modules, func(a, b Module) int {
		if a.Number == 0 || b.Number == 0 {
			return cmp.Compare(b.Number, a.Number) // The unassigned come last.
		}
		return cmp.Compare(a.Number, b.Number)
	})
	modules = slices.CompactFunc(modules, func(a, b Module) bool { return a.label() == b.label() })
	var l legend
	for i, m := range modules {
		if i < maxLegendModules || m.Number == 0 {
			l.addSwatch(m.label(), m.color())
		}
	}
	if more := len(modules) - len(l); more > 0 {
		l.add("and "+count(more, "more module"), func(*scene.Scene) {})
	}
	return l
}
