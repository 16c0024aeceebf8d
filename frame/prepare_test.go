package frame_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

// loadStudyText loads a table whose variants start with v.
func loadStudyText(t *testing.T, text string) *frame.Frame {
	t.Helper()
	return frame.Load(tempFile(t, "study.csv", text)).Variants("v*")
}

// madeColumns returns columns named by a prefix and a number, filled column by column.
func madeColumns(prefix string, rows, columns int, cell func(i, j int) float64) (all []series.Series) {
	for j := range columns {
		values := make([]float64, rows)
		for i := range values {
			values[i] = cell(i, j)
		}
		all = append(all, series.New(values, series.Float, fmt.Sprint(prefix, j)))
	}
	return all
}

const untidyStudy = "sample,v1,v2,v3,g,h\na,0,2,0,0,1\nb,1,1,0,0,NA\nc,2,0,0,0,NA\nd,1,NA,1,4,3\n"

func TestQualityInClosedForm(t *testing.T) {
	q := loadStudyText(t, untidyStudy).Quality()
	for column, want := range map[string][]float64{"frequency": {0.5, 0.5, 0.125}, "missing": {0, 0.25, 0}, "r2": {1, 1, 0}} {
		for k, got := range q.Variants().Col(column).Float() {
			wantNear(t, column, got, want[k], 1e-12)
		}
	}
	for column, want := range map[string][]float64{"mean": {1, 2}, "sd": {2, math.Sqrt2}, "skew": {2, math.NaN()}, "missing": {0, 0.5}} {
		for k, got := range q.Phenotypes().Col(column).Float() {
			wantNear(t, column, got, want[k], 1e-12)
		}
	}
	if q.Variants().Nrow() != 3 || q.Phenotypes().Nrow() != 2 {
		t.Fatal(q.Variants(), q.Phenotypes())
	}
	wantNear(t, "the deviation of d", q.Samples().Col("deviation").Float()[3], math.Sqrt((1.5*1.5+0.5)/2), 1e-12)
	wantDrawn(t, q.Plot, "Minor allele frequency", "Missing cells by sample")
}

func TestFrequenciesOfOtherCodings(t *testing.T) {
	for classes, want := range map[[2]float64]float64{{0, 2}: 0.75, {0, 1}: 0.75, {1, 2}: 0.75, {-1, 1}: 0.75} {
		q := frame.From(dataframe.New(madeColumns("v", 400, 2, func(i, _ int) float64 { return classes[min(i%4, 1)] })...)).Variants("v*").Quality()
		wantNear(t, fmt.Sprint("the frequency with ", classes), q.Variants().Col("frequency").Float()[0], want, 1e-12)
	}
	rare := frame.From(dataframe.New(madeColumns("v", 100, 2, func(i, _ int) float64 { return float64(i / 96) })...)).Variants("v*")
	wantNear(t, "the frequency with four heterozygotes", rare.Quality().Variants().Col("frequency").Float()[0], 0.02, 1e-12)
}

func TestOutlyingSamples(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	data := frame.From(dataframe.New(madeColumns("g", 200, 50, func(i, _ int) float64 {
		return random.NormFloat64() * max(1, map[int]float64{6: 3, 99: 5}[i])
	})...)).Variants()
	outliers := data.Quality().Outliers()
	if !slices.Equal(outliers, []string{"100", "7"}) {
		t.Errorf("the outliers are %v", outliers)
	}
	if rest := data.DropSamples(outliers...).Quality(); rest.Samples().Nrow() != 198 || len(rest.Outliers()) > 0 {
		t.Errorf("%d samples are left, with the outliers %v", rest.Samples().Nrow(), rest.Outliers())
	}
}

