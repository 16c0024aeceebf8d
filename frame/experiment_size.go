package frame

import (
	"fmt"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/viz"
)

// AccuracyBySize draws one [RandomNetwork] for each number of genes, and infers
// it with mrpc.Paper and mrpc.Refined at an FDR of 0.05. The table has the columns
// genes, nodes, method, recall, precision, ashd, missing and extra. The figure has
// recall and precision against the number of genes.
func AccuracyBySize(genes []int, samples int, opts ...simulate.Option) *Report {
	return newReport("AccuracyBySize", nil, func() (*Report, error) {
		if len(genes) == 0 {
			return nil, fmt.Errorf("%w: give at least one number of genes", ErrArgument)
		}
		var rows []sizeScore
		for _, size := range slices.Compact(slices.Sorted(slices.Values(genes))) {
			data := RandomNetwork(size, samples, opts...)
			for _, method := range methodsBySize {
				c := data.Infer(Auto, experimentLevel, mrpc.WithMethod(method)).Compare(data.Truth())
				if c.err != nil {
					return nil, c.err
				}
				rows = append(rows, sizeScore{c.scores, size, len(data.columns), method})
			}
		}
		return &Report{
			title:   "Accuracy by the size of the network",
			summary: []string{fmt.Sprintf("One random network of each size, with %s, at FDR %v.", counted(samples, "sample"), experimentLevel)},
			table:   func() dataframe.DataFrame { return sizeTable(rows) },
			figure: func(title string) Figure {
				return Figure{charts: []viz.Figure{
					sizeChart(title, "Recall", rows, func(s sizeScore) float64 { return s.Recall }),
					sizeChart(title, "Precision", rows, func(s sizeScore) float64 { return s.Precision }),
				}}
			},
		}, nil
	})
}

var methodsBySize = []mrpc.Method{mrpc.Paper, mrpc.Refined}

// A sizeScore is how one method fared on one network.
type sizeScore struct {
	*metrics.Comparison
	genes, nodes int
	method       mrpc.Method
}

func sizeTable(rows []sizeScore) dataframe.DataFrame {
	return dataframe.New(
		integers("genes", rows, func(s sizeScore) int { return s.genes }),
		integers("nodes", rows, func(s sizeScore) int { return s.nodes }),
		texts("method", rows, func(s sizeScore) string { return methodLabel(s.method) }),
		numbers("recall", rows, func(s sizeScore) float64 { return s.Recall }),
		numbers("precision", rows, func(s sizeScore) float64 { return s.Precision }),
		numbers("ashd", rows, func(s sizeScore) float64 { return s.ASHD }),
		integers("missing", rows, func(s sizeScore) int { return s.Count(metrics.Missing) }),
		integers("extra", rows, func(s sizeScore) int { return s.Count(metrics.Extra) }),
	)
}

func sizeChart(title, name string, rows []sizeScore, measure func(sizeScore) float64) viz.Figure {
	return viz.Scatter(viz.Axes{Title: title, X: "Genes", Y: name, LogX: true}, each(methodsBySize, func(method mrpc.Method) viz.Series {
		own := slices.DeleteFunc(slices.Clone(rows), func(s sizeScore) bool { return s.method != method })
		return viz.Series{Name: methodLabel(method), Line: true,
			X: each(own, func(s sizeScore) float64 { return float64(s.genes) }), Y: each(own, measure)}
	})...)
}
