package mrpc

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/internal/examine"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// A review is what the data say of a graph's edges, whichever search finds them.
type review struct {
	data          Data
	threads       int
	instruments   *examine.Examination // nil where none were tested
	onInstruments []note.Note
	confounding   func() []note.Note // waits for the check
}

// newReview tests the instruments, if evidence is asked for. It starts the check
// for confounding, which runs beside the search where there are threads for that.
func newReview(ctx context.Context, data Data, c config) (*review, error) {
	err := data.check(c.Variants, c.Test)
	if err != nil {
		return nil, err
	}
	v := &review{data: data, threads: c.threads}
	if c.Evidence {
		if v.instruments, v.onInstruments, err = grader(ctx, data, c); err != nil {
			return nil, err
		}
	}
	v.confounding = sync.OnceValue(func() []note.Note { return examine.Confounding(ctx, data.study(c.Variants), 1) })
	if c.threads != 1 {
		go v.confounding()
	}
	return v, nil
}

// annotate gives a result its verdicts, links, effects and warnings, and returns it.
func (v *review) annotate(r *Result) *Result {
	r.Notes = slices.Concat(v.confounding(), r.Notes)
	if r.Settings.Evidence {
		r.grade(v.instruments, v.onInstruments)
	}
	steps := []func(){func() { r.estimateEffects(v.data, v.threads) }} // each sets fields of its own
	if v.data.Samples != nil {
		steps = append(steps, func() { r.flagLinks(v.data, v.instruments) })
	}
	_ = parallel.For(context.Background(), v.threads, len(steps), func(_, i int) { steps[i]() }) // too brief to cancel
	r.Warnings = say.Strings(r.Notes)
	return r
}

// Verdicts tests the instruments of the result's data, and returns the function
// that grades an arrow between any two of its phenotypes, as [WithEvidence] does.
func (r *Result) Verdicts(ctx context.Context, data Data) (func(from, to string) verdict.Verdict, error) {
	c := config{Settings: r.Settings}
	if !c.usesInstruments() {
		return nil, fmt.Errorf("%w: the result was inferred without instruments", ErrArgument)
	}
	e, _, err := grader(ctx, data, c)
	return e.Verdict, err
}

// grader tests the instruments. Where the data have none, the examination is nil.
func grader(ctx context.Context, data Data, c config) (*examine.Examination, []note.Note, error) {
	var notes []note.Note
	if data.Beta > 0 {
		data.Beta = 0
		notes = append(notes, say.Caution(note.Outliers, "The evidence comes from Pearson's correlation, not the robust one, so outliers can sway it.").
			Advise("Tame those first with %s.", say.RankNormal).Note)
	}
	if err := data.checkForInstruments(c.Variants); err != nil {
		return nil, nil, err
	}
	e, more, err := examine.Grader(ctx, data.study(c.Variants), c.instrumentOptions())
	if err != nil {
		return nil, nil, asDataError(ctx, err)
	}
	return e, append(notes, more...), nil
}

// betweenGenes returns the evidence for the edges between two phenotypes.
func (r *Result) betweenGenes() (found []*Evidence) {
	nodes := r.Graph.Nodes()
	for i, e := range r.Graph.Edges() {
		if !nodes[e.From].Variant && !nodes[e.To].Variant {
			found = append(found, &r.Evidence[i])
		}
	}
	return found
}

// grade gives each arrow between phenotypes its verdict, and sums them up in a note.
func (r *Result) grade(e *examine.Examination, notes []note.Note) {
	count := map[verdict.Grade]int{}
	arrows := list.Filter(r.betweenGenes(), func(edge *Evidence) bool { return edge.Reason != Undetermined })
	for _, arrow := range arrows {
		arrow.Verdict = e.Verdict(arrow.X, arrow.Y)
		count[arrow.Verdict.Grade]++
	}
	if e != nil {
		r.Instruments = e.Summary()
		d := say.Caution(note.Power, "Of %s between genes, the instruments support %s and refute %s. The other %s could not be decided.", words.Count(len(arrows), "arrow"),
			words.Commas(count[verdict.Supported]), words.Commas(count[verdict.Refuted]), words.Commas(count[verdict.Untested]))
		if count[verdict.Refuted] > count[verdict.Supported] {
			d.Weight = note.Threat
			d = d.Advise("Trust only the supported ones; %s finds all of those.", say.Instrumented)
		}
		r.Notes = append(r.Notes, d.Note)
	}
	r.Notes = append(r.Notes, notes...)
}

// flagLinks marks the edges between genes that are neighbours or whose variants
// are in LD, and lists them in a note. A gene's variants are those given for it,
// and those that point at it. The examination may be nil.
func (r *Result) flagLinks(data Data, e *examine.Examination) {
	study, index := data.study(r.Settings.Variants), list.Index(data.Names)
	links := examine.NewLinks(study, cmp.Or(r.Settings.CisWindow, examine.DefaultWindow))
	nodes := r.Graph.Nodes()
	for _, edge := range r.Graph.Edges() {
		if from, to := nodes[edge.From], nodes[edge.To]; from.Variant && !to.Variant {
			for _, name := range append(from.Aliases, from.Name) {
				links.Add(index[name], index[to.Name])
			}
		}
	}
	for i := 0; e != nil && i < len(e.Instruments); i++ {
		links.Add(e.Instruments[i].Variants[0], e.Instruments[i].Gene)
	}
	var cases []note.Case
	for _, edge := range r.betweenGenes() {
		edge.Link = links.Between(index[edge.X], index[edge.Y])
		if edge.Link == "" && (edge.Verdict.Reason == verdict.Near || edge.Verdict.Reason == verdict.Shared) {
			edge.Link = verdict.Link(edge.Verdict.Reason)
		}
		if edge.Link != "" {
			cases = append(cases, study.Labels.Edge(min(edge.X, edge.Y), max(edge.X, edge.Y)))
		}
	}
	if len(cases) > 0 {
		r.Notes = append(r.Notes, localCaution(note.Linkage, "These genes are neighbours or have variants in LD, so their edge may not be regulation", cases).Note)
	}
}

// Ancestry returns the components of ancestry that the covariates leave in the
// data and that move the phenotypes, with a row for each sample; or nil if there
// are none. [Infer] warns of these. The chromosomes of a cross are not among them.
func Ancestry(ctx context.Context, data Data, variants int) (*mat.Dense, error) {
	if err := data.check(variants, FisherZ); err != nil {
		return nil, err
	}
	if data.Samples == nil {
		return nil, fmt.Errorf("%w: ancestry needs the samples, not a correlation matrix", ErrData)
	}
	return examine.Ancestry(ctx, data.study(variants))
}
