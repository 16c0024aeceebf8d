package likelihood

import (
	"math"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
)

// checkMixed compares with a table of bnlearn's results, and returns how many tests could not be fitted.
func checkMixed(t *testing.T, data, tests string) (unfitted int) {
	t.Helper()
	names, table := readTable(t, data, "V")
	w := table.NewWorker()
	for _, row := range reftest.Rows(t, tests) {
		statistic, df, ok := w.Mixed(readTest(names, row))
		want, p := reftest.Float(t, row["statistic"]), math.Exp(ChiSquareLogP(statistic, df))
		same := statistic == want || math.Abs(statistic-want) < 1e-6
		if !same || df != reftest.Float(t, row["df"]) || !reftest.Near(p, reftest.Float(t, row["p"]), 1e-6) {
			t.Errorf("got %g, %g, p = %g, %t; want %v", statistic, df, p, ok, row)
		}
		if !ok {
			unfitted++
		} else if want == 0 || math.IsInf(want, 0) {
			t.Errorf("%v counts as fitted", row)
		}
	}
	return unfitted
}

func TestMixedMatchesBnlearn(t *testing.T) {
	if n := checkMixed(t, reftest.Path(t, "simulated", "data.csv"), reftest.Path(t, "simulated", "mixed.tests.tsv")); n > 0 {
		t.Errorf("%d tests could not be fitted", n)
	}
}

func TestMixedMatchesBnlearnOnAwkwardColumns(t *testing.T) {
	if checkMixed(t, "testdata/awkward.csv", "testdata/awkward.tsv") == 0 {
		t.Error("no test met a stratum too small to fit")
	}
}

func TestMixedDoesNotAllocate(t *testing.T) {
	_, table := readTable(t, "testdata/awkward.csv", "V")
	w, given := table.NewWorker(), []int{2, 7}
	if n := testing.AllocsPerRun(5, func() {
		w.Mixed(0, 1, given)
		w.Mixed(0, 5, given)
		w.Mixed(5, 6, given)
	}); n != 0 {
		t.Errorf("%g allocations", n)
	}
}
