package present

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// An explainer words the evidence of a network, and calls genes what its figures do.
type explainer struct {
	*network.Network
	label func(name string) string
}

func newExplainer(n *network.Network) explainer { return explainer{n, n.Labels().Of} }

// labelled returns evidence whose names are for sentences, and not for looking nodes up.
func (n explainer) labelled(e mrpc.Evidence) mrpc.Evidence {
	e.X, e.Y, e.Via, e.Given = n.label(e.X), n.label(e.Y), n.label(e.Via), list.Map(e.Given, n.label)
	e.Verdict.Rivals = list.Map(e.Verdict.Rivals, n.label)
	return e
}

// identities says which IDs the symbols of some nodes stand for, unless the labels do.
func (n explainer) identities(names ...string) []string {
	hidden := list.Filter(names, func(name string) bool { return n.label(name) == n.Symbols[name] && n.label(name) != name })
	if len(hidden) == 0 {
		return nil
	}
	return []string{strings.Join(list.Map(hidden, func(name string) string { return n.label(name) + " is " + name }), ", and ") + "."}
}

// Explain says why two nodes have an edge and why it points as it does, or else what
// separated them. The data are those of the fit, or empty if they are not at hand.
func Explain(ctx context.Context, n *network.Network, data mrpc.Data, a, b string) ([]string, error) {
	ends, err := n.Locate(n.Result.Graph, []string{a, b}, data.Names)
	if err != nil {
		return nil, err
	}
	nodes := n.Result.Graph.Nodes()
	x, y := nodes[ends[0]].Name, nodes[ends[1]].Name
	switch {
	case a == b:
		return nil, fmt.Errorf("%w: give two different nodes, not %s twice", mrpc.ErrArgument, a)
	case x == y:
		return []string{fmt.Sprintf("%s and %s are perfectly correlated, so they are one node, %s.", a, b, x)}, nil
	}
	var merged []string
	for _, pair := range [][2]string{{a, x}, {b, y}} {
		if pair[0] != pair[1] {
			merged = append(merged, fmt.Sprintf("%s is perfectly correlated with %s, whose node stands for both.", pair[0], pair[1]))
		}
	}
	explain := newExplainer(n)
	lines, err := explain.pair(ctx, data, nodes[ends[0]], nodes[ends[1]])
	return slices.Concat(merged, lines, explain.identities(x, y)), err
}

// pair explains the edges between two nodes, of which there may be two, or their absence.
func (n explainer) pair(ctx context.Context, data mrpc.Data, a, b graph.Node) (lines []string, err error) {
	x, y := a.Name, b.Name
	for _, e := range n.Result.Evidence {
		if e.X == x && e.Y == y || e.X == y && e.Y == x {
			lines = append(lines, n.edge(e)...)
		}
	}
	if lines != nil {
		return lines, nil
	}
	lines = []string{fmt.Sprintf("There is no edge between %s and %s.", n.label(x), n.label(y))}
	if n.Result.Settings.Method == mrpc.Instrumented {
		why, err := n.noArrow(ctx, data, a, b)
		return append(lines, why...), err
	}
	why, err := n.absence(ctx, data, x, y)
	lines = append(lines, why)
	if n.Support != nil {
		lines = append(lines, n.support(x, y))
	}
	return lines, err
}

// edge names the edge, then gives its test, its direction, any verdict and its support.
func (n explainer) edge(e mrpc.Evidence) []string {
	mark := "→"
	if e.Reason == mrpc.Undetermined {
		mark = "–"
	}
	named := n.labelled(e)
	lines := []string{fmt.Sprintf("%s %s %s is an edge.", named.X, mark, named.Y)}
	if n.Result.Settings.Method == mrpc.Instrumented {
		lines = append(lines, explainInstrumented(named)...)
	} else {
		lines = append(lines, n.test(named), n.direction(e))
	}
	lines = append(lines, n.effect(e)...)
	if e.Verdict.Grade != "" && e.Reason != mrpc.ByInstrument {
		lines = append(lines, explainVerdict(named.X, named.Y, named.Verdict))
	}
	lines = append(lines, explainLink(e.Link)...)
	if n.Support == nil {
		return lines
	}
	support := n.support(e.X, e.Y)
	if s := n.Shares(e.X, e.Y); e.Reason != mrpc.Undetermined && s.Forward < s.Edge/2 {
		support += " So the direction is doubtful."
	}
	return append(lines, support)
}

func (n explainer) test(e mrpc.Evidence) string {
	method := n.Result.Settings.Method
	switch {
	case math.IsNaN(e.Log10P):
		return "No test of the pair could be made, so nothing could remove the edge."
	case math.IsNaN(e.Alpha) && method != mrpc.MMHC:
		return "Prior knowledge requires it, so no test could remove it. In the data" + given(e.Finding) + ", " + numbersOf(e.Finding) + "."
	case method == mrpc.Paper || method == mrpc.PC:
		return "The two stay associated in every test. In the weakest" + given(e.Finding) + ", " + numbersOf(e.Finding) + "."
	}
	return "The two are associated" + given(e.Finding) + ": " + numbersOf(e.Finding) + "."
}

