package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

func randomMatrix(rng *rand.Rand, rows, cols int) *mat.Dense {
	m := mat.NewDense(rows, cols, nil)
	m.Apply(func(int, int, float64) float64 { return rng.NormFloat64() }, m)
	return m
}

// onEveryLevel checks that compute matches want closely, and the plain Go twin exactly.
func onEveryLevel(t *testing.T, want []float64, compute func() []float64) {
	t.Helper()
	var plain []float64
	for l := range Supported() + 1 {
		restore := Use(l)
		got := compute()
		restore()
		if l == Go {
			plain = got
		}
		if !floats.EqualApprox(got, want, 1e-11) {
			t.Errorf("%v differs from gonum", l)
		}
		if !slices.Equal(got, plain) {
			t.Errorf("%v differs from its plain twin", l)
		}
	}
}

func TestArithmeticAgreesOnEveryLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		n, p, q := 1+rng.IntN(150), 1+rng.IntN(40), 1+rng.IntN(220)
		x, y := randomMatrix(rng, n, p), randomMatrix(rng, n, q)
		a, b := ColumnsOf(x), ColumnsOf(mat.DenseCopyOf(y.T()).T())
		var want mat.Dense
		want.Mul(x.T(), y)
		onEveryLevel(t, want.RawMatrix().Data, func() []float64 {
			got := make([]float64, p*q)
			product := Product{A: new(Packed).Pack(a), B: new(Packed).Pack(b), To: p, Threads: 1 + rng.IntN(8)}
			if err := product.Store(t.Context(), got, q); err != nil {
				t.Fatal(err)
			}
			return got
		})
		onEveryLevel(t, []float64{want.At(0, 0)}, func() []float64 { return []float64{Dot(a.Col(0), b.Col(0))} })

		coef := randomMatrix(rng, p, 1)
		var rest mat.Dense
		rest.Mul(x, coef)
		rest.Sub(y.ColView(0), &rest)
		onEveryLevel(t, rest.RawMatrix().Data, func() []float64 {
			got := slices.Clone(b.Col(0))
			Subtract(got, coef.RawMatrix().Data, a.Data, a.Stride)
			return got[:n]
		})
	}
}

func TestScreenFindsTheLargeCellsInOrder(t *testing.T) {
	x := randomMatrix(rand.New(rand.NewPCG(2, 2)), 20, 230)
	var full mat.Dense
	full.Mul(x.T(), x)
	var want [][2]int32
	for i := 16; i < 201; i++ {
		for j := i + 1; j < 230; j++ {
			if math.Abs(full.At(i, j)) >= 6 {
				want = append(want, [2]int32{int32(i), int32(j)})
			}
		}
	}
	packed := new(Packed).Pack(ColumnsOf(x))
	cells, err := Product{A: packed, B: packed, From: 16, To: 201, Upper: true, Threads: 3}.Screen(t.Context(), 6)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.EqualFunc(cells, want, func(c Cell, w [2]int32) bool { return w == [2]int32{c.I, c.J} }) {
		t.Errorf("got %d cells, want %d in order", len(cells), len(want))
	}
}

func TestStandardizeIgnoresUnits(t *testing.T) {
	x := randomMatrix(rand.New(rand.NewPCG(3, 3)), 50, 2)
	want := stat.Correlation(mat.Col(nil, 0, x), mat.Col(nil, 1, x), nil)
	for _, unit := range []float64{1, 1e300, 1e-300} {
		c := ColumnsOf(x)
		floats.Scale(unit, c.Values(0))
		if !c.Standardize(0) || !c.Standardize(1) || math.Abs(Dot(c.Col(0), c.Col(1))-want) > 1e-14 {
			t.Errorf("unit %g: correlation %g, want %g", unit, Dot(c.Col(0), c.Col(1)), want)
		}
	}
	if ColumnsOf(mat.NewDense(3, 1, []float64{0.1, 0.1, 0.1})).Standardize(0) {
		t.Error("a constant column passed")
	}
}

func BenchmarkScreen(b *testing.B) {
	const n, p = 500, 4000
	packed := new(Packed).Pack(ColumnsOf(randomMatrix(rand.New(rand.NewPCG(4, 4)), n, p)))
	for l := range Supported() + 1 {
		b.Run(l.String(), func(b *testing.B) {
			defer Use(l)()
			for b.Loop() {
				if _, err := (Product{A: packed, B: packed, To: p, Upper: true}).Screen(b.Context(), 120); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.N)*n*p*p/b.Elapsed().Seconds()/1e9, "GFLOP/s")
		})
	}
}

func TestBitSetsAgreeOnEveryLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 20 {
		n := 1 + rng.IntN(3000)
		a, b, size := make([]uint64, Words(n)), make([]uint64, Words(n)), 0.0
		for i := range n {
			x, y := rng.Uint64N(2), min(rng.Uint64N(8), 1)
			a[i/64] |= x << (i % 64)
			b[i/64] |= y << (i % 64)
			size += float64(x * y)
		}
		onEveryLevel(t, []float64{size, size, size, size}, func() []float64 {
			both := make([]uint64, len(a))
			return []float64{float64(Common(a, b)), float64(And(both, a, b)), float64(Common(both, both)), float64(Common(both, a))}
		})
	}
}

func TestStackGivesPartialCovariancesOnEveryLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 30 {
		// The pool, and then x and y. Its first members are conditioned on, in turn.
		pool := 4 + rng.IntN(20)
		x, y, given := pool, pool+1, 1+rng.IntN(3)
		var cor mat.SymDense
		stat.CorrelationMatrix(&cor, randomMatrix(rng, 40, pool+2), nil)
		var weights, partial mat.Dense
		rows := mat.DenseCopyOf(&cor).Slice(0, given, 0, pool+2)
		if err := weights.Solve(cor.SliceSym(0, given), rows); err != nil {
			t.Fatal(err)
		}
		partial.Mul(rows.T(), &weights)
		partial.Sub(&cor, &partial)

		const bar = 1e-3
		var want []float64
		stronger := pool - given
		for j := pool - 1; j >= given; j-- {
			want = append(want, partial.At(x, j), partial.At(y, j), partial.At(j, j))
			at := func(a, b int) float64 { return partial.At(a, b) - partial.At(a, j)*partial.At(b, j)/partial.At(j, j) }
			if at(x, y)*at(x, y) < bar*at(x, x)*at(y, y) {
				stronger = j - given
			}
		}
		onEveryLevel(t, append(want, float64(stronger)), func() (got []float64) {
			var s Stack
			s.Reserve(given+1, pool)
			copy(s.Row(0, WithX), mat.Row(nil, x, &cor)[:pool])
			copy(s.Row(0, WithY), mat.Row(nil, y, &cor)[:pool])
			for d := range given {
				copy(s.Row(d+1, Factor), mat.Row(nil, d, &cor)[:pool])
				scale := 1 / math.Sqrt(s.At(d, Variance, d))
				s.Condition(d, d, pool, scale, s.At(d, WithX, d)*scale, s.At(d, WithY, d)*scale)
			}
			for j := pool - 1; j >= given; j-- {
				got = append(got, s.At(given, WithX, j), s.At(given, WithY, j), s.At(given, Variance, j))
			}
			return append(got, float64(s.Stronger(given, given, pool, &Pair{partial.At(x, x), partial.At(y, y), partial.At(x, y)}, bar, 0)))
		})
	}
}
