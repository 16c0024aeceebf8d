package viz

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/janpfeifer/gonb/gonbui/protocol"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

func openAndFolded(output map[protocol.MIMEType]any) (open, folded string) {
	open, folded, _ = strings.Cut(output[protocol.MIMETextHTML].(string), "<details>")
	return open, folded
}

func TestThreatsComeFirstThenTheNodesInViewAndTheRestFolds(t *testing.T) {
	pairs := []note.Case{{Text: "V1 and V2", Nodes: []string{"V1", "V2"}}, {Text: "V8 and V9", Nodes: []string{"V8", "V9"}}}
	notes := []note.Note{
		say.Info(note.Merged, "Merged V7.").Local("Merged", say.Labels{}.Each([]string{"V7"})).Note,
		say.Info(note.Imputed, "Imputed 3 cells.").Note,
		say.Info(note.Dropped, "Dropped 2 columns.").Note,
		say.Caution(note.Linkage, "In LD: V1 and V2, V8 and V9.").Advise("Clump them.").Local("In LD", pairs).Note,
		say.Info(note.Cut, "Cut down.").Note,
		say.Threat(note.Outliers, "Heavy tails.").Note,
	}
	c := fakeNotebook(t)
	if err := Graphs(Panel{Graph: parse("V1->T1")}).Annotate(notes...).Plot(); err != nil {
		t.Fatal(err)
	}
	open, folded := openAndFolded(c.outputs[1])
	if want := callout(alarmColor, []string{"Heavy tails."}) + callout(noteColor, []string{"Cut down.", "In LD: V1 and V2 (and 1 other not shown here). Clump them.", "Imputed 3 cells."}); open != want {
		t.Errorf("open:\n%s\nwant\n%s", open, want)
	}
	wantAll(t, folded, "2 more notes", "Dropped 2 columns.", "Merged V7.")
	if text := c.outputs[1][protocol.MIMETextPlain].(string); strings.Count(text, "note: ") != len(notes) || !strings.HasPrefix(text, "note: Heavy tails.") {
		t.Errorf("the text form is\n%s", text)
	}
}

func TestFoldingLosesNoNoteAndHidesNoThreat(t *testing.T) {
	var notes []note.Note
	for i := range 30 {
		n := say.Info(note.Other, "%d %s", i, strings.Repeat("long ", 10*(i%7))).Note
		n.Weight = note.Weight(i % 3)
		notes = append(notes, n)
		open, folded := fold(remarksOn(notes, nil))
		for _, n := range notes {
			isOpen := slices.ContainsFunc(open, func(r remark) bool { return r.brief == n.String() })
			if isOpen == slices.Contains(folded, n.String()) || n.Weight == note.Threat && !isOpen {
				t.Fatalf("of %d notes, %q is open: %v", len(notes), n, isOpen)
			}
		}
	}
}

func TestACellFoldsTheNotesThatItRepeats(t *testing.T) {
	c := fakeNotebook(t)
	Table{Notes: []string{"one", "two"}}.Show()
	Table{Notes: []string{"one", "two", "three"}}.Show()
	open, folded := openAndFolded(c.outputs[1])
	if got := fmt.Sprint(strings.Contains(open, "one"), strings.Contains(open, "three")); got != "false true" {
		t.Errorf("the second table shows %s", open)
	}
	wantAll(t, folded, "2 notes as above", "one", "two")
}

func TestAnOutputsOwnNotesComeBeforeThoseOnPowerAndNoneTwice(t *testing.T) {
	power := say.Caution(note.Power, "%s", strings.Repeat("weak ", 120)).Note
	open, folded := fold(remarksOn([]note.Note{power, say.Info(note.Output, "Own.").Note, power}, nil))
	if len(open) != 2 || open[0].brief != "Own." || len(folded) > 0 {
		t.Errorf("open are %v, and folded %v", open, folded)
	}
}
