package frame_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
)

func TestRobustChainRemovesTheFalseEdge(t *testing.T) {
	data := frame.Load(sharedPath(t, "reference", "examples", "outliers", "data.csv"))
	for name, fit := range map[string]*frame.Fit{"lond": data.Infer(2, 0.05), "robust": data.RobustCor(0.005).Infer(2, 0.05)} {
		table := fileText(t, sharedPath(t, "reference", "examples", "outliers", name+".edges.tsv"))
		var want []string
		for line := range strings.Lines(table) {
			if cells := strings.Fields(line); cells[0] != "from" {
				want = append(want, cells[0]+map[string]string{"directed": "->", "undirected": "--"}[cells[2]]+cells[1])
			}
		}
		wantEdges(t, fit, strings.Join(want, " "))
	}
}

func TestVariantsStandAnywhere(t *testing.T) {
	df := drawSamples(t, "V1->T1->T2; V2->T3", 500).Select([]string{"T1", "V2", "T2", "V1", "T3"})
	data := frame.From(df).Variants("V*", "esv*")
	wantNote(t, data.Warnings(), "No column fits esv*")
	wantEdges(t, data.Infer(frame.Auto, 0.05), "V1->T1 T1->T2 V2->T3")
	wantEdges(t, data.Infer(2, 0.05), "V1->T1 T1->T2 V2->T3")
	wantEdges(t, data.Select("T?", "V1").Drop("T3").Infer(frame.Auto, 0.05), "V1->T1 T1->T2")
	wantEdges(t, data.Variants().Select("V1", "T1").Infer(frame.Auto, 0.05), "V1--T1")
	wantFailure(t, data.Infer(1, 0.05).Err(), frame.ErrArgument, "count is 1", "2 are declared")
	wantFailure(t, frame.From(df).Infer(frame.Auto, 0.05).Err(), frame.ErrArgument, "no variants are declared")
	wantFailure(t, data.Variants("V1", "V3").Err(), frame.ErrNoNode, "V3")
	wantFailure(t, data.Variants("rs*").Err(), frame.ErrNoNode, "rs*")
	wantFailure(t, data.Select("T1", "t2").Err(), frame.ErrNoNode, "t2", "T2")
	wantFailure(t, data.Drop("*").Err(), frame.ErrData, "no column is left")
}

func TestStepsLeaveTheirReceiver(t *testing.T) {
	df := drawSamples(t, "V1->T1->T2->T3; C", 200)
	coded := df.Col("V1").Float()
	coded[0] = -9
	df = withColumn(df, "V1", func(i int) float64 { return coded[i] })
	data := frame.From(df).Select("*")
	state := func() string { return dump(t, data) + displayed(t, data.Show) }
	before := state()
	for _, step := range []*frame.Frame{
		data.Variants("V1").RankNormal(), data.Drop("T1"), data.RobustCor(0.005), data.Adjust(data.Select("C")), data.Context(t.Context()),
		data.Filter(dataframe.F{Colname: "T1", Comparator: series.Greater, Comparando: 0}),
		data.Apply(func(df dataframe.DataFrame) dataframe.DataFrame {
			df.Elem(1, 1).Set(99.0)
			return df
		}),
	} {
		if err := step.Infer(1, 0.05).Err(); err != nil {
			t.Error(err)
		}
	}
	df.Elem(2, 2).Set(99.0)
	data.Names()[0] = "changed"
	if state() != before {
		t.Error("the frame changed")
	}

	fit := data.Infer(1, 0.05).Neighborhood(3, "V1").Neighborhood(3, "V1").Neighborhood(3, "V1")
	before, first := displayed(t, fit.Show), fit.Neighborhood(1, "V1")
	fit.Bootstrap(5).Supported(1).Component("T1")
	fit.Component("T2")
	fit.Warnings()[0] = "changed"
	if displayed(t, fit.Show) != before || strings.Contains(displayed(t, first.Show), "connected to") {
		t.Error("a fit changed")
	}
}