func (n explainer) direction(e mrpc.Evidence) string {
	x, y, via := n.label(e.X), n.label(e.Y), n.label(e.Via)
	points := "It points at " + y + " because "
	switch e.Reason {
	case mrpc.ByVariant:
		return points + x + " is a variant: a genotype can change a phenotype, but not the reverse."
	case mrpc.ByCollider:
		if !n.Points(e.Via, e.Y) {
			return points + fmt.Sprintf("%s and %s behave as two separate causes of it. But another collider then turned the edge of %[2]s "+
				"the other way, as method pc allows, so the direction is doubtful.", x, via)
		}
		return points + fmt.Sprintf("%s and %s behave as two separate causes of it, a collider: %[1]s → %[3]s ← %[2]s.", x, via, y)
	case mrpc.ByPropagation:
		return points + n.propagation(e)
	case mrpc.ByKnowledge:
		return points + "prior knowledge rules out the other direction."
	case mrpc.ByScore:
		return points + "the search of method mmhc ended that way; the other direction may fit as well."
	}
	if head, _ := n.Result.Graph.Index(e.Y); n.Result.Graph.Node(head).Variant {
		return "It has no direction, because both are variants: neither causes the other, and they are in linkage disequilibrium."
	}
	return "It has no direction, because the data do not tell which of the two affects the other."
}

func (n explainer) propagation(e mrpc.Evidence) string {
	x, y, via := n.label(e.X), n.label(e.Y), n.label(e.Via)
	switch {
	case n.Points(e.Via, e.X):
		return fmt.Sprintf("%s acts on %s, and the data fit the chain %[1]s → %[2]s → %[3]s rather than two separate causes, %[1]s → %[2]s ← %[3]s.",
			via, x, y)
	case n.Points(e.X, e.Via) && n.Points(e.Via, e.Y):
		return fmt.Sprintf("the other direction would close a cycle with %s → %s → %s.", x, via, y)
	}
	return "of the arrows at " + via + ": the other direction would force a cycle, or two separate causes where the data show none."
}

func (n explainer) absence(ctx context.Context, data mrpc.Data, x, y string) (string, error) {
	s, err := n.Result.Separation(ctx, data, x, y)
	s.Given = list.Map(s.Given, n.label)
	switch {
	case errors.Is(err, mrpc.ErrNotKept) && n.Result.Settings.Method == mrpc.MMHC:
		return "Method mmhc keeps no record of what separated a pair.", nil
	case errors.Is(err, mrpc.ErrNotKept):
		return "Their association was too weak to pass the very first test. A saved fit of this size does not keep that p-value; " +
			"to see it, infer again from the data.", nil
	case err != nil:
		return "", err
	case math.IsNaN(s.Alpha):
		return "Prior knowledge forbids it, so the pair was not tested.", nil
	case math.IsNaN(s.Log10P):
		return "One of them follows exactly from " + strings.Join(s.Given, ", ") + ", which leaves nothing for the other to explain.", nil
	case s.Log10P <= math.Log10(s.Alpha):
		return "They are associated" + given(s) + ": " + numbersOf(s) + ". But the graph as a whole fits better without the edge.", nil
	}
	why := "Their association is too weak: " + numbersOf(s) + "."
	if len(s.Given) > 0 {
		why = "They are associated, but no longer after accounting for " + strings.Join(s.Given, ", ") + ": " + numbersOf(s) + "."
	}
	if s.Log10P < -3 {
		why += " That p-value is small, so the edge may be real and the threshold too strict."
	} else if s.Log10P == 0 && math.IsNaN(s.R) {
		why += " The G² test also gives p = 1 where there are too few samples to tell."
	}
	return why, nil
}

func given(f mrpc.Finding) string {
	if len(f.Given) == 0 {
		return ""
	}
	return ", after accounting for " + strings.Join(f.Given, ", ")
}

func numbersOf(f mrpc.Finding) string {
	text := "p = " + words.P(f.Log10P)
	if !math.IsNaN(f.R) {
		text = fmt.Sprintf("r = %.2f and %s", f.R, text)
		if len(f.Given) > 0 {
			text = "partial " + text
		}
	}
	if math.IsNaN(f.Alpha) {
		return text
	}
	outcome := "passes"
	if f.Log10P > math.Log10(f.Alpha) {
		outcome = "misses"
	}
	return fmt.Sprintf("%s, which %s the threshold of %s", text, outcome, words.P(math.Log10(f.Alpha)))
}

// support gives counts, which unlike rounded shares cannot disagree with a figure's labels.
func (n explainer) support(x, y string) string {
	c, usable := n.Count(x, y)
	found := c.Forward + c.Backward + c.Undirected
	switch {
	case usable == 0:
		return "No bootstrap resample could use both."
	case found == 0:
		return "The edge is in none of " + words.Count(usable, "bootstrap resample") + "."
	case n.Result.Settings.Method == mrpc.Instrumented:
		return fmt.Sprintf("The edge is in %s of %s.", words.Commas(found), words.Count(usable, "bootstrap resample"))
	}
	return fmt.Sprintf("The edge is in %s of %s: in %s as %s → %s, in %s the other way, and in %s undirected.",
		words.Commas(found), words.Count(usable, "bootstrap resample"), words.Commas(c.Forward), n.label(x), n.label(y), words.Commas(c.Backward), words.Commas(c.Undirected))
}
