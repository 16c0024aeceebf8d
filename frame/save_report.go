package frame

import (
	"fmt"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/present"
	"github.com/gomrpc/gomrpc/frame/internal/store"
	"github.com/gomrpc/gomrpc/frame/internal/write"
	"github.com/gomrpc/gomrpc/internal/invocation"
	"github.com/gomrpc/gomrpc/viz"
)

// SaveReport writes one .html page to send to a colleague. It has the findings, the
// warnings, what was done, the regulators, any hot spots, the interactive graph, the
// edges, caveats, and a methods paragraph with the command or call that repeats the
// fit. Each further report becomes a section:
//
//	fit.SaveReport("report.html", fit.Downstream("GPA1").Enrichment("pathways.gmt"))
//
// The page loads nothing, and holds none of the data, though its warnings may name
// samples. It appears whole or not at all. SaveReport displays any error, and returns it.
func (f *Fit) SaveReport(path string, further ...*Report) error {
	return viz.ShowError(f.then("SaveReport", func(net *network.Network) error {
		if write.Extension(path) != ".html" {
			return fmt.Errorf("%w: the file name %q must end in .html", ErrArgument, path)
		}
		d := present.Document{Network: net, Show: invocation.Of(f.context(), "show")}
		for _, r := range further {
			if err := r.Err(); err != nil {
				return err
			}
			d.Further = append(d.Further, r.report)
		}
		if err := f.addScans(net); err != nil {
			return err
		}
		if f.frame != nil {
			net.Provenance.SHA256 = store.Digest(f.data())
		}
		return viz.SaveDocument(path, "Causal network of "+net.Provenance.Source, d.Sections()...)
	}).err)
}
