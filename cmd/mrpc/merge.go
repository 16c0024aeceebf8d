package main

import (
	"context"
	"flag"
	"io"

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
