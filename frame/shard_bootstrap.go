package frame

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/gomrpc/gomrpc/mrpc"
)

// An edgeTally counts the resamples that have an edge in each way, and those that could have had it.
type edgeTally struct {
	Forward    int `json:"forward"`
	Backward   int `json:"backward"`
	Undirected int `json:"undirected"`
	Usable     int `json:"usable"`
}

func (e *edgeTally) add(other edgeTally) {
	*e = edgeTally{e.Forward + other.Forward, e.Backward + other.Backward, e.Undirected + other.Undirected, e.Usable + other.Usable}
}

// WriteBootstrapShard draws only part i of n of the resamples of [Fit.Bootstrap],
// counted from 1, and writes it for [MergeShards]: the table of [Fit.Edges] with
// the support from this part, and a footer.
func (f *Fit) WriteBootstrapShard(w io.Writer, resamples, i, n int, opts ...mrpc.Option) error {
	part := f.then("WriteBootstrapShard", func(next *Fit) error {
		if err := f.needData(); err != nil {
			return err
		}
		return withProgress(opts, func(opts []mrpc.Option) (err error) {
			next.support, err = f.result.BootstrapShard(f.context(), f.data.data(), resamples, i, n, opts...)
			return err
		})
	})
	if part.err != nil {
		return part.err
	}
	notify(part.supportWarnings()...)
	edges := f.evidence()
	job := fmt.Sprintf("%s %v %#v %d %d %v", hashData(f.data.data()), f.data.beta, f.result.Settings, resamples, part.support.Seed, edges)
	counts := each(edges, func(e mrpc.Evidence) edgeTally {
		c, usable := part.support.Between(e.X, e.Y)
		return edgeTally{c.Forward, c.Backward, c.Undirected, usable}
	})
	footer := &footer{Shard: i, Shards: n, Job: fmt.Sprintf("%x", sha256.Sum256([]byte(job))), Edges: counts}
	return writeShard(w, footer, func(w io.Writer) error { return WriteTable(w, part.Edges()) })
}

// mergeBootstrap writes the first shard's table, with the support from them all.
func (j *job) mergeBootstrap(ctx context.Context, out *sheet) error {
	shard, at := j.shards[0], 0
	return shard.eachRecord(ctx, func(row int, record []string) error {
		if row < 0 {
			at = slices.Index(record, "support")
		}
		if at < 0 || at+4 > len(record) || row >= len(j.Edges) {
			return shard.damaged()
		}
		if row >= 0 {
			e := j.Edges[row]
			for k, count := range []int{e.Forward + e.Backward + e.Undirected, e.Forward, e.Backward, e.Undirected} {
				record[at+k] = "NA"
				if e.Usable > 0 {
					record[at+k] = strconv.FormatFloat(float64(count)/float64(e.Usable), 'g', -1, 64)
				}
			}
		}
		out.write(record)
		return out.err
	})
}
