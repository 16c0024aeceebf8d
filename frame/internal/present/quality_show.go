package present

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/words"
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

// QualityChecks counts the variants, phenotypes and samples that fail each of the
// usual checks, and names the worst of them and the step that deals with them.
func QualityChecks(data *study.Study, q *study.Quality) viz.Table {
	t := viz.Table{
		Title: "Quality", Summary: studySummary(data), Annotations: data.Notes(),
		Header: []string{"check", "found", "of", "what helps", "the worst"},
	}
	check := func(what, remedy string, all []finding) {
		failed := list.Filter(all, func(f finding) bool { return f.excess > 0 })
		slices.SortStableFunc(failed, func(a, b finding) int { return cmp.Compare(b.excess, a.excess) })
		worst := strings.Join(list.Map(failed[:min(len(failed), 3)], func(f finding) string { return f.name }), ", ")
		if len(failed) == 0 {
			remedy = ""
		}
		if len(all) > 0 {
			t.Rows = append(t.Rows, []string{what, words.Commas(len(failed)), words.Commas(len(all)), remedy, worst})
		}
	}
	incomplete, dropColumns := "over "+words.Percent(incompleteAbove)+" missing", fmt.Sprintf("DropIncompleteColumns(%v)", incompleteAbove)
	check("Variants with a minor allele below "+words.Percent(rareBelow), fmt.Sprintf("DropRare(%v)", rareBelow),
		list.Map(q.Variants, func(v study.VariantQuality) finding { return finding{v.Name, rareBelow - minorAllele(v)} }))
	check(fmt.Sprintf("Variants in LD with another, r² over %v", linkedAbove), fmt.Sprintf("Clump(%v)", linkedAbove),
		list.Map(q.Variants, func(v study.VariantQuality) finding { return finding{v.Name, math.Round((v.R2 - linkedAbove) * 1e9)} }))
	check("Variants "+incomplete, dropColumns,
		list.Map(q.Variants, func(v study.VariantQuality) finding { return finding{v.Name, v.Missing - incompleteAbove} }))
	unskew := "RankNormal()"
	if data.Ranked() {
		unskew = "Drop(…)"
	}
	check(fmt.Sprintf("Phenotypes with a skew beyond ±%v", skewedAbove), unskew,
		list.Map(q.Phenotypes, func(p study.PhenotypeQuality) finding { return finding{p.Name, math.Abs(p.Skew) - skewedAbove} }))
	check("Phenotypes "+incomplete, dropColumns,
		list.Map(q.Phenotypes, func(p study.PhenotypeQuality) finding { return finding{p.Name, p.Missing - incompleteAbove} }))
	tame := "RankNormal() or DropSamples(…)"
	if data.Ranked() {
		tame = "DropSamples(…)"
	}
	check("Samples with outlying phenotypes", tame,
		list.Map(q.Samples, func(s study.SampleQuality) finding { return finding{s.Name, s.Deviation - q.Cutoff} }))
	check("Samples "+incomplete, fmt.Sprintf("DropIncompleteSamples(%v)", incompleteAbove),
		list.Map(q.Samples, func(s study.SampleQuality) finding { return finding{s.Name, mostMissing(s) - incompleteAbove} }))
	check("Samples that repeat another", "DropSamples(…) for one of each", repeats(q))
	check(fmt.Sprintf("Samples with a relative, kinship over %.2f", q.KinshipCutoff), "DropSamples(…) for one of each", relatives(q))
	check("Samples that do not fit their genotypes, by "+words.Count(q.EQTLs, "eQTL"), "check the IDs, or DropSamples(…)", mismatches(q))
	if q.MayMissSwaps() || len(q.Mismatched()) > 0 {
		t.Annotations = append(slices.Clip(t.Annotations), q.SwapNote())
	}
	return t
}

func mostMissing(s study.SampleQuality) float64 { return max(s.MissingGenotypes, s.MissingPhenotypes) }

// QualityCharts draws the distributions of allele frequency, LD and skew, each
// sample's deviation, kinship and fit to its genotypes, and the missing cells if there are any.
func QualityCharts(data *study.Study, q *study.Quality) Figure {
	var charts []viz.Figure
	histogram := func(title, x, y string, values []float64) {
		values = slices.DeleteFunc(values, math.IsNaN)
		if len(values) > 0 {
			charts = append(charts, viz.Histogram(viz.Axes{Title: title, X: x, Y: y}, values))
		}
	}
	histogram("Allele frequency", "Minor allele frequency", "Variants", list.Map(q.Variants, minorAllele))
	histogram("Linkage disequilibrium", "Highest r² with another variant", "Variants", list.Map(q.Variants, func(v study.VariantQuality) float64 { return v.R2 }))
	histogram("Skew", "Skew (0 is symmetric)", "Phenotypes", list.Map(q.Phenotypes, func(p study.PhenotypeQuality) float64 { return p.Skew }))
	if !math.IsNaN(q.Cutoff) {
		charts = append(charts, deviationChart(q))
	}
	charts = append(charts, identityCharts(q)...)
	if missing := list.Map(data.Columns(), func(c study.Column) float64 { return 100 * c.MissingShare() }); slices.Max(missing) > 0 || len(charts) == 0 {
		histogram("Missing cells by column", "Missing (%)", "Variants and phenotypes", missing)
		histogram("Missing cells by sample", "Genotypes or phenotypes missing (%)", "Samples",
			list.Map(q.Samples, func(s study.SampleQuality) float64 { return 100 * mostMissing(s) }))
	}
	return Figure{Charts: charts, Notes: data.Notes()}
}

func deviationChart(q *study.Quality) viz.Figure {
	var points viz.Series
	outliers := q.Outliers()
	named := outliers[:min(len(outliers), namedOutliers)]
	for i, s := range q.Samples {
		if !slices.Contains(named, s.Name) {
			s.Name = ""
		}
		points.X, points.Y, points.Labels = append(points.X, float64(i+1)), append(points.Y, s.Deviation), append(points.Labels, s.Name)
	}
	axes := viz.Axes{Title: "Outlying samples", X: "Sample, in the table's order", Y: "Deviation (RMS z-score)"}
	if len(outliers) == 0 {
		axes.Title = "No outlying sample"
		return viz.Scatter(axes, points)
	}
	return viz.Scatter(axes, points, viz.Series{Name: "Outliers lie above", X: []float64{1, float64(len(q.Samples))}, Y: []float64{q.Cutoff, q.Cutoff}, Line: true})
}

// namedOutliers is how many samples a chart names.
const namedOutliers = 5
