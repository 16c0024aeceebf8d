package mrpc_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

// exampleData has 1,000 samples from V1 → T1 ← T2 → T3.
func exampleData() mrpc.Data {
	truth, err := graph.Parse("V1->T1<-T2->T3")
	if err != nil {
		log.Fatal(err)
	}
	samples, err := simulate.Data(truth, 1000)
	if err != nil {
		log.Fatal(err)
	}
	return mrpc.Data{Names: []string{"V1", "T1", "T2", "T3"}, Samples: samples}
}

func ExampleInfer() {
	result, err := mrpc.Infer(context.Background(), exampleData(), 1, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Graph)
	for _, e := range result.Evidence {
		fmt.Println(e.X, e.Y, e.Reason)
	}
	// Output:
	// V1 -> T1; T2 -> T1; T2 -- T3
	// V1 T1 variant
	// T2 T1 collider
	// T2 T3 undetermined
}

func ExampleInfer_correlationMatrix() {
	// The correlation of V1 and T2 is 0.5 × 0.6: all of it passes through T1.
	cor := mat.NewSymDense(3, []float64{
		1.0, 0.5, 0.3,
		0.5, 1.0, 0.6,
		0.3, 0.6, 1.0,
	})
	data := mrpc.Data{Names: []string{"V1", "T1", "T2"}, Cor: cor, N: 400}
	result, err := mrpc.Infer(context.Background(), data, 1, 0.05, mrpc.WithMethod(mrpc.Refined))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Graph)
	// Output: V1 -> T1; T1 -> T2
}

func ExampleSkeleton() {
	skeleton, err := mrpc.Skeleton(context.Background(), exampleData(), 1, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	oriented, err := mrpc.Orient(context.Background(), skeleton)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Step I: ", skeleton.Graph)
	fmt.Println("Step II:", oriented.Graph)
	// Output:
	// Step I:  V1 -- T1; T1 -- T2; T2 -- T3
	// Step II: V1 -> T1; T2 -> T1; T2 -- T3
}

func ExampleWithTiers() {
	traitLast := mrpc.WithTiers([]string{"*"}, []string{"T3"})
	result, err := mrpc.Infer(context.Background(), exampleData(), 1, 0.05, traitLast)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Graph)
	// Output: V1 -> T1; T2 -> T1; T2 -> T3
}

func ExampleResult_Separation() {
	data := exampleData()
	result, err := mrpc.Infer(context.Background(), data, 1, 0.05)
	if err != nil {
		log.Fatal(err)
	}
	found, err := result.Separation(context.Background(), data, "T1", "T3")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Given, found.P() > found.Alpha)
	// Output: [T2] true
}
