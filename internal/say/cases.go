package say

import (
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// Listing starts a note that lists its cases after their topic, and is local to them.
func Listing(weight note.Weight, kind note.Kind, topic string, cases []note.Case) Draft {
	return Draft{note.Note{Kind: kind, Weight: weight, Text: Phrase("%s: %s.", topic, Cases(cases))}}.Local(topic, cases)
}

// Local says that the note matters only where the nodes of its cases are in view.
func (d Draft) Local(topic string, cases []note.Case) Draft {
	d.Topic, d.Cases, d.Nodes = topic, cases, nil
	for _, c := range cases {
		d.Nodes = append(d.Nodes, c.Nodes...)
	}
	slices.Sort(d.Nodes)
	d.Nodes = slices.Compact(d.Nodes)
	return d
}

// Cases lists the first few cases, and counts the rest.
func Cases(cases []note.Case) string {
	first := cases[:min(len(cases), words.Listed)]
	return words.ListOf(list.Map(first, func(c note.Case) string { return c.Text }), len(cases))
}

// InView words a note for a view of some nodes, so that it lists only the cases that
// the reader can see. It reports whether there is any; if not, the note is as it was.
func InView(n note.Note, visible map[string]bool) (note.Note, bool) {
	seen := list.Filter(n.Cases, func(c note.Case) bool {
		count := len(list.Where(c.Nodes, func(name string) bool { return visible[name] }))
		return count > 0 && (!c.Edge || count == len(c.Nodes))
	})
	if len(seen) > 0 && len(seen) < len(n.Cases) {
		n.Text = Phrase("%s: %s (and %s not shown here).", n.Topic, Cases(seen), words.Count(len(n.Cases)-len(seen), "other"))
	}
	return n, len(seen) > 0
}

// ForPart is [InView] for plain text, which cannot fold a note away: a note with no case in view says so.
func ForPart(notes []note.Note, shown []string) []note.Note {
	visible := list.Set(shown)
	return list.Map(notes, func(n note.Note) note.Note {
		n, seen := InView(n, visible)
		if !seen && len(n.Cases) > 0 {
			return Within("On parts not shown here", []note.Note{n})[0]
		}
		return n
	})
}
