package likelihood

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/gomrpc/gomrpc/mrpc/internal/reftest"
)

// readTable takes the columns whose names start with prefix as categorical.
func readTable(t *testing.T, path, prefix string) ([]string, *Table) {
	t.Helper()
	names, data := reftest.Matrix(t, path)
	columns, categorical := make([][]float64, len(names)), make([]bool, len(names))
	for j, name := range names {
		columns[j], categorical[j] = mat.Col(nil, j, data), strings.HasPrefix(name, prefix)
	}
	return names, NewTable(columns, categorical)
}

func readTest(names []string, row map[string]string) (x, y int, given []int) {
	for name := range strings.FieldsFuncSeq(row["given"], func(r rune) bool { return r == ',' }) {
		given = append(given, slices.Index(names, name))
	}
	return slices.Index(names, row["x"]), slices.Index(names, row["y"]), given
}

func TestG2MatchesPcalg(t *testing.T) {
	for _, file := range []string{"simulated/discrete.csv", "examples/disc_gv/data.csv", "examples/disc_nogv/data.csv"} {
		path := reftest.Path(t, file)
		names, table := readTable(t, path, "")
		w := table.NewWorker()
		for _, row := range reftest.Rows(t, filepath.Join(filepath.Dir(path), "g2.tests.tsv")) {
			if p := math.Exp(ChiSquareLogP(w.G2(readTest(names, row)))); !reftest.Near(p, reftest.Float(t, row["p"]), 1e-6) {
				t.Errorf("%s: p = %g, want %v", file, p, row)
			}
		}
	}
}

// chain returns categorical columns, each partly a copy of the one before.
func chain(samples int, levels ...int) ([][]float64, *Table) {
	rng := rand.New(rand.NewPCG(1, 2))
	columns := make([][]float64, len(levels))
	for j, n := range levels {
		for i := range samples {
			level := rng.IntN(n)
			if j > 0 && rng.IntN(4) == 0 {
				level = int(math.Abs(columns[j-1][i])) % n
			}
			columns[j] = append(columns[j], -1.5*float64(level))
		}
	}
	return columns, NewTable(columns, slices.Repeat([]bool{true}, len(levels)))
}

func plainG2(columns [][]float64, x, y int, given []int) float64 {
	type cell struct {
		stratum string
		x, y    float64
	}
	const all = 1e9
	counts := map[cell]float64{}
	for i, a := range columns[x] {
		var s strings.Builder
		for _, j := range given {
			fmt.Fprint(&s, columns[j][i], ",")
		}
		for _, pair := range [][2]float64{{a, columns[y][i]}, {a, all}, {all, columns[y][i]}, {all, all}} {
			counts[cell{s.String(), pair[0], pair[1]}]++
		}
	}
	sum := 0.0
	for c, k := range counts {
		if c.x != all && c.y != all {
			expected := counts[cell{c.stratum, c.x, all}] * counts[cell{c.stratum, all, c.y}] / counts[cell{c.stratum, all, all}]
			sum += 2 * k * math.Log(k/expected)
		}
	}
	return sum
}

func TestG2MatchesPlainCountsInAnyOrder(t *testing.T) {
	levels := []int{2, 3, 3, 2, 4, 1, 20, 2, 3}
	columns, table := chain(1501, levels...)
	w, rng := table.NewWorker(), rand.New(rand.NewPCG(3, 4))
	order := rng.Perm(len(levels))
	for range 300 {
		tail := order[rng.IntN(5):] // successive tests share prefixes of every length
		rng.Shuffle(len(tail), func(i, j int) { tail[i], tail[j] = tail[j], tail[i] })
		x, y, given := order[0], order[1], order[2:2+rng.IntN(5)]
		wantDF := (levels[x] - 1) * (levels[y] - 1)
		for _, j := range given {
			wantDF *= levels[j]
		}
		want := 0.0
		if 10*wantDF <= 1501 {
			want = plainG2(columns, x, y, given)
		}
		got, df := w.G2(x, y, given)
		if math.Abs(got-want) > 1e-8 || df != float64(wantDF) {
			t.Fatalf("G2(%d, %d, %v) = %g, %g; want %g, %d", x, y, given, got, df, want, wantDF)
		}
		reversed := slices.Clone(given)
		slices.Reverse(reversed)
		if again, _ := table.NewWorker().G2(y, x, reversed); again != got {
			t.Fatalf("G2(%d, %d, %v) = %v, but %v in another order", x, y, given, got, again)
		}
	}
}

func TestG2OfExactIndependenceIsZero(t *testing.T) {
	columns := make([][]float64, 2)
	for i := range 21000 {
		columns[0], columns[1] = append(columns[0], float64(min(i%3, 1))), append(columns[1], float64(min(i%7, 1)))
	}
	if got, _ := NewTable(columns, []bool{true, true}).NewWorker().G2(0, 1, nil); got != 0 {
		t.Errorf("G² = %g", got)
	}
}

func TestHugeDegreesOfFreedomAreSparse(t *testing.T) {
	_, table := chain(40, 3, 3, 4)
	statistic, df := table.NewWorker().G2(0, 1, slices.Repeat([]int{2}, 600))
	if !table.Sparse(df) || ChiSquareLogP(statistic, df) != 0 {
		t.Errorf("G² = %g with %g degrees of freedom", statistic, df)
	}
	if table.Sparse(4) || !table.Sparse(5) {
		t.Error("40 samples should bear 4 degrees of freedom and no more")
	}
}

func TestG2DoesNotAllocate(t *testing.T) {
	_, table := chain(5000, 3, 3, 3, 3, 3, 3)
	w, given := table.NewWorker(), []int{2, 3, 4, 5}
	if n := testing.AllocsPerRun(5, func() {
		for size := range 5 {
			ChiSquareLogP(w.G2(size%2, 1-size%2, given[:size]))
		}
	}); n != 0 {
		t.Errorf("%g allocations", n)
	}
}

func TestChiSquareLogP(t *testing.T) {
	for _, x := range []float64{1e-9, 0.3, 3.9, 4.1, 50, 1500, 1e6, 1e12} {
		for df, want := range map[float64]float64{2: -x / 2, 4: math.Log1p(x/2) - x/2} {
			if got := ChiSquareLogP(x, df); !reftest.Near(got, want, 1e-12) && math.Abs(got-want) > 1e-20 {
				t.Errorf("log p(%g, %g) = %g, want %g", x, df, got, want)
			}
		}
	}
	for _, df := range []float64{1, 3, 36, 999, 1e5} {
		for _, z := range []float64{-0.5, 0, 1, 3, 20} {
			x := df + z*math.Sqrt(2*df)
			if got, want := math.Exp(ChiSquareLogP(x, df)), (distuv.ChiSquared{K: df}).Survival(x); !reftest.Near(got, want, 1e-8) {
				t.Errorf("p(%g, %g) = %g, want %g", x, df, got, want)
			}
		}
	}
	if ChiSquareLogP(-1, 3) != 0 || ChiSquareLogP(0, 0) != 0 || !math.IsInf(ChiSquareLogP(math.Inf(1), 3), -1) {
		t.Error("wrong at the ends of the range")
	}
}

func BenchmarkG2(b *testing.B) {
	_, table := chain(10000, slices.Repeat([]int{3}, 16)...)
	for order := range 5 {
		b.Run(fmt.Sprint("order", order), func(b *testing.B) {
			w, path := table.NewWorker(), []int{0, 1, 2, 3, 4, 5}[:order+2]
			for i := 0; b.Loop(); i++ {
				path[order+1] = 6 + i%10
				w.G2(path[0], path[1], path[2:])
			}
		})
	}
}
