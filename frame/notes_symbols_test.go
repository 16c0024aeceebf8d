package frame_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// annotatedStudy has genes with symbols. HUB acts on NEAR and on FAR, to a correlation of 0.9 and 0.5 given its
// variant. SIDE1 acts on its neighbour SIDE2, FLAT is constant, and two genes that are one column have the symbol TWIN.
func annotatedStudy(t *testing.T) *frame.Frame {
	t.Helper()
	rng := rand.New(rand.NewPCG(3, 4))
	table, annotation := "V1,V2,ENSG1,ENSG2,ENSG3,ENSG4,ENSG5,ENSG6,ENSG7,ENSG8\n", ""
	for range 2000 {
		v1, v2 := float64(rng.IntN(2)+rng.IntN(2)), float64(rng.IntN(2)+rng.IntN(2))
		noise := rng.NormFloat64
		hub, side, twin := v1+noise(), v2+noise(), noise()
		table += fmt.Sprintf("%v,%v,%.4f,%.4f,%.4f,%.4f,%.4f,1,%.4f,%.4[8]f\n", v1, v2, hub, 0.9*hub+0.436*noise(), 0.5*hub+0.866*noise(), side, side+noise(), twin)
	}
	for j, symbol := range []string{"HUB", "NEAR", "FAR", "SIDE1", "SIDE2", "FLAT", "TWIN", "TWIN"} {
		annotation += fmt.Sprintf("%d\t.\tgene\t100\t900\t.\t+\t.\tgene_id \"ENSG%d\"; gene_name %q;\n", []int{1, 2, 3, 4, 4, 5, 6, 7}[j], j+1, symbol)
	}
	return frame.Load(tempFile(t, "study.csv", table), frame.WithAnnotation(tempFile(t, "genes.gtf", annotation)),
		frame.WithPositions(tempFile(t, "snps.txt", "snp chr pos\nV1 1 50\nV2 4 50\n"))).Variants("V*")
}

func TestNotesNameGenesByTheirSymbols(t *testing.T) {
	data := annotatedStudy(t)
	fit := data.Infer(frame.Auto, 0.05)
	for _, f := range []*frame.Fit{fit, reopened(t, fit)} {
		wantText(t, fmt.Sprint(f.Warnings()), ": FLAT.", ": TWIN (ENSG7) = TWIN (ENSG8).", "regulation: SIDE1 and SIDE2.")
		if !slices.ContainsFunc(f.Notes(), func(n note.Note) bool { return slices.Equal(n.Nodes, []string{"ENSG4", "ENSG5"}) }) {
			t.Errorf("no note is about the neighbours' IDs: %+v", f.Notes())
		}
	}
	wantNote(t, data.Trios(0.05).Warnings(), "get no edge: FLAT.")
}

func TestACutListsOnlyTheCasesThatItDraws(t *testing.T) {
	fit := annotatedStudy(t).Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.Instrumented))
	wantNote(t, fit.Warnings(), "correlation above 0.8", "probes: HUB → NEAR (0.90).")
	for _, c := range []struct {
		cut  *frame.Fit
		want string
	}{
		{fit.Downstream("HUB"), "note: These arrows join"},
		{fit.Between("HUB", "FAR"), "note: On parts not shown here: These arrows join"},
	} {
		wantText(t, displayed(t, func() error { return c.cut.Plot() }), c.want)
	}
}
