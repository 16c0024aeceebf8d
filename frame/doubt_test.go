package frame_test

import (
	"testing"

	"github.com/gomrpc/gomrpc/frame"
)

func TestCodesForMissingValuesAreDoubted(t *testing.T) {
	path := tempFile(t, "study.csv", "sample,v,g,change,age\na,0,0.5,-9,31\nb,1,-99,12,-9\nc,-9,1.5,-7,64\nd,2,-0.5,3,45\n")
	data := frame.Load(path)
	wantNote(t, data.RankNormal().Variants("v").Warnings(), "taken as measured: -99 in g, -9 in age.", "WithMissingCodes")
	wantNote(t, data.Select("change").Adjust(frame.Load(path).Select("age")).Warnings(), "taken as measured: -9 in age.")
	coded := frame.Load(path, frame.WithMissingCodes("-9", "-99")).Variants("v")
	if warnings := coded.Warnings(); len(warnings) > 0 || !coded.DataFrame().Col("age").Elem(1).IsNA() {
		t.Errorf("with the codes named, got %v and the warnings %q", coded.DataFrame(), warnings)
	}
}

func TestPhenotypesAmongTheVariantsAreDoubted(t *testing.T) {
	data := frame.ParseGraph("V1->T1->T2").Simulate(100)
	wantNote(t, data.Variants("V1", "T1").Warnings(), "no count of alleles has: T1.")
	if warnings := data.Variants("V1").Warnings(); len(warnings) > 0 {
		t.Errorf("true variants get the warnings %q", warnings)
	}
}

func TestASavedFitIsNotData(t *testing.T) {
	wantFailure(t, frame.Load("testdata/fit-v1.json").Err(), frame.ErrFormat, "a saved fit", "frame.Open")
}

func TestVariantsChangedAfterRankNormal(t *testing.T) {
	data := frame.ParseGraph("V1->T1; V2->T2").Simulate(100)
	wantNote(t, data.Variants("V*").RankNormal().Variants("V1").Warnings(), "not done again for V2.")
}

func TestCodesThatStayAmongGenotypesAreDoubted(t *testing.T) {
	df := drawSamples(t, "V1->T1", 200)
	cycle := func(calls ...float64) *frame.Frame {
		return frame.From(withColumn(df, "V1", func(i int) float64 { return calls[i%len(calls)] })).Variants("V1")
	}
	wantNote(t, cycle(0, 0, 0, 0, 0, 0, 0, 1, 1, -1).Warnings(), "-1 is taken as a genotype", "WithMissingCodes")
	for _, coding := range [][]float64{{-1, 0, 0, 1}, {-1, 1}, {-1, 0}, {-1, -1, -1, -1, 0}} {
		if warnings := cycle(coding...).Warnings(); len(warnings) > 0 {
			t.Errorf("the coding %v gets the warnings %q", coding, warnings)
		}
	}
	mixed := viaGota("snp,cnv,T\n0,3,1\n9,-9,2\n2,-1,3\n1,0,4").Variants("snp", "cnv")
	wantDump(t, mixed, "snp=0,9,2,1 cnv=3,NaN,NaN,0 T=1,2,3,4")
	wantNote(t, mixed.Warnings(), "9 is taken as a count in snp too")
}

func TestASelectionKeepsTheMeaningOfMinusOne(t *testing.T) {
	expression := tempFile(t, "e.csv", "sample,g\na,1\nb,2\nc,3\nd,5\n")
	for text, want := range map[string]string{
		"snp,a,b,c,d\nrare,0,-1,1,0\ncommon,0,2,1,1\n":                "NaN",
		"sample,common,rare\na,0,0\nb,1,-1\nc,1,1\nd,2,0\n":           "NaN",
		"snp,chr,a,b,c,d\nrare,2,0,-1,1,0\ncommon,2,0,-1,1,1\n":       "-1",
		"snp,a,b,c,d\nrare,0,-1,1,0\ncommon,0,1,1,0\nTotal,0,0,2,0\n": "-1",
	} {
		study := frame.LoadQTL(tempFile(t, "g.csv", text), expression, frame.WithFeatures("rare"))
		wantDump(t, study, "sample=a,b,c,d rare=0,"+want+",1,0 g=1,2,3,5")
	}
}

func TestASampleOfMissingCodesIsNoAnnotation(t *testing.T) {
	path := tempFile(t, "e.csv", "gene_id,a,b,c\ng1,ND,1,2\ng2,ND,3,4\ng3,ND,5,7\n")
	wantDump(t, frame.Load(path, frame.WithMissingCodes("ND")), "sample=a,b,c g1=NaN,1,2 g2=NaN,3,4 g3=NaN,5,7")
}