// Every method, present and future, is called with zero arguments on receivers that are nil, zero, failed and sound.
func TestNilAndZeroValuesNeverPanic(t *testing.T) {
	t.Chdir(t.TempDir())
	data := frame.From(drawSamples(t, "V1->T1->T2", 50))
	cor := frame.FromCor(mat.NewDense(2, 2, []float64{1, 0.5, 0.5, 1}), []string{"A", "B"}, 50)
	truth := frame.NamedGraph("M1")
	receivers := []any{
		(*frame.Frame)(nil), &frame.Frame{}, frame.Load(""), data, data.Variants("V1"), cor,
		(*frame.Fit)(nil), &frame.Fit{}, data.Infer(9, 0.05), data.Infer(1, 0.05), data.Select("T1").Infer(0, 0.05), cor.Infer(0, 0.05),
		(*frame.Scan)(nil), &frame.Scan{}, data.Trios(0.05), data.Variants("V1").Trios(0.05),
		(*frame.Graph)(nil), &frame.Graph{}, truth, (*frame.Comparison)(nil), &frame.Comparison{}, data.Infer(1, 0.05).Compare(truth),
		(*frame.Report)(nil), &frame.Report{}, data.Cor(), (*frame.Quality)(nil), &frame.Quality{}, data.Variants().Quality(),
		(*frame.PCA)(nil), &frame.PCA{}, data.Variants().PCA(1), (*frame.Experiment)(nil), &frame.Experiment{}, truth.Experiment(1, 20),
		(*frame.Confounders)(nil), &frame.Confounders{}, data.AssociatedPCs(data, 0.05), frame.Figure{},
	}
	calls := map[string]reflect.Value{}
	for k, receiver := range receivers {
		for method, call := range reflect.ValueOf(receiver).Methods() {
			calls[fmt.Sprintf("%T %d, %s", receiver, k, method.Name)] = call
		}
	}
	for k, function := range []any{
		frame.From, frame.FromCor, frame.Load, frame.LoadQTL, frame.Open, frame.Show, frame.SaveTable, frame.WriteTable, frame.LoadTrios,
		frame.MergeShards, frame.ParseGraph, frame.NamedGraph, frame.RandomNetwork, frame.AccuracyBySize, frame.CountUnique, frame.SideBySide,
	} {
		calls[fmt.Sprint("function ", k)] = reflect.ValueOf(function)
	}
	printedBy(t, func() {
		for name, call := range calls {
			for _, args := range zeroArguments(call.Type()) {
				if cause := panicOf(func() { call.Call(args) }); cause != nil {
					t.Errorf("%s with %d arguments: %v", name, len(args), cause)
				}
			}
		}
	})
	wantFailure(t, frame.FromCor((*mat.SymDense)(nil), nil, 9).Err(), frame.ErrArgument)
	wantFailure(t, new(frame.Fit).Err(), frame.ErrData, "Infer")
	wantFailure(t, new(frame.Frame).Infer(0, 0.05).Err(), frame.ErrData, "Load")
}

// zeroArguments lists a function's zero arguments, without and with a variadic one.
func zeroArguments(function reflect.Type) [][]reflect.Value {
	var args []reflect.Value
	for in := range function.Ins() {
		args = append(args, reflect.Zero(in))
	}
	if !function.IsVariadic() {
		return [][]reflect.Value{args}
	}
	last := len(args) - 1
	args[last] = reflect.Zero(function.In(last).Elem())
	return [][]reflect.Value{args[:last], args}
}

func panicOf(run func()) (cause any) {
	defer func() { cause = recover() }()
	run()
	return nil
}

