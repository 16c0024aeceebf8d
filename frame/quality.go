package frame

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
	"gonum.org/v1/gonum/stat"
)

// Quality is what to check in a study before inferring from it. Show sums it up,
// Plot draws it, and three data frames hold the details.
type Quality struct {
	data       *Frame
	variants   []variantQuality
	phenotypes []phenotypeQuality
	samples    []sampleQuality
	cutoff     float64 // the deviation beyond which a sample is an outlier
}

type variantQuality struct {
	name, partner          string
	frequency, missing, r2 float64
}

type phenotypeQuality struct {
	name                    string
	mean, sd, skew, missing float64
}

type sampleQuality struct {
	name                                           string
	missingGenotypes, missingPhenotypes, deviation float64
}

// Quality measures allele frequencies, missing cells, skew, outlying samples and
// linkage disequilibrium. The variants must be declared. Phenotypes are taken as
// they stand at this step, so a second look shows what RankNormal or Adjust did.
//
// Genotypes are taken to count alleles from 0 to 2. A table coded −1/0/1 is
// recognised, and so is one of haploids or inbred lines coded 0/1 or 1/2.
func (f *Frame) Quality() *Quality {
	q := &Quality{}
	q.data = f.then("Quality", func(next *Frame) error {
		if err := f.needVariants(); err != nil {
			return err
		}
		if err := q.measureVariants(next); err != nil {
			return err
		}
		return q.measurePhenotypes(next)
	})
	return q
}

func (q *Quality) measureVariants(f *Frame) error {
	strongest, partner := make([]float64, len(f.columns)), slices.Repeat([]int{-1}, len(f.columns))
	offer := func(j, other int, r2 float64) {
		if partner[j] < 0 || r2 > strongest[j] || r2 == strongest[j] && other < partner[j] {
			strongest[j], partner[j] = r2, other
		}
	}
	if err := f.eachLinkage(f.linkable(), 0, func(a, b int, r2 float64) { offer(a, b, r2); offer(b, a, r2) }); err != nil {
		return err
	}
	variants := f.where(isVariant)
	all, coding := frequencies(pick(f.columns, variants))
	if note := coding.note(); note != "" && !slices.Contains(f.warnings, note) {
		f.warn("%s", note)
	}
	for k, j := range variants {
		v := variantQuality{name: f.columns[j].Name, frequency: all[k], missing: f.columns[j].missingShare(), r2: math.NaN()}
		if partner[j] >= 0 {
			v.partner, v.r2 = f.columns[partner[j]].Name, strongest[j]
		}
		q.variants = append(q.variants, v)
	}
	return nil
}

func (q *Quality) measurePhenotypes(f *Frame) error {
	columns, err := f.adjusted(f.where(func(c column) bool { return !c.variant }), f.covariates)
	if err != nil {
		return err
	}
	squares, counts := make([]float64, len(f.rows)), make([]float64, len(f.rows))
	for _, c := range columns {
		p := measurePhenotype(c)
		q.phenotypes = append(q.phenotypes, p)
		for i, v := range c.Values {
			if z := (v - p.mean) / p.sd; p.sd > 0 && !math.IsNaN(z) {
				squares[i], counts[i] = squares[i]+z*z, counts[i]+1
			}
		}
	}
	genotypes, phenotypes := f.missingBySample(true), f.missingBySample(false)
	for i, name := range f.sampleNames() {
		q.samples = append(q.samples, sampleQuality{name, genotypes[i], phenotypes[i], math.Sqrt(squares[i] / counts[i])})
	}
	q.cutoff = outlierCutoff(each(q.samples, func(s sampleQuality) float64 { return s.deviation }))
	return nil
}

func measurePhenotype(c column) phenotypeQuality {
	p := phenotypeQuality{c.Name, math.NaN(), math.NaN(), math.NaN(), c.missingShare()}
	values := slices.DeleteFunc(slices.Clone(c.Values), math.IsNaN)
	switch {
	case c.Levels != nil || len(values) == 0:
	case !c.varies():
		p.mean, p.sd = values[0], 0
	default:
		if p.mean, p.sd = stat.MeanStdDev(values, nil); len(values) > 2 {
			p.skew = stat.Skew(values, nil)
		}
	}
	return p
}

