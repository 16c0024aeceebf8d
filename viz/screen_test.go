package viz

import (
	"slices"
	"strings"
	"testing"

	"github.com/janpfeifer/gonb/gonbui/protocol"
)

func TestWideFiguresFitTheCellInAnyFont(t *testing.T) {
	cell := fakeNotebook(t)
	panel := Panel{Graph: parse("V1--V2; V1->T1<-T2->T3"), Title: "<text >"}
	if err := Graphs(slices.Repeat([]Panel{panel}, 4)...).Plot(); err != nil {
		t.Fatal(err)
	}
	svg := cell.outputs[0][protocol.MIMEImageSVG].(string)
	wantAll(t, svg, `<svg width="639.75pt"`)
	if texts := strings.Count(svg, "</text>"); texts == 0 || strings.Count(svg, "textLength=") != texts {
		t.Errorf("%d of %d texts have their width", strings.Count(svg, "textLength="), texts)
	}
}
