package frame

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/viz"
)

// genesPerSize is how many genes the networks of one size hold between them, at least.
const genesPerSize = 300

// AccuracyBySize infers a [RandomNetwork] of each number of genes with mrpc.Paper
// and mrpc.Refined, at an FDR of 0.05. A small network is at the mercy of chance,
// so it draws as many of each size as hold 300 genes between them.
//
// The table has the columns genes, networks and method, and the means over those
// networks of recall, precision, ashd, and the missing and extra edges. The figure
// has recall and precision against the number of genes.
func AccuracyBySize(genes []int, samples int, opts ...simulate.Option) *Report {
	return newReport("AccuracyBySize", nil, func() (*Report, error) {
		if len(genes) == 0 {
			return nil, fmt.Errorf("%w: give at least one number of genes", ErrArgument)
		}
		var rows []sizeScore
		for _, size := range slices.Compact(slices.Sorted(slices.Values(genes))) {
			scores, err := scoreSize(size, samples, opts)
			if err != nil {
				return nil, err
			}
			rows = append(rows, scores...)
		}
		return &Report{
			title:   "Accuracy by the size of the network",
			summary: []string{fmt.Sprintf("Means over random networks, each with %s, at FDR %v.", counted(samples, "sample"), experimentLevel)},
			table:   func() dataframe.DataFrame { return sizeTable(rows) },
			figure: func(title string) Figure {
				return Figure{charts: []viz.Figure{
					sizeChart(title, "Recall", rows, sizeScore.recall),
					sizeChart(title, "Precision", rows, sizeScore.precision),
				}}
			},
		}, nil
	})
}

// A sizeScore is how one method fared on the networks of one size.
type sizeScore struct {
	genes    int
	method   mrpc.Method
	label    string
	networks []*metrics.Comparison
}

func scoreSize(genes, samples int, opts []simulate.Option) ([]sizeScore, error) {
	first := RandomNetwork(genes, samples, opts...)
	if first.err != nil {
		return nil, first.err
	}
	scores := []sizeScore{{genes, mrpc.Paper, "Paper", nil}, {genes, mrpc.Refined, "Refined", nil}}
	for k, data := 0, first; k*genes < genesPerSize; k++ {
		if k > 0 {
			data = RandomNetwork(genes, samples, reseeded(opts, seedFrom(first), k)...)
		}
		for i, s := range scores {
			c := data.Infer(Auto, experimentLevel, mrpc.WithMethod(s.method)).Compare(data.Truth())
			if c.err != nil {
				return nil, c.err
			}
			scores[i].networks = append(scores[i].networks, c.scores)
		}
	}
	return scores, nil
}

// mean averages a measure over the networks for which it is defined.
func (s sizeScore) mean(measure func(*metrics.Comparison) float64) float64 {
	return stat.Mean(slices.DeleteFunc(each(s.networks, measure), math.IsNaN), nil)
}

func (s sizeScore) recall() float64 {
	return s.mean(func(c *metrics.Comparison) float64 { return c.Recall })
}

func (s sizeScore) precision() float64 {
	return s.mean(func(c *metrics.Comparison) float64 { return c.Precision })
}

func (s sizeScore) ashd() float64 {
	return s.mean(func(c *metrics.Comparison) float64 { return c.ASHD })
}

func sizeTable(rows []sizeScore) dataframe.DataFrame {
	edges := func(o metrics.Outcome) func(sizeScore) float64 {
		return func(s sizeScore) float64 {
			return s.mean(func(c *metrics.Comparison) float64 { return float64(c.Count(o)) })
		}
	}
	return dataframe.New(
		integers("genes", rows, func(s sizeScore) int { return s.genes }),
		integers("networks", rows, func(s sizeScore) int { return len(s.networks) }),
		texts("method", rows, func(s sizeScore) string { return s.label }),
		numbers("recall", rows, sizeScore.recall),
		numbers("precision", rows, sizeScore.precision),
		numbers("ashd", rows, sizeScore.ashd),
		numbers("missing", rows, edges(metrics.Missing)),
		numbers("extra", rows, edges(metrics.Extra)),
	)
}

func sizeChart(title, name string, rows []sizeScore, measure func(sizeScore) float64) viz.Figure {
	var lines []viz.Series
	for _, s := range rows {
		i := slices.IndexFunc(lines, func(line viz.Series) bool { return line.Name == s.label })
		if i < 0 {
			i, lines = len(lines), append(lines, viz.Series{Name: s.label, Line: true})
		}
		lines[i].X, lines[i].Y = append(lines[i].X, float64(s.genes)), append(lines[i].Y, measure(s))
	}
	return viz.Scatter(viz.Axes{Title: title, X: "Genes", Y: name, LogX: true}, lines...)
}
