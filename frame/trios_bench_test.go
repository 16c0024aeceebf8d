package frame_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

func BenchmarkScanWrite(b *testing.B) {
	data := frame.RandomNetwork(2000, 500)
	var rows []string
	for k := range 500 {
		rows = append(rows, fmt.Sprintf("V%d T%d ", k+1, 2*k+1))
	}
	for b.Loop() {
		if err := data.TriosOf(trioList(rows...), 0.05, trio.WithThreads(1)).Write(io.Discard); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.N*500*1999)/b.Elapsed().Seconds(), "trios/s")
}

func BenchmarkListedScanWrite(b *testing.B) {
	data, rng := frame.RandomNetwork(2000, 500), rand.New(rand.NewPCG(1, 2))
	rows := make([]string, 200_000)
	for i := range rows {
		k := rng.IntN(1000)
		rows[i] = fmt.Sprintf("V%d T%d T%d", k+1, 2*k+1, (2*k+1+rng.IntN(1999))%2000+1)
	}
	list := trioList(rows...)
	for b.Loop() {
		if err := data.TriosOf(list, 0.05, trio.WithThreads(1)).Write(io.Discard); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.N*len(rows))/b.Elapsed().Seconds(), "trios/s")
}
