package frame_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/trio"
	"github.com/gomrpc/gomrpc/viz"
)

func ExampleFrame_Trios() {
	data := frame.ParseGraph("V1->T1->T2; V2->T3<-T4").Simulate(500)
	hits := data.Trios(0.05, trio.WithHits(0.01)).DataFrame()
	_ = frame.Show(hits.Select([]string{"variant", "gene1", "gene2", "model"}))
	// Output:
	// variant  gene1  gene2  model
	// V1       T1     T2     M1.1
	// V1       T2     T1     M1.2
	// V2       T3     T4     M2.1
}

func ExampleFrame_TriosOf() {
	data := frame.ParseGraph("V1->T1->T2; V2->T3<-T4").Simulate(500)
	list := dataframe.LoadRecords([][]string{
		{"variant", "gene1", "gene2"},
		{"V1", "T1", "T2"},
		{"V2", "T3", ""}, // against every other gene
	})
	_ = data.TriosOf(list, 0.05).Show()
	// Output:
	// Trio scan
	// 4 trios, each at FDR 0.05. By model: 2 M0.1, 1 M1.1, 1 M2.1.
	// With q ≤ 0.05 for the edge between their genes: 2.
	// variant  gene1  gene2  model        p        q        r   p_v_g1   p_v_g2  p_v_g2_given_g1
	// V1       T1     T2     M1.1   3.0e-84  1.2e-83      0.7  1.8e-37  6.0e-20             0.91
	// V2       T3     T4     M2.1   7.0e-73  1.4e-72     0.67  7.1e-25     0.68          1.4e-21
	// V2       T3     T1     M0.1      0.42     0.55   -0.037  7.1e-25     0.13               NA
	// V2       T3     T2     M0.1      0.92     0.92  -0.0045  7.1e-25     0.47               NA
}

func ExampleScan_Counts() {
	scan := frame.ParseGraph("V1->T1->T2; V2->T3<-T4").Simulate(500).Trios(0.05)
	_ = frame.Show(scan.Counts().Filter(dataframe.F{Colname: "trios", Comparator: series.Greater, Comparando: 0}))
	// Output:
	// model  trios
	// M0.1       6
	// M1.1       1
	// M1.2       1
	// M2.1       1
}

func ExampleScan_Trio() {
	scan := frame.ParseGraph("V1->T1->T2").Simulate(500).Trios(0.05)
	path := filepath.Join(os.TempDir(), fmt.Sprint("trio-", os.Getpid(), ".svg"))
	fmt.Println(scan.Trio("V1", "T1", "T2").Plot(viz.WithFile(path)), os.Remove(path))
	// Output: <nil> <nil>
}

func ExampleMergeShards() {
	dir, err := os.MkdirTemp("", "shards")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	scan := frame.RandomNetwork(20, 200).Trios(0.05)
	var paths []string
	for i := 1; i <= 3; i++ { // on a cluster, each is a job of its own
		paths = append(paths, filepath.Join(dir, fmt.Sprint(i, ".tsv")))
		if file, err := os.Create(paths[i-1]); err != nil || scan.WriteShard(file, i, 3) != nil || file.Close() != nil {
			fmt.Println("cannot write shard", i)
		}
	}
	var merged, whole strings.Builder
	fmt.Println(frame.MergeShards(context.Background(), &merged, paths...), scan.Write(&whole))
	fmt.Println(merged.String() == whole.String())
	// Output:
	// <nil> <nil>
	// true
}
