package frame_test

import (
	"fmt"
	"math"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/viz"
)

func TestBootstrapIsSeededAndAddsUp(t *testing.T) {
	fit := frame.RandomNetwork(12, 150).Infer(frame.Auto, 0.05)
	edges := fit.Bootstrap(40, mrpc.WithThreads(1)).Edges()
	if !reflect.DeepEqual(edges.Records(), fit.Bootstrap(40, mrpc.WithThreads(8)).Edges().Records()) {
		t.Error("the threads changed the support")
	}
	if reflect.DeepEqual(edges.Records(), fit.Bootstrap(40, mrpc.WithSeed(2)).Edges().Records()) {
		t.Error("the seed did not change the support")
	}
	for _, row := range edges.Maps() {
		share := func(name string) float64 { return row[name].(float64) }
		if math.Abs(share("support")-share("forward")-share("backward")-share("undirected")) > 1e-12 ||
			row["reason"] == "variant" && share("forward") != share("support") || share("support") > 1 {
			t.Errorf("the row is %v", row)
		}
	}
	wantFailure(t, fit.Bootstrap(0).Err(), frame.ErrArgument, "resamples")
	wantFailure(t, fit.Bootstrap(5, mrpc.WithMaxOrder(1)).Err(), frame.ErrArgument, "settings")
}

func TestALabelCountsOnlyTheArrowAsDrawn(t *testing.T) {
	fit := frame.RandomNetwork(12, 150).Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.MMHC)).Bootstrap(100)
	lines := strings.Split(displayed(t, func() error { return fit.Plot() }), "\n")
	path := filepath.Join(t.TempDir(), "support.svg")
	displayed(t, func() error { return fit.Plot(viz.WithFile(path)) })
	figure, doubtful := fileText(t, path), 0
	for _, row := range fit.Edges().Maps() {
		from, to, support, forward := row["from"].(string), row["to"].(string), 100*row["support"].(float64), 100*row["forward"].(float64)
		if row["type"] == "undirected" {
			wantText(t, figure, fmt.Sprintf(">%.0f%%<", support))
			continue
		}
		wantText(t, figure, fmt.Sprintf(">%.0f%%<", forward))
		text := explanation(t, fit, to, from)
		wantText(t, text, fmt.Sprintf("in %.0f of 100 bootstrap resamples: in %.0f as %s → %s,", support, forward, from, to))
		if forward < support/2 {
			doubtful++
			wantText(t, text, "doubtful")
			wantNote(t, lines, from+" ", " "+to+" ", fmt.Sprintf("support %.0f%%, %.0f%% in this direction", support, forward))
		}
	}
	if wantText(t, figure, "in that direction"); doubtful == 0 {
		t.Error("these data should have an arrow that most resamples do not share")
	}
}

func TestResamplesWithoutTheMinorAlleleDoNotCount(t *testing.T) {
	df := drawSamples(t, "V1; T1", 200)
	gene := df.Col("T1").Float()
	carrier := func(i int) float64 { return float64(1 - min(i, 1)) }
	df = withColumn(withColumn(df, "V1", carrier), "T1", func(i int) float64 { return gene[i] + 30*carrier(i) })
	fit := frame.From(df).Infer(1, 0.05).Bootstrap(200)
	var lost int // expect 200/e, or 74
	_, count, _ := strings.Cut(strings.Join(fit.Warnings(), " "), "V1 (")
	if _, err := fmt.Sscanf(count, "%d", &lost); err != nil || lost < 50 || lost > 100 || fit.Edges().Col("support").Float()[0] != 1 {
		t.Fatalf("the warnings are %q, and the edges %v", fit.Warnings(), fit.Edges())
	}
	wantText(t, explanation(t, fit, "V1", "T1"), fmt.Sprintf("in %d of %[1]d bootstrap resamples", 200-lost))
}
