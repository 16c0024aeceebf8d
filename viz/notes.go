package viz

import (
	"cmp"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// The room for notes under a figure or table: so many lines of about so many characters.
const (
	openLines = 4
	lineWidth = 140
)

// A tier is a note's claim on that room. The first four are never folded away.
type tier int

const (
	threatens tier = iota
	frames         // it says which part of the result this is
	own            // it is about this figure or table itself
	limits         // it says what could have been in the result
	inView         // it concerns nodes that the reader can see
	cautions
	informs
	outOfView
)

// A remark is a note as it stands under one figure or table.
type remark struct {
	tier  tier
	whole string
	brief string // names only the nodes in view
	plain string // for text, which cannot fold
}

// remarksOn returns the notes, once each and the most pressing first, for a view of the named nodes.
func remarksOn(notes []note.Note, shown []string) []remark {
	visible := list.Set(shown)
	notes = appendNew(nil, notes)
	remarks := list.Map(notes, func(n note.Note) remark { return remarkOn(n, visible) })
	if len(shown) > 0 && slices.ContainsFunc(notes, func(n note.Note) bool { return n.Kind == note.Cut }) {
		for i, n := range say.ForPart(notes, shown) {
			remarks[i].plain = n.String()
		}
	}
	slices.SortStableFunc(remarks, func(a, b remark) int { return cmp.Compare(a.tier, b.tier) })
	return remarks
}

func remarkOn(n note.Note, visible map[string]bool) remark {
	brief, seen := say.InView(n, visible)
	r := remark{tier: informs, whole: n.String(), brief: n.String(), plain: n.String()}
	switch {
	case n.Weight >= note.Threat:
		r.tier = threatens
	case n.Kind == note.Cut:
		r.tier = frames
	case n.Kind == note.Output && len(n.Cases) == 0:
		r.tier = own
	case n.Kind == note.Power && len(n.Cases) == 0:
		r.tier = limits
	case seen:
		r.tier, r.brief = inView, brief.String()
	case len(n.Cases) > 0:
		r.tier = outOfView
	case n.Weight == note.Caution:
		r.tier = cautions
	}
	return r
}

// fold parts remarks into those that stand open and those behind a line that
// opens. The first that concerns the view is open even where threats fill the room.
func fold(remarks []remark) (open []remark, folded []string) {
	room := openLines
	for i, r := range remarks {
		lines := (utf8.RuneCountInString(r.brief) + lineWidth - 1) / lineWidth
		firstInView := r.tier == inView && (i == 0 || remarks[i-1].tier != inView)
		fits := r.tier <= limits || firstInView || r.tier != outOfView && (lines <= room || i == 0)
		if fits {
			open, room = append(open, r), room-lines
		} else {
			folded = append(folded, r.whole)
		}
	}
	return open, folded
}

// remarksHTML shows the most pressing remarks, and folds the rest.
func remarksHTML(remarks []remark) string { return foldedHTML(remarks, nil) }

func foldedHTML(remarks []remark, repeated []string) (markup string) {
	open, folded := fold(remarks)
	var threats, others []string
	for _, r := range open {
		if r.tier == threatens {
			threats = append(threats, r.brief)
		} else {
			others = append(others, r.brief)
		}
	}
	markup = callout(alarmColor, threats) + callout(noteColor, others)
	summary := words.Count(len(folded)+len(repeated), "more note")
	switch {
	case len(folded)+len(repeated) == 0:
		return markup
	case len(folded) == 0:
		summary = words.Count(len(repeated), "note") + " as above"
	case len(open) == 0:
		summary = words.Count(len(folded)+len(repeated), "note") + " on other parts of the data"
	}
	return markup + `<details><summary style="font-size:90%;cursor:pointer">` + summary + "</summary>" +
		callout(noteColor, slices.Concat(repeated, folded)) + "</details>"
}

// opened holds the remarks that have stood open in the cell. Each cell is a process of its own.
var opened sync.Map

// lastingRemarksHTML is remarksHTML for an output that stays in the cell. It also
// folds what an earlier output has shown.
func lastingRemarksHTML(remarks []remark) string {
	var fresh []remark
	var repeated []string
	for _, r := range remarks {
		if _, seen := opened.Load(r.brief); seen {
			repeated = append(repeated, r.whole)
		} else {
			fresh = append(fresh, r)
		}
	}
	open, _ := fold(fresh)
	for _, r := range open {
		opened.Store(r.brief, true)
	}
	return foldedHTML(fresh, repeated)
}

// remarkLines is the text form. Text cannot fold, so it has every remark.
func remarkLines(remarks []remark) []string {
	return list.Map(remarks, func(r remark) string { return "note: " + r.plain })
}

// showNotes shows the notes on a view of the named nodes: in the cell, or on standard error.
func showNotes(notes []note.Note, shown []string) {
	switch remarks := remarksOn(notes, shown); {
	case len(remarks) == 0:
	case inNotebook():
		showHTML(lastingRemarksHTML(remarks), remarkLines(remarks))
	default:
		printMessage(remarkLines(remarks)...)
	}
}

// appendNew adds the notes that are not there yet.
func appendNew(notes, more []note.Note) []note.Note {
	for _, n := range more {
		if !slices.ContainsFunc(notes, func(other note.Note) bool { return other.Text == n.Text }) {
			notes = append(notes, n)
		}
	}
	return notes
}

// aside returns a note on the figure itself.
func aside(format string, args ...any) []note.Note {
	return []note.Note{say.Caution(note.Output, format, args...).Note}
}
