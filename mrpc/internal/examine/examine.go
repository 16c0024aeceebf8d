package examine

import (
	"context"
	"errors"
	"math"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc/internal/instrument"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// ErrNoInstruments reports a study in which no gene has one. Its remedy says what is needed.
var ErrNoInstruments = errors.New("no gene has an instrument")

// An Examination is the instruments of a study, and the arrows that they support.
type Examination struct {
	*instrument.Result
	Notes []note.Note

	study Study
	index map[string]int
}

// Run finds and tests the instruments. Its errors are about the data, or are those of ctx.
func Run(ctx context.Context, s Study, opt instrument.Options) (*Examination, error) {
	found, absent := s.pairs()
	if err := s.lack(found); err != nil {
		return nil, err
	}
	result, err := instrument.Run(ctx, s.input(), opt)
	if weak, ok := errors.AsType[*instrument.WeakError](err); ok {
		return nil, s.tooWeak(weak, opt.Window)
	} else if err != nil {
		return nil, err
	}
	e := &Examination{Result: result, study: s, index: list.Index(s.Names)}
	e.Notes = e.notes(absent, opt)
	return e, nil
}

// lack says what the study needs before instruments can be looked for, if anything.
func (s Study) lack(listed []instrument.Pair) error {
	switch {
	case s.Variants == 0 || s.Variants == len(s.Names):
		err := say.Errorf("%w: %d of the %d columns are variants", ErrNoInstruments, s.Variants, len(s.Names))
		return say.Advise(err, "give both genotypes and phenotypes, as %s does", say.Either("LoadQTL", "--genotypes"))
	case len(s.Pairs) > 0 && len(listed) == 0:
		err := say.Errorf("%w: no row of the table of instruments names a variant and a gene of the data; its first has %s and %s, and the data start with %s and %s",
			ErrNoInstruments, s.Pairs[0].Variant, s.Pairs[0].Gene, s.Names[0], s.Names[s.Variants])
		return say.Advise(err, "use the same names in both")
	case len(s.Pairs) == 0 && !s.Placed():
		err := say.Errorf("%w: nothing says which variants lie near which gene", ErrNoInstruments)
		return say.Advise(err, "give the positions of both with %s, or a table of variant and gene with %s", say.Positions, say.Instruments)
	}
	return nil
}

func (s Study) tooWeak(weak *instrument.WeakError, window int) error {
	if weak.Genes == 0 && len(s.Pairs) == 0 {
		err := say.Errorf("%w: no usable variant lies within %s of a gene", ErrNoInstruments, words.Count(window, "base"))
		return say.Advise(err, "check that the positions are of one genome build, or widen %s", say.CisWindow)
	}
	if weak.Genes == 0 {
		return say.Advise(say.Errorf("%w: every listed variant is constant or too rare", ErrNoInstruments), "list variants that more samples carry")
	}
	variant, gene := s.Names[weak.Variant], s.Names[weak.Gene]
	err := say.Errorf("%w that is strong enough: the best is %s for %s, with F = %.1f where %.1f is needed", ErrNoInstruments, variant, s.Labels.Of(gene), weak.F, weak.Needed)
	if len(s.Pairs) == 0 {
		err = say.Errorf("%w, within %s of the genes", err, words.Count(window, "base"))
	}
	return say.Advise(say.About(err, variant, gene), "it takes more samples or stronger cis variants; if you expect eQTLs here, check the positions, and that the samples of the two files are matched rightly")
}

// Summary returns what was done and what could have been found.
func (e *Examination) Summary() *verdict.Summary {
	done, power := e.Adjustment, e.Power
	detectable := power.Detectable
	if !(detectable < 1) {
		detectable = 1
	}
	return &verdict.Summary{
		Ancestry: done.Ancestry, Factors: done.Factors, Related: done.RelatedSamples,
		Testable: power.Testable, Genes: power.Genes, Candidates: power.Candidates, Detectable: detectable,
	}
}

// Verdict grades the arrow between two named phenotypes. The examination may be
// nil, for a study without instruments. Goroutines may call it at once.
func (e *Examination) Verdict(from, to string) verdict.Verdict {
	if e == nil {
		return None(verdict.Untested, verdict.NoInstrument)
	}
	return e.Named(e.Judge(e.index[from], e.index[to]))
}

// None returns a verdict that has no numbers.
func None(grade verdict.Grade, reason verdict.Reason) verdict.Verdict {
	nan := math.NaN()
	return verdict.Verdict{Grade: grade, Reason: reason, F: nan, Effect: nan, SE: nan, Predicted: nan, Log10P: nan, Q: nan}
}

var (
	grades = [...]verdict.Grade{instrument.Untested: verdict.Untested, instrument.Supported: verdict.Supported, instrument.Refuted: verdict.Refuted}

	reasons = map[instrument.Reason]verdict.Reason{
		instrument.NotAPair: verdict.NoInstrument, instrument.NoInstrument: verdict.NoInstrument,
		instrument.Neighbour: verdict.Near, instrument.Linked: verdict.Shared,
		instrument.Rival: verdict.Rival, instrument.OffPeak: verdict.OffPeak,
		instrument.Unpredicted: verdict.Unpredicted, instrument.Contrary: verdict.Contrary, instrument.Suggestive: verdict.Suggestive,
		instrument.LowPower: verdict.LowPower, instrument.Inconclusive: verdict.Inconclusive,
	}
)

// Named returns a test of package instrument with names in place of columns.
func (e *Examination) Named(t instrument.Evidence) verdict.Verdict {
	v := verdict.Verdict{
		Grade: grades[t.Grade], Reason: reasons[t.Reason], F: t.F,
		Effect: t.Effect, SE: t.SE, Predicted: t.Predicted, Log10P: t.LogP / math.Ln10, Q: t.Q,
	}
	if t.Variant >= 0 {
		v.Instrument = e.study.Names[t.Variant]
	}
	if t.Credited >= 0 {
		v.Rivals = []string{e.study.Names[t.Credited]}
	}
	return v
}

// Grader returns the examination that grades another method's arrows, and its
// notes. Where the data allow none it is nil, and a note says what is needed.
func Grader(ctx context.Context, s Study, opt instrument.Options) (*Examination, []note.Note, error) {
	e, err := Run(ctx, s, opt)
	if errors.Is(err, ErrNoInstruments) || errors.Is(err, instrument.ErrFewSamples) {
		n := say.AsError(err).Note
		n.Kind, n.Weight, n.Text = note.Power, note.Threat, say.Phrase("Every arrow is untested, because %s", n.Text)
		return nil, []note.Note{n}, nil
	} else if err != nil {
		return nil, nil, err
	}
	return e, e.Notes, nil
}
