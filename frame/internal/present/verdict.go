package present

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// explainVerdict says in words what the instrument of a gene shows about its effect on another.
func explainVerdict(from, to string, v verdict.Verdict) string {
	test := "p = " + words.P(v.Log10P)
	if !math.IsNaN(v.Q) {
		test += ", q = " + words.P(math.Log10(v.Q))
	}
	own := fmt.Sprintf("%s's instrument %s", from, v.Instrument)
	switch v.Grade {
	case verdict.Supported:
		how := "in the direction that the two genes predict"
		if math.IsNaN(v.Predicted) {
			how = "against the effect that " + to + " has on " + from + ", as in negative feedback"
		}
		return fmt.Sprintf("Supported: %s moves %s too, %s (%s). %s", own, to, how, test, explainEffect(from, to, v))
	case verdict.Refuted:
		return fmt.Sprintf("Refuted: if the two genes' association were an effect of %s, its instrument %s would move %s, and it does not. It shows an effect of %s, where %.2f was predicted.",
			from, v.Instrument, to, interval(v), v.Predicted)
	}
	return "Untested: " + map[verdict.Reason]string{
		verdict.NoInstrument: fmt.Sprintf("%s has no instrument, which is a cis variant strong enough to test it with.", from),
		verdict.Near:         fmt.Sprintf("%s lies near %s too, and may act on it directly.", own, to),
		verdict.Shared:       fmt.Sprintf("%s is in LD with a variant of %s, so the two cannot be told apart.", own, to),
		verdict.Rival:        fmt.Sprintf("%s moves %s (%s), but %s, at the same locus, explains that better.", own, to, test, words.List(v.Rivals)),
		verdict.OffPeak:      fmt.Sprintf("%s moves %s (%s), but a linked marker does so more clearly, so the cause may be another gene.", own, to, test),
		verdict.Unpredicted:  fmt.Sprintf("%s moves %s (%s). But the two genes' own correlation is too weak for these data to tell whether it acts through %s or by another route.", own, to, test, from),
		verdict.Contrary:     fmt.Sprintf("%s moves %s against the direction that the two genes predict.", own, to),
		verdict.Suggestive:   fmt.Sprintf("%s may move %s (%s), but that is not enough among all the pairs that were tried.", own, to, test),
		verdict.LowPower:     fmt.Sprintf("%s is too weak to show an effect as small as the two genes' association predicts.", own),
		verdict.Inconclusive: fmt.Sprintf("%s shows an effect of %s, between none and the %.2f that was predicted.", own, interval(v), v.Predicted),
	}[v.Reason]
}

func explainEffect(from, to string, v verdict.Verdict) string {
	verb := "raises"
	if v.Effect < 0 {
		verb = "lowers"
	}
	text := fmt.Sprintf("By the instrument, %s %s %s: one unit more of it changes %[3]s by %s.", from, verb, to, interval(v))
	if math.Abs(v.Effect) <= z95*v.SE {
		text += " " + uncertainSize
	}
	return text
}

// uncertainSize follows the interval of a supported arrow, where that includes 0.
const uncertainSize = "The size is uncertain, and may be close to 0. The arrow's test can pass while the interval includes 0, because the test is one-sided and favours likely pairs."

// z95 is the half-width of a 95% interval, in standard errors.
const z95 = 1.96

// interval writes an effect with its 95% confidence interval.
func interval(v verdict.Verdict) string {
	return fmt.Sprintf("%.3g (95%% interval %.3g to %.3g)", v.Effect, v.Effect-z95*v.SE, v.Effect+z95*v.SE)
}

// explainInstrumented gives the evidence for an edge of the method Instrumented.
func explainInstrumented(e mrpc.Evidence) []string {
	v := e.Verdict
	if e.Reason == mrpc.ByVariant {
		return []string{fmt.Sprintf("%s is the lead variant of %s's instrument: r = %.2f, p = %s and F = %.0f.", e.X, e.Y, e.R, words.P(e.Log10P), v.F)}
	}
	lines := []string{explainVerdict(e.X, e.Y, v), fmt.Sprintf("The instrument has F = %.0f. The effect is the total one, through any genes in between.", v.F)}
	if e.Via != "" {
		lines = append(lines, fmt.Sprintf("It may be indirect: the arrows %s → %s → %s explain it.", e.X, e.Via, e.Y))
	}
	if len(v.Rivals) > 0 {
		lines = append(lines, fmt.Sprintf("Other genes at the instrument's locus are correlated with %s too, and could be the true source: %s.", e.Y, words.List(v.Rivals)))
	}
	return lines
}

// explainLink warns of an edge between linked genes, if it is one.
func explainLink(link verdict.Link) []string {
	switch link {
	case verdict.Neighbors:
		return []string{"Take care: the two genes are neighbours on the genome, and may only share a variant or a regulatory region."}
	case verdict.InLD:
		return []string{"Take care: the two genes' variants are in LD, so they may only share a stretch of the genome."}
	}
	return nil
}

// noArrow says why the method Instrumented drew no arrow between two nodes.
func (n explainer) noArrow(ctx context.Context, data mrpc.Data, x, y graph.Node) ([]string, error) {
	if x.Variant || y.Variant {
		return []string{"This method joins a variant only to the gene whose instrument it is."}, nil
	}
	if data.Names == nil {
		return []string{n.savedAbsence(x.Name, y.Name), n.savedAbsence(y.Name, x.Name)}, nil
	}
	verdictOf, err := n.Result.Verdicts(ctx, data)
	if err != nil {
		return nil, err
	}
	both := [][2]string{{x.Name, y.Name}, {y.Name, x.Name}}
	return list.Map(both, func(ends [2]string) string {
		e := n.labelled(mrpc.Evidence{Finding: mrpc.Finding{X: ends[0], Y: ends[1]}, Verdict: verdictOf(ends[0], ends[1])})
		return doesAct(e.X, e.Y) + explainVerdict(e.X, e.Y, e.Verdict)
	}), nil
}

// savedAbsence says what a fit without its data knows of a missing arrow.
func (n explainer) savedAbsence(from, to string) string {
	tested := slices.ContainsFunc(n.Result.Evidence, func(e mrpc.Evidence) bool { return e.Reason == mrpc.ByVariant && e.Y == from })
	from, to = n.label(from), n.label(to)
	if tested {
		return doesAct(from, to) + "No arrow was drawn, which does not rule out an effect. A saved fit keeps the tests of its arrows only, so supply the data, with WithData or --data, to see this one."
	}
	return doesAct(from, to) + explainVerdict(from, to, verdict.Verdict{Grade: verdict.Untested, Reason: verdict.NoInstrument})
}

func doesAct(from, to string) string { return "Does " + from + " act on " + to + "? " }
