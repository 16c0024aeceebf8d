package frame

import (
	"fmt"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/present"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/viz"
)

// Edges returns a row for each edge, with the columns
//
//	from, to   its ends
//	type       directed or undirected
//	r          the signed partial correlation in the test behind it; see mrpc.Evidence
//	p, log10p  that test's p-value, and its logarithm, which does not underflow
//	reason     why it points as it does: variant, collider, propagated, prior knowledge, instrument or undetermined
//	given      what that test conditioned on
//
// After [Fit.Bootstrap] follow support, the share of resamples that have the edge,
// and its parts forward (from → to), backward and undirected. Where columns were
// merged, from_aliases and to_aliases list the other names of each end.
//
// Then come effect and se: the slope of to on from, and its standard error; see [Fit.Effects].
// A fit of mrpc.Instrumented, or one with mrpc.WithEvidence, goes on with
//
//	q           the q-value of the instrument's test, among all candidate pairs
//	instrument  the lead variant of from
//	evidence    supported, refuted or untested; see package verdict
//	why         the reason for untested
//	f           the strength of the instrument
//	via         Instrumented only: a gene through which other arrows explain this one
//	rivals      other genes at the instrument's locus that could be the source
//
// Where positions are known, or some genes' variants are in LD, the last column is
// linked: neighbours or LD for an edge that may not be regulation.
//
// After [WithAnnotation], from_symbol and to_symbol follow all the others.
//
// For mrpc.Instrumented the arrows between genes come first, the best-supported at the top.
//
// Gota prints a small p as 0.000000; [Show] and [SaveTable] do not.
func (f *Fit) Edges() dataframe.DataFrame {
	return tableUnless(f.Err(), func() dataframe.DataFrame { return present.Edges(f.net) })
}

// Explain displays, in a few plain lines, why two nodes have an edge and why it
// points as it does, or else what separated them. It displays any error, and returns it.
func (f *Fit) Explain(a, b string) error {
	var lines []string
	explained := f.then("Explain", func(net *network.Network) error {
		return run(f.context(), func(job study.Job) (err error) {
			job.Report("Finding the pair's test", 0, 0) // which takes a while in a large graph
			nodes := network.Names(net.Result.Graph)
			lines, err = present.Explain(job, net, f.data().Data(), net.Symbols.One(a, nodes), net.Symbols.One(b, nodes))
			return err
		})
	})
	if explained.err == nil {
		viz.ShowText(lines...)
	}
	return viz.ShowError(explained.err)
}

// Tests returns a row for each test, in order, with the columns x, y, given, p,
// alpha (its threshold), rejected (1 where p ≤ alpha: x and y are dependent),
// log10p, r and step (1 or 2). The fit must have been made with mrpc.WithTrace.
func (f *Fit) Tests() dataframe.DataFrame {
	traced := f.then("Tests", (*network.Network).NeedTrace)
	return tableUnless(traced.err, func() dataframe.DataFrame { return present.Tests(f.net.Result.Tests) })
}

// Thresholds follows the search test by test. The figure has each test's p-value
// and the threshold that it met or missed; the table is that of [Fit.Tests]. The
// fit must have been made with mrpc.WithTrace.
func (f *Fit) Thresholds() *Report {
	return newReport("Thresholds", f.Err(), func() (*present.Report, error) {
		if err := f.net.NeedTrace(); err != nil {
			return nil, err
		}
		if len(f.net.Result.Tests) == 0 {
			return nil, fmt.Errorf("%w: no test of this fit took a threshold", ErrData)
		}
		return present.Thresholds(f.net), nil
	})
}
