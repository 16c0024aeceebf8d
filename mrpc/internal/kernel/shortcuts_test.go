package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/internal/list"
)

func TestDotsHaveTheBitsOfDot(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for range 30 {
		c := ColumnsOf(randomMatrix(rng, 1+rng.IntN(150), 7))
		a, b := []int32{5, 0, 2, 6}[:1+rng.IntN(DotRows)], []int32{1, 4, 3}[:1+rng.IntN(DotCols)]
		var want []float64
		for _, x := range a {
			for _, y := range b {
				want = append(want, Dot(c.Col(int(x)), c.Col(int(y))))
			}
		}
		onEveryLevel(t, want, func() (got []float64) {
			var out [DotRows][DotCols]float64
			c.Dots(&out, a, b)
			for i := range a {
				got = append(got, out[i][:len(b)]...)
			}
			if !slices.Equal(got, want) {
				t.Errorf("%v: got %v, want %v", level, got, want)
			}
			return got
		})
	}
}

func TestCrossHasTheBitsOfDot(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 10 {
		rows := 1 + rng.IntN(100)
		x, b := ColumnsOf(randomMatrix(rng, rows, 1+rng.IntN(9))), ColumnsOf(randomMatrix(rng, rows, 1+rng.IntN(9)))
		got := Cross(x, b)
		for k := range b.Cols {
			if want := list.Map(list.Range(x.Cols), func(j int) float64 { return Dot(x.Col(j), b.Col(k)) }); !slices.Equal(got.Values(k), want) {
				t.Errorf("got %v, want %v", got.Values(k), want)
			}
		}
	}
}

func TestRoughProductsAreTheSameOnEveryLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	for steps := 1; steps < 8; steps++ {
		panels := make([]int16, 4*steps*roughStep)
		for i := range panels {
			panels[i] = int16(rng.IntN(16000) - 8000)
		}
		var want roughTile
		for l := range Supported() + 1 {
			restore, got := Use(l), roughTile{bars: [roughRows]int32{-1, 1e7, 3e7, math.MaxInt32}}
			multiplyRough(&got, panels[2*roughRows:], panels[steps*roughStep:])
			if restore(); l == Go {
				want = got
			} else if got != want {
				t.Errorf("%v, %d steps: got %v, want %v", l, steps, got, want)
			}
		}
	}
}

func TestTheRoughScreenFindsTheCellsOfTheExactOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for trial := range 24 {
		n, p := 3+rng.IntN(70), 20+rng.IntN(200)
		c := ColumnsOf(randomMatrix(rng, n, p))
		c.Values(1)[0], c.Values(2)[0] = 1e6, -1e6 // nearly all their length in one entry
		for j := range p {
			if c.Standardize(j); trial%4 == 0 {
				floats.Scale(3, c.Col(j))
			}
		}
		from := trial % 3 * 8
		packed := new(Packed).Pack(c)
		product := Product{A: packed, B: packed, From: from, To: from + 1 + rng.IntN(p-from), Upper: true}
		all, _ := product.Screen(t.Context(), 0)
		for _, cut := range []float64{0, math.Abs(all[rng.IntN(len(all))].Value), 0.99, math.Inf(1)} { // one on the very edge
			want, _ := product.Screen(t.Context(), cut)
			for l := range Supported() + 1 {
				restore := Use(l)
				var r Rough
				_ = r.Round(t.Context(), c, list.Range(p), 2)
				got, _ := r.Screen(t.Context(), c, from, product.To, cut, 3)
				if restore(); !slices.Equal(got, want) {
					t.Errorf("%v, %d × %d, cut %g: %d cells differ from the %d exact ones", l, n, p, cut, len(got), len(want))
				}
			}
		}
	}
}

func TestTheSlackCoversRoundingThatAllGoesOneWay(t *testing.T) {
	const n = 400
	c := NewColumns(n, 1)
	floats.AddConst(1599.499/roughLength, c.Values(0))
	var r Rough
	_ = r.Round(t.Context(), c, []int{0}, 1)
	exact := Dot(c.Col(0), c.Col(0))
	onEveryLevel(t, []float64{n * 1599.0 * 1599 / roughLength / roughLength}, func() (sizes []float64) {
		r.Scan(&r, 0, []float64{exact}, 0, 1, func(_, _ int, size float64) {
			if sizes = append(sizes, size); exact-size > r.Slack(&r) || exact-size < 0.99*r.Slack(&r) {
				t.Errorf("an error of %g, with a slack of %g", exact-size, r.Slack(&r))
			}
		})
		return sizes
	})
}

func TestPivotsGivePartialCovariancesOnEveryLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	for trial := range 30 {
		m := PivotWidth - 2*trial
		given := rng.Perm(m)[:1+rng.IntN(5)]
		var cor mat.SymDense // of the members, and then the node
		stat.CorrelationMatrix(&cor, randomMatrix(rng, 90, m+1), nil)
		var among mat.SymDense
		among.SubsetSym(&cor, given)
		rows := mat.NewDense(len(given), m+1, nil)
		for d, i := range given {
			rows.SetRow(d, mat.Row(nil, i, &cor))
		}
		var weights, partial mat.Dense
		if err := weights.Solve(&among, rows); err != nil {
			t.Fatal(err)
		}
		partial.Mul(rows.T(), &weights)
		partial.Sub(&cor, &partial)

		const bar = 5e-3
		var want []float64
		for j := range m {
			explains := 0.0
			if !slices.Contains(given, j) && partial.At(j, m)*partial.At(j, m) > bar*partial.At(j, j) {
				explains = 1
			}
			want = append(want, partial.At(j, m), partial.At(j, j), explains)
		}
		onEveryLevel(t, want, func() (got []float64) {
			pivots := make([]Pivot, len(given)+1)
			copy(pivots[0].WithNode[:], mat.Row(nil, m, &cor))
			floats.AddConst(1, pivots[0].Variance[:])
			for d, i := range given {
				row := make([]float64, (m+PivotLanes-1)/PivotLanes*PivotLanes)
				copy(row, mat.Row(nil, i, &cor))
				scale := 1 / math.Sqrt(pivots[d].Variance[i])
				Eliminate(pivots[:d+2], row, i, scale, pivots[d].WithNode[i]*scale)
			}
			last := &pivots[len(given)]
			for j := range m {
				got = append(got, last.WithNode[j], last.Variance[j], float64(last.Explaining(m, bar)>>j&1))
			}
			return got
		})
	}
}
