package frame_test

import (
	"fmt"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
)

func TestPCAColoredByJoinsSamplesByID(t *testing.T) {
	data := frame.Load(tempFile(t, "genes.csv", "sample,g,h\ns1,1,2\ns2,2,1\ns3,8,9\ns4,9,8\ns5,5,5\n")).Variants()
	batches := frame.Load(tempFile(t, "batches.csv", "sample,batch,age\ns4,B,3.5\ns1,A,4.5\ns3,B,5\ns2,B,7\n"))
	pca := data.PCA(2)
	figure := pca.ColoredBy(batches, "batch")
	wantDrawn(t, figure.Plot, "batch", ">A<", ">B<", "PC1 (98%)")
	first := fmt.Sprintf("A: 1 value from %.4g", pca.DataFrame().Col("PC2").Float()[0]) // s2 has its negative
	wantText(t, displayed(t, func() error { return figure.Plot() }), first, "B: 3 values", "Kept the 4 samples")
	wantDrawn(t, data.Adjust(batches.Select("age")).PCA(2).ColoredBy(batches, "batch").Plot, "Samples, adjusted")
	if got := pca.DataFrame().Names(); len(got) != 3 || got[1] != "PC1" || pca.DataFrame().Nrow() != 5 {
		t.Errorf("the figure changed the PCA: %v", pca.DataFrame())
	}

	for says, bad := range map[string]frame.Figure{
		"cannot group":   pca.ColoredBy(batches, "age"),
		"two components": data.PCA(1).ColoredBy(batches, "batch"),
	} {
		wantFailure(t, displayedError(t, func() error { return bad.Plot() }), frame.ErrArgument, says)
	}
	wantFailure(t, displayedError(t, func() error { return pca.ColoredBy(batches, "lane").Plot() }), frame.ErrNoNode, "lane")
	wantFailure(t, displayedError(t, func() error { return pca.ColoredBy(nil, "batch").Plot() }), frame.ErrData)
}
