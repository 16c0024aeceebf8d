package main

import (
	"cmp"
	"context"
	"flag"
	"io"
	"slices"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

var showCommand = command{
	name:     "show",
	synopsis: "FIT.json [OPTIONS]",
	summary:  "answer a question about a saved fit, and print the answer as a table",
	define: func(flags *flag.FlagSet) action {
		o := &showOptions{}
		o.cut.define(flags)
		o.output.define(flags, "export", "plot", "report")
		flags.Lookup("plot").Usage = "draw the answer in `FILE`: .svg, .png, .pdf, or .html for the interactive view of a graph; may be repeated"
		flags.BoolVar(&o.regulators, "regulators", false, "rank the genes by their targets")
		flags.BoolVar(&o.hotSpots, "hot-spots", false, "list the trans hot spots along the genome, with their candidate genes")
		flags.StringVar(&o.geneSets, "gene-sets", "", "test the genes for enrichment in the sets of `FILE`.gmt")
		o.effect.define(flags)
		return o.do
	},
}

type showOptions struct {
	cut    cutFlags
	effect effectFlags
	output outputFlags

	regulators, hotSpots bool
	geneSets             string
}

func (o *showOptions) do(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	if len(args) != 1 {
		return usagef("give one file, which mrpc infer --save wrote")
	}
	one := atMostOne(o.cut.flags, append([]string{"regulators", "hot-spots", "gene-sets"}, effectQuestions...)...)
	if err := cmp.Or(o.cut.check(), one, o.effect.check(), o.output.check(slices.Concat(args, o.effect.study.reading.lists))); err != nil {
		return err
	}
	fit := o.cut.apply(o.effect.supply(ctx, frame.Open(args[0]).Context(ctx)))
	if err := fit.Err(); err != nil {
		return err
	}
	table := fit.Edges()
	if o.output.answer = o.question(ctx, fit); o.output.answer != nil {
		table = o.output.answer.DataFrame()
	}
	if table.Err != nil {
		return table.Err
	}
	// The files come first, since a reader that closes standard output ends the program.
	notes, err := o.output.write(ctx, nil, fit)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if len(o.effect.study.among(slices.Clone(effectQuestions)...)) > 0 { // the answer is partly in words
		notes = slices.Concat(inWords(o.output.answer), notes)
	}
	if fit.Graph() != fit.Result().Graph { // it is cut down
		notes = say.ForPart(notes, fit.Names())
	}
	printNotes(stderr, notes...)
	return cmp.Or(frame.WriteTable(stdout, table), err)
}

// question returns the report that the flags ask for, or nil for the edges and their graph.
func (o *showOptions) question(ctx context.Context, fit *frame.Fit) *frame.Report {
	switch {
	case o.regulators:
		return fit.Regulators()
	case o.hotSpots:
		return fit.HotSpots()
	case o.geneSets != "":
		return fit.Enrichment(o.geneSets)
	}
	return o.effect.question(ctx, fit)
}

// inWords returns a report's summary, to go on standard error.
func inWords(r *frame.Report) (notes []note.Note) {
	for _, line := range r.Summary() {
		notes = append(notes, say.Info(note.Output, "%s", line).Note)
	}
	return notes
}
