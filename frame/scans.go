package frame

import (
	"cmp"
	"sync/atomic"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// scans keeps the passes over a fit's data that only some steps need, once any copy
// of the fit has made them. No cut changes them.
type scans struct {
	linkage atomic.Pointer[study.Linkage]
	swaps   atomic.Pointer[note.Note]
}

// addLinkage scans the data, if they are at hand. A fit from a file has the result already.
func (f *Fit) addLinkage(net *network.Network) error {
	if f.frame == nil || net.Linkage != nil {
		return nil
	}
	kept := &cmp.Or(f.scans, new(scans)).linkage
	if net.Linkage = kept.Load(); net.Linkage != nil {
		return nil
	}
	return run(f.context(), func(job study.Job) (err error) {
		ancestry := -1
		if settings := net.Result.Settings; network.Graded(settings) {
			ancestry = settings.Ancestry
		}
		if net.Linkage, err = f.data().Linkage(job, net.Result.Graph, ancestry); err == nil {
			kept.Store(net.Linkage)
		}
		return err
	})
}

// addScans adds what a report needs of the data, if they are at hand: the linkage, and the check for swapped samples.
// If that check finds some, it shows them once.
func (f *Fit) addScans(net *network.Network) error {
	if err := f.addLinkage(net); err != nil || f.frame == nil || net.Swaps != nil {
		return err
	}
	kept := &cmp.Or(f.scans, new(scans)).swaps
	if net.Swaps = kept.Load(); net.Swaps != nil {
		return nil
	}
	err := run(f.context(), func(job study.Job) (err error) {
		net.Swaps, err = f.data().CheckSwaps(job)
		return err
	})
	if err != nil {
		return err
	}
	kept.Store(net.Swaps)
	for _, n := range net.SwapWarnings() {
		if net.Command != nil {
			n = say.Caution(n.Kind, "%s", n.InFlags()).Note
		}
		notify(n)
	}
	return nil
}
