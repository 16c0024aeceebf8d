package main

import (
	"context"
	"flag"
	"fmt"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// studyFlags say where the data are and how to prepare them.
type studyFlags struct {
	flags                        *flag.FlagSet
	reading                      readingFlags
	genotypes                    repeated
	variants, joined, covariates repeated
	instruments                  instrumentFlags
	pcs                          componentCount
	gv, window                   int
	dropSamples, selected        []string
	sampleMissing, columnMissing float64
	maf, clump, robust           float64
	counts, rankNormal           bool
}

func (s *studyFlags) define(flags *flag.FlagSet) {
	s.flags = flags
	s.reading.define(flags)
	s.instruments.define(flags)
	flags.IntVar(&s.gv, "gv", 0, "the first `N` columns are variants")
	flags.Var(&s.variants, "variants", "the columns that fit `PATTERNS`, such as 'rs*,esv*', are variants")
	flags.Var(&s.genotypes, "genotypes", "take the variants from `FILE` (VCF, BCF, PLINK or a table), joined to DATA by sample ID; may be repeated, or a pattern such as 'chr*.vcf.gz'")
	flags.Var(&s.joined, "join", "add the phenotypes in `FILE`, such as clinical traits, as nodes; may be repeated")
	flags.Var(&s.covariates, "covariates", "regress out the covariates in `FILE`; may be repeated")
	flags.Func("drop-samples", "drop the samples with these `IDS`, or with those listed in @FILE", s.reading.appendNames(&s.dropSamples))
	flags.Float64Var(&s.sampleMissing, "sample-missing", 0, "drop the samples that lack more than this `SHARE` of the genotypes or phenotypes")
	flags.Float64Var(&s.columnMissing, "column-missing", 0, "drop the variants and phenotypes that are missing in more than this `SHARE` of the samples")
	flags.Float64Var(&s.maf, "maf", 0, "drop the variants whose minor allele is below this `FREQUENCY`, such as 0.05")
	flags.BoolVar(&s.counts, "counts", false, "DATA holds raw read counts: drop the barely expressed genes, normalise by TMM and take logarithms")
	flags.BoolVar(&s.rankNormal, "rank-normal", false, "replace each phenotype by its normal scores")
	flags.Var(&s.pcs, "pcs", "regress out the phenotypes' first `N` principal components or, with auto, their hidden factors and any ancestry")
	flags.IntVar(&s.window, "lead-variants", 0, "keep only each gene's lead variant within `BASES` of it, such as 1000000")
	flags.Float64Var(&s.clump, "clump", 0, "keep one variant of each group in LD, so that no two reach this `R2`, such as 0.8")
	flags.Func("select", "once the data are prepared, keep only the columns that fit `PATTERNS`, or those listed in @FILE", s.reading.appendNames(&s.selected))
	flags.Float64Var(&s.robust, "robust", 0, "use robust correlation with this `BETA`; the paper's is 0.005")
}

// among returns those of the flags that the command line has.
func (s *studyFlags) among(names ...string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return !given(s.flags, name) })
}

func (s *studyFlags) check(args []string) error {
	if len(args) > 1 {
		return usagef("give one data file, not %d (%s); join a flag's names with commas, and for several files of genotypes "+
			"repeat --genotypes or quote a pattern, as in 'chr*.vcf.gz'", len(args), words.List(args))
	}
	if len(args) == 0 {
		return usagef("give one data file, not 0")
	}
	sources := s.among("gv", "variants", "genotypes")
	if len(sources) > 1 {
		return usagef("give --%s or --%s, not both", sources[0], sources[1])
	}
	for _, name := range s.among("genotypes", "join", "covariates", "id-map", "annotation", "positions", "instruments") {
		if s.flags.Lookup(name).Value.String() == "" {
			return usagef("--%s names no file", name)
		}
	}
	if steps := s.among("counts", "maf", "pcs", "lead-variants", "clump"); len(steps) > 0 && len(sources) == 0 {
		return usagef("--%s must know the variants; give --genotypes, --variants or --gv", steps[0])
	}
	if name, selects := s.reading.selectsData(); selects && s.gv > 0 {
		return usagef("--gv counts columns, and --%s changes which they are; name the variants with --variants", name)
	}
	return s.reading.check()
}

