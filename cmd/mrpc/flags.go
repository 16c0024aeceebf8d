package main

import (
	"errors"
	"flag"
	"regexp"
	"slices"
	"strings"
)

// given reports whether the command line has the flag.
func given(flags *flag.FlagSet, name string) (found bool) {
	flags.Visit(func(f *flag.Flag) { found = found || f.Name == name })
	return found
}

// list splits a flag's comma-separated value.
func list(value string) (items []string) {
	for item := range strings.SplitSeq(value, ",") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// oneDash finds where package flag's messages write a flag with one dash.
var oneDash = regexp.MustCompile(`(for flag |for |defined: |argument: )-\b`)

// parseFlags parses flags wherever they stand among args, and returns the
// positional arguments. Everything after "--" is positional.
func parseFlags(flags *flag.FlagSet, args []string) ([]string, error) {
	var positional, literal []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, literal = args[:i], args[i+1:]
	}
	guardSingles(flags)
	for {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, usageError{errors.New(oneDash.ReplaceAllString(err.Error(), "$1--"))}
		}
		if flags.NArg() == 0 {
			return append(positional, literal...), nil
		}
		positional, args = append(positional, flags.Arg(0)), flags.Args()[1:]
	}
}
