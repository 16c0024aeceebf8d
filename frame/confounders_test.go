package frame_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/pca"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

// batchStudy returns a trio of model M0 whose genes share a hidden batch, and
// other genes that the batch acts on too.
func batchStudy() (trio, expression *frame.Frame) {
	text := "V1->T1; T1<-batch->T2"
	for g := range 200 {
		text += fmt.Sprintf("; batch->G%d", g)
	}
	all := frame.ParseGraph(text).Simulate(400, simulate.WithSignal(0.8))
	return all.Select("V1", "T1", "T2"), all.Select("V1", "G*")
}

func TestAssociatedPCsRemoveAConfoundedEdge(t *testing.T) {
	trio, expression := batchStudy()
	pcs := trio.AssociatedPCs(expression, 0.05, frame.WithMinCorrelation(0.3))
	if !slices.Equal(pcs.Names(), []string{"PC1"}) {
		t.Fatalf("the components are %q (%v)", pcs.Names(), pcs.Err())
	}
	for want, f := range map[string]*frame.Frame{"V1->T1<-T2": trio, "V1->T1; T2": pcs.RegressOut(), "V1->T1<-PC1--T2": pcs.AddAsNodes()} {
		if fit := f.Infer(1, 0.05); fit.Compare(frame.ParseGraph(want)).ASHD() != 0 {
			t.Errorf("inferred %v (%v), want %s", fit.Graph(), fit.Err(), want)
		}
	}
	if table := pcs.DataFrame(); table.Nrow() != 30 || table.Col("associated").Sum() != 2 {
		t.Errorf("want 30 tests, of which those of PC1 with T1 and T2 pass: %v", table)
	}
	wantDrawn(t, pcs.Plot, "Principal component", "T2")
}

func TestAssociatedPCsKeepTheSharedSamples(t *testing.T) {
	trio, expression := batchStudy()
	turned := expression.Filter(dataframe.F{Colname: "G0", Comparator: ">", Comparando: -1})
	pcs := trio.AssociatedPCs(turned, 0.05, frame.WithComponents(1))
	if got, want := pcs.AddAsNodes().DataFrame().Nrow(), turned.DataFrame().Nrow(); got != want || want == 400 || len(pcs.Names()) != 1 {
		t.Errorf("%d samples of %d remain, with %q", got, want, pcs.Names())
	}
	wantNote(t, pcs.RegressOut().Warnings(), "Kept the")
	if trio.AssociatedPCs(expression, 0.05); trio.DataFrame().Nrow() != 400 || expression.Names()[0] != "V1" {
		t.Error("AssociatedPCs changed a frame")
	}
}

func TestAssociatedPCsWithNoneAndWithErrors(t *testing.T) {
	trio, expression := batchStudy()
	none := trio.AssociatedPCs(expression, 0.05, frame.WithMinCorrelation(0.9))
	if got := none.AddAsNodes().Names(); len(got) != 3 || none.RegressOut().Infer(1, 0.05).Result().Samples != 400 {
		t.Errorf("with no component the columns are %q", got)
	}
	wantFailure(t, trio.AssociatedPCs(expression, 2).RegressOut().Err(), pca.ErrInvalid)
	wantFailure(t, trio.AssociatedPCs(expression, 0.05, frame.WithComponents(0)).Show(), pca.ErrInvalid)
	wantFailure(t, trio.AssociatedPCs(expression.Select("V1"), 0.05).Plot(), frame.ErrData, "no phenotype")
	wantFailure(t, trio.AssociatedPCs(nil, 0.05).Err(), frame.ErrData)
	again := trio.AssociatedPCs(expression, 0.05).AddAsNodes().AssociatedPCs(expression, 0.05)
	wantFailure(t, again.AddAsNodes().Err(), frame.ErrDuplicate, "PC1")
}
