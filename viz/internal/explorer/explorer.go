// Package explorer makes the interactive view of a graph: one HTML page that
// holds its data, style and script, and may load nothing else.
package explorer

import (
	"embed"
	"encoding/json"
	"strings"
)

var (
	//go:embed page.html
	page string
	//go:embed *.js
	scripts embed.FS
)

// parts are the files of the page's one script. Only the last does more than declare.
var parts = []string{"select.js", "arrange.js", "rings.js", "camera.js", "shapes.js", "paint.js", "labels.js", "card.js", "controls.js"}

// A View is one or more graphs over the same places.
type View struct {
	Title  string   `json:"title,omitempty"`
	Notes  []string `json:"notes,omitempty"`
	Folded []string `json:"folded,omitempty"` // further notes, behind a line that opens
	Places [][2]int `json:"places,omitempty"`
	Layers []Layer  `json:"layers"`
}

// A Layer is one graph.
type Layer struct {
	Title  string `json:"title,omitempty"`
	Nodes  []Node `json:"nodes,omitempty"`
	Edges  []Edge `json:"edges,omitempty"`
	Legend []byte `json:"legend"` // SVG

	Source  []string `json:"source,omitempty"`  // the data and the method
	Modules []string `json:"modules,omitempty"` // largest first

	// Ranked says that the edges come best supported first, and not best connected first.
	Ranked bool `json:"ranked,omitempty"`

	// The names that are not drawn, so that a search can say why.
	Isolated []string `json:"isolated,omitempty"`
	LeftOut  []string `json:"leftOut,omitempty"`
}

// A Node stands at one of the view's places.
type Node struct {
	Place   int      `json:"place"`
	Name    string   `json:"name"`
	Aliases []string `json:"aliases,omitempty"`
	Variant bool     `json:"variant,omitempty"`
	Color   string   `json:"color"`
	Module  string   `json:"module,omitempty"`
}

// An Edge joins two of its layer's nodes.
type Edge struct {
	From     int       `json:"from"`
	To       int       `json:"to"`
	End      string    `json:"end,omitempty"` // "point", "bar" or "open"; none if it is undirected
	Sign     int       `json:"sign,omitempty"`
	Color    string    `json:"color"`
	Width    float64   `json:"width"`
	Dash     []float64 `json:"dash,omitempty"`
	Mark     string    `json:"mark,omitempty"`    // "cross", "diamond" or "solid diamond", at its middle
	Remarks  string    `json:"remarks,omitempty"` // its grade, support and effect in a few words
	Evidence []string  `json:"evidence,omitempty"`

	Mutual   bool   `json:"mutual,omitempty"` // The layer has the opposite arrow too, so each bows to its right.
	Grade    string `json:"grade,omitempty"`  // "supported", "refuted" or "untested"
	Indirect bool   `json:"indirect,omitempty"`
	Linked   bool   `json:"linked,omitempty"`

	Log10P *float64 `json:"log10p,omitempty"`
	Q      *float64 `json:"q,omitempty"`
}

// Page returns the view as an HTML document. The user's text enters it only as
// JSON, in which <, > and & are escaped, and the script sets it only as text.
func (v View) Page() (string, error) {
	script := `"use strict";` + "\n"
	for _, name := range parts {
		text, err := scripts.ReadFile(name)
		if err != nil {
			return "", err
		}
		script += string(text)
	}
	data, err := json.Marshal(v)
	return strings.NewReplacer("{{data}}", string(data), "{{script}}", script).Replace(page), err
}
