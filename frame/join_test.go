package frame_test

import (
	"fmt"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
)

func TestJoinGoesByID(t *testing.T) {
	study := frame.Load(tempFile(t, "study.csv", "sample,V,G\na,0,1.5\nb,1,2.5\nc,2,3.5\nd,1,4.5\n")).Variants("V")
	traits := frame.Load(tempFile(t, "traits.csv", "id,LDL\nd,40\nx,0\na,10\nc,30\n"))
	joined := study.Join(traits)
	df := joined.DataFrame()
	if got := fmt.Sprint(df.Names(), df.Col("sample").Records(), df.Col("G").Float(), df.Col("LDL").Float()); got !=
		"[sample V G LDL] [a c d] [1.5 3.5 4.5] [10 30 40]" {
		t.Errorf("got %s", got)
	}
	wantNote(t, joined.Warnings(), "Kept the 3 samples", "traits.csv (4)")
	wantFailure(t, joined.Join(traits).Err(), frame.ErrDuplicate, "LDL")
	wantFailure(t, traits.Join(study).Err(), frame.ErrArgument, "V is a variant")
	wantFailure(t, study.Join(nil).Err(), frame.ErrData, "empty")
	wantFailure(t, traits.RankNormal().Join(study.Drop("V")).Err(), frame.ErrArgument, "call Variants first")
}

func TestJoinedColumnsAreAdjustedInEitherOrder(t *testing.T) {
	all := frame.ParseGraph("V1->T1<-batch->LDL").Simulate(500)
	study, traits, covariates := all.Select("V1", "T1"), all.Select("LDL"), all.Select("batch")
	wantEdges(t, study.Join(traits).Infer(frame.Auto, 0.05), "V1->T1 LDL->T1")
	wantEdges(t, study.Join(traits).Adjust(covariates).Infer(frame.Auto, 0.05), "V1->T1")
	wantEdges(t, study.Adjust(covariates).Join(traits).Infer(frame.Auto, 0.05), "V1->T1")
}
