package frame

import (
	"fmt"
	"maps"
	"slices"

	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/mrpc"
)

// Bootstrap infers the graph again from that many resamples of the samples, and
// adds to each edge how often it appears, and in which direction; see [Fit.Edges].
// The graph itself stays as it is. The options may be mrpc.WithSeed, WithThreads
// and WithProgress.
func (f *Fit) Bootstrap(resamples int, opts ...mrpc.Option) *Fit {
	return f.then("Bootstrap", func(next *Fit) error {
		if err := f.needData(); err != nil {
			return err
		}
		const earlierCut = "Supported cut the fit by an earlier bootstrap, so an edge's support here may lie below that cut."
		if len(f.cuts) > len(f.around) && !slices.Contains(f.warnings, earlierCut) {
			next.warnings = append(slices.Clip(f.warnings), earlierCut)
		}
		var err error
		next.support, err = f.resample(resamples, opts)
		return err
	})
}

func (f *Fit) resample(resamples int, opts []mrpc.Option) (*mrpc.Support, error) {
	ctx, data, own := f.context(), f.data.data(), f.result.Settings
	asked, err := mrpc.Configure(own.Variants, own.FDR, slices.Concat(optionsOf(own), opts)...)
	if err != nil {
		return nil, err
	}
	return cached(ctx, data, []any{"Bootstrap", own, asked, resamples}, func() (support *mrpc.Support, err error) {
		err = withProgress(opts, func(opts []mrpc.Option) (err error) {
			support, err = f.result.Bootstrap(ctx, data, resamples, opts...)
			return err
		})
		return support, err
	})
}

// supportWarnings names the nodes that some resamples could not use.
func (f *Fit) supportWarnings() []string {
	if f.support == nil || len(f.support.Lost) == 0 {
		return nil
	}
	lost := each(slices.Sorted(maps.Keys(f.support.Lost)), func(name string) string {
		return fmt.Sprintf("%s (%d)", name, len(f.support.Lost[name]))
	})
	return []string{"Some bootstrap resamples lost all variation in a column, as when no carrier of a rare allele is drawn. " +
		"They do not count for its edges: " + listing(lost) + "."}
}

// shares are the parts of the usable resamples that join two nodes.
type shares struct {
	edge, forward, backward, undirected float64
	usable                              int
}

func (f *Fit) shares(from, to string) shares {
	c, usable := f.support.Between(from, to)
	share := func(count int) float64 { return float64(count) / float64(usable) }
	return shares{share(c.Forward + c.Backward + c.Undirected), share(c.Forward), share(c.Backward), share(c.Undirected), usable}
}

func (f *Fit) supportColumns(edges []mrpc.Evidence) []series.Series {
	all := each(edges, func(e mrpc.Evidence) shares { return f.shares(e.X, e.Y) })
	return []series.Series{
		numbers("support", all, func(s shares) float64 { return s.edge }),
		numbers("forward", all, func(s shares) float64 { return s.forward }),
		numbers("backward", all, func(s shares) float64 { return s.backward }),
		numbers("undirected", all, func(s shares) float64 { return s.undirected }),
	}
}
