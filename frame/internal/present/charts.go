package present

import (
	"maps"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/viz"
)

// Boxes draws each gene by the genotypes of a variant. Its notes follow those of the study.
func Boxes(job study.Job, s *study.Study, variant string, genes []string) (Figure, error) {
	groups, err := groupBy(s.Columns(), variant, s.Declared())
	if err != nil {
		return Figure{}, err
	}
	columns, err := plotted(job, s, genes...)
	return groups.figure(s, list.Map(columns, func(c study.Column) viz.Figure {
		return viz.Boxes(viz.Axes{X: groups.title, Y: axisName(s, c)}, groups.series(nil, c.Values)...)
	})...), err
}

// Scatter draws one gene against another, coloured by the genotypes of a variant unless that is "".
func Scatter(job study.Job, s *study.Study, x, y, variant string) (Figure, error) {
	columns, err := plotted(job, s, x, y)
	if err != nil {
		return Figure{}, err
	}
	groups := sampleGroups{all: []sampleGroup{{rows: list.Range(s.Size())}}}
	if variant != "" {
		if groups, err = groupBy(s.Columns(), variant, s.Declared()); err != nil {
			return Figure{}, err
		}
	}
	axes := viz.Axes{X: axisName(s, columns[0]), Y: axisName(s, columns[1]), Legend: groups.title}
	return groups.figure(s, viz.Scatter(axes, groups.series(columns[0].Values, columns[1].Values)...)), nil
}

// plotted returns the named columns of numbers, less their covariates.
func plotted(job study.Job, s *study.Study, names ...string) ([]study.Column, error) {
	var chosen []study.Column
	for _, name := range names {
		c, err := study.Find(s.Columns(), name)
		if err != nil {
			return nil, err
		}
		if c.Levels != nil {
			return nil, say.About(say.Errorf("%w: %s holds labels, not numbers", mrpc.ErrData, name), name)
		}
		chosen = append(chosen, c)
	}
	return study.Residuals(job, chosen, s.Covariates())
}

func axisName(s *study.Study, c study.Column) string {
	name := say.InFull(c.Name, c.Symbol)
	if s.Ranked() && !c.Variant {
		name += ", normal score"
	}
	if len(s.Covariates()) > 0 {
		name += ", adjusted"
	}
	return name
}

// maxGroups is the most groups that a chart tells apart.
const maxGroups = 7

type sampleGroups struct {
	title string
	all   []sampleGroup
	notes []note.Note
}

type sampleGroup struct {
	name string
	rows []int
}

// series parts the samples' values by group. Box plots have nil for x.
func (g sampleGroups) series(x, y []float64) []viz.Series {
	return list.Map(g.all, func(g sampleGroup) viz.Series {
		return viz.Series{Name: g.name, X: list.Pick(x, g.rows), Y: list.Pick(y, g.rows)}
	})
}

// figure gives each chart the notes of the study and of the groups. Figures side by side then show them once.
func (g sampleGroups) figure(s *study.Study, charts ...viz.Figure) Figure {
	return Charts(list.Map(charts, func(c viz.Figure) viz.Figure { return c.Annotate(s.Notes()...).Annotate(g.notes...) })...)
}

// groupBy parts the samples by a column's nearest whole number. Only a variant may
// be rounded or, where none is declared, a column that could be one.
func groupBy(among []study.Column, name string, declared bool) (groups sampleGroups, err error) {
	c, err := study.Find(among, name)
	if err != nil {
		return groups, err
	}
	rows, rounded := map[float64][]int{}, 0
	for i, v := range c.Values {
		if math.IsNaN(v) {
			continue
		}
		class := math.Round(v) + 0 // adding 0 turns −0 into 0
		rows[class] = append(rows[class], i)
		if class != v {
			rounded++
		}
	}
	mayRound := c.Variant || !declared && c.PlausibleGenotypes()
	if len(rows) == 0 || len(rows) > maxGroups || rounded > 0 && !mayRound {
		err := say.About(say.Errorf("%w: %s cannot group the samples", mrpc.ErrArgument, name), name)
		return groups, say.Advise(err, "name a variant, or a column of 1 to %d classes", maxGroups)
	}
	if rounded > 0 {
		groups.notes = append(groups.notes, say.Caution(note.Output, "Rounded %s of %s to the nearest genotype.", words.Count(rounded, "dosage"), name).Note)
	}
	if missing := c.Missing(); missing > 0 {
		groups.notes = append(groups.notes, say.Caution(note.Output, "Left out %s without a value of %s.", words.Count(missing, "sample"), name).Note)
	}
	groups.title = name
	if c.Variant {
		groups.title = "Genotype of " + name
	}
	for _, class := range slices.Sorted(maps.Keys(rows)) {
		g := sampleGroup{words.Number(class), rows[class]}
		if c.Levels != nil {
			g.name = c.Levels[int(class)]
		}
		groups.all = append(groups.all, g)
	}
	return groups, nil
}
