package frame_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame"
)

func viaGota(text string) *frame.Frame { return frame.From(dataframe.ReadCSV(strings.NewReader(text))) }

func TestVerbsAfterAdjustKeepTheGenotypes(t *testing.T) {
	all := frame.ParseGraph("V1->T1->T2; C->T1").Simulate(200).Apply(func(df dataframe.DataFrame) dataframe.DataFrame {
		return withColumn(df, "id", func(i int) float64 { return float64(i) })
	}).DataFrame()
	data := frame.From(all, frame.WithIDColumn("id"))
	raw, covariate := data.Drop("C"), data.Select("C")
	same := func(df dataframe.DataFrame) dataframe.DataFrame { return df }
	homozygous := dataframe.F{Colname: "V1", Comparator: series.Eq, Comparando: 2}
	adjusted := raw.Variants("V1").Adjust(covariate)

	maf := func(f *frame.Frame) float64 { return f.Quality().Variants().Col("maf").Float()[0] }
	for _, applied := range []*frame.Frame{adjusted.Apply(same), raw.Adjust(covariate).Apply(same).Variants("V1")} {
		wantDump(t, applied, dump(t, adjusted))
		wantNear(t, "the allele frequency", maf(applied), maf(adjusted), 0)
	}
	want := all.Filter(homozygous).Nrow()
	for _, filtered := range []*frame.Frame{
		adjusted.Filter(homozygous), adjusted.Apply(func(df dataframe.DataFrame) dataframe.DataFrame { return df.Filter(homozygous) }),
	} {
		if got := filtered.DataFrame().Nrow(); got != want || want == 0 {
			t.Errorf("%d samples are homozygous, and %d pass (%v)", want, got, filtered.Err())
		}
	}
}

func TestFromMendsWhatGotaReads(t *testing.T) {
	for text, want := range map[string]string{
		"A,B\n1,.\n2,3.5\n3,N/A":         "A=1,2,3 B=NaN,3.5,NaN",
		"A,B\n1,NA\n,true\n3,false":      "A=1,NaN,3 B=NaN,1,0",
		"\ufeffA,B\n1,2\n3,4":            "A=1,3 B=2,4",
		"g\xe8ne,B\n1,2\n3,4":            "gène=1,3 B=2,4",
		"A,sex\n1,f\n2,m\n3,\n4,f":       "A=1,2,3,4 sex=f,m,NaN,f",
		"A,B\n0.000000001,1\n2,3e-300\n": "A=0,2 B=1,0",
	} {
		wantDump(t, viaGota(text), want)
	}
	if tiny := viaGota("A,B\n1e-9,1\n2,3").DataFrame().Elem(0, 0).Float(); tiny != 1e-9 {
		t.Errorf("1e-9 became %v", tiny)
	}
	for _, text := range []string{",A\n0,1.5\n1,2.5", "sample,A\n7,1\n8,2", "A,sample_id\n1,x\n2,y", "who,A\nx,1\ny,2", "\ufeffID,A\n7,1\n8,2"} {
		if names := viaGota(text).Names(); len(names) != 1 || names[0] != "A" {
			t.Errorf("%q has the columns %q", text, names)
		}
	}
	wantFailure(t, viaGota("A,B\n1,2\n2,high\n3,4").Err(), frame.ErrValue, "row 2", `"B"`, "high")
	wantFailure(t, viaGota("A,B\n1,2\n2,-Inf").Err(), frame.ErrValue, "row 2", `"B"`, "Inf")
	wantFailure(t, viaGota("sample,A\nx,1\nx,2").Err(), frame.ErrDuplicate, `"x"`)
	wantFailure(t, viaGota("sample\nx\ny").Err(), frame.ErrFormat, "no data")
	broken := errors.New("broken")
	wantFailure(t, frame.From(dataframe.DataFrame{Err: broken}).Err(), broken)
}

const smallStudy = "sample,V,T,batch\n007,0,0.5,1\n07,1,NA,2\n7,2,1e-9,3\nx,1,-2,1\n"

