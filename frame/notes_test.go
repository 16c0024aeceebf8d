package frame_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

func TestNotesSayWhatTheyAreAboutAndSurviveSaving(t *testing.T) {
	fit := eventfulFit(t)
	about := map[note.Kind][]string{}
	for i, n := range fit.Notes() {
		about[n.Kind] = n.Nodes
		if n.String() != fit.Warnings()[i] {
			t.Errorf("the note %q is the warning %q", n, fit.Warnings()[i])
		}
	}
	if _, imputed := about[note.Imputed]; !imputed || !slices.Equal(about[note.Dropped], []string{"flat"}) {
		t.Errorf("the notes are about %v", about)
	}
	if again := reopened(t, fit).Notes(); !reflect.DeepEqual(again, fit.Notes()) {
		t.Errorf("saved and opened, the notes are %+v", again)
	}
	dropped := frame.RandomNetwork(4, 20).DropSamples("3", "7").Notes()[0]
	if dropped.Kind != note.Dropped || dropped.Weight != note.Info || !slices.Equal(dropped.Samples, []string{"3", "7"}) {
		t.Errorf("got %+v", dropped)
	}
}

func TestErrorsAreNotes(t *testing.T) {
	data := frame.RandomNetwork(4, 20)
	e, ok := errors.AsType[*note.Error](data.Select("T1", "T9").Infer(0, 0.05).Err())
	if !ok || e.Weight != note.Fatal || string(e.Kind) != frame.ErrNoNode.Error() || !slices.Equal(e.Nodes, []string{"T9"}) {
		t.Errorf("got %#v", e)
	}
	e, ok = errors.AsType[*note.Error](data.KeepLeadVariants(100).Err())
	if want := (note.Phrase{Call: "give a table of them with frame.WithPositions", Flag: "give a table of them with --positions"}); !ok || e.Remedy != want {
		t.Errorf("got %#v", e)
	}
}
