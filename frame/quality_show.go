package frame

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/viz"
)

// The limits past which Show counts a variant, phenotype or sample.
const (
	rareBelow       = 0.05
	incompleteAbove = 0.05
	skewedAbove     = 1
	linkedAbove     = 0.8
)

// A finding is a name, with how far past a limit it is. Up to 0 is within it.
type finding struct {
	name   string
	excess float64
}

// Show displays how many variants, phenotypes and samples fail each of the usual
// checks, the worst of them, and the step that deals with them. It displays any
// error of the chain, and returns it.
func (q *Quality) Show() error {
	if err := q.Err(); err != nil {
		return viz.ShowError(err)
	}
	t := viz.Table{
		Title: "Quality", Summary: q.data.summary(), Notes: q.data.warnings,
		Header: []string{"check", "found", "of", "what helps", "the worst"},
	}
	check := func(what, remedy string, all []finding) {
		failed := slices.DeleteFunc(slices.Clone(all), func(f finding) bool { return !(f.excess > 0) })
		slices.SortStableFunc(failed, func(a, b finding) int { return cmp.Compare(b.excess, a.excess) })
		worst := strings.Join(each(failed[:min(len(failed), 3)], func(f finding) string { return f.name }), ", ")
		if len(failed) == 0 {
			remedy = ""
		}
		if len(all) > 0 {
			t.Rows = append(t.Rows, []string{what, grouped(len(failed)), grouped(len(all)), remedy, worst})
		}
	}
	incomplete, dropColumns := "over "+percentage(incompleteAbove)+" missing", fmt.Sprintf("DropIncompleteColumns(%v)", incompleteAbove)
	check("Variants with a minor allele below "+percentage(rareBelow), fmt.Sprintf("DropRare(%v)", rareBelow),
		each(q.variants, func(v variantQuality) finding { return finding{v.name, rareBelow - minor(v.frequency)} }))
	check(fmt.Sprintf("Variants in LD with another, r² over %v", linkedAbove), fmt.Sprintf("Clump(%v)", linkedAbove),
		each(q.variants, func(v variantQuality) finding { return finding{v.name, math.Round((v.r2 - linkedAbove) * 1e9)} }))
	check("Variants "+incomplete, dropColumns,
		each(q.variants, func(v variantQuality) finding { return finding{v.name, v.missing - incompleteAbove} }))
	check(fmt.Sprintf("Phenotypes with a skew beyond ±%v", skewedAbove), "RankNormal()",
		each(q.phenotypes, func(p phenotypeQuality) finding { return finding{p.name, math.Abs(p.skew) - skewedAbove} }))
	check("Phenotypes "+incomplete, dropColumns,
		each(q.phenotypes, func(p phenotypeQuality) finding { return finding{p.name, p.missing - incompleteAbove} }))
	tame := "RankNormal() or DropSamples(…)"
	if q.data.ranked() {
		tame = "DropSamples(…)"
	}
	check("Samples with outlying phenotypes", tame,
		each(q.samples, func(s sampleQuality) finding { return finding{s.name, s.deviation - q.cutoff} }))
	check("Samples "+incomplete, fmt.Sprintf("DropIncompleteSamples(%v)", incompleteAbove),
		each(q.samples, func(s sampleQuality) finding { return finding{s.name, s.missing() - incompleteAbove} }))
	t.Show()
	return nil
}

func (s sampleQuality) missing() float64 { return max(s.missingGenotypes, s.missingPhenotypes) }

// Plot draws the distributions of allele frequency, LD and skew, each sample's
// deviation, and the missing cells if there are any. It displays any error of
// the chain, and returns it.
func (q *Quality) Plot(opts ...viz.Option) error {
	if err := q.Err(); err != nil {
		return viz.ShowError(err)
	}
	var charts []viz.Figure
	histogram := func(title, x, y string, values []float64) {
		if values = slices.DeleteFunc(values, math.IsNaN); len(values) > 0 {
			charts = append(charts, viz.Histogram(viz.Axes{Title: title, X: x, Y: y}, values))
		}
	}
	histogram("Allele frequency", "Minor allele frequency", "Variants", each(q.variants, func(v variantQuality) float64 { return minor(v.frequency) }))
	histogram("Linkage disequilibrium", "Highest r² with another variant", "Variants", each(q.variants, func(v variantQuality) float64 { return v.r2 }))
	histogram("Skew", "Skew (0 is symmetric)", "Phenotypes", each(q.phenotypes, func(p phenotypeQuality) float64 { return p.skew }))
	if !math.IsNaN(q.cutoff) {
		charts = append(charts, q.deviations())
	}
	if missing := each(q.data.columns, func(c column) float64 { return 100 * c.missingShare() }); slices.Max(missing) > 0 || len(charts) == 0 {
		histogram("Missing cells by column", "Missing (%)", "Variants and phenotypes", missing)
		histogram("Missing cells by sample", "Genotypes or phenotypes missing (%)", "Samples",
			each(q.samples, func(s sampleQuality) float64 { return 100 * s.missing() }))
	}
	return viz.Grid(2, charts...).Note(q.data.warnings...).Plot(opts...)
}

func (q *Quality) deviations() viz.Figure {
	var points viz.Series
	outliers := q.Outliers()
	named := outliers[:min(len(outliers), namedOutliers)]
	for i, s := range q.samples {
		if !slices.Contains(named, s.name) {
			s.name = ""
		}
		points.X, points.Y, points.Labels = append(points.X, float64(i+1)), append(points.Y, s.deviation), append(points.Labels, s.name)
	}
	axes := viz.Axes{Title: "Outlying samples", X: "Sample, in the table's order", Y: "Deviation (RMS z-score)"}
	if len(outliers) == 0 {
		axes.Title = "No outlying sample"
		return viz.Scatter(axes, points)
	}
	return viz.Scatter(axes, points, viz.Series{Name: "Outliers lie above", X: []float64{1, float64(len(q.samples))}, Y: []float64{q.cutoff, q.cutoff}, Line: true})
}

// namedOutliers is how many samples a chart names.
const namedOutliers = 5
