package say_test

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

func TestAUsersTextIsNeverReworded(t *testing.T) {
	n := say.Caution(note.Coding, "The column %s is odd.", "WithSheet").Advise("Use %s or %s.", say.Sheet, say.Refined).Note
	if got, want := n.String(), "The column WithSheet is odd. Use frame.WithSheet or method Refined."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := n.InFlags(), "The column WithSheet is odd. Use --sheet or --method refined."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnErrorKeepsItsPartsThroughWrapping(t *testing.T) {
	inner := say.Advise(say.About(say.Errorf("%w: %s has no place", fs.ErrInvalid, "G1"), "G1"), "give %s", say.Positions)
	for step, want := range map[string][2]string{
		"Clump": {"Clump: a.csv: invalid argument: G1 has no place; give frame.WithPositions", "--clump: a.csv: invalid argument: G1 has no place; give --positions"},
		"Infer": {"Infer: a.csv: invalid argument: G1 has no place; give frame.WithPositions", "a.csv: invalid argument: G1 has no place; give --positions"},
	} {
		err := say.InStep(step, say.Errorf("%s: %w", "a.csv", inner))
		e, ok := errors.AsType[*note.Error](err)
		if !ok || !errors.Is(err, fs.ErrInvalid) || e.Kind != "invalid argument" || e.Weight != note.Fatal || !slices.Equal(e.Nodes, []string{"G1"}) {
			t.Fatalf("got %#v", err)
		}
		if got := [2]string{err.Error(), e.InFlags()}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if foreign := fmt.Errorf("outside: %w", inner); say.AsError(foreign).InFlags() != foreign.Error() || say.InStep("Infer", nil) != nil {
		t.Error("an error from elsewhere was changed")
	}
}

func TestAViewListsAnEdgeOnlyWithBothItsEnds(t *testing.T) {
	labels := say.LabelsOf([]string{"g1", "g2", "g3", "B"}, map[string]string{"g1": "A", "g2": "B"})
	n := say.Listing(note.Caution, note.Linkage, "Near", []note.Case{labels.Edge("g1", "g2"), labels.Edge("g1", "g3")}).Advise("Look.").Note
	for shown, want := range map[string]string{
		"g1 g2 g3": "Near: A and B (g2), A and g3. Look.",
		"g1 g3":    "Near: A and g3 (and 1 other not shown here). Look.",
		"g1":       "On parts not shown here: Near: A and B (g2), A and g3. Look.",
	} {
		if got := say.ForPart([]note.Note{n}, strings.Fields(shown))[0].String(); got != want {
			t.Errorf("in a view of %s the note is %q, want %q", shown, got, want)
		}
	}
}
