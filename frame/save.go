package frame

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/viz"
)

// The mark and the version of a saved fit. Every earlier version must stay readable.
const (
	fitFormat  = "gomrpc fit"
	fitVersion = 1
)

// A savedFit is a fit as its file holds it; docs/results.md describes the fields.
type savedFit struct {
	Format   string        `json:"format"`
	Version  int           `json:"version"`
	Library  string        `json:"library"`
	Data     provenance    `json:"data"`
	Warnings []string      `json:"warnings,omitempty"`
	Cut      *savedCut     `json:"cut,omitempty"`
	Result   *mrpc.Result  `json:"result"`
	Support  *mrpc.Support `json:"support,omitempty"`
}

// A savedCut is the part of the result's graph that cuts left.
type savedCut struct {
	Notes []string    `json:"notes"`
	Nodes []string    `json:"nodes"`
	Edges [][2]string `json:"edges"`
}

// Save writes the whole fit to a .json file, for [Open]: the graph and its
// evidence, any support and cuts, the warnings, the options, how the data were
// prepared and their hash, and the library's version. It holds none of the data.
//
// The file appears whole or not at all. Save displays any error, and returns it.
func (f *Fit) Save(path string) error {
	return viz.ShowError(f.then("Save", func(*Fit) error {
		if extension(path) != ".json" {
			return fmt.Errorf("%w: the file name %q must end in .json; Export and SaveTable write other formats", ErrArgument, path)
		}
		return writeFile(path, func(w io.Writer) error {
			saved := f.saved()
			if f.data != nil {
				saved.Data.SHA256 = hashData(f.data.data())
			}
			return json.NewEncoder(w).Encode(saved)
		})
	}).err)
}

func (f *Fit) saved() savedFit {
	s := savedFit{
		Format: fitFormat, Version: fitVersion, Library: cmp.Or(f.library, mrpc.Version()),
		Data: f.provenance, Warnings: f.warnings, Result: f.result, Support: f.support,
	}
	// Gob reads an empty list as none, which JSON would write as null.
	s.Data.Steps, s.Data.Covariates = append([]string{}, s.Data.Steps...), append([]string{}, s.Data.Covariates...)
	if len(f.cuts) > 0 {
		s.Cut = &savedCut{Notes: f.cuts, Nodes: f.Names()}
		s.Cut.Edges = each(f.evidence(), func(e mrpc.Evidence) [2]string { return [2]string{e.X, e.Y} })
	}
	return s
}
