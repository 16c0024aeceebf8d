package main

import (
	"context"
	"flag"
	"strings"

	"github.com/gomrpc/gomrpc/frame"
)

// studyFlags say where the data are and how to prepare them.
type studyFlags struct {
	flags                *flag.FlagSet
	gv                   int
	variants, covariates string
	robust               float64
	rankNormal           bool
}

func (s *studyFlags) define(flags *flag.FlagSet) {
	s.flags = flags
	flags.IntVar(&s.gv, "gv", 0, "the first `N` columns are variants")
	flags.StringVar(&s.variants, "variants", "", "the columns that fit `PATTERNS`, such as 'rs*,esv*', are variants")
	flags.StringVar(&s.covariates, "covariates", "", "regress out the covariates in `FILE`")
	flags.Float64Var(&s.robust, "robust", 0, "use robust correlation with this `BETA`; the paper's is 0.005")
	flags.BoolVar(&s.rankNormal, "rank-normal", false, "replace each phenotype by its normal scores")
}

// given reports whether the command line has the flag.
func given(flags *flag.FlagSet, name string) (found bool) {
	flags.Visit(func(f *flag.Flag) { found = found || f.Name == name })
	return found
}

func (s *studyFlags) check(args []string) error {
	if len(args) != 1 {
		return usagef("give one data file, not %d", len(args))
	}
	if given(s.flags, "gv") && given(s.flags, "variants") {
		return usagef("give --gv or --variants, not both")
	}
	return nil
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

// load returns the prepared data, and the variant count to infer them with.
func (s *studyFlags) load(ctx context.Context, path string) (data *frame.Frame, variants int) {
	data, variants = frame.Load(path, frame.WithContext(ctx)), s.gv
	if given(s.flags, "variants") {
		data, variants = data.Variants(list(s.variants)...), frame.Auto
	}
	if s.rankNormal {
		data = data.RankNormal()
	}
	if s.covariates != "" {
		data = data.Adjust(frame.Load(s.covariates, frame.WithContext(ctx)))
	}
	if s.robust != 0 {
		data = data.RobustCor(s.robust)
	}
	return data, variants
}
