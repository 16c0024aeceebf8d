package frame_test

import (
	"context"
	"slices"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func TestNodeOrderingHasThePapersMedians(t *testing.T) {
	for name, want := range map[string][]float64{"truth1": {1, 3, 1}, "truth2": {1, 2, 1}} {
		report := frame.NamedGraph(name).Experiment(15, 1000).NodeOrdering()
		if got := report.DataFrame().Col("median").Float(); !slices.Equal(got, want) {
			t.Errorf("%s: the medians of MRPC, mmhc and pc are %v, want %v", name, got, want)
		}
		wantDrawn(t, report.Plot, "MRPC", "mmhc", "Unique graphs")
	}
}

func TestNodeOrderingOfLargerAndSmallerGraphs(t *testing.T) {
	for text, rows := range map[string]int{"V1--V2": 1, "V1->T1": 1, "V1->T1->T2->T3->T4": 24, "V1->T1->T2->T3->T4->T5->T6": 24} {
		e := frame.ParseGraph(text).Experiment(1, 200).Methods(mrpc.Refined)
		if got, most := e.SequenceDifferences().DataFrame().Nrow(), e.NodeOrdering().DataFrame().Col("max").Max(); got != rows || most != 1 {
			t.Errorf("%s: %d orders give %v graphs, want %d and 1", text, got, most, rows)
		}
	}
}

func TestSequenceDifferencesIdentifyTheGraphs(t *testing.T) {
	report := frame.NamedGraph("truth1").Experiment(2, 1000).SequenceDifferences()
	table := report.DataFrame()
	// Without arrows, the cells (T1, V1), (T2, T1) and (T3, T2) are set too: 2¹¹ + 2⁶ + 2¹.
	for method, want := range map[string]string{"MRPC": "0", "pc": "2114"} {
		if got := table.Col(method).Records(); !slices.Equal(got, slices.Repeat([]string{want}, 12)) {
			t.Errorf("%s has the differences %q, want %s", method, got, want)
		}
	}
	wantDrawn(t, report.Plot, "Truth", "MRPC, 12 of 12")
}

func TestVStructuresAreInventedByPCAtWeakSignals(t *testing.T) {
	chain := frame.NamedGraph("M1").Experiment(40, 1000, simulate.WithSignal(0.2)).VStructures()
	if invented := chain.DataFrame().Col("invented").Float(); invented[0] > 0.05 || invented[2] < 0.6 {
		t.Errorf("MRPC, mmhc and pc invent a v-structure in the shares %v", invented)
	}
	collider := frame.NamedGraph("M2").Experiment(40, 1000).VStructures()
	if table := collider.DataFrame(); !(table.Col("found").Min() > 0.8) || table.Col("invented").Max() > 0.05 {
		t.Errorf("a strong v-structure fares thus: %v", table)
	}
	wantDrawn(t, chain.Plot, "invented")
	wantDrawn(t, collider.Plot, "found")
}

func TestExperimentsFollowTheSeed(t *testing.T) {
	run := func(seed uint64) []string {
		e := frame.NamedGraph("M1").Experiment(20, 100, simulate.WithSignal(0.3), simulate.WithSeed(seed))
		return e.SequenceDifferences().DataFrame().Col("MRPC").Records()
	}
	first := run(1)
	if !slices.Equal(first, run(1)) || slices.Equal(first, run(2)) || len(slices.Compact(slices.Clone(first))) == 1 {
		t.Errorf("want data sets that differ, and repeat with their seed alone: %q", first)
	}
}

func TestAccuracyBySize(t *testing.T) {
	report := frame.AccuracyBySize([]int{300, 4}, 500)
	table := report.DataFrame()
	data := frame.RandomNetwork(300, 500)
	recall := table.Col("recall").Float()
	wantNear(t, "the recall at 300 genes", recall[2], data.Infer(frame.Auto, 0.05).Compare(data.Truth()).Recall(), 0)
	if recall[2] > recall[0]-0.1 || recall[3] < 0.9 {
		t.Errorf("want Paper's recall to fall with size, and Refined's to hold: %v", table)
	}
	if got := table.Col("networks").Float(); !slices.Equal(got, []float64{75, 75, 1, 1}) {
		t.Errorf("the numbers of networks are %v", got)
	}
	wantDrawn(t, report.Plot, "Recall", "Precision", "Refined")
}

func TestExperimentsRefuse(t *testing.T) {
	g := frame.NamedGraph("M1")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	wantFailure(t, g.Experiment(2, 100).Context(ended).NodeOrdering().Err(), context.Canceled)
	wantFailure(t, g.Experiment(0, 100).VStructures().Show(), frame.ErrArgument, "data sets")
	wantFailure(t, g.Experiment(2, 100).Methods().Err(), frame.ErrArgument)
	wantFailure(t, g.Experiment(2, 100).Methods(mrpc.PC, mrpc.PC).Err(), frame.ErrArgument, "twice")
	wantFailure(t, g.Experiment(2, 100).Methods("ges").NodeOrdering().Err(), frame.ErrArgument, "ges")
	wantFailure(t, frame.AccuracyBySize(nil, 100).Err(), frame.ErrArgument)
	wantFailure(t, frame.AccuracyBySize([]int{-1}, 100).Err(), simulate.ErrInvalid)
}
