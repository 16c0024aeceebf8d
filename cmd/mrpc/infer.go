package main

import (
	"context"
	"flag"
	"fmt"
	"io"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/viz"
)

var inferCommand = command{
	name:     "infer",
	synopsis: "DATA [--gv N | --variants PATTERNS] [OPTIONS]",
	summary:  "infer a causal graph, and print its edges as a table",
	define: func(flags *flag.FlagSet) action {
		o := &inferOptions{}
		o.study.define(flags)
		o.method.define(flags)
		flags.IntVar(&o.bootstrap, "bootstrap", 0, "add each edge's support from `N` resamples")
		flags.StringVar(&o.tests, "tests", "", "write every test of Step I to `FILE`")
		flags.StringVar(&o.plot, "plot", "", "draw the graph in `FILE`: .svg, .png, .pdf, or .html for the interactive view")
		return o.do
	},
}

type inferOptions struct {
	study       studyFlags
	method      methodFlags
	bootstrap   int
	tests, plot string
}

func (o *inferOptions) do(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	if err := o.study.check(args); err != nil {
		return err
	}
	level, opts, err := o.method.options(o.tests != "")
	if err != nil {
		return err
	}
	data, variants := o.study.load(ctx, args[0])
	fit := data.Infer(variants, level, opts...)
	if o.bootstrap != 0 {
		fit = fit.Bootstrap(o.bootstrap, o.method.execution()...)
	}
	if fit.Err() != nil || o.plot == "" { // a figure prints its own
		printWarnings(stderr, fit.Warnings())
	}
	if err := frame.WriteTable(stdout, fit.Edges()); err != nil {
		return err
	}
	if o.tests != "" {
		stepOne := fit.Tests().Filter(dataframe.F{Colname: "step", Comparator: series.Eq, Comparando: 1}).Drop("step")
		if err := frame.SaveTable(o.tests, stepOne); err != nil {
			return shownError{err}
		}
	}
	if o.plot != "" {
		if err := fit.Plot(viz.WithFile(o.plot)); err != nil {
			return shownError{err}
		}
	}
	return nil
}

func printWarnings(stderr io.Writer, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(stderr, "note:", warning)
	}
}