func TestFiltersSayWhatTheyDrop(t *testing.T) {
	data := loadStudyText(t, untidyStudy)
	for _, c := range []struct {
		got        *frame.Frame
		want, note string
	}{
		{data.DropRare(0.125).Select("v3"), "sample=a,b,c,d v3=0,0,0,1", ""},
		{data.DropRare(0.2).Select("v*"), "sample=a,b,c,d v1=0,1,2,1 v2=2,1,0,NaN", "below 0.2: v3"},
		{data.DropIncompleteColumns(0.25).Drop("v*"), "sample=a,b,c,d g=0,0,0,4", "25% of the samples: h"},
		{data.DropIncompleteSamples(0.4).Select("g"), "sample=a,d g=0,4", "missing: b, c"},
		{data.DropSamples("c", "a").Select("v1"), "sample=b,d v1=1,1", "2 samples: a, c"},
		{data.Clump(0.8).Select("v*"), "sample=a,b,c,d v1=0,1,2,1 v3=0,0,0,1", "v2 for v1"},
	} {
		if wantDump(t, c.got, c.want); c.note != "" {
			wantNote(t, c.got.Warnings(), c.note)
		}
	}
}

func TestPreparingRefuses(t *testing.T) {
	data, undeclared := loadStudyText(t, untidyStudy), frame.Load(tempFile(t, "study.csv", untidyStudy))
	for says, err := range map[string]error{
		"from 0 to 0.5": data.DropRare(5).Err(), "NaN": data.DropIncompleteColumns(math.NaN()).Err(), "from 0 to 1": data.DropIncompleteSamples(-1).Err(),
		"above 0": data.Clump(0).Err(), "the ID z": data.DropSamples("z").Err(), "is -1": data.AdjustPCs(-1).Err(), "is 0": data.PCA(0).Err(),
		"leave nothing": data.AdjustPCs(2).Err(), "window": data.KeepLeadVariants(-1).Err(),
	} {
		wantFailure(t, err, frame.ErrArgument, says)
	}
	for _, err := range []error{undeclared.DropRare(0.1).Err(), undeclared.Clump(0.8).Err(), undeclared.AdjustPCs(1).Err(), undeclared.Quality().Err()} {
		wantFailure(t, err, frame.ErrArgument, "call Variants first")
	}
	wantFailure(t, data.DropSamples("a", "b", "c", "d").Err(), frame.ErrData, "no sample is left")
}

// Past 4,000 variants only neighbours are compared, so a run longer than their reach takes several rounds.
func TestClumpOfManyVariants(t *testing.T) {
	const runs, length, samples = 7, 600, 60
	random, calls := rand.New(rand.NewPCG(3, 4)), make([]float64, runs*samples)
	for k := range calls {
		calls[k] = float64(random.IntN(3))
	}
	data := frame.From(dataframe.New(madeColumns("v", samples, runs*length, func(i, j int) float64 { return calls[j/length*samples+i] })...))
	kept := data.Variants("v*").Clump(0.8).Names()
	if want := strings.Fields("v0 v1000 v1200 v1800 v2400 v3000 v3600"); !slices.Equal(kept, want) {
		t.Errorf("kept %v, want the first by name of each run, %v", kept, want)
	}
}