// outlierCutoff returns the deviation whose logarithm is 3.5 robust standard
// deviations above the median, but at least 1.5 times the median.
func outlierCutoff(deviations []float64) float64 {
	centre := medianOf(each(deviations, math.Log))
	scale := 1.4826 * medianOf(each(deviations, func(d float64) float64 { return math.Abs(math.Log(d) - centre) }))
	return math.Exp(centre + max(3.5*scale, math.Log(1.5)))
}

// medianOf leaves out NaN, and is NaN if that is all.
func medianOf(values []float64) float64 {
	values = slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	if len(values) == 0 {
		return math.NaN()
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// Err returns the first error of the chain, or nil.
func (q *Quality) Err() error {
	if q == nil || q.data == nil {
		return fmt.Errorf("%w: the summary is empty; get one from Frame.Quality", ErrData)
	}
	return q.data.Err()
}

// Variants returns a row for each variant, with the columns
//
//	variant
//	frequency    of the allele that the genotype counts
//	maf          the frequency of the minor allele
//	missing      the share of samples without a call
//	partner, r2  the variant in strongest LD with it, among those that Clump compares
func (q *Quality) Variants() dataframe.DataFrame {
	if err := q.Err(); err != nil {
		return dataframe.DataFrame{Err: err}
	}
	return dataframe.New(
		texts("variant", q.variants, func(v variantQuality) string { return v.name }),
		numbers("frequency", q.variants, func(v variantQuality) float64 { return v.frequency }),
		numbers("maf", q.variants, func(v variantQuality) float64 { return minor(v.frequency) }),
		numbers("missing", q.variants, func(v variantQuality) float64 { return v.missing }),
		texts("partner", q.variants, func(v variantQuality) string { return v.partner }),
		numbers("r2", q.variants, func(v variantQuality) float64 { return v.r2 }),
	)
}

// Phenotypes returns a row for each phenotype, with the columns phenotype, mean,
// sd, skew (the adjusted Fisher–Pearson coefficient) and missing (a share).
func (q *Quality) Phenotypes() dataframe.DataFrame {
	if err := q.Err(); err != nil {
		return dataframe.DataFrame{Err: err}
	}
	return dataframe.New(
		texts("phenotype", q.phenotypes, func(p phenotypeQuality) string { return p.name }),
		numbers("mean", q.phenotypes, func(p phenotypeQuality) float64 { return p.mean }),
		numbers("sd", q.phenotypes, func(p phenotypeQuality) float64 { return p.sd }),
		numbers("skew", q.phenotypes, func(p phenotypeQuality) float64 { return p.skew }),
		numbers("missing", q.phenotypes, func(p phenotypeQuality) float64 { return p.missing }),
	)
}

// Samples returns a row for each sample, with the columns
//
//	sample
//	missing_genotypes, missing_phenotypes   as shares
//	deviation   the root mean square of its phenotypes' z-scores; about 1 is usual
//	outlier     see Outliers
func (q *Quality) Samples() dataframe.DataFrame {
	if err := q.Err(); err != nil {
		return dataframe.DataFrame{Err: err}
	}
	return dataframe.New(
		texts("sample", q.samples, func(s sampleQuality) string { return s.name }),
		numbers("missing_genotypes", q.samples, func(s sampleQuality) float64 { return s.missingGenotypes }),
		numbers("missing_phenotypes", q.samples, func(s sampleQuality) float64 { return s.missingPhenotypes }),
		numbers("deviation", q.samples, func(s sampleQuality) float64 { return s.deviation }),
		series.New(each(q.samples, q.outlying), series.Bool, "outlier"),
	)
}

// Outliers returns the outlying samples, the farthest first, for [Frame.DropSamples].
// A sample is one if the logarithm of its deviation (see [Quality.Samples]) is over
// 3.5 robust standard deviations above the median, and the deviation itself over
// 1.5 times the median.
func (q *Quality) Outliers() []string {
	if q.Err() != nil {
		return nil
	}
	outliers := slices.DeleteFunc(slices.Clone(q.samples), func(s sampleQuality) bool { return !q.outlying(s) })
	slices.SortStableFunc(outliers, func(a, b sampleQuality) int { return cmp.Compare(b.deviation, a.deviation) })
	return each(outliers, func(s sampleQuality) string { return s.name })
}

func (q *Quality) outlying(s sampleQuality) bool { return s.deviation > q.cutoff }
