package frame_test

import (
	"fmt"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/datasets"
	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func ExampleGraph_Simulate() {
	data := frame.ParseGraph("V1->T1->T2").Simulate(1000, simulate.WithSignal(0.5))
	fit := data.Infer(frame.Auto, 0.05)
	fmt.Println(fit.Graph())
	fmt.Println("recall:", fit.Compare(data.Truth()).Recall())
	// Output:
	// V1 -> T1; T1 -> T2
	// recall: 1
}

func ExampleGraph_Compare() {
	_ = frame.ParseGraph("V->T1<-T2").Compare(frame.ParseGraph("V->T1->T2")).Show()
	// Output:
	// Comparison with the true graph
	// Recall 0.75, precision 0.75, aSHD 0.5, sequence difference -6.
	// Edges: 1 correct, 1 reversed, 0 missing, 0 extra.
	// from  to  type      outcome
	// T2    T1  directed  reversed
	// V     T1  directed  correct
}

// In a notebook the graphs are drawn; elsewhere they are listed.
func ExampleSideBySide() {
	data := frame.NamedGraph("M1").Simulate(1000)
	_ = frame.SideBySide(
		data.Infer(1, 0.05).Titled("MRPC"),
		data.Variants().Infer(0, 0.05, mrpc.WithMethod(mrpc.PC)).Titled("pc, not told of the variant"),
	).Plot()
	// Output:
	// MRPC
	// 3 nodes, 2 edges
	// V1 -> T1
	// T1 -> T2
	//
	// pc, not told of the variant
	// 3 nodes, 2 edges
	// V1 -- T1
	// T1 -- T2
}

func ExampleGraph_Modules() {
	table := frame.NamedGraph("complex").Modules(5).DataFrame()
	fmt.Println(table.Nrow(), "nodes in", table.Col("module").Max(), "modules")
	// Output: 22 nodes in 4 modules
}

func ExampleFrame_Cor() {
	// T1 and T3 are not correlated, but five outliers make them seem so.
	data := frame.ParseGraph("T1; T3").Simulate(1000, simulate.WithOutliers(5))
	for _, f := range []*frame.Frame{data, data.RobustCor(0.005)} {
		fmt.Println(f.Cor().DataFrame().Col("T3").Elem(0).Float() > 0.1)
	}
	// Output:
	// true
	// false
}

func ExampleFrame_Weights() {
	data := frame.NamedGraph("M1").Simulate(1000, simulate.WithOutliers(2))
	fmt.Printf("%.1f\n", data.RobustCor(0.005).Weights().DataFrame().Col("weight").Float()[:4])
	// Output: [0.0 0.0 1.0 1.0]
}

func ExampleFit_Thresholds() {
	fit := frame.NamedGraph("M0").Simulate(1000).Infer(1, 0.05, mrpc.WithTrace())
	fmt.Printf("%.4f\n", fit.Thresholds().DataFrame().Col("alpha").Float()[:3])
	// Output: [0.0304 0.0152 0.0068]
}

func ExampleFrame_AssociatedPCs() {
	trio, expression := batchStudy() // a hidden batch acts on T1, T2 and the expression table
	pcs := trio.AssociatedPCs(expression, 0.05, frame.WithMinCorrelation(0.3))
	fmt.Println("as it is:", trio.Infer(1, 0.05).Graph())
	fmt.Println("without", pcs.Names(), "it is:", pcs.RegressOut().Infer(1, 0.05).Graph())
	// Output:
	// as it is: V1 -> T1; T2 -> T1
	// without [PC1] it is: V1 -> T1; T2
}

func ExampleAccuracyBySize() {
	fmt.Println(frame.AccuracyBySize([]int{300}, 200).DataFrame().Names())
	// Output: [genes networks method recall precision ashd missing extra]
}

func ExampleRandomNetwork() {
	data := frame.RandomNetwork(6, 500)
	fmt.Println(data.Names())
	fmt.Println("most edges found:", data.Infer(frame.Auto, 0.05).Compare(data.Truth()).Recall() > 0.5)
	// Output:
	// [V1 V2 V3 T1 T2 T3 T4 T5 T6]
	// most edges found: true
}

func ExampleCountUnique() {
	data := frame.NamedGraph("truth1").Simulate(1000)
	fmt.Println(frame.CountUnique(data.Infer(1, 0.05), data.Select("V1", "T3", "T2", "T1").Infer(1, 0.05)))
	// Output: 1 <nil>
}

func ExampleExperiment_NodeOrdering() {
	table := frame.NamedGraph("truth1").Experiment(10, 1000).NodeOrdering().DataFrame()
	fmt.Println(table.Col("method").Records(), table.Col("median").Float())
	// Output: [MRPC mmhc pc] [1 3 1]
}

func ExampleFit_Compare() {
	data := frame.NamedGraph("truth1").Simulate(1000)
	c := data.Infer(frame.Auto, 0.05).Compare(data.Truth())
	fmt.Println(c.Recall(), c.Precision(), c.ASHD())
	// Output: 1 1 0
}

func ExampleFit_Modules() {
	table := datasets.Complex().Infer(frame.Auto, 0.05).Modules(5).DataFrame()
	_ = frame.Show(table.Filter(dataframe.F{Colname: "module", Comparator: series.Eq, Comparando: 1}))
	// Output:
	// node  module  color
	// V1         1  turquoise
	// V2         1  turquoise
	// V16        1  turquoise
	// V17        1  turquoise
	// T1         1  turquoise
	// T2         1  turquoise
}
