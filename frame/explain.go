package frame

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/viz"
)

// Explain displays, in a few plain lines, why two nodes have an edge and why it
// points as it does, or else what separated them. It displays any error, and returns it.
func (f *Fit) Explain(a, b string) error {
	var lines []string
	explained := f.then("Explain", func(*Fit) (err error) {
		lines, err = f.explain(a, b)
		return err
	})
	if explained.err == nil {
		viz.ShowText(lines...)
	}
	return viz.ShowError(explained.err)
}

func (f *Fit) explain(a, b string) ([]string, error) {
	ends, err := locate(f.result.Graph, []string{a, b})
	if err != nil {
		return nil, err
	}
	nodes := f.result.Graph.Nodes()
	x, y := nodes[ends[0]].Name, nodes[ends[1]].Name
	switch {
	case a == b:
		return nil, fmt.Errorf("%w: give two different nodes, not %s twice", ErrArgument, a)
	case x == y:
		return []string{fmt.Sprintf("%s and %s are perfectly correlated, so they are one node, %s.", a, b, x)}, nil
	}
	i := slices.IndexFunc(f.result.Evidence, func(e mrpc.Evidence) bool { return e.X == x && e.Y == y || e.X == y && e.Y == x })
	if i >= 0 {
		return f.explainEdge(f.result.Evidence[i]), nil
	}
	why, err := f.explainAbsence(x, y)
	if err != nil {
		return nil, err
	}
	lines := []string{fmt.Sprintf("There is no edge between %s and %s.", x, y), why}
	if f.support != nil {
		lines = append(lines, f.explainSupport(x, y))
	}
	return lines, nil
}

// explainEdge names the edge, then gives its test, its direction and its support.
func (f *Fit) explainEdge(e mrpc.Evidence) []string {
	mark, method := "→", f.result.Settings.Method
	if e.Reason == mrpc.Undetermined {
		mark = "–"
	}
	var test string
	switch {
	case math.IsNaN(e.Log10P):
		test = "No test of the pair could be made, so nothing could remove the edge."
	case math.IsNaN(e.Alpha) && method != mrpc.MMHC:
		test = "Prior knowledge requires it, so it was not tested. In the data" + given(e.Finding) + ", " + numbersOf(e.Finding) + "."
	case method == mrpc.Paper || method == mrpc.PC:
		test = "No test could separate the two. In the weakest" + given(e.Finding) + ", " + numbersOf(e.Finding) + "."
	default:
		test = "The two are associated" + given(e.Finding) + ": " + numbersOf(e.Finding) + "."
	}
	lines := []string{fmt.Sprintf("%s %s %s is an edge.", e.X, mark, e.Y), test, f.explainDirection(e)}
	if f.support != nil {
		lines = append(lines, f.explainSupport(e.X, e.Y))
	}
	return lines
}

func (f *Fit) explainDirection(e mrpc.Evidence) string {
	points := "It points at " + e.Y + " because "
	switch e.Reason {
	case mrpc.ByVariant:
		return points + e.X + " is a variant, and genotypes come before phenotypes."
	case mrpc.ByCollider:
		return points + fmt.Sprintf("%s and %s behave as two separate causes of it, a collider: %[1]s → %[3]s ← %[2]s.", e.X, e.Via, e.Y)
	case mrpc.ByPropagation:
		return points + "of the arrows at " + e.Via + ": the other direction would make a collider that the data do not show, or a cycle."
	case mrpc.ByKnowledge:
		return points + "prior knowledge rules out the other direction."
	case mrpc.ByScore:
		return points + "hill climbing ended that way; the other direction may fit as well."
	}
	if head, _ := f.result.Graph.Index(e.Y); f.result.Graph.Node(head).Variant {
		return "It has no direction, because both are variants: they are in linkage disequilibrium."
	}
	return "It has no direction, because no variant or collider nearby tells which way it points."
}

func (f *Fit) explainAbsence(x, y string) (string, error) {
	s, err := f.result.Separation(f.context(), f.data.data(), x, y)
	switch {
	case errors.Is(err, mrpc.ErrNotKept) && f.result.Settings.Method == mrpc.MMHC:
		return "Method mmhc keeps no record of what separated a pair.", nil
	case errors.Is(err, mrpc.ErrNotKept):
		return "They are not associated: their first test, given nothing, missed its threshold. For its p-value, infer again from the data.", nil
	case err != nil:
		return "", err
	case math.IsNaN(s.Alpha):
		return "Prior knowledge forbids it, so the pair was not tested.", nil
	case math.IsNaN(s.Log10P):
		return "The nodes " + strings.Join(s.Given, ", ") + " determine one of them, and leave nothing for the other to explain.", nil
	case s.Log10P <= math.Log10(s.Alpha):
		return "The graph fits better without it, or allows neither direction, although" + given(s) + ", " + numbersOf(s) + ".", nil
	}
	why := "Their association is too weak: " + numbersOf(s) + "."
	if len(s.Given) > 0 {
		why = "They are separated by " + strings.Join(s.Given, ", ") + ": once that is accounted for, " + numbersOf(s) + "."
	}
	if s.Log10P < -3 {
		why += " That p-value is small, so the edge may be real and the threshold too strict."
	}
	return why, nil
}

func given(f mrpc.Finding) string {
	if len(f.Given) == 0 {
		return ""
	}
	return ", given " + strings.Join(f.Given, ", ")
}

func numbersOf(f mrpc.Finding) string {
	text := "p = " + formatP(f.Log10P)
	if !math.IsNaN(f.R) {
		text = fmt.Sprintf("r = %.2f and %s", f.R, text)
		if len(f.Given) > 0 {
			text = "partial " + text
		}
	}
	if math.IsNaN(f.Alpha) {
		return text
	}
	side := "within"
	if f.Log10P > math.Log10(f.Alpha) {
		side = "above"
	}
	return fmt.Sprintf("%s, %s the threshold of %s", text, side, formatP(math.Log10(f.Alpha)))
}

func (f *Fit) explainSupport(x, y string) string {
	s := f.shares(x, y)
	switch {
	case s.usable == 0:
		return "No bootstrap resample could use both."
	case s.edge == 0:
		return "None of " + counted(s.usable, "bootstrap resample") + " has the edge."
	}
	return fmt.Sprintf("Of %s, %.0f%% have the edge: %.0f%% as %s → %s, %.0f%% the other way and %.0f%% undirected.",
		counted(s.usable, "bootstrap resample"), 100*s.edge, 100*s.forward, x, y, 100*s.backward, 100*s.undirected)
}
