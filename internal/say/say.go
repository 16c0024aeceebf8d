// Package say builds the values of package note. Its formats are those of package
// fmt, and each is filled in twice: with Go's names, and with the command's flags.
package say

import (
	"fmt"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// Either returns a phrase that a notebook and the command word differently.
func Either(call, flag string) note.Phrase {
	if flag == call {
		flag = ""
	}
	return note.Phrase{Call: call, Flag: flag}
}

// Phrase formats as fmt.Sprintf does. An argument that is a phrase or a note keeps both its wordings.
func Phrase(format string, args ...any) note.Phrase {
	return Either(fmt.Sprintf(format, args...), fmt.Sprintf(format, list.Map(args, inFlags)...))
}

func inFlags(arg any) any {
	if worded, ok := arg.(interface{ InFlags() string }); ok {
		return worded.InFlags()
	}
	return arg
}

// A Draft is a note that is being put together.
type Draft struct{ note.Note }

// Info starts a note of what was done.
func Info(kind note.Kind, format string, args ...any) Draft {
	return Draft{note.Note{Kind: kind, Weight: note.Info, Text: Phrase(format, args...)}}
}

// Caution starts a note of something to check.
func Caution(kind note.Kind, format string, args ...any) Draft {
	return Draft{note.Note{Kind: kind, Weight: note.Caution, Text: Phrase(format, args...)}}
}

// Threat starts a note of a reason to doubt the whole result.
func Threat(kind note.Kind, format string, args ...any) Draft {
	return Draft{note.Note{Kind: kind, Weight: note.Threat, Text: Phrase(format, args...)}}
}

// Advise gives the note its remedy.
func (d Draft) Advise(format string, args ...any) Draft {
	d.Remedy = Phrase(format, args...)
	return d
}

// About names the nodes that the note concerns.
func (d Draft) About(nodes ...string) Draft {
	d.Nodes = nodes
	return d
}

// AboutSamples names the samples that the note concerns.
func (d Draft) AboutSamples(samples ...string) Draft {
	d.Samples = samples
	return d
}

// Within returns the notes as those of a part, such as a file or a panel, that has the given name.
func Within(part string, notes []note.Note) []note.Note {
	if part == "" {
		return slices.Clone(notes)
	}
	return list.Map(notes, func(n note.Note) note.Note {
		n.Text = Phrase("%s: %s", part, n.Text)
		if n.Topic != "" {
			n.Topic = part + ": " + n.Topic
		}
		return n
	})
}

// Plain returns notes of which only the text is known.
func Plain(texts []string) (notes []note.Note) {
	for _, text := range texts {
		notes = append(notes, Caution(note.Other, "%s", text).Note)
	}
	return notes
}

// UnlessPlain returns the notes, or nil if [Plain] makes the same of their text.
func UnlessPlain(notes []note.Note) []note.Note {
	if slices.ContainsFunc(notes, func(n note.Note) bool { return n.Kind != note.Other }) {
		return notes
	}
	return nil
}

// Strings returns each note's text and remedy, or nil where there are no notes.
func Strings(notes []note.Note) (texts []string) {
	for _, n := range notes {
		texts = append(texts, n.String())
	}
	return texts
}
