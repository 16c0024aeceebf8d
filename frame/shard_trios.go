package frame

import (
	"context"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/gomrpc/gomrpc/mrpc/trio"
)

// WriteShard scans only part i of n of the trios, counted from 1, and writes it
// for [MergeShards]: the table of [Scan.Write] without its q-values, and a footer.
func (s *Scan) WriteShard(w io.Writer, i, n int) error {
	if err := s.Err(); err != nil {
		return err
	}
	part, err := s.engine.Shard(i, n)
	if err != nil {
		return scanError(ErrArgument, err)
	}
	f := &footer{Shard: i, Shards: n, Job: s.engine.Fingerprint(), Hits: s.settings.Hits}
	if f.Trios, err = s.count(part); err != nil {
		return err
	}
	return writeShard(w, f, func(w io.Writer) error {
		return writeTrios(w, slices.Delete(slices.Clone(s.headings()), trioQ, trioQ+1), func(out *trioWriter) error {
			return s.list(part, func(r *trio.Result) error { return out.write(r, math.NaN()) })
		})
	})
}

// mergeTrios joins the shards' rows, and gives each its q-value.
func (j *job) mergeTrios(ctx context.Context, out *sheet) error {
	log10Q := j.Trios.Log10Q()
	var merged []string
	for _, shard := range j.shards {
		err := shard.eachRecord(ctx, func(row int, record []string) error {
			if len(record) < trioQ {
				return shard.damaged()
			}
			q, keep := trioHeadings[trioQ], shard.Shard == 1
			if row >= 0 {
				log10p, err := strconv.ParseFloat(record[trioLog10P], 64)
				if err != nil {
					log10p = math.NaN() // NA
				}
				log10q := log10Q(log10p)
				q, keep = quantity{log10q, true}.String(), isHit(log10q, j.Hits)
			}
			if keep {
				merged = slices.Insert(append(merged[:0], record...), trioQ, q)
				out.write(merged)
			}
			return out.err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
