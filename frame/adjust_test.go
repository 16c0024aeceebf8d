package frame_test

import (
	"testing"

	"github.com/gomrpc/gomrpc/frame"
)

func TestNumberedBatchesGetAWarning(t *testing.T) {
	data := frame.Load(tempFile(t, "data.csv", "sample,G\na,1.5\nb,2.5\nc,3.5\nd,4.5\n"))
	path := tempFile(t, "covariates.csv", "sample,seq_batch,plate,platelets,run_time\na,1,1,150,0.5\nb,2,2,200,1\nc,3,1,250,2\nd,1,2,300,3\n")
	warnings := data.Adjust(frame.Load(path)).Warnings()
	wantNote(t, warnings, "seq_batch", "WithCategorical")
	labelled := data.Adjust(frame.Load(path, frame.WithCategorical("seq_batch")))
	if len(warnings) != 1 || len(labelled.Warnings()) != 0 || labelled.Err() != nil {
		t.Errorf("the warnings are %q, and with labels %q (%v)", warnings, labelled.Warnings(), labelled.Err())
	}
}
