package frame_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/modules"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func TestModulesAgreeWithWGCNA(t *testing.T) {
	for _, c := range []struct {
		edges, modules string
		minSize        int
	}{{"examples/complex/truth.tsv", "examples/complex/modules.tsv", 5}, {"simulated/modules.graph.tsv", "simulated/modules.tsv", 8}} {
		var text []string
		want := referenceRows(t, c.modules)
		for _, row := range want {
			text = append(text, row[0])
		}
		for _, row := range referenceRows(t, c.edges) {
			text = append(text, row[0]+"--"+row[1])
		}
		// Variants would move to the front, so only the first node is one.
		got := frame.ParseGraph(strings.Join(text, ";"), want[0][0]).Modules(c.minSize).DataFrame().Records()[1:]
		slices.SortFunc(got, slices.Compare)
		if slices.SortFunc(want, slices.Compare); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s: got %v, want %v", c.modules, got, want)
		}
	}
}

func TestModulesOfAFit(t *testing.T) {
	fit := frame.NamedGraph("complex").Simulate(1000, simulate.WithSignal(0.6)).Infer(frame.Auto, 0.05)
	wantDrawn(t, fit.Modules(5).Plot, "turquoise", "blue", "brown", "yellow", "V17")
	if none := fit.Modules(30).DataFrame(); none.Nrow() != 22 || none.Col("module").Max() != 0 {
		t.Errorf("22 nodes make modules of 30: %v", none)
	}
	wantDrawn(t, fit.Neighborhood(0, "T1").Modules(1).Plot, "T1")
	wantFailure(t, fit.Modules(0).Err(), modules.ErrInvalid)
}

func TestCorAndWeightsAgreeWithR(t *testing.T) {
	for _, name := range []string{"complex", "cont_gv", "cont_nogv", "disc_gv", "disc_nogv", "no_outliers", "outliers"} {
		data := frame.Load(sharedPath(t, "reference", "examples", name, "data.csv")).RobustCor(0.005)
		cor, weights := data.Cor().DataFrame(), data.Weights().DataFrame()
		for i, row := range referenceRows(t, "examples/"+name+"/robust.cor.csv") {
			for j, cell := range row {
				wantNear(t, name+"'s correlation", cor.Elem(i, j+1).Float(), referenceNumber(cell), 1e-4)
			}
		}
		want := referenceRows(t, "examples/"+name+"/robust.weights.csv")
		for i := range want {
			row := int(referenceNumber(weights.Elem(i, 0).String()))
			wantNear(t, name+"'s weight", weights.Elem(i, 1).Float(), referenceNumber(want[row-1][0]), 2e-3)
		}
	}
}

func TestCorIsWhatInferStartsFrom(t *testing.T) {
	all := frame.NamedGraph("layered").Simulate(300, simulate.WithOutliers(3), simulate.WithMissing(0.02))
	data, covariates := all.Drop("T6", "T7"), all.Select("T6", "T7")
	for name, f := range map[string]*frame.Frame{
		"plain": data, "ranked": data.RankNormal(), "robust": data.RobustCor(0.01), "adjusted": data.Adjust(covariates),
		"all": data.Adjust(covariates).RankNormal().RobustCor(0.1),
	} {
		cor, fit := f.Cor(), f.Infer(1, 0.05, mrpc.WithTrace())
		if fit.Err() != nil || cor.Err() != nil {
			t.Fatal(fit.Err(), cor.Err())
		}
		for _, test := range fit.Result().Tests[:15] {
			got := cor.DataFrame().Col(test.X).Elem(slices.Index(f.Names(), test.Y)).Float()
			wantNear(t, name+" correlation of "+test.X+" and "+test.Y, got, test.R, 1e-7)
		}
		wantNote(t, cor.Warnings(), "Imputed")
	}
}

func TestCorLeavesOutWhatHasNone(t *testing.T) {
	data := frame.Load(tempFile(t, "t.csv", "id,column,b,flat,sparse,site\ns1,1,2,7,1,x\ns2,2,4,7,,y\ns3,3,5,7,,z\ns4,4,9,7,,x\ns5,5,9,7,2,y\n"))
	cor := data.Cor()
	if got := cor.DataFrame().Names(); !slices.Equal(got, []string{"column_name", "column", "b"}) {
		t.Errorf("the columns are %q (%v)", got, cor.Err())
	}
	for _, name := range []string{"flat", "sparse", "site"} {
		wantNote(t, cor.Warnings(), "Left out", name)
	}
	if len(data.Names()) != 5 || len(data.Warnings()) > 0 {
		t.Errorf("Cor changed its frame: %q, %q", data.Names(), data.Warnings())
	}
	wantNote(t, data.Adjust(data.Select("b")).Cor().Warnings(), "covariates determine: b")
	wantFailure(t, data.Select("flat").Cor().Err(), frame.ErrData, "same value")
	wantFailure(t, data.RankNormal().Cor().Err(), frame.ErrArgument, "Variants")
	wantFailure(t, frame.RandomNetwork(4000, 5).Cor().Err(), frame.ErrData, "Select")
	given := frame.FromCor(mat.NewDense(2, 2, []float64{1, 0.25, 0.25, 1}), []string{"a", "b"}, 50)
	wantDrawn(t, given.Cor().Plot, "0.25")
}

func TestWeightsFindTheOutliers(t *testing.T) {
	data := frame.NamedGraph("outliers").Simulate(500, simulate.WithOutliers(4))
	report, values := data.RobustCor(0.005).Weights(), data.DataFrame().Col("T1")
	weights := report.DataFrame()
	for i := range weights.Nrow() {
		row, err := strconv.Atoi(weights.Elem(i, 0).String())
		if weight := weights.Elem(i, 1).Float(); err != nil || (values.Elem(row-1).Float() >= 80) != (i < 4) || (weight < 0.01) != (i < 4) {
			t.Fatalf("row %d of the table is sample %d, of weight %v (%v)", i, row, weight, err)
		}
	}
	wantDrawn(t, report.Plot, "Weight", "4 samples under half of the median")
	wantFailure(t, data.Weights().Err(), frame.ErrArgument, "RobustCor")
}

func TestThresholdsAreLONDs(t *testing.T) {
	data := frame.NamedGraph("cont_gv").Simulate(500)
	report := data.Infer(2, 0.05, mrpc.WithTrace()).Thresholds()
	rejections, tests := 0.0, report.DataFrame()
	for i, alpha := range tests.Col("alpha").Float() {
		wantNear(t, "a threshold", alpha, 0.05*6/math.Pi/math.Pi*(rejections+1)/float64((i+1)*(i+1)), 1e-12)
		rejections += tests.Col("rejected").Elem(i).Float()
	}
	wantDrawn(t, report.Plot, "threshold", "independent")
	wantFailure(t, data.Infer(2, 0.05).Thresholds().Err(), frame.ErrArgument, "WithTrace")
}
