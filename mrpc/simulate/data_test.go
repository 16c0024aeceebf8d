package simulate_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func parse(t *testing.T, text string) *graph.Graph {
	t.Helper()
	g, err := graph.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// draw returns the columns of 100,000 samples.
func draw(t *testing.T, text string, options ...simulate.Option) (columns [][]float64) {
	t.Helper()
	data, err := simulate.Data(parse(t, text), 100_000, options...)
	if err != nil {
		t.Fatal(err)
	}
	for j := range data.RawMatrix().Cols {
		columns = append(columns, mat.Col(nil, j, data))
	}
	return columns
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if math.IsNaN(got) || math.Abs(got-want) > tolerance {
		t.Errorf("%s = %g, want %g ± %g", what, got, want, tolerance)
	}
}

func share(column []float64, is func(float64) bool) float64 {
	return 1 - float64(len(slices.DeleteFunc(slices.Clone(column), is)))/float64(len(column))
}

func equals(level float64) func(float64) bool { return func(v float64) bool { return v == level } }

func TestChainHasItsMoments(t *testing.T) {
	c := draw(t, "T2; V1->T1->T2", simulate.WithSignal(0.5), simulate.WithNoise(2), simulate.WithAlleleFrequency(0.2))
	v, t2, t1 := c[0], c[1], c[2]
	near(t, "mean of T2", stat.Mean(t2, nil), 0.1, 0.03)
	near(t, "variance of T1", stat.Variance(t1, nil), 4.08, 0.06)
	near(t, "cov(V1, T1)", stat.Covariance(v, t1, nil), 0.16, 0.015)
	near(t, "cov(T1, T2)", stat.Covariance(t1, t2, nil), 2.04, 0.06)
}

func TestUndirectedEdgesAreMixtures(t *testing.T) {
	// Of the six orders of a triangle, two put a node first (variance 1), two second (2), two last (6).
	// Forced by a path, an edge always closes the triangle.
	for text, variances := range map[string][]float64{
		"A--B": {1.5, 1.5}, "A--B--C--A": {3, 3, 3}, "A->B->C--A": {1, 2, 6},
	} {
		for j, column := range draw(t, text) {
			near(t, text+": variance", stat.Variance(column, nil), variances[j], 0.02*variances[j])
		}
	}
}

func TestLinkedVariantsStayGenotypes(t *testing.T) {
	c := draw(t, "V1; V2; V1--V3--V2", simulate.WithLD(0.8))
	for _, v := range c {
		for level, want := range []float64{0.55 * 0.55, 2 * 0.45 * 0.55, 0.45 * 0.45} {
			near(t, "share of a genotype", share(v, equals(float64(level))), want, 0.006)
		}
	}
	near(t, "r(V1, V3)", stat.Correlation(c[0], c[2], nil), 0.8, 0.01)
	near(t, "r(V1, V2)", stat.Correlation(c[0], c[1], nil), 0.64, 0.01)
}

func TestDistortions(t *testing.T) {
	const text = "V1->T1; T2"
	plain := draw(t, text)
	levels := draw(t, text, simulate.WithLevels(0))
	for level := range 3 {
		near(t, "share of a level", share(levels[1], equals(float64(level))), 1.0/3, 1e-4)
	}
	near(t, "r(levels, values)", stat.Correlation(levels[2], plain[2], nil), 0.891, 0.005)
	outliers := draw(t, text, simulate.WithOutliers(1000))
	near(t, "share of outliers", share(outliers[1], func(v float64) bool { return v >= 80 && v <= 100 }), 0.01, 1e-9)
	if !slices.Equal(levels[0], plain[0]) || !slices.Equal(outliers[0], plain[0]) {
		t.Error("genotypes changed")
	}
	missing := draw(t, text, simulate.WithMissing(0.1))[1]
	near(t, "share missing", share(missing, math.IsNaN), 0.1, 0.005)
	if !slices.EqualFunc(missing, plain[1], func(a, b float64) bool { return a == b || math.IsNaN(a) }) {
		t.Error("observed cells changed")
	}
	skewed := draw(t, text, simulate.WithSkew(0.5))[2]
	near(t, "mean", stat.Mean(skewed, nil), 0, 0.015)
	near(t, "variance", stat.Variance(skewed, nil), 1, 0.03)
	near(t, "skewness", stat.Skew(skewed, nil), 1.75, 0.15)
	confounded := draw(t, text, simulate.WithConfounders(1, 2))
	near(t, "confounding", math.Abs(stat.Covariance(confounded[1], confounded[2], nil)), 0.365, 0.275)
}

func TestNamedGraphsMatchTheRPackage(t *testing.T) {
	for _, e := range reftest.Examples(t) {
		path := filepath.Join(e.Dir, "truth.tsv")
		if _, err := os.Stat(path); err != nil {
			continue // the outlier examples come without a graph
		}
		got, err := simulate.Named(e.Name)
		if err != nil {
			t.Fatal(err)
		}
		order := make([]int, len(e.Names))
		for j, name := range e.Names {
			order[j], _ = got.Index(name)
		}
		if want := reftest.Graph(t, path, e.Names, e.Variants); got.Subgraph(order).String() != want.String() || len(got.Nodes()) != len(order) {
			t.Errorf("%s is %v, want %v", e.Name, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	data := func(text string, samples int, options ...simulate.Option) error {
		_, err := simulate.Data(parse(t, text), samples, options...)
		return err
	}
	_, unknown := simulate.Named("M5")
	_, noGraph := simulate.Data(nil, 10)
	_, _, noGenes := simulate.Network(0, 10)
	errs := []error{
		unknown, noGraph, noGenes, data("A->B->C->A", 10), data("T1->V1", 10), data("A", 0), data("A", math.MaxInt),
	}
	for _, option := range []simulate.Option{
		simulate.WithSignal(math.NaN()), simulate.WithSignal(1e300), simulate.WithNoise(0), simulate.WithSkew(-1),
		simulate.WithAlleleFrequency(1), simulate.WithLD(2), simulate.WithConfounders(1, 4), simulate.WithLevels(1),
		simulate.WithOutliers(11), simulate.WithMissing(1), simulate.WithHubs(), simulate.WithMeanParents(2),
	} {
		errs = append(errs, data("A->B->C", 10, option))
	}
	for i, err := range errs {
		if !errors.Is(err, simulate.ErrInvalid) {
			t.Errorf("case %d: %v", i, err)
		}
	}
}

func TestANilOptionChangesNothing(t *testing.T) {
	plain, _, err := simulate.Network(4, 10)
	if with, _, other := simulate.Network(4, 10, nil); err != nil || other != nil || !mat.Equal(plain, with) {
		t.Errorf("the tables differ, or there is an error: %v, %v", err, other)
	}
}
