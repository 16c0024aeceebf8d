package frame

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/viz"
)

// A Comparison sets a graph against the true one, by the paper's measures; see
// metrics.Comparison. After an error its numbers are NaN.
type Comparison struct {
	err             error
	notes           []string
	truth, inferred *graph.Graph
	scores          *metrics.Comparison
}

// Compare sets the fit against the true graph, matching nodes by name.
func (f *Fit) Compare(truth *Graph, opts ...metrics.Option) *Comparison {
	if err := f.Err(); err != nil {
		return &Comparison{err: err}
	}
	c := (&Graph{graph: f.graph}).Compare(truth, opts...)
	c.notes = f.notes()
	return c
}

// Compare sets the graph against the true one, as if it had been inferred.
func (g *Graph) Compare(truth *Graph, opts ...metrics.Option) *Comparison {
	if err := cmp.Or(g.Err(), truth.Err()); err != nil {
		return &Comparison{err: err}
	}
	scores, err := metrics.Compare(truth.graph, g.graph, opts...)
	if err != nil {
		return &Comparison{err: fmt.Errorf("Compare: %w", err)}
	}
	return &Comparison{truth: truth.graph, inferred: g.graph, scores: scores}
}

// Err returns the first error of the chain, or nil.
func (c *Comparison) Err() error {
	if c == nil || c.err == nil && c.scores == nil {
		return fmt.Errorf("%w: the comparison is empty; get one from Compare", ErrData)
	}
	return c.err
}

func (c *Comparison) measures() *metrics.Comparison {
	if c.Err() != nil {
		return &metrics.Comparison{Recall: math.NaN(), Precision: math.NaN(), ASHD: math.NaN()}
	}
	return c.scores
}

// Recall returns the share of the true edges that were found. One whose direction
// differs from the truth counts half.
func (c *Comparison) Recall() float64 { return c.measures().Recall }

// Precision returns the share of the inferred edges that are true. One whose
// direction differs from the truth counts half.
func (c *Comparison) Precision() float64 { return c.measures().Precision }

// ASHD returns the adjusted structural Hamming distance: 1 for each missing or
// extra edge, and 0.5 for each whose direction differs from the truth.
func (c *Comparison) ASHD() float64 { return c.measures().ASHD }

// SequenceDifference returns the paper's number that identifies the inferred
// graph, and is 0 for the true one; see metrics.SequenceDifference.
func (c *Comparison) SequenceDifference() (*big.Int, error) {
	if err := c.Err(); err != nil {
		return nil, err
	}
	return metrics.SequenceDifference(c.truth, c.inferred)
}

// DataFrame returns a row for each edge of either graph, the wrong ones first,
// with the columns from, to, type and outcome. An edge is as it was inferred or, if
// it is missing, as it truly is. Its outcome is one of
//
//	correct
//	reversed
//	missing direction  undirected, but truly an arrow
//	extra direction    an arrow, but truly undirected
//	missing
//	extra
func (c *Comparison) DataFrame() dataframe.DataFrame {
	if err := c.Err(); err != nil {
		return dataframe.DataFrame{Err: err}
	}
	edges := slices.Clone(c.scores.Edges)
	slices.SortStableFunc(edges, func(a, b metrics.Edge) int { return int(b.Outcome - a.Outcome) })
	return dataframe.New(
		texts("from", edges, func(e metrics.Edge) string { return e.From }),
		texts("to", edges, func(e metrics.Edge) string { return e.To }),
		texts("type", edges, func(e metrics.Edge) string { return typeOf(e.Directed) }),
		texts("outcome", edges, outcome),
	)
}

// outcome says how an edge fared, in the words of the figure.
func outcome(e metrics.Edge) string {
	switch {
	case e.Outcome != metrics.WrongMark:
		return e.Outcome.String()
	case e.Directed:
		return "extra direction"
	}
	return "missing direction"
}

// Show displays the measures and the first edges. It displays any error of the
// chain, and returns it.
func (c *Comparison) Show() error {
	if err := c.Err(); err != nil {
		return viz.ShowError(err)
	}
	return showReport("Comparison with the true graph", c.summary(), c.DataFrame(), c.notes)
}

// legibleSequence is the most nodes whose sequence difference, of up to 30 digits, is shown.
const legibleSequence = 10

func (c *Comparison) summary() []string {
	s := c.scores
	measures := fmt.Sprintf("Recall %s, precision %s, aSHD %s", formatShare(s.Recall), formatShare(s.Precision), formatNumber(s.ASHD))
	if len(c.truth.Nodes()) <= legibleSequence {
		if difference, err := c.SequenceDifference(); err == nil {
			measures += ", sequence difference " + difference.String()
		}
	}
	counts := fmt.Sprintf("Edges: %s correct, %s reversed, %s missing, %s extra",
		grouped(s.Count(metrics.Correct)), grouped(s.Count(metrics.Reversed)),
		grouped(s.Count(metrics.Missing)), grouped(s.Count(metrics.Extra)))
	if marks := s.Count(metrics.WrongMark); marks > 0 {
		counts += ", " + grouped(marks) + " with a missing or extra direction"
	}
	return []string{measures + ".", counts + "."}
}

// Plot draws the inferred graph and the missing edges, each marked with its
// outcome; see [Comparison.DataFrame].
func (c *Comparison) Plot(opts ...viz.Option) error { return c.Titled("").Plot(opts...) }

// Titled returns the comparison's figure under a title, for [SideBySide].
func (c *Comparison) Titled(title string) Figure {
	if err := c.Err(); err != nil {
		return Figure{err: err}
	}
	return graphFigure(title, viz.Panel{Graph: c.inferred, Truth: c.truth}, c.notes)
}

// CountUnique returns how many different graphs the fits have, or the first
// error among them. The order of their nodes does not matter.
func CountUnique(fits ...*Fit) (int, error) {
	for _, f := range fits {
		if err := f.Err(); err != nil {
			return 0, err
		}
	}
	return metrics.CountUnique(each(fits, (*Fit).Graph)...), nil
}
