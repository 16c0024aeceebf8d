package frame_test

import (
	"fmt"
	"io"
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
