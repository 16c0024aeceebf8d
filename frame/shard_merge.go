package frame

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
)

// MergeShards joins all the shards of a trio scan or of a bootstrap, from
// [Scan.WriteShard] or [Fit.WriteBootstrapShard], which may be gzipped and come in
// any order. It writes, byte for byte, what [Scan.Write] gives for the whole scan,
// or [WriteTable] for the edges of the whole bootstrap.
//
// It checks every shard first. If one is missing, repeated, cut off, altered or of
// another job, the error names it and nothing is written.
func MergeShards(ctx context.Context, w io.Writer, paths ...string) error {
	if len(paths) == 0 {
		return fmt.Errorf("%w: there is no shard to merge", ErrArgument)
	}
	ctx = orBackground(ctx)
	var jobs []*job
	var faults []error
	for _, path := range paths {
		shard, err := checkShard(ctx, path)
		if ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			faults = append(faults, err)
		} else if i := slices.IndexFunc(jobs, func(j *job) bool { return j.owns(shard) }); i >= 0 {
			jobs[i].add(shard)
		} else {
			jobs = append(jobs, &job{shard.footer, []*shardFile{shard}})
		}
	}
	if len(faults) > 0 {
		return errors.Join(faults...)
	}
	j := slices.MaxFunc(jobs, func(a, b *job) int { return len(a.shards) - len(b.shards) })
	slices.SortStableFunc(j.shards, func(a, b *shardFile) int { return a.Shard - b.Shard })
	if err := errors.Join(j.foreign(jobs), j.incomplete()); err != nil {
		return err
	}
	merge := j.mergeTrios
	if j.Trios == nil {
		merge = j.mergeBootstrap
	}
	return writeRows(w, func(out *sheet) error { return merge(ctx, out) })
}

// A job is shards that belong together. Its footer holds their sums.
type job struct {
	footer
	shards []*shardFile
}

func (j *job) owns(s *shardFile) bool {
	return s.Job == j.Job && s.Library == j.Library && s.Shards == j.Shards && len(s.Edges) == len(j.Edges) && (s.Trios == nil) == (j.Trios == nil)
}

func (j *job) add(s *shardFile) {
	if j.Trios != nil {
		j.Trios.Merge(s.Trios)
	}
	for i, e := range s.Edges {
		j.Edges[i].add(e)
	}
	s.Trios, s.Edges = nil, nil // a thousand of them would fill the memory
	j.shards = append(j.shards, s)
}

// foreign names the shards of the other jobs.
func (j *job) foreign(jobs []*job) error {
	var faults []error
	for _, other := range jobs {
		if other == j {
			continue
		}
		why := "made from other data or with other options than"
		if other.Library != j.Library {
			why = fmt.Sprintf("made by version %s, and not by %s as was", other.Library, j.Library)
		} else if other.Job == j.Job {
			why = fmt.Sprintf("of a split into %d shards, and not into %d as is", other.Shards, j.Shards)
		}
		names := listing(each(other.shards, func(s *shardFile) string { return s.path }))
		faults = append(faults, fmt.Errorf("%s: %w: foreign shard, %s %s", names, ErrData, why, j.shards[0].path))
	}
	return errors.Join(faults...)
}

// incomplete names the repeated and the missing ones among the shards, which are in order.
func (j *job) incomplete() error {
	var faults []error
	var missing []string
	previous := 0
	gap := func(last int) {
		if last == previous+1 {
			missing = append(missing, strconv.Itoa(last))
		} else if last > previous {
			missing = append(missing, fmt.Sprintf("%d–%d", previous+1, last))
		}
	}
	for i, s := range j.shards {
		if s.Shard == previous {
			faults = append(faults, fmt.Errorf("%s: %w: shard %d/%d is repeated: it is also %s", s.path, ErrData, s.Shard, j.Shards, j.shards[i-1].path))
		}
		gap(s.Shard - 1)
		previous = s.Shard
	}
	if gap(j.Shards); len(missing) > 0 {
		missing = each(missing, func(numbers string) string { return fmt.Sprintf("%s/%d", numbers, j.Shards) })
		faults = append(faults, fmt.Errorf("%w: missing shard %s, of the job that made %s", ErrData, listing(missing), j.shards[0].path))
	}
	return errors.Join(faults...)
}

// eachRecord reads a shard's table again, from its header, which is row −1.
func (s *shardFile) eachRecord(ctx context.Context, use func(row int, record []string) error) error {
	var failed error // not the shard's fault
	err := openShard(s.path, func(in *bufio.Reader) error {
		sum := sha256.New()
		table := csv.NewReader(io.TeeReader(io.LimitReader(in, s.size), sum))
		table.Comma, table.ReuseRecord = '\t', true
		for row := -1; failed == nil; row++ {
			record, err := table.Read()
			switch {
			case errors.Is(err, io.EOF) && bytes.Equal(sum.Sum(nil), s.tableSum):
				return nil
			case errors.Is(err, io.EOF):
				return fmt.Errorf("%w: the shard changed while it was being merged", ErrFormat)
			case err != nil:
				return err
			}
			if failed = ctx.Err(); failed == nil {
				failed = use(row, record)
			}
		}
		return nil
	})
	return errors.Join(err, failed)
}

func (s *shardFile) damaged() error {
	return fmt.Errorf("%s: %w: the shard's table does not fit its footer", s.path, ErrFormat)
}
