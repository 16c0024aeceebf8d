package frame_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

type shardWriter func(w io.Writer, i, n int) error

func (write shardWriter) text(t *testing.T, i, n int) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text, i, n); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func bootstrapShards(fit *frame.Fit, resamples int, opts ...mrpc.Option) shardWriter {
	return func(w io.Writer, i, n int) error { return fit.WriteBootstrapShard(w, resamples, i, n, opts...) }
}

// checkMerge writes shards, of which the second is gzipped, and merges them last first.
func checkMerge(t *testing.T, write shardWriter, want string) {
	t.Helper()
	for _, n := range []int{1, 3, 17} { // the last leaves some shards empty
		var paths []string
		for i := n; i >= 1; i-- {
			text := write.text(t, i, n)
			if i == 2 {
				text = gzipText(t, text)
			}
			paths = append(paths, tempFile(t, "shard", text))
		}
		var got strings.Builder
		if err := frame.MergeShards(t.Context(), &got, paths...); err != nil || got.String() != want {
			t.Errorf("%d shards give (%v)\n%s\nwant\n%s", n, err, &got, want)
		}
	}
}

func TestMergedScanIsTheWhole(t *testing.T) {
	data := frame.RandomNetwork(12, 150, simulate.WithMissing(0.01))
	// p underflows, a gene is constant, two are the same, and names need quoting.
	awkward := "V\t=A\t\"B\"\"\"\t#C\tD\tE\n"
	for i := range 400 {
		a := float64(i%3) + math.Sin(float64(i))
		awkward += fmt.Sprintf("%d\t%v\t%v\t%[2]v\t1\t%[4]v\n", i%3, a, a+math.Cos(float64(i*i))/100, math.Sin(float64(i*i)))
	}
	for want, scan := range map[string]*frame.Scan{
		"M1.1":        data.Trios(0.05),
		"perm_v_g1":   data.Trios(0.05, trio.WithHits(0.01), trio.WithModels("M1", "M2"), trio.WithPermutations(20)),
		"V2\tT3\tT12": data.TriosOf(trioList("V1 T1 T2", "V2 T3 ", "V3 T5 T1", "V3 T5 T1"), 0.1),
		"\tNA\tNA\t":  frame.Load(tempFile(t, "awkward.tsv", awkward)).Variants("V").TriosOf(trioList("V =A ", "V E ", "V =A D"), 0.05),
	} {
		whole := scanText(t, scan)
		if !strings.Contains(whole, want) || strings.Count(whole, "\n") < 5 {
			t.Errorf("the scan lacks %q:\n%s", want, whole)
		}
		checkMerge(t, scan.WriteShard, whole)
	}
}

func TestMergedBootstrapIsTheWhole(t *testing.T) {
	rare := "V\tA\tB\n1\t30\t1\n" // resamples without the one carrier do not count
	for i := range 40 {
		rare += fmt.Sprintf("0\t%v\t%v\n", math.Sin(float64(i)), math.Cos(float64(i*i)))
	}
	for _, fit := range []*frame.Fit{
		frame.RandomNetwork(10, 150).Infer(frame.Auto, 0.05),
		frame.RandomNetwork(10, 150).Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.Refined)).Neighborhood(1, "T1"),
		frame.Load(tempFile(t, "rare.tsv", rare)).Infer(1, 0.05),
		frame.Load(tempFile(t, "rare.tsv", rare)).Drop("A").Infer(1, 0.05), // no edge
	} {
		var whole strings.Builder
		if err := frame.WriteTable(&whole, fit.Bootstrap(11, mrpc.WithSeed(7)).Edges()); err != nil {
			t.Fatal(err)
		}
		checkMerge(t, bootstrapShards(fit, 11, mrpc.WithSeed(7)), whole.String())
	}
}

// resealed edits a shard as a program would, and gives it a checksum that fits.
func resealed(shard, from, to string) string {
	body := strings.Replace(shard[:strings.LastIndex(shard, "#sha256")], from, to, 1)
	return fmt.Sprintf("%s#sha256 %x\n", body, sha256.Sum256([]byte(body)))
}

