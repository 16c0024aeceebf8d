package say

import (
	"cmp"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// Labels has what sentences and figures call a node, where that is not its name. It may be nil.
// A note's text takes the labels, and its nodes keep the names.
type Labels map[string]string

// LabelsOf labels each of the named nodes by its symbol, and adds the name where the symbol alone would not tell it from another.
func LabelsOf(names []string, symbols map[string]string) Labels {
	if len(symbols) == 0 {
		return nil
	}
	uses := map[string]int{}
	for _, name := range names {
		uses[cmp.Or(symbols[name], name)]++
	}
	labels := Labels{}
	for name, symbol := range symbols {
		if labels[name] = symbol; symbol != "" && uses[symbol] > 1 {
			labels[name] = InFull(name, symbol)
		}
	}
	return labels
}

// InFull names a column by both its symbol, if it has one, and its name.
func InFull(name, symbol string) string {
	if symbol == "" {
		return name
	}
	return symbol + " (" + name + ")"
}

// Of returns a node's label.
func (l Labels) Of(name string) string { return cmp.Or(l[name], name) }

// List is [words.List] of the nodes' labels.
func (l Labels) List(names []string) string {
	return words.ListOf(list.Map(names[:min(len(names), words.Listed)], l.Of), len(names))
}

// Case returns the case of one node.
func (l Labels) Case(name string) note.Case {
	return note.Case{Text: l.Of(name), Nodes: []string{name}}
}

// Each returns a case for each of the nodes, in the order of their names.
func (l Labels) Each(names []string) []note.Case {
	return list.Map(slices.Sorted(slices.Values(names)), l.Case)
}

// Edge returns the case of the edge between two nodes, whichever way it points.
func (l Labels) Edge(a, b string) note.Case {
	return note.Case{Text: l.Of(a) + " and " + l.Of(b), Nodes: []string{a, b}, Edge: true}
}

// Word returns the notes of a function that knows columns by one name alone, with labels in their text.
func (l Labels) Word(notesOn func(names []string) []note.Note, names []string) []note.Note {
	notes := notesOn(names)
	for i, labelled := range notesOn(list.Map(names, l.Of)) {
		notes[i].Text = labelled.Text
	}
	return notes
}