// load returns the prepared data, and the variant count to infer them with.
func (s *studyFlags) load(ctx context.Context, path string) (data *frame.Frame, variants int) {
	data, variants = s.open(ctx, path)
	for _, step := range []struct {
		flag string
		take step
	}{
		{"drop-samples", func(f *frame.Frame) *frame.Frame { return f.DropSamples(s.dropSamples...) }},
		{"counts", (*frame.Frame).NormalizeCounts},
		{"join", s.reading.withEach(ctx, joinFile, s.joined, (*frame.Frame).Join)},
		{"instruments", func(f *frame.Frame) *frame.Frame {
			return f.Instruments(frame.LoadPairs(s.instruments.table, frame.WithContext(ctx)))
		}},
		{"sample-missing", func(f *frame.Frame) *frame.Frame { return f.DropIncompleteSamples(s.sampleMissing) }},
		{"column-missing", func(f *frame.Frame) *frame.Frame { return f.DropIncompleteColumns(s.columnMissing) }},
		{"maf", func(f *frame.Frame) *frame.Frame { return f.DropRare(s.maf) }},
		{"rank-normal", (*frame.Frame).RankNormal},
		{"covariates", s.reading.withEach(ctx, covariatesFile, s.covariates, (*frame.Frame).Adjust)},
		{"pcs", func(f *frame.Frame) *frame.Frame { return f.AdjustPCs(s.pcs.forPCs()) }},
		{"lead-variants", func(f *frame.Frame) *frame.Frame { return f.KeepLeadVariants(s.window) }},
		{"clump", func(f *frame.Frame) *frame.Frame { return f.Clump(s.clump) }},
		{"select", func(f *frame.Frame) *frame.Frame { return f.Select(s.selected...) }},
	} {
		if given(s.flags, step.flag) && s.flags.Lookup(step.flag).Value.String() != "false" {
			data = step.take(data)
		}
	}
	if s.robust != 0 {
		data = data.RobustCor(s.robust)
	}
	return data, variants
}

// open reads the data. It declares the variants of --gv if a step needs them, or may move them.
func (s *studyFlags) open(ctx context.Context, path string) (data *frame.Frame, variants int) {
	data = s.reading.loadData(ctx, path, s.genotypes)
	if len(s.genotypes) > 0 {
		return data, frame.Auto
	}
	if given(s.flags, "variants") {
		return data.Variants(s.variants.items()...), frame.Auto
	}
	if !given(s.flags, "gv") || len(s.among("counts", "sample-missing", "column-missing", "maf", "pcs", "lead-variants", "clump", "select")) == 0 {
		return s.withCount(data)
	}
	return declareLeading(data, s.gv), frame.Auto
}

// withCount returns the data with the count of --gv, or with Auto if that is not given and the file is a cross that declares its markers.
func (s *studyFlags) withCount(data *frame.Frame) (*frame.Frame, int) {
	isCross := func(n note.Note) bool { return n.Kind == note.Cross }
	if !given(s.flags, "gv") && slices.ContainsFunc(data.Notes(), isCross) {
		return data, frame.Auto
	}
	return data, s.gv
}

// declareLeading declares the variants of --gv.
func declareLeading(data *frame.Frame, count int) *frame.Frame {
	names := data.Names()
	if data.Err() != nil {
		return data
	} else if count < 0 || count > len(names) {
		return frame.From(dataframe.DataFrame{Err: fmt.Errorf("--gv is %d, and there are %d columns", count, len(names))})
	}
	return data.Variants(names[:count]...)
}
