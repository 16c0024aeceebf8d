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