func TestTheFirstErrorSticks(t *testing.T) {
	data := frame.Load("absent.csv").Variants("x").Select("y").RobustCor(-1).RankNormal()
	fit := data.Infer(-1, 2).Bootstrap(0).Neighborhood(-1).Supported(2)
	for _, err := range []error{
		data.Err(), data.DataFrame().Err, fit.Err(), fit.Edges().Err, fit.Tests().Err, frame.WriteTable(nil, fit.Edges()),
		displayedError(t, data.Show), displayedError(t, fit.Show),
		displayedError(t, func() error { return fit.Plot() }),
		displayedError(t, func() error { return fit.SlideFDR() }),
		displayedError(t, func() error { return fit.Explain("a", "b") }),
		displayedError(t, func() error { return fit.Save("fit.json") }),
		displayedError(t, func() error { return fit.Export("fit.sif") }),
		displayedError(t, func() error { return frame.Show(fit.Edges()) }),
		displayedError(t, func() error { return frame.SaveTable("edges.tsv", fit.Edges()) }),
	} {
		wantFailure(t, err, fs.ErrNotExist, "absent.csv")
	}
	if fit.Graph() != nil || fit.Result() != nil {
		t.Error("a failed fit has a graph or a result")
	}
}

func TestAContextStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	data := frame.From(drawSamples(t, "V1->T1->T2", 100)).Context(ctx)
	fit := data.Infer(1, 0.05)
	stopped := fit.Bootstrap(1_000_000, mrpc.WithProgress(func(p mrpc.Progress) {
		if p.Done == 3 {
			cancel()
		}
	}))
	if !errors.Is(stopped.Err(), context.Canceled) || !errors.Is(data.Infer(1, 0.05).Err(), context.Canceled) || fit.Err() != nil {
		t.Errorf("the errors are %v, %v and %v", stopped.Err(), data.Infer(1, 0.05).Err(), fit.Err())
	}
	cancel()
}

func correlationsOf(df dataframe.DataFrame) *mat.SymDense {
	values := mat.NewDense(df.Nrow(), df.Ncol(), nil)
	values.Apply(func(i, j int, _ float64) float64 { return df.Elem(i, j).Float() }, values)
	cor := &mat.SymDense{}
	stat.CorrelationMatrix(cor, values, nil)
	return cor
}

func TestACorrelationMatrixGivesTheFitOfItsData(t *testing.T) {
	df := drawSamples(t, "V1->T1<-T2->T3; T4", 400)
	cor := correlationsOf(df)
	data := frame.FromCor(cor, df.Names(), 400)
	cor.SetSym(0, 1, 0) // the frame has its own copy
	order := []string{"T3", "T1", "V1", "T2"}
	got, want := data.Select(order...).Variants("V1").Infer(frame.Auto, 0.05), frame.From(df).Select(order...).Variants("V1").Infer(1, 0.05)
	wantEdges(t, got, "V1->T1 T2->T1 T3--T2")
	if !slices.EqualFunc(got.Edges().Col("log10p").Float(), want.Edges().Col("log10p").Float(), func(a, b float64) bool { return math.Abs(a-b) < 1e-8 }) {
		t.Errorf("the edges are %v, want %v", got.Edges(), want.Edges())
	}
	wantText(t, displayed(t, data.Show), "400 samples × 5 columns.", "V1   1.000")
	for _, err := range []error{
		data.RobustCor(0.005).Err(), data.RankNormal().Err(), data.DataFrame().Err, data.Apply(nil).Err(),
		data.Filter(dataframe.F{Colname: "T1"}).Err(), got.Bootstrap(5).Err(), data.Infer(1, 0.05, mrpc.WithTest(mrpc.G2)).Err(),
	} {
		wantFailure(t, err, frame.ErrData, "samples")
	}
}

func TestAReadersErrorsHaveExportedCauses(t *testing.T) {
	table := tempFile(t, "a.csv", "id,A,B\nx,1,2\ny,3,4\n")
	wantFailure(t, frame.Load(table, frame.WithDecimal('x')).Err(), frame.ErrArgument, "decimal")
	wantFailure(t, frame.Load(table, frame.WithFeatures("Z")).Err(), frame.ErrNoNode, "Z")
	sites := tempFile(t, "a.vcf", "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n1\t5\tx\tA\tG\t.\t.\t.\n")
	wantFailure(t, frame.Load(sites).Err(), frame.ErrData, "a.vcf")
}
