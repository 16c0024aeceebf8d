package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/viz"
)

// outputFlags name the files to write beside the table of edges.
type outputFlags struct {
	flags    *flag.FlagSet
	files    []output
	isolated bool
}

// An output is a file, and the flag that asked for it.
type output struct{ flag, path string }

// extensions are those that each flag takes.
var extensions = map[string][]string{
	"save":   {".json"},
	"export": {".graphml", ".sif", ".dot", ".gv", ".csv", ".tsv"},
	"tests":  {".tsv", ".csv", ".txt", ".tab", ".out", ""},
	"plot":   {".svg", ".png", ".pdf", ".html"},
}

func (o *outputFlags) define(flags *flag.FlagSet) {
	o.flags = flags
	for name, usage := range map[string]string{
		"save":   "keep the whole fit in `FILE`.json, for frame.Open",
		"export": "write the graph to `FILE`: .graphml, .sif, .dot, or .csv or .tsv for an adjacency matrix; may be repeated",
		"tests":  "write every test of Step I to `FILE`: .tsv or .csv",
		"plot":   "draw the graph in `FILE`: .svg, .png, .pdf, or .html for the interactive view",
	} {
		flags.Func(name, usage, func(path string) error {
			if name != "export" && o.path(name) != "" {
				return errors.New("the flag is given twice")
			}
			if known := extensions[name]; path == "" || !slices.Contains(known, strings.ToLower(filepath.Ext(path))) {
				return fmt.Errorf("the file name must end in %s", strings.TrimSuffix(strings.Join(known, ", "), ", "))
			}
			o.files = append(o.files, output{name, path})
			return nil
		})
	}
	flags.BoolVar(&o.isolated, "isolated", false, "with --plot, draw the nodes that have no edge even where they are many")
}

// path returns the file of a flag, or "".
func (o *outputFlags) path(flag string) string {
	if i := slices.IndexFunc(o.files, func(file output) bool { return file.flag == flag }); i >= 0 {
		return o.files[i].path
	}
	return ""
}

// check refuses, before the work, a file that cannot be written or that would
// replace an input or another output.
func (o *outputFlags) check(args []string) error {
	inputs := slices.Clone(args)
	o.flags.Visit(func(f *flag.Flag) { inputs = append(append(inputs, f.Value.String()), list(f.Value.String())...) })
	if o.isolated && o.path("plot") == "" {
		return usagef("--isolated is for --plot")
	}
	for i, file := range o.files {
		if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, file.path) }) {
			return usagef("--%s %s would replace an input", file.flag, file.path)
		}
		if slices.ContainsFunc(o.files[:i], func(other output) bool { return sameFile(other.path, file.path) }) {
			return usagef("two outputs are named %s", file.path)
		}
		if err := checkWritable(file.path); err != nil {
			return fmt.Errorf("--%s: cannot write %s: %w", file.flag, file.path, err)
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB) && infoA.Mode().IsRegular()
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

// checkWritable tries what writing does: to make a file beside the path.
func checkWritable(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return errors.New("it is a folder")
	} else if err == nil && !info.Mode().IsRegular() {
		return nil // a pipe or a device
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return errors.Unwrap(err)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	probe, err := os.CreateTemp(filepath.Dir(path), ".mrpc-*.partial")
	if err != nil {
		return errors.Unwrap(err) // without the probe's name
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

// write writes every file, even after one fails, until the context ends. It
// returns the warnings about the fit and its figure.
func (o *outputFlags) write(ctx context.Context, fit *frame.Fit) (warnings []string, err error) {
	warnings = fit.Warnings()
	for _, file := range o.files {
		if ctx.Err() != nil {
			break
		}
		var failure error
		switch file.flag {
		case "save":
			failure = fit.Save(file.path)
		case "export":
			failure = fit.Export(file.path)
		case "tests":
			stepOne := dataframe.F{Colname: "step", Comparator: series.Eq, Comparando: 1}
			failure = frame.SaveTable(file.path, fit.Tests().Filter(stepOne).Drop("step"))
		case "plot":
			var all []string
			if all, failure = o.plot(ctx, fit, file.path); failure == nil {
				warnings = all
			}
		}
		if failure != nil {
			err = shownError{failure}
		}
	}
	return warnings, err
}

// plot returns the fit's warnings and the figure's. A layout cannot be stopped, so an interrupt leaves it behind.
func (o *outputFlags) plot(ctx context.Context, fit *frame.Fit, path string) ([]string, error) {
	var warnings []string
	opts := []viz.Option{viz.WithFile(path), viz.WithWarnings(func(warning string) { warnings = append(warnings, warning) })}
	if o.isolated {
		opts = append(opts, viz.WithIsolated())
	}
	drawn := make(chan error, 1)
	go func() { drawn <- fit.Plot(opts...) }()
	select {
	case err := <-drawn:
		return warnings, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
