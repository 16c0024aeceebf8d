package frame_test

import (
	"math"
	"testing"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gomrpc/gomrpc/frame"
)

// Samples that are ordinary for another batch are outliers in their own.
func TestRobustWeightsAreThoseOfResiduals(t *testing.T) {
	const n, shift = 600, 60
	df := drawSamples(t, "T1; T2", n)
	batch := func(i int) float64 { return float64(i % 2) }
	for _, name := range df.Names() {
		values := df.Col(name).Float()
		df = withColumn(df, name, func(i int) float64 {
			if i == 0 || i == 2 {
				return values[i] + shift
			}
			return values[i] + shift*batch(i)
		})
	}
	all := frame.From(withColumn(df, "batch", batch))
	data := all.Drop("batch").Adjust(all.Select("batch"))
	wantEdges(t, data.Infer(0, 0.05), "T1--T2")
	wantEdges(t, data.RobustCor(0.005).Infer(0, 0.05), "")
	weights := data.RobustCor(0.005).Weights().DataFrame().Col("weight").Float()
	if weights[1] > 1e-3 || weights[2] < 0.9 {
		t.Errorf("the least weights are %v", weights[:3])
	}
}

func TestTooWideForRobustCorIsBadData(t *testing.T) {
	data := frame.RandomNetwork(20, 10).RobustCor(0.005)
	wantFailure(t, data.Cor().Err(), frame.ErrData, "RankNormal")
	wantFailure(t, data.Weights().Err(), frame.ErrData, "RankNormal")
}

func TestAssociatedPCsAreTestedGivenTheCovariates(t *testing.T) {
	const n = 40
	all := frame.ParseGraph("C->T1; C->T2; C->T3; C->G").Simulate(n)
	expression, covariates := all.Select("T*"), all.Select("C")
	tests := all.Select("G").Adjust(covariates).AssociatedPCs(expression, 0.05, frame.WithComponents(1)).DataFrame()
	g, c, pc := all.DataFrame().Col("G").Float(), all.DataFrame().Col("C").Float(), expression.PCA(1).DataFrame().Col("PC1").Float()
	gp, gc, pcc := stat.Correlation(g, pc, nil), stat.Correlation(g, c, nil), stat.Correlation(pc, c, nil)
	r := (gp - gc*pcc) / math.Sqrt((1-gc*gc)*(1-pcc*pcc))
	wantNear(t, "r", tests.Col("r").Float()[0], r, 1e-9)
	wantNear(t, "p", tests.Col("p").Float()[0], 2*distuv.StudentsT{Sigma: 1, Nu: n - 3}.Survival(math.Abs(r)*math.Sqrt((n-3)/(1-r*r))), 1e-9)
}

func TestApplyKeepsTheNumbersOfSamples(t *testing.T) {
	data := viaGota("a,b\n1,10\n2,20\n3,30\n4,40").DropSamples("1")
	renamed := data.Apply(func(df dataframe.DataFrame) dataframe.DataFrame { return df.Rename("c", "b") })
	wantDump(t, renamed.DropSamples("3"), "a=2,4 c=20,40")
	sorted := data.Apply(func(df dataframe.DataFrame) dataframe.DataFrame { return df.Arrange(dataframe.RevSort("a")) }).DropSamples("1")
	wantDump(t, sorted, "a=3,2 b=30,20")
	wantNote(t, sorted.Warnings(), "count the rows that it returned")
}

func TestFilteringAfterAdjust(t *testing.T) {
	df := withColumn(drawSamples(t, "T1->T2", 100), "half", func(i int) float64 { return float64(i / 50) })
	all := frame.From(withColumn(df, "age", func(i int) float64 {
		if i < 40 {
			return math.NaN()
		}
		return float64(i * i % 17)
	})).Variants("half")
	data := all.Drop("age").Adjust(all.Select("age"))
	fit := data.Filter(dataframe.F{Colname: "half", Comparator: series.Eq, Comparando: 0}).Infer(frame.Auto, 0.05)
	wantEdges(t, fit, "T1--T2")
	wantNote(t, fit.Warnings(), "Left out the covariate age")
	wantFailure(t, data.Filter(dataframe.F{Colname: "T1", Comparator: series.Greater, Comparando: 100}).Err(), frame.ErrData, "residuals")
}

func TestTheHigherOfTwoLabelsIsNamed(t *testing.T) {
	data := viaGota("x,status\n1,case\n2,control\n3,case\n4,control\n5,case\n7,control")
	wantNote(t, data.Infer(0, 0.05).Warnings(), "counts as 1", "control in status")
	wantNote(t, data.Cor().Warnings(), "counts as 1", "control in status")
}
