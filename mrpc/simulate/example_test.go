package simulate_test

import (
	"fmt"
	"log"

	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func ExampleData() {
	truth, err := simulate.Named("M4")
	if err != nil {
		log.Fatal(err)
	}
	data, err := simulate.Data(truth, 1000, simulate.WithSignal(0.5), simulate.WithSeed(7))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(truth)
	fmt.Printf("%.4f\n", data.RawRowView(0))
	// Output:
	// V1 -> T1; V1 -> T2; T1 -- T2
	// [0.0000 -1.2154 -0.1852]
}

func ExampleNetwork() {
	data, truth, err := simulate.Network(4, 500, simulate.WithHubs())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(truth)
	fmt.Printf("%.4f\n", data.RawRowView(0))
	// Output:
	// V1 -> T1; V2 -> T3; T1 -> T2; T1 -> T3; T1 -> T4; T2 -> T3; T2 -> T4; T3 -> T4
	// [1.0000 1.0000 -0.5524 0.7386 0.5331 -0.8266]
}
