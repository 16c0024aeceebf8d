package viz_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/viz"
)

// In a notebook this draws two graphs. Elsewhere it lists their edges.
func ExampleGraphs() {
	truth, _ := graph.Parse("V1->T1->T2->T3")
	found, _ := graph.Parse("V1->T1<-T2; V1->T3")
	err := viz.Graphs(
		viz.Panel{Title: "Truth", Graph: truth},
		viz.Panel{Title: "Inferred", Graph: found, Truth: truth},
	).Plot()
	if err != nil {
		log.Print(err)
	}
	// Output:
	// Truth
	// 4 nodes, 3 edges
	// V1 -> T1
	// T1 -> T2
	// T2 -> T3
	//
	// Inferred
	// 4 nodes, 3 edges
	// V1 -> T1 (correct)
	// V1 -> T3 (extra)
	// T2 -> T1 (reversed)
	// T2 -> T3 (missing)
}

func ExampleTable_Show() {
	viz.Table{
		Title:  "Edges",
		Header: []string{"from", "to", "p"},
		Rows:   [][]string{{"rs7", "GSTM1", "2.1e-48"}, {"GSTM1", "GSTM2", "0.003"}},
	}.Show()
	// Output:
	// Edges
	// from   to           p
	// rs7    GSTM1  2.1e-48
	// GSTM1  GSTM2    0.003
}

func ExampleWithFile() {
	dir, err := os.MkdirTemp("", "figures")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	g, _ := graph.Parse("V1->T1->T2")
	err = viz.Graphs(viz.Panel{Graph: g}).Plot(viz.WithFile(filepath.Join(dir, "m1.pdf")), viz.WithTitle("Mediation"))
	files, _ := os.ReadDir(dir)
	fmt.Println(files[0].Name(), err)
	// Output: m1.pdf <nil>
}

// The p-value of 0 is drawn at the foot of the axis.
func ExampleScatter() {
	tests := []float64{1, 2, 3}
	err := viz.Scatter(viz.Axes{Title: "LOND", X: "Test", LogY: true},
		viz.Series{Name: "p-value", X: tests, Y: []float64{0, 0.4, 1e-6}},
		viz.Series{Name: "threshold", X: tests, Y: []float64{0.03, 0.015, 0.007}, Line: true},
	).Plot()
	if err != nil {
		log.Print(err)
	}
	// Output:
	// LOND
	// p-value: 3 values from 0 to 0.4, median 1e-06
	// threshold: 3 values from 0.007 to 0.03, median 0.015
}

// Outside a notebook a slider stays at its start.
func ExampleSlider_Plot() {
	err := viz.Slider{Name: "Genes", Values: []float64{1, 2, 3}, Start: 1, Draw: func(genes float64) (viz.Figure, error) {
		text := "V1"
		for i := range int(genes) {
			text += fmt.Sprint("->T", i+1)
		}
		g, err := graph.Parse(text)
		return viz.Graphs(viz.Panel{Graph: g}), err
	}}.Plot()
	if err != nil {
		log.Print(err)
	}
	// Output:
	// Genes = 2
	// 3 nodes, 2 edges
	// V1 -> T1
	// T1 -> T2
}

func ExampleBars() {
	_ = viz.Bars(viz.Axes{X: "Model", Y: "Trios"}, []string{"M1", "M3"}, viz.Series{Y: []float64{120, 3400}}).Plot()
	// Output:
	// Model  Trios
	// M1       120
	// M3     3,400
}

func ExampleGrid() {
	values := []float64{0.2, 1.1, 0.7, 2.4, 1.3}
	_ = viz.Grid(2,
		viz.Histogram(viz.Axes{X: "GSTM1"}, values),
		viz.Boxes(viz.Axes{Y: "GSTM1"}, viz.Series{Name: "AA", Y: values[:3]}, viz.Series{Name: "AG", Y: values[3:]}),
	).Plot()
	// Output:
	// GSTM1: 5 values from 0.2 to 2.4, median 1.1
	//
	// GSTM1, AA: 3 values from 0.2 to 1.1, median 0.7
	// GSTM1, AG: 2 values from 1.3 to 2.4, median 1.85
}

func ExampleHeatmaps() {
	_ = viz.Heatmaps("r", viz.Heatmap{Names: []string{"T1", "T2"}, Values: [][]float64{{1, 0.6}, {0.6, 1}}}).Plot()
	// Output:
	// r     T1    T2
	// T1  1.00  0.60
	// T2  0.60  1.00
}

func ExampleDendrogram() {
	_ = viz.Dendrogram(viz.Tree{Names: []string{"T1", "T2", "T3"}, Merges: [][2]int{{-1, -2}, {-3, 1}}, Heights: []float64{0.2, 0.9}}).Plot()
	// Output: dendrogram of 3 nodes
}
