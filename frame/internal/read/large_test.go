package read

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// randomTable returns a CSV with names on both axes, and its rows of values.
func randomTable(rows, columns, digits int) (string, [][]float64) {
	random := rand.New(rand.NewPCG(5, 6))
	text := []byte("id")
	for j := range columns {
		text = fmt.Append(text, ",c", j)
	}
	values := make([][]float64, rows)
	for i := range values {
		text = fmt.Append(text, "\nr", i)
		for range columns {
			v := random.NormFloat64()
			text, values[i] = strconv.AppendFloat(append(text, ','), v, 'g', digits, 64), append(values[i], v)
		}
	}
	return string(text), values
}

func TestManyBatches(t *testing.T) {
	text, want := randomTable(3000, 50, -1)
	// Remarks at the start make the first guess at the number of rows too low.
	padded := strings.Replace(text, "\nr9,", strings.Repeat("\n#"+strings.Repeat("x", 9999), 150)+"\nr9,", 1)
	for _, path := range []string{write(t, "plain", text), write(t, "gzip", gzipped(t, text)), write(t, "padded", padded)} {
		for _, threads := range []int{1, 8} {
			down := load(t, path, Options{Threads: threads})
			across := load(t, path, Options{Threads: threads, Orientation: FeaturesInRows})
			for i, row := range want {
				for j, v := range row {
					if down.Columns[j].Values[i] != v || across.Columns[i].Values[j] != v || down.Rows() != len(want) {
						t.Fatalf("%s on %d threads differs at row %d, column %d", path, threads, i, j)
					}
				}
			}
		}
	}
}

func TestLabelsAndErrorsAcrossBatches(t *testing.T) {
	text := "x,g\n" + strings.Repeat("1,z\n", 20_000) + strings.Repeat("2,a\n", 20_000)
	broken := write(t, "broken", text+"1\n"+text[4:]+"1,2,3\n")
	for _, threads := range []int{1, 8} {
		g := load(t, write(t, "t", text), Options{Threads: threads}).Columns[1]
		if !slices.Equal(g.Levels, []string{"a", "z"}) || slices.Index(g.Values, 0) != 20_000 || slices.Contains(g.Values[20_000:], 1) {
			t.Errorf("levels %v on %d threads", g.Levels, threads)
		}
		example{options: Options{Threads: threads}, cause: ErrFormat, says: "line 40002 "}.check(t, broken)
	}
}

func TestProgressAndCancel(t *testing.T) {
	text, _ := randomTable(3000, 100, -1)
	path := write(t, "t", text)
	var last, size int64
	load(t, path, Options{Progress: func(done, total int64) {
		if done < last {
			t.Errorf("progress fell from %d to %d", last, done)
		}
		last, size = done, total
	}})
	if last != int64(len(text)) || size != last {
		t.Errorf("progress ended at %d of %d", last, size)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := File(ctx, path, Options{Progress: func(done, total int64) {
		if last = done; done > total/2 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || last == size {
		t.Errorf("got %v after %d of %d bytes", err, last, size)
	}
}

func TestValueLimit(t *testing.T) {
	if checkSize(30_000, 20_000) != nil || !errors.Is(checkSize(1_000_001, 1000), ErrLimit) || !errors.Is(checkSize(maxRows+1, 1), ErrLimit) {
		t.Error("the limits are not as documented")
	}
}

// BenchmarkCSV reads 500 samples of 6,000 features. It reports the speed as a
// multiple of encoding/csv with strconv, and the bytes allocated for each byte of values.
func BenchmarkCSV(b *testing.B) {
	text, _ := randomTable(500, 6000, 6)
	path := write(b, "t.csv", text)
	start := time.Now()
	f, err := os.Open(path)
	must(b, err)
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	must(b, err)
	for _, row := range rows[1:] {
		for _, cell := range row[1:] {
			numberOrNaN(cell)
		}
	}
	plain := time.Since(start)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for b.Loop() {
		load(b, path, Options{})
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric(plain.Seconds()*float64(b.N)/b.Elapsed().Seconds(), "×plain")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N)/(8*500*6000), "×values")
}
