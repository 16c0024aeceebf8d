package frame_test

import (
	"fmt"
	"reflect"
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

func TestJoinBringsItsCovariates(t *testing.T) {
	all := frame.ParseGraph("V1->T1<-batch->LDL").Simulate(500)
	study, traits, covariates := all.Select("V1", "T1"), all.Select("LDL"), all.Select("batch")
	want := study.Join(traits).Adjust(covariates).Infer(frame.Auto, 0.05)
	for _, joined := range []*frame.Frame{study.Join(traits.Adjust(covariates)), study.Adjust(covariates).Join(traits.Adjust(covariates))} {
		if got := joined.Infer(frame.Auto, 0.05); !reflect.DeepEqual(got.Result(), want.Result()) {
			t.Errorf("got %v with the warnings %q, want %v", got.Edges(), got.Warnings(), want.Edges())
		}
	}
	wantNote(t, study.Join(traits.Adjust(covariates)).Warnings(), "regressed out of every column: batch.")
	wantNote(t, study.RankNormal().Join(traits).Warnings(), "RankNormal came before Join", "LDL")
}

func TestJoinRanksTraitsWithoutBeingToldOfVariants(t *testing.T) {
	study := frame.Load(tempFile(t, "study.csv", "sample,V,G\na,0,1\nb,1,3\nc,2,4\n")).Variants("V").RankNormal()
	joined := study.Join(frame.Load(tempFile(t, "traits.csv", "sample,LDL\na,1\nb,900\nc,2\n")).RankNormal())
	if err := joined.Err(); err != nil || len(joined.Warnings()) > 0 {
		t.Fatal(err, joined.Warnings())
	}
	table := joined.DataFrame()
	if g, ldl := table.Col("G").Float(), table.Col("LDL").Float(); !reflect.DeepEqual(ldl, []float64{g[0], g[2], g[1]}) {
		t.Errorf("LDL is %v, want the scores %v in its own order", ldl, g)
	}
}

func TestJoinedGenesGetTheirPositions(t *testing.T) {
	positions := frame.WithPositions(tempFile(t, "positions.txt", "name\tchr\tpos\nV\t1\t100\nG\t1\t200\nH\t1\t900\n"))
	study := frame.Load(tempFile(t, "study.csv", "sample,V,G\na,0,1\nb,1,3\nc,2,4\nd,1,2\n"), positions).Variants("V")
	joined := study.Join(frame.Load(tempFile(t, "liver.csv", "sample,H,LDL\na,5,1\nb,3,4\nc,1,2\nd,2,2\n")))
	if got := fmt.Sprint(joined.LeadVariants(1000).Col("gene").Records()); got != "[G H]" {
		t.Errorf("the genes with a lead are %s", got)
	}
	wantNote(t, joined.KeepLeadVariants(1000).KeepLeadVariants(150).Warnings(), "only the leads of a window of 1,000 bases")
}