func TestMergeRefusals(t *testing.T) {
	data := frame.RandomNetwork(8, 150)
	scan, fit := shardWriter(data.Trios(0.05).WriteShard), data.Infer(frame.Auto, 0.05)
	third := scan.text(t, 3, 3)
	files := map[string]string{
		"one": scan.text(t, 1, 3), "two": scan.text(t, 2, 3), "three": third, "copy": third,
		"empty": "", "half": third[:len(third)/2], "nearly": third[:len(third)-1], "half.gz": gzipText(t, third)[:300],
		"altered": strings.Replace(third, "\tM", "\tm", 1), "whole": scanText(t, data.Trios(0.05)), "data": "id,V1,T1,T2\n",
		"newer": resealed(third, `"version":1`, `"version":2`), "build": resealed(third, `"library":"`, `"library":"x`),
		"fdr":    shardWriter(data.Trios(0.051).WriteShard).text(t, 3, 3),
		"tissue": shardWriter(data.RankNormal().Trios(0.05).WriteShard).text(t, 3, 3),
		"split":  scan.text(t, 3, 4),
		"boot1":  bootstrapShards(fit, 4).text(t, 1, 2), "seed": bootstrapShards(fit, 4, mrpc.WithSeed(2)).text(t, 2, 2),
		"more": bootstrapShards(fit, 5).text(t, 2, 2),
	}
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		paths   string
		want    error
		message string
	}{
		{"", frame.ErrArgument, "no shard"},
		{"one three", frame.ErrData, "missing shard 2/3"},
		{"three", frame.ErrData, "missing shard 1–2/3"},
		{"one two absent", os.ErrNotExist, "absent"},
		{"one two .", frame.ErrArgument, "must be a file"},
		{"one two three copy", frame.ErrData, "copy: |3/3 is repeated: it is also three"},
		{"one two empty", frame.ErrTruncated, "empty: |cut off"},
		{"one half nearly", frame.ErrTruncated, "half: |nearly: |cut off"},
		{"one two half.gz", frame.ErrTruncated, "half.gz: |cut off"},
		{"one two whole", frame.ErrTruncated, "whole: |not made with --shard"},
		{"one two data", frame.ErrFormat, "data: |not a shard"},
		{"one two altered", frame.ErrFormat, "altered: |checksum"},
		{"one two newer", frame.ErrFormat, "newer: |version 2"},
		{"one two build", frame.ErrData, "build: |foreign|made by version x"},
		{"fdr one two", frame.ErrData, "fdr: |foreign|other options|missing shard 3/3"},
		{"one two three tissue", frame.ErrData, "tissue: |foreign|other data"},
		{"one two split", frame.ErrData, "split: |foreign|into 4 shards"},
		{"one two three boot1", frame.ErrData, "boot1: |foreign"},
		{"boot1 seed", frame.ErrData, "seed: |foreign"},
		{"boot1 more", frame.ErrData, "more: |foreign"},
	} {
		var out strings.Builder
		err := frame.MergeShards(t.Context(), &out, strings.Fields(c.paths)...)
		lacks := func(text string) bool { return !strings.Contains(fmt.Sprint(err), text) }
		if !errors.Is(err, c.want) || slices.ContainsFunc(strings.Split(c.message, "|"), lacks) || out.Len() > 0 {
			t.Errorf("%s: got %v and %d bytes, want %v and %q", c.paths, err, out.Len(), c.want, c.message)
		}
	}
}

// The shards in testdata were written once, in each version of the format, and are never remade.
func TestShardsOfEveryVersionMerge(t *testing.T) {
	for _, job := range []string{"trios", "bootstrap"} {
		prefix := filepath.Join("testdata", "shards-v1", job)
		var got strings.Builder
		if err := frame.MergeShards(t.Context(), &got, prefix+".1-of-2.tsv", prefix+".2-of-2.tsv"); err != nil {
			t.Fatal(err)
		}
		want, err := os.ReadFile(prefix + ".tsv")
		// Another kind of processor may round a q-value's last digits differently.
		if err != nil || !slices.EqualFunc(strings.Fields(got.String()), strings.Fields(string(want)), func(a, b string) bool {
			x, _ := strconv.ParseFloat(a, 64)
			y, _ := strconv.ParseFloat(b, 64)
			return a == b || math.Abs(x-y) < 1e-9*y
		}) {
			t.Errorf("got (%v)\n%s\nwant\n%s", err, &got, want)
		}
	}
}
