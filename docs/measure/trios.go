package main

import (
	"context"
	"io"

	"github.com/gomrpc/gomrpc/mrpc/trio"
)

// trios prints the tables of docs/trios.md.
func trios(w io.Writer, args []string) error {
	return runParts(w, []part{
		{"mrgn", onMRGN}, {"models", modelsFound}, {"q", falseTrios}, {"permutations", rareVariants}, {"speed", trioSpeed},
	}, args)
}

// scanTrios returns the results of the listed trios at FDR 0.05, and their tally.
func scanTrios(data trio.Data, list []trio.Trio, opts ...trio.Option) (results []trio.Result, tally *trio.Tally, err error) {
	s, err := trio.New(context.Background(), data, 0.05, append(opts, trio.WithList(list...))...)
	if err != nil {
		return nil, nil, err
	}
	if tally, err = s.Count(context.Background()); err != nil {
		return nil, nil, err
	}
	err = s.Each(context.Background(), func(r *trio.Result) error {
		results = append(results, *r)
		return nil
	})
	return results, tally, err
}
