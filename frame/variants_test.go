package frame_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
)

func TestGenotypesAsText(t *testing.T) {
	nan := math.NaN()
	for calls, want := range map[string][]float64{
		"AA,AG,GA,GG,NA":      {0, 1, 1, 2, nan},
		"T/T,C|T,C/C,--,NN":   {2, 1, 0, nan, nan},
		"BB,AB,AA,NC,AA":      {2, 1, 0, nan, 0},
		"DD,DI,II,II,-":       {0, 1, 2, 2, nan},
		"0/0,0|1,1|0,1/1,./.": {0, 1, 1, 2, nan},
		"CC,CC,TT,TT,CC":      {0, 0, 2, 2, 0},
		"AA,AG,GG,AT,AA":      nil,
		"0/0,0/1,1/2,0/0,0/0": nil,
		"wt,ko,wt,ko,wt":      nil,
		"GT,ok,GT,GT,GG":      nil,
	} {
		text := "T1,V1\n"
		for i, call := range strings.Split(calls, ",") {
			text += fmt.Sprintf("%d.5,%s\n", i, call)
		}
		loaded := frame.Load(tempFile(t, "study.csv", text))
		before := loaded.DataFrame().Col("V1").Records()
		declared := loaded.Variants("V1")
		if err := declared.Err(); err != nil {
			t.Fatal(err)
		}
		got := declared.DataFrame().Col("V1")
		if want == nil {
			if !slices.Equal(got.Records(), before) || len(declared.Warnings()) > 0 {
				t.Errorf("%s became %v, with %q", calls, got, declared.Warnings())
			}
			continue
		}
		if fmt.Sprint(got.Float()) != fmt.Sprint(want) {
			t.Errorf("%s became %v, want %v", calls, got.Float(), want)
		}
		wantNote(t, declared.Warnings(), "copies of the allele", " in V1")
		if after := loaded.DataFrame().Col("V1").Records(); !slices.Equal(after, before) {
			t.Errorf("the receiver's %v became %v", before, after)
		}
	}
}

func TestLettersGiveTheFitOfCounts(t *testing.T) {
	df := drawSamples(t, "V1->T1->T2; V2->T2", 300)
	rows := func(spell func(string, float64) string, names ...string) string {
		text := "id"
		for i := range df.Nrow() {
			text += fmt.Sprint("\tS", i)
		}
		for _, name := range names {
			text += "\n" + name
			for _, v := range df.Col(name).Float() {
				text += "\t" + spell(name, v)
			}
		}
		return tempFile(t, "table.tsv", text+"\n")
	}
	number := func(_ string, v float64) string { return fmt.Sprint(v) }
	letters := func(name string, v float64) string {
		return map[string][]string{"V1": {"AA", "AG", "GG"}, "V2": {"CC", "TC", "TT"}}[name][int(v)]
	}
	genes := rows(number, "T1", "T2")
	for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined} {
		want := frame.LoadQTL(rows(number, "V1", "V2"), genes).Infer(frame.Auto, 0.05, mrpc.WithMethod(method))
		got := frame.LoadQTL(rows(letters, "V1", "V2"), genes).Infer(frame.Auto, 0.05, mrpc.WithMethod(method))
		wantEdges(t, got, "V1->T1 T1->T2 V2->T2")
		wantNote(t, got.Warnings(), "G in V1", "T in V2")
		if !slices.Equal(got.Edges().Col("r").Float(), want.Edges().Col("r").Float()) {
			t.Errorf("%s gives\n%v\nwant\n%v", method, got.Edges(), want.Edges())
		}
	}
}
