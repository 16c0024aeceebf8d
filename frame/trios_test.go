package frame_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/qvalue"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/mrpc/trio"
	"github.com/gomrpc/gomrpc/viz"
)

// trioList makes a list of trios from rows such as "V1 T1 T2" or "V1 T1 ".
func trioList(rows ...string) dataframe.DataFrame {
	records := [][]string{{"variant", "gene1", "gene2"}}
	for _, row := range rows {
		records = append(records, strings.Split(row, " "))
	}
	return dataframe.LoadRecords(records, dataframe.DetectTypes(false))
}

func scanText(t *testing.T, scan *frame.Scan) string {
	t.Helper()
	var text strings.Builder
	if err := scan.Write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// modelOf names the model of a fit of three columns, from its edges alone.
func modelOf(fit *frame.Fit, variant, gene1, gene2 string) string {
	var edges []string
	for _, e := range fit.Edges().Records()[1:] {
		role := map[string]string{variant: "V", gene1: "1", gene2: "2"}
		if e[2] == "directed" {
			edges = append(edges, role[e[0]]+role[e[1]])
		} else {
			edges = append(edges, "--")
		}
	}
	slices.Sort(edges)
	if model, ok := map[string]string{
		"V1": "M0.1", "V2": "M0.2", "12 V1": "M1.1", "21 V2": "M1.2", "21 V1": "M2.1", "12 V2": "M2.2", "V1 V2": "M3", "-- V1 V2": "M4",
	}[strings.Join(edges, " ")]; ok {
		return model
	}
	return "other"
}

func TestEachTrioIsWhatInferGives(t *testing.T) {
	raw := frame.RandomNetwork(12, 300, simulate.WithSeed(4))
	for name, data := range map[string]*frame.Frame{
		"plain":    raw,
		"adjusted": raw.Drop("T11", "T12").RankNormal().Adjust(raw.Select("T11", "T12")),
		"robust":   raw.RobustCor(0.005),
	} {
		table := data.Trios(0.05).DataFrame()
		if table.Err != nil {
			t.Fatal(table.Err)
		}
		seen := map[string]bool{}
		for _, row := range table.Records()[1:] {
			seen[row[3]] = true
			if want := modelOf(data.Select(row[:3]...).Infer(1, 0.05), row[0], row[1], row[2]); row[3] != want {
				t.Errorf("%s: %v has the model %s, and Infer gives %s", name, row[:3], row[3], want)
			}
		}
		if len(seen) < 4 {
			t.Errorf("%s: the trios have only the models %v", name, seen)
		}
	}
}

func TestHitsKeepTheQValuesOfAllTrios(t *testing.T) {
	data := frame.RandomNetwork(40, 200)
	all := data.Trios(0.05)
	table := all.DataFrame()
	want, err := qvalue.Values(table.Col("p").Float())
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.SplitAfter(scanText(t, all), "\n")
	hits := lines[0]
	for i, q := range table.Col("q").Float() {
		if math.Abs(q-want[i]) > 0.01*want[i] {
			t.Fatalf("trio %d has q = %v, want %v", i, q, want[i])
		}
		if q <= 0.05 && table.Elem(i, 4).Float() <= 0.05 && strings.HasPrefix(table.Elem(i, 3).String(), "M1") {
			hits += lines[i+1]
		}
	}
	kept := data.Trios(0.05, trio.WithHits(0.05), trio.WithModels("M1"))
	if got := scanText(t, kept); got != hits || strings.Count(hits, "\n") < 20 {
		t.Errorf("got\n%s\nwant\n%s", got, hits)
	}
	if got := kept.Counts().Col("trios").Sum(); int(got) != table.Nrow() {
		t.Errorf("counted %v trios of %d", got, table.Nrow())
	}
}

// A heapWatch is a writer that notes the most live memory, after every few megabytes.
type heapWatch struct{ written, next, most int }

func (h *heapWatch) Write(text []byte) (int, error) {
	if h.written += len(text); h.written > h.next {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		h.next, h.most = h.next+4<<20, max(h.most, int(stats.HeapAlloc))
	}
	return len(text), nil
}

func TestScansStream(t *testing.T) {
	data := frame.RandomNetwork(400, 60)
	for name, write := range map[string]func(*frame.Scan, io.Writer) error{
		"whole": (*frame.Scan).Write,
		"shard": func(s *frame.Scan, w io.Writer) error { return s.WriteShard(w, 1, 1) },
	} {
		var few, many heapWatch
		for leads, watch := range map[int]*heapWatch{30: &few, 300: &many} {
			var rows []string
			for k := range leads {
				rows = append(rows, fmt.Sprintf("V%d T%d ", k%30+1, k+1))
			}
			if err := write(data.TriosOf(trioList(rows...), 0.05, trio.WithThreads(2)), watch); err != nil {
				t.Fatal(err)
			}
		}
		if many.written < 9*few.written || many.most-few.most > many.written/5 {
			t.Errorf("%s: memory grew from %d to %d bytes as the output did from %d to %d", name, few.most, many.most, few.written, many.written)
		}
	}
}

func TestTriosFromPositions(t *testing.T) {
	// V2 acts on T3 from another chromosome, so it is not its cis variant.
	simulated := frame.ParseGraph("V1->T1->T2; V2->T3; T2->T4").Simulate(300).DataFrame()
	write := func(name string, columns ...string) string {
		text := "id\t" + strings.Join(columns, "\t") + "\n"
		for i, row := range simulated.Select(columns).Records()[1:] {
			text += fmt.Sprintf("S%d\t%s\n", i, strings.Join(row, "\t"))
		}
		return tempFile(t, name, text)
	}
	data := frame.LoadQTL(write("g.tsv", "V1", "V2"), write("e.tsv", "T1", "T2", "T3", "T4"), frame.WithPositions(
		tempFile(t, "variants.tsv", "snp\tchr\tpos\nV1\tchr1\t1000\nV2\tchr2\t1000\n"),
		tempFile(t, "genes.tsv", "gene\tchr\tstart\tend\nT1\t1\t2000\t3000\nT2\t1\t3000000\t3001000\nT3\t3\t500\t900\nT4\t1\t9000000\t9001000\n")))
	for want, opts := range map[string][]trio.Option{
		"[[V1 T1 T2 M1.1] [V1 T1 T3 M0.1] [V1 T1 T4 M1.1]]": nil,
		"[[V1 T1 T3 M0.1] [V1 T1 T4 M1.1]]":                 {trio.WithDistance(5_000_000)},
	} {
		table := data.Trios(0.05, opts...).DataFrame()
		if table.Err != nil {
			t.Fatal(table.Err)
		}
		if got := fmt.Sprint(table.Select([]int{0, 1, 2, 3}).Records()[1:]); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if leads := scanText(t, data.TriosOf(data.LeadVariants(1_000_000), 0.05)); leads != scanText(t, data.Trios(0.05)) {
		t.Errorf("the table of lead variants gives other trios:\n%s", leads)
	}
}

func TestTriosCountTheVariantsThatKeepLeadVariantsDropped(t *testing.T) {
	// Each gene has 40 variants of its own, 2,000,000 bases away, and only g0 has an eQTL.
	const samples, genes, cis = 200, 20, 40
	random := rand.New(rand.NewPCG(3, 4))
	variants := madeColumns("v", samples, genes*cis, func(int, int) float64 { return float64(random.IntN(3)) })
	columns := slices.Concat(variants, madeColumns("g", samples, genes, func(i, j int) float64 {
		return random.NormFloat64() + variants[0].Elem(i).Float()*float64(max(0, 1-j))
	}))
	places := "id chr start end\n"
	for j := range genes * cis {
		if places += fmt.Sprintf("v%d %d %d %[3]d\n", j, 1+j/cis, 1+j); j < genes {
			places += fmt.Sprintf("g%d %d 2000000 2000100\n", j, 1+j)
		}
	}
	path := filepath.Join(t.TempDir(), "study.csv")
	if err := frame.SaveTable(path, dataframe.New(columns...)); err != nil {
		t.Fatal(err)
	}
	kept := frame.Load(path, frame.WithPositions(tempFile(t, "places.txt", places))).Variants("v*").KeepLeadVariants(3_000_000)
	wantNote(t, kept.Trios(0.05).Warnings(), "Of 20 genes with a variant within 3,000,000 bases, 1 has")
	if tested := kept.LeadVariants(3_000_000).Col("tested"); tested.Min() != cis || tested.Max() != cis {
		t.Errorf("the variants tried are %v, want %d for each gene", tested, cis)
	}
}

func TestAListWithoutSecondGenesNamesItsOtherColumns(t *testing.T) {
	path := tempFile(t, "trios.tsv", "variant\tgene1\tgene_2\nV1\tT1\tT2\n")
	wantText(t, displayed(t, func() error { return frame.LoadTrios(path).Err }), "no column gene2", "Not used: gene_2.")
}

func TestAScanReadsItsOwnOutput(t *testing.T) {
	data := frame.RandomNetwork(8, 200).Apply(func(df dataframe.DataFrame) dataframe.DataFrame {
		return df.Rename("=T1", "T1").Rename("007", "T2")
	})
	text := scanText(t, data.Trios(0.05))
	if again := scanText(t, data.TriosOf(frame.LoadTrios(tempFile(t, "trios.tsv", text)), 0.05)); !strings.Contains(text, "\t'=T1\t007\t") ||
		!slices.EqualFunc(strings.Split(text, "\n"), strings.Split(again, "\n"), func(a, b string) bool {
			return a == b || slices.Equal(strings.Fields(a)[:4], strings.Fields(b)[:4])
		}) {
		t.Errorf("got\n%s\nand from that\n%s", text, again)
	}
}

func TestWriteHasTheTablesCells(t *testing.T) {
	scan := frame.RandomNetwork(8, 100).Apply(func(df dataframe.DataFrame) dataframe.DataFrame {
		return df.Rename("a\t\"b\"", "T1").Rename("-c d", "T2").Rename("=e", "T3").Rename(`f"g`, "T4").Rename("7β", "T5")
	}).Trios(0.05, trio.WithPermutations(9))
	var want strings.Builder
	err := frame.WriteTable(&want, scan.DataFrame())
	cells := func(text string) []string { return strings.Split(strings.ReplaceAll(text, "\n", "\t\n\t"), "\t") }
	if err != nil || !slices.EqualFunc(cells(scanText(t, scan)), cells(want.String()), func(got, want string) bool {
		x, errX := strconv.ParseFloat(got, 64)
		y, errY := strconv.ParseFloat(want, 64)
		if strings.Contains(got, "e") { // twelve decimals of the mantissa
			x, y = x/y, 1
		}
		return got == want || errX == nil && errY == nil && math.Abs(x-y) <= 1e-12
	}) {
		t.Errorf("got\n%s\nwant (%v)\n%s", scanText(t, scan), err, &want)
	}
}

func TestAScanThatKeepsNothing(t *testing.T) {
	scan := frame.ParseGraph("V1->T1->T2").Simulate(300).Trios(0.05, trio.WithModels("M2"))
	if table := scan.DataFrame(); table.Err != nil || table.Nrow() != 0 || scanText(t, scan) != strings.Join(table.Names(), "\t")+"\n" {
		t.Errorf("got %v", table)
	}
	wantText(t, displayed(t, scan.Show), "2 trios", "Kept: 0.")
}

func TestScanFigures(t *testing.T) {
	scan := frame.ParseGraph("V1->T1->T2; V2->T3").Simulate(300).TriosOf(trioList("V1 T1 "), 0.05, trio.WithModels("M3"))
	path := filepath.Join(t.TempDir(), "figure.svg")
	for want, figure := range map[string]frame.Figure{
		"Liver|M1.1|V→G1→G2|Trios":            scan.Titled("Liver"),
		"Model M1.1|Genotype of V1|p = |>T2<": scan.Trio("V1", "T1", "T2"),
	} {
		err := figure.Plot(viz.WithFile(path))
		svg, _ := os.ReadFile(path)
		for text := range strings.SplitSeq(want, "|") {
			if err != nil || !strings.Contains(string(svg), text) {
				t.Errorf("the figure lacks %q (%v)", text, err)
			}
		}
	}
}

func TestScanErrors(t *testing.T) {
	data := frame.RandomNetwork(8, 100)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	var none *frame.Scan
	for _, c := range []struct {
		got, want error
		message   string
	}{
		{data.Trios(2).Write(io.Discard), frame.ErrArgument, "FDR is 2"},
		{data.Trios(0.05, trio.WithModels("M9")).DataFrame().Err, frame.ErrArgument, "M9"},
		{data.Trios(0.05, trio.WithDistance(1)).Counts().Err, frame.ErrData, "positions"},
		{data.Trios(0.05).Write(nil), frame.ErrArgument, "nil"},
		{data.Trios(0.05).WriteShard(io.Discard, 3, 2), frame.ErrArgument, "shard 3 of 2"},
		{data.Trios(0.05).Trio("V1", "T1", "T99").Plot(), frame.ErrNoNode, "T99"},
		{data.Trios(0.05).Trio("V1", "T1", "T1").Plot(), frame.ErrArgument, "both genes"},
		{data.TriosOf(trioList("T1 T2 T3"), 0.05).Show(), frame.ErrData, `no variant is named "T1"`},
		{data.TriosOf(trioList("V1 T2 T3").Drop("variant"), 0.05).Plot(), frame.ErrArgument, "needs the columns"},
		{data.TriosOf(frame.LoadTrios("absent.tsv"), 0.05).Err(), os.ErrNotExist, "absent.tsv"},
		{frame.From(data.DataFrame()).Trios(0.05).Err(), frame.ErrArgument, "call Variants"},
		{frame.Load("absent.csv").Trios(0.05).Plot(), os.ErrNotExist, "absent.csv"},
		{data.Context(stopped).Trios(0.05).Write(io.Discard), context.Canceled, ""},
		{none.Show(), frame.ErrData, "empty"},
		{new(frame.Scan).Trio("V1", "T1", "T2").Plot(), frame.ErrData, "empty"},
	} {
		if !errors.Is(c.got, c.want) || !strings.Contains(fmt.Sprint(c.got), c.message) {
			t.Errorf("got %v, want %v and %q", c.got, c.want, c.message)
		}
	}
}