func TestFilter(t *testing.T) {
	data := frame.Load(tempFile(t, "study.csv", smallStudy), frame.WithCategorical("batch"))
	where := func(name string, comparator series.Comparator, value any) dataframe.F {
		return dataframe.F{Colname: name, Comparator: comparator, Comparando: value}
	}
	for _, c := range []struct {
		filters []dataframe.F
		want    string
	}{
		{[]dataframe.F{where("sample", series.Eq, "007")}, "007"},
		{[]dataframe.F{where("sample", series.In, []string{"x", "07"})}, "07 x"},
		{[]dataframe.F{where("T", series.Greater, 0)}, "007 7"},
		{[]dataframe.F{where("T", series.Eq, 1e-9)}, "7"},
		{[]dataframe.F{where("V", series.GreaterEq, int64(1))}, "07 7 x"},
		{[]dataframe.F{where("V", series.In, []float32{0, 2})}, "007 7"},
		{[]dataframe.F{where("batch", series.Eq, 1.0)}, "007 x"},
		{[]dataframe.F{where("V", series.Eq, 0), where("T", series.Less, 0)}, "007 x"},
		{[]dataframe.F{where("T", series.CompFunc, series.Element.IsNA)}, "07"},
		{[]dataframe.F{{Colidx: 1, Comparator: series.Eq, Comparando: 2}}, "7"},
	} {
		df := data.Filter(c.filters...).DataFrame()
		if df.Err != nil || strings.Join(df.Col("sample").Records(), " ") != c.want {
			t.Errorf("%v: got %v, want %s", c.filters, df, c.want)
		}
	}
	wantFailure(t, data.Filter(where("U", series.Eq, 1)).Err(), frame.ErrNoNode, "U")
	wantFailure(t, data.Filter(where("V", series.Eq, 5)).Err(), frame.ErrData, "no sample passes")
	wantFailure(t, data.Filter(where("V", series.Neq, "high")).Err(), frame.ErrArgument, "V", "high")
	wantFailure(t, data.Filter(where("V", series.CompFunc, 1)).Err(), frame.ErrArgument, "function")
	wantFailure(t, data.Filter(where("V", "~", 1)).Err(), frame.ErrArgument, "comparator")
	wantFailure(t, data.Filter().Err(), frame.ErrArgument)
}

func TestApply(t *testing.T) {
	type table = dataframe.DataFrame
	same := func(df table) table { return df }
	data := frame.Load(tempFile(t, "study.csv", smallStudy), frame.WithCategorical("batch")).Variants("V")
	if got := data.Apply(same); dump(t, got) != dump(t, data) || displayed(t, got.Show) != displayed(t, data.Show) ||
		got.DataFrame().Col("batch").Type() != series.String || got.DataFrame().Elem(2, 2).Float() != 1e-9 {
		t.Errorf("doing nothing gave %v", got.DataFrame())
	}
	wantDump(t, data.Apply(func(df table) table { return df.Arrange(dataframe.RevSort("V")).Subset([]int{0, 3}).Drop("T") }),
		"sample=7,007 V=2,0 batch=3,1")
	wantNote(t, data.Apply(func(df table) table { return df.Rename("W", "V") }).Warnings(), "no column is named V", "Variants")
	wantNote(t, data.Apply(func(df table) table { return df.Drop("sample") }).Warnings(), "no IDs")
	wantFailure(t, data.Apply(func(df table) table { return df.Subset([]int{9}) }).Err(), frame.ErrArgument, "Apply")
	wantFailure(t, data.Apply(func(df table) table { return df.Select("U") }).Err(), frame.ErrData, "U")
	wantFailure(t, data.Apply(func(df table) table { return df.RBind(df.Copy()) }).Err(), frame.ErrDuplicate, "007")

	unnamed := frame.Load(tempFile(t, "a.csv", "ID,T\n1,2\n2,3\n"), frame.WithoutIDs())
	if names := unnamed.Apply(same).Names(); len(names) != 2 {
		t.Errorf("a column of data became the IDs, and %v are left", names)
	}
}

func TestApplyKeepsEachSamplesCovariates(t *testing.T) {
	df := drawSamples(t, "T1<-C->T2", 300)
	data := frame.From(withColumn(df, "sample", func(i int) float64 { return float64(i) }))
	wantEdges(t, data.Drop("C").Infer(0, 0.05), "T1--T2")
	sorted := data.Drop("C").Adjust(data.Select("C")).Apply(func(df dataframe.DataFrame) dataframe.DataFrame {
		return df.Arrange(dataframe.Sort("T1"))
	})
	fit := sorted.Infer(0, 0.05)
	if wantEdges(t, fit, ""); fit.Result().Samples != 299 {
		t.Errorf("n is %d, want 299", fit.Result().Samples)
	}
}

func TestFromTakesTheOptionsThatFitADataFrame(t *testing.T) {
	df := dataframe.New(series.New([]int{11, 12, 13}, series.Int, "tube"), series.New([]int{1, 2, 1}, series.Int, "batch"),
		series.New([]int{5, 6, 7}, series.Int, "id"))
	got := frame.From(df, frame.WithIDColumn("tube"), frame.WithCategorical("batch"), frame.WithContext(t.Context()))
	if !slices.Equal(got.Names(), []string{"batch", "id"}) || got.DataFrame().Col("batch").Type() != series.String {
		t.Errorf("got %v", got.DataFrame())
	}
	if names := frame.From(df.Select([]string{"id", "tube"}), frame.WithoutIDs()).Names(); len(names) != 2 {
		t.Errorf("without IDs: %v", names)
	}
	if err := frame.From(df, frame.WithSheet("one")).Err(); !errors.Is(err, frame.ErrArgument) {
		t.Errorf("an option for files: %v", err)
	}
	if err := frame.From(df, frame.WithIDColumn("vial")).Err(); !errors.Is(err, frame.ErrNoNode) {
		t.Errorf("an absent column: %v", err)
	}
}
