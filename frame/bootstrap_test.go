package frame_test

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/go-gota/gota/series"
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

func TestBootstrapKeepsKnowledgeOfNearTwins(t *testing.T) {
	// V2 is one call from V1, so a third of the resamples merge them.
	df := drawSamples(t, "V1->T1->T2", 300)
	data := frame.From(withColumn(df, "V2", func(i int) float64 {
		return math.Mod(df.Col("V1").Elem(i).Float()+float64(max(0, 1-i)), 3)
	})).Variants("V*")
	for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined} {
		fit := data.Infer(frame.Auto, 0.05, mrpc.WithMethod(method), mrpc.WithRequired("V1->T1"), mrpc.WithForbidden("V2--T1; V1--V2")).Bootstrap(30)
		for pair, want := range map[[2]string]string{{"V1", "T1"}: "in 30 of 30", {"V2", "T1"}: "in none of 30", {"V1", "V2"}: "in none of 30"} {
			wantText(t, displayed(t, func() error { return fit.Explain(pair[0], pair[1]) }), want)
		}
	}
	twins := frame.From(df.Mutate(series.New(df.Col("V1"), series.Float, "V0"))).Variants("V*")
	wantNote(t, twins.Infer(frame.Auto, 0.05, mrpc.WithForbidden("V1--T1")).Warnings(), "holds for every name")
}

func TestASecondBootstrapWarnsOfTheCutByTheFirst(t *testing.T) {
	fit := frame.NamedGraph("M1").Simulate(200).Infer(frame.Auto, 0.05)
	wantNote(t, fit.Bootstrap(3).Supported(1).Bootstrap(10).Warnings(), "by an earlier bootstrap")
}

func TestAFitOutlivesItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	fit := frame.NamedGraph("M1").Simulate(200).Context(ctx).Infer(frame.Auto, 0.05)
	cancel()
	wantFailure(t, fit.Bootstrap(3).Err(), context.Canceled)
	if err := fit.Context(t.Context()).Bootstrap(3).Err(); err != nil {
		t.Error(err)
	}
}
