package viz_test

import (
	"log"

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
	// T2 -> T1 (wrong direction)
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
