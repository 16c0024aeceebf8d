package frame

import (
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/viz"
)

// VStructures is the paper's experiment on v-structures, X → Y ← Z with no edge
// between X and Z. Each data set is analysed once, taking the orders in turn. The
// table has a row for each method, with the columns
//
//	method
//	found                    the share of the true v-structures that it found; NaN if there are none
//	invented                 the share of the data sets in which it drew a false one
//	recall, recall_sd        the mean and standard deviation over the data sets
//	precision, precision_sd  likewise, over those in which it drew any edge
//
// The figure has the shares and the means, in percent.
func (e *Experiment) VStructures() *Report {
	return newReport("VStructures", e.Err(), func() (*Report, error) {
		orders := e.orders()
		graphs, notes, err := e.run(func(set int) [][]int { return [][]int{orders[set%len(orders)]} })
		if err != nil {
			return nil, err
		}
		rows := make([]vStructureScore, len(graphs))
		for m, method := range e.methods {
			rows[m].method = methodLabel(method)
			if err := rows[m].measure(e.truth, slices.Concat(graphs[m]...)); err != nil {
				return nil, err
			}
		}
		return &Report{
			title: "V-structures", summary: []string{e.design(1)}, notes: notes,
			table:  func() dataframe.DataFrame { return vStructureTable(rows) },
			figure: func(title string) Figure { return chartFigure(vStructureChart(title, rows)) },
		}, nil
	})
}

// A vStructureScore is how one method fared.
type vStructureScore struct {
	method                 string
	found, invented        float64
	recall, recallSD       float64
	precision, precisionSD float64
}

func (s *vStructureScore) measure(truth *graph.Graph, inferred []*graph.Graph) error {
	var recalls, precisions []float64
	actual, found, invented := vStructuresOf(truth), 0, 0
	for _, g := range inferred {
		c, err := metrics.Compare(truth, g)
		if err != nil {
			return err
		}
		recalls, precisions = append(recalls, c.Recall), append(precisions, c.Precision)
		drawn := vStructuresOf(g)
		wrong := slices.DeleteFunc(slices.Clone(drawn), func(v [3]string) bool { return slices.Contains(actual, v) })
		found, invented = found+len(drawn)-len(wrong), invented+min(1, len(wrong))
	}
	s.found, s.invented = float64(found)/float64(len(actual)*len(inferred)), float64(invented)/float64(len(inferred))
	s.recall, s.recallSD = stat.MeanStdDev(recalls, nil)
	s.precision, s.precisionSD = stat.MeanStdDev(slices.DeleteFunc(precisions, math.IsNaN), nil)
	return nil
}

// vStructuresOf lists each X → Y ← Z by its names, with X before Z in sort order.
func vStructuresOf(g *graph.Graph) (all [][3]string) {
	nodes := g.Nodes()
	for y := range nodes {
		parents := slices.DeleteFunc(slices.Clone(g.Neighbors(y)), func(x int) bool {
			e, _ := g.Edge(x, y)
			return !e.Directed || e.To != y
		})
		for _, x := range parents {
			for _, z := range parents {
				if _, adjacent := g.Edge(x, z); !adjacent && nodes[x].Name < nodes[z].Name {
					all = append(all, [3]string{nodes[x].Name, nodes[y].Name, nodes[z].Name})
				}
			}
		}
	}
	return all
}

func vStructureTable(rows []vStructureScore) dataframe.DataFrame {
	return dataframe.New(
		texts("method", rows, func(s vStructureScore) string { return s.method }),
		numbers("found", rows, func(s vStructureScore) float64 { return s.found }),
		numbers("invented", rows, func(s vStructureScore) float64 { return s.invented }),
		numbers("recall", rows, func(s vStructureScore) float64 { return s.recall }),
		numbers("recall_sd", rows, func(s vStructureScore) float64 { return s.recallSD }),
		numbers("precision", rows, func(s vStructureScore) float64 { return s.precision }),
		numbers("precision_sd", rows, func(s vStructureScore) float64 { return s.precisionSD }),
	)
}

func vStructureChart(title string, rows []vStructureScore) viz.Figure {
	skip := zeroOrOne(math.IsNaN(rows[0].found)) // where there is none to find
	return viz.Bars(viz.Axes{Title: title, Y: "Percent"}, []string{"found", "invented", "recall", "precision"}[skip:],
		each(rows, func(s vStructureScore) viz.Series {
			return viz.Series{Name: s.method, Y: each([]float64{s.found, s.invented, s.recall, s.precision}[skip:], inPercent)}
		})...)
}
