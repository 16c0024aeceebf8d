package main

import (
	"context"
	"errors"
	"flag"
	"io"
	"strconv"
	"strings"

	"github.com/gomrpc/gomrpc/frame"
)

var mergeCommand = command{
	name:     "merge",
	synopsis: "SHARD...",
	summary:  "join the shards of a trio scan or a bootstrap, and print the whole table",
	define: func(*flag.FlagSet) action {
		return func(ctx context.Context, args []string, stdout, _ io.Writer) error {
			if len(args) == 0 {
				return usagef("give the files that hold the shards")
			}
			return frame.MergeShards(ctx, stdout, args...)
		}
	},
}

// shardFlag is --shard I/N. Without it, both numbers are 0.
type shardFlag struct{ part, of int }

func (s *shardFlag) define(flags *flag.FlagSet, usage string) {
	flags.Func("shard", usage, func(value string) error {
		i, n, _ := strings.Cut(value, "/")
		part, badPart := strconv.Atoi(i)
		of, badOf := strconv.Atoi(n)
		if badPart != nil || badOf != nil || part < 1 || part > of {
			return errors.New("give I/N, with I from 1 to N")
		}
		*s = shardFlag{part, of}
		return nil
	})
}