func TestPCAAgreesWithGonum(t *testing.T) {
	const samples, genes = 80, 60
	random, x := rand.New(rand.NewPCG(5, 6)), mat.NewDense(samples, genes, nil)
	x.Apply(func(i, j int, _ float64) float64 {
		return float64(j+1) * (float64(i%2*3+i%5*(j%2)) + random.NormFloat64())
	}, x)
	variant := madeColumns("v", samples, 1, func(i, _ int) float64 { return float64(i % 3) })
	data := frame.From(dataframe.New(append(variant, madeColumns("g", samples, genes, x.At)...)...)).Variants("v0")
	for j := range genes {
		mean, sd := stat.MeanStdDev(mat.Col(nil, j, x), nil)
		for i := range samples {
			x.Set(i, j, (x.At(i, j)-mean)/sd)
		}
	}
	var plain stat.PC
	var axes, scores mat.Dense
	plain.PrincipalComponents(x, nil)
	plain.VectorsTo(&axes)
	scores.Mul(x, &axes)
	pca, adjusted := data.PCA(2), data.AdjustPCs(2).DataFrame()
	for k := range 2 {
		wantNear(t, "the share explained", pca.Explained()[k], plain.VarsTo(nil)[k]/genes, 1e-8)
		for i, score := range pca.DataFrame().Col(fmt.Sprint("PC", k+1)).Float() {
			wantNear(t, "a score", math.Abs(score), math.Abs(scores.At(i, k)), 1e-6)
		}
		for _, name := range []string{"v0", "g0", "g59"} {
			wantNear(t, "the correlation left in "+name, stat.Correlation(adjusted.Col(name).Float(), mat.Col(nil, k, &scores), nil), 0, 1e-6)
		}
	}
	wantDrawn(t, pca.Plot, "PC1 (", "Variance explained")
	if before, after := data.Infer(frame.Auto, 0.05).Edges().Nrow(), data.AdjustPCs(2).Infer(frame.Auto, 0.05).Edges().Nrow(); after >= before {
		t.Errorf("the hidden causes make %d edges, and %d once they are regressed out", before, after)
	}
	wantNote(t, data.AdjustPCs(10).Warnings(), "only 60 phenotypes")
}

func TestChartsGroupByGenotype(t *testing.T) {
	data := loadStudyText(t, "sample,v,g,h,sex\na,0,1.5,2.5,F\nb,0.9,2.5,1.5,M\nc,1,3.5,0.5,F\nd,NA,4.5,7.5,M\ne,2,5.5,3.5,F\n")
	wantDrawn(t, data.Boxes("v", "g", "h").Plot, "Genotype of v", "0 (n = 1)", "1 (n = 2)", "2 (n = 1)")
	wantDrawn(t, data.Boxes("sex", "g").Plot, "F (n = 3)")
	wantDrawn(t, data.RankNormal().Scatter("g", "h", "v").Plot, "Genotype of v", "g, normal score")
	wantFailure(t, displayedError(t, func() error { return data.Boxes("g", "h").Plot() }), frame.ErrArgument, "cannot group")
	wantFailure(t, displayedError(t, func() error { return data.Scatter("g", "x", "").Plot() }), frame.ErrNoNode, "x")
	wantFailure(t, displayedError(t, func() error { return data.Scatter("g", "sex", "").Plot() }), frame.ErrData, "labels")
}

func TestLeadVariantsInClosedForm(t *testing.T) {
	// far fits best but lies a base outside the window, and other is on another chromosome.
	places := tempFile(t, "places.txt", "id chr start end\ng 1 1000 2000\nnear chr1 1500 1500\nedge 1 2100 2100\nfar 1 899 899\nother 2 1500 1500\n")
	leads := loadTexts(t, "snp,a,b,c,d\nnear,0,1,0,1\nedge,0,0,1,1\nfar,0,1,1,2\nother,0,1,1,2\n", "gene,a,b,c,d\ng,1,2,3,4\n",
		frame.WithPositions(places)).LeadVariants(100)
	if leads.Nrow() != 1 || leads.Col("variant").Records()[0] != "edge" {
		t.Fatal(leads)
	}
	r := 2 / math.Sqrt(5) // With two degrees of freedom, p is 1 − r.
	for column, want := range map[string]float64{"distance": 100, "tested": 2, "r": r, "p": 1 - r} {
		wantNear(t, column, leads.Col(column).Float()[0], want, 1e-12)
	}
}

// Ranking, adjusting and ranking again is a common recipe.
func TestEveryRankNormalThatWaitsIsTaken(t *testing.T) {
	all := frame.From(drawSamples(t, "V1->T1->T2; C->T1; C->T2", 60, simulate.WithSkew(1)))
	data, covariates := all.Drop("C"), all.Select("C")
	twice := func(f *frame.Frame) *frame.Frame { return f.RankNormal().Adjust(covariates).RankNormal() }
	wantDump(t, twice(data).Variants("V1"), dump(t, twice(data.Variants("V1"))))
}
