// Package note holds warnings and errors as values. A note says what kind of
// thing happened, how much it matters, which nodes or samples it concerns, and
// what to do about it:
//
//	for _, n := range fit.Notes() {
//		if n.Weight == note.Threat {
//			fmt.Println(n.Kind, n.Nodes, n.Remedy)
//		}
//	}
package note

import "cmp"

// A Note is a warning, or what an [Error] is about.
type Note struct {
	Kind   Kind   `json:"kind"`
	Weight Weight `json:"weight"`
	// Text says what happened. It names only the first few of the nodes or samples,
	// and a gene by its symbol where one is known. Nodes has the names of the columns.
	Text Phrase `json:"text"`
	// Remedy says what to do about it, if anything can be done.
	Remedy  Phrase   `json:"remedy,omitzero"`
	Nodes   []string `json:"nodes,omitempty"`
	Samples []string `json:"samples,omitempty"`

	// A note that matters only to a reader who looks at certain nodes has cases. A
	// figure that shows some of them lists just those, under the topic.
	Topic string `json:"topic,omitempty"`
	Cases []Case `json:"cases,omitempty"`
}

// A Case is one instance of what a note reports, such as one pair of linked variants.
type Case struct {
	Text  string   `json:"text"`
	Nodes []string `json:"nodes"`
	// Edge says that the case is an edge, and so is in view only where both its nodes are.
	Edge bool `json:"edge,omitempty"`
}

// A Phrase is one statement in the two wordings that users need.
type Phrase struct {
	// Call names Go's functions, for a notebook or a program.
	Call string `json:"call"`
	// Flag names the flags of the command instead. It is empty where it would be the same.
	Flag string `json:"flag,omitempty"`
}

// String returns the wording that names Go's functions.
func (p Phrase) String() string { return p.Call }

// InFlags returns the wording for the command line.
func (p Phrase) InFlags() string { return cmp.Or(p.Flag, p.Call) }

// String returns the text and the remedy, naming Go's functions.
func (n Note) String() string { return n.join(n.Text.Call, n.Remedy.Call) }

// InFlags returns the text and the remedy, naming the flags of the command.
func (n Note) InFlags() string { return n.join(n.Text.InFlags(), n.Remedy.InFlags()) }

// join follows a sentence with a sentence, and the clause of an error or of a reader with a clause.
func (n Note) join(text, remedy string) string {
	switch {
	case remedy == "":
		return text
	case n.Weight != Fatal && text != "" && text[len(text)-1] == '.':
		return text + " " + remedy
	}
	return text + "; " + remedy
}

// An Error is a note that stopped the work. Find it with errors.As. Its weight
// is [Fatal], and its kind is the message of its first cause, such as "invalid data".
type Error struct {
	Note
	// Causes are the errors that errors.Is finds in it.
	Causes []error
}

func (e *Error) Error() string { return e.String() }

// Unwrap returns the causes.
func (e *Error) Unwrap() []error { return e.Causes }
