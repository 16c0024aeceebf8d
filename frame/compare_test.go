package frame_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/viz"
)

// referenceRows returns the fields of each line of a reference table, after its header.
func referenceRows(t *testing.T, path string) (rows [][]string) {
	t.Helper()
	text, err := os.ReadFile(sharedPath(t, "reference", path))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), map[bool]string{true: ",", false: "\t"}[strings.HasSuffix(path, ".csv")]))
	}
	return rows[1:]
}

// referenceNumber reads R's NA as NaN.
func referenceNumber(text string) float64 {
	if v, err := strconv.ParseFloat(text, 64); err == nil {
		return v
	}
	return math.NaN()
}

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > tolerance {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// drawnSVG returns the figure that plot saves.
func drawnSVG(t *testing.T, plot func(...viz.Option) error) string {
	t.Helper()
	path := tempFile(t, "figure.svg", "")
	if err := plot(viz.WithFile(path)); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func wantDrawn(t *testing.T, plot func(...viz.Option) error, labels ...string) {
	t.Helper()
	svg := drawnSVG(t, plot)
	for _, label := range labels {
		if !strings.Contains(svg, label) {
			t.Errorf("the figure lacks %q", label)
		}
	}
}

func TestCompareGivesThePapersNumbers(t *testing.T) {
	for text, want := range map[string][3]float64{
		"V->T1->T2; V->T2": {1, 2.0 / 3, 1},
		"V->T1--T2":        {0.75, 0.75, 0.5},
		"V->T1<-T2":        {0.75, 0.75, 0.5},
	} {
		c := frame.ParseGraph(text).Compare(frame.ParseGraph("V->T1->T2"))
		if got := [3]float64{c.Recall(), c.Precision(), c.ASHD()}; got != want {
			t.Errorf("%s: recall, precision and aSHD are %v, want %v", text, got, want)
		}
	}
	for text, want := range map[string]int64{"V->T1<-T2->T3": -448, "V->T1->T2<-T3": -14, "T3<-T2<-T1<-V": 0} {
		got, err := frame.ParseGraph(text).Compare(frame.ParseGraph("V->T1->T2->T3")).SequenceDifference()
		if err != nil || got.Int64() != want {
			t.Errorf("%s: the sequence difference is %v (%v), want %d", text, got, err, want)
		}
	}
}

func TestCompareAgreesWithR(t *testing.T) {
	const nodes = "V1; V2; V3; T1; T2; T3; T4; "
	for _, row := range referenceRows(t, "simulated/metrics.tsv") {
		truth, inferred := frame.ParseGraph(nodes+row[0]), frame.ParseGraph(nodes+row[1])
		all, genes := inferred.Compare(truth), inferred.Compare(truth, metrics.WithoutVariants())
		for k, got := range []float64{all.Recall(), all.Precision(), genes.Recall(), genes.Precision(), all.ASHD()} {
			wantNear(t, "measure "+strconv.Itoa(k)+" of "+row[1], got, referenceNumber(row[k+2]), 1e-12)
		}
	}
}

func TestComparisonMarksEachEdge(t *testing.T) {
	c := frame.ParseGraph("V1->T1<-T2; T3--T4->T5; V1->T4").Compare(frame.ParseGraph("V1->T1->T2->T3->T4--T5"))
	want := []string{"extra", "missing", "missing direction", "extra direction", "reversed", "correct"}
	if got := c.DataFrame().Col("outcome").Records(); !slices.Equal(got, want) {
		t.Errorf("the outcomes are %q, want %q", got, want)
	}
	wantDrawn(t, c.Plot, want...)
}

func TestSimulatedFramesKeepTheirTruth(t *testing.T) {
	for _, name := range []string{"M0", "M1", "M2", "M3", "M4", "truth1", "multiparent", "star", "layered"} {
		data := frame.NamedGraph(name).Simulate(2000)
		fit := data.RankNormal().Infer(frame.Auto, 0.05)
		if distance := fit.Compare(data.RobustCor(0.005).Truth()).ASHD(); distance != 0 {
			t.Errorf("%s: inferred %v, at distance %v (%v)", name, fit.Graph(), distance, fit.Err())
		}
	}
	network := frame.RandomNetwork(20, 500)
	if recall := network.Infer(10, 0.05, mrpc.WithMethod(mrpc.Refined)).Compare(network.Truth()).Recall(); !(recall > 0.85) {
		t.Errorf("the recall on a random network is %v", recall)
	}
}

func TestCountUniqueIgnoresTheOrderOfNodes(t *testing.T) {
	data := frame.NamedGraph("M1").Simulate(1000)
	told, turned := data.Infer(1, 0.05), data.Select("V1", "T2", "T1").Infer(1, 0.05)
	if count, err := frame.CountUnique(told, turned, data.Variants().Infer(0, 0.05)); count != 2 || err != nil {
		t.Errorf("counted %d graphs (%v), want 2", count, err)
	}
	_, err := frame.CountUnique(told, data.Infer(1, 2))
	wantFailure(t, err, frame.ErrArgument)
}

func TestSideBySideTakesVariantsFromAnyPanel(t *testing.T) {
	data := frame.NamedGraph("M1").Simulate(500, simulate.WithMissing(0.01))
	blind := data.Variants().Infer(0, 0.05, mrpc.WithMethod(mrpc.PC)).Titled("pc <blind>")
	if strings.Contains(drawnSVG(t, blind.Plot), ">variant<") {
		t.Error("a graph without variants has them in its legend")
	}
	wantDrawn(t, frame.SideBySide(blind, frame.SideBySide(data.Truth().Titled("Truth"), data.Cor().Titled("Heat"))).Plot,
		"pc &lt;blind&gt;", "Truth", "Heat", ">variant<")
}

func TestErrorsOfGraphsStick(t *testing.T) {
	bad, good := frame.ParseGraph("V1->"), frame.NamedGraph("M1")
	for _, err := range []error{
		bad.Plot(), bad.Simulate(10).Truth().Err(), bad.Modules(5).Plot(), good.Compare(bad).Show(), bad.Compare(good).Plot(),
		bad.Experiment(1, 10).Methods(mrpc.PC).NodeOrdering().DataFrame().Err, good.Simulate(10).DrawnFrom(bad).Err(),
		frame.SideBySide(good.Titled("a"), bad.Titled("b")).Plot(),
	} {
		wantFailure(t, err, graph.ErrInvalid, "ParseGraph")
	}
	if recall := good.Compare(bad).Recall(); !math.IsNaN(recall) {
		t.Errorf("the recall after an error is %v", recall)
	}
	wantFailure(t, frame.NamedGraph("M9").Err(), simulate.ErrInvalid, "truth1")
	wantFailure(t, good.Simulate(-1).Err(), simulate.ErrInvalid)
	wantFailure(t, frame.RandomNetwork(0, 10).Err(), simulate.ErrInvalid)
	wantFailure(t, good.Simulate(10).Drop("T2").DrawnFrom(good).Err(), frame.ErrNoNode, "T2")
	wantFailure(t, frame.From(good.Simulate(10).DataFrame()).Truth().Err(), frame.ErrData, "DrawnFrom")
	wantFailure(t, frame.SideBySide().Plot(), frame.ErrArgument)
	for _, err := range []error{
		good.Compare(nil).Err(), new(frame.Graph).Plot(), new(frame.Comparison).Show(), new(frame.Report).Plot(),
		new(frame.Experiment).VStructures().Err(), new(frame.Confounders).RegressOut().Err(), (*frame.Fit)(nil).Thresholds().Err(),
	} {
		wantFailure(t, err, frame.ErrData, "empty")
	}
}
