package frame_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/viz"
)

// hubStudy has 40 genes on 10 chromosomes, each with a variant of its own. G0, on
// chromosome 1, acts on G1 to G9. Gene Gi has the symbol SYMi.
func hubStudy(t *testing.T) *frame.Frame {
	t.Helper()
	const genes = 40
	rng := rand.New(rand.NewPCG(3, 4))
	var header []string
	positions, annotation := "name\tchr\tstart\tend\n", ""
	for _, prefix := range []string{"V", "G"} {
		for j := range genes {
			header = append(header, fmt.Sprint(prefix, j))
		}
	}
	for j := range genes {
		at := 5_500_000 + 20_000_000*(j/10)
		positions += fmt.Sprintf("V%d\t%d\t%d\t%[3]d\n", j, j%10+1, at)
		annotation += fmt.Sprintf("%d\t.\tgene\t%d\t%d\t.\t+\t.\tgene_id \"G%d\"; gene_name \"SYM%[4]d\";\n", j%10+1, at+100, at+900, j)
	}
	rows := []string{strings.Join(header, " ")}
	for range 600 {
		row := make([]float64, 2*genes)
		for j := range genes {
			row[j] = float64(rng.IntN(2) + rng.IntN(2))
			if row[genes+j] = row[j] + rng.NormFloat64(); j >= 1 && j <= 9 {
				row[genes+j] += 0.7 * row[genes]
			}
		}
		rows = append(rows, strings.Trim(fmt.Sprintf("%.4g", row), "[]"))
	}
	data := tempFile(t, "hub.csv", strings.ReplaceAll(strings.Join(rows, "\n")+"\n", " ", ","))
	return frame.Load(data, frame.WithPositions(tempFile(t, "positions.tsv", positions)), frame.WithAnnotation(tempFile(t, "genes.gtf", annotation))).Variants("V*")
}

func wantRow(t *testing.T, r *frame.Report, row int, want map[string]any) {
	t.Helper()
	if r.Err() != nil || r.DataFrame().Nrow() <= row {
		t.Fatalf("there is no row %d: %v", row, r.Err())
	}
	got := r.DataFrame().Maps()[row]
	for name, value := range want {
		if got[name] != value {
			t.Errorf("%s is %v, want %v, in %v", name, got[name], value, got)
		}
	}
}

func TestQuestionsForEveryMethod(t *testing.T) {
	data := hubStudy(t)
	sets := tempFile(t, "sets.gmt", "other\t\tG20\tG21\ntargets\tna\tSYM0\tSYM1\tG1\tG2\tsym3\tG30\tNOPE\t\nalien\tna\tX1\n")
	for _, method := range []mrpc.Method{mrpc.Instrumented, mrpc.Refined, mrpc.Paper, mrpc.PC, mrpc.MMHC} {
		t.Run(string(method), func(t *testing.T) {
			fit := data.Infer(frame.Auto, 0.01, mrpc.WithMethod(method), mrpc.WithEvidence())
			opened := reopened(t, fit)
			for _, ask := range []func(*frame.Fit) *frame.Report{
				(*frame.Fit).Regulators, (*frame.Fit).HotSpots, func(f *frame.Fit) *frame.Report { return f.Neighborhood(1, "SYM0").Enrichment(sets) },
			} {
				made, read := ask(fit), ask(opened)
				if made.Err() != nil || !reflect.DeepEqual(made.DataFrame().Records(), read.DataFrame().Records()) || !slices.Equal(made.Warnings(), read.Warnings()) {
					t.Errorf("the saved fit answers %v, and the fit %v: %v", read.DataFrame(), made.DataFrame(), made.Err())
				}
				displayed(t, func() error { return made.Plot(viz.WithFile(filepath.Join(t.TempDir(), "a.svg"))) })
			}
			if method == mrpc.PC || method == mrpc.MMHC { // they do not know that variants come first
				return
			}
			wantRow(t, opened.Regulators(), 0, map[string]any{"gene": "G0", "symbol": "SYM0", "targets": 9, "supported": 9, "instrument": "V0"})
			wantRow(t, opened.HotSpots(), 0, map[string]any{"chr": "1", "start": 5_000_001, "end": 6_000_000, "variant": "V0", "targets": 9, "candidates": "SYM0", "arrows": 9})
			if got := opened.HotSpots().DataFrame().Nrow(); got != 1 {
				t.Errorf("%d hot spots", got)
			}
			wantEdges(t, opened.Graded("supported").Upstream("SYM3"), "V0->G0 G0->G3")

			// G0 started the cut, so 9 of 39 genes are chosen, and 3 of the set's 4.
			enriched := reopened(t, opened.Graded("supported").Downstream("SYM0")).Enrichment(sets)
			wantRow(t, enriched, 0, map[string]any{"set": "targets", "overlap": 3, "size": 4, "genes": "SYM1,SYM2,SYM3"})
			wantRow(t, enriched, 1, map[string]any{"set": "other", "overlap": 0, "p": 1.0})
			const p = (84.0*30 + 126) / 82251 // (C(9,3)·C(30,1) + C(9,4)) / C(39,4)
			if first := enriched.DataFrame().Maps()[0]; math.Abs(first["p"].(float64)-p) > 1e-12 || math.Abs(first["q"].(float64)-2*p) > 1e-12 {
				t.Errorf("%v, want p = %v", first, p)
			}
			wantNote(t, enriched.Warnings(), "Left out 2 of the 10 names in sets.gmt", "NOPE, X1")
			wantNote(t, enriched.Warnings(), "sym3 for SYM3")
			wantNote(t, enriched.Warnings(), "Left out 1 set without")
			wantNote(t, enriched.Warnings(), "6 of the 9 chosen genes")
		})
	}
}

func TestFindingsComeFirst(t *testing.T) {
	edges := hubStudy(t).Infer(frame.Auto, 0.01, mrpc.WithMethod(mrpc.Instrumented)).Edges()
	if from, q := edges.Col("from").Records(), edges.Col("q").Float()[:9]; slices.Index(from, "V0") < 9 || from[8] != "G0" || !slices.IsSorted(q) {
		t.Errorf("the sources are %v, with q = %v", from, q)
	}
	if header := strings.Fields(displayed(t, func() error { return frame.Show(edges) })); !strings.Contains(strings.Join(header, " "), "from from_symbol to to_symbol type") {
		t.Errorf("the table starts %v", header[:20])
	}
}

func TestAnUnknownGeneGetsSuggestions(t *testing.T) {
	fit := hubStudy(t).Infer(frame.Auto, 0.01)
	wantFailure(t, fit.Downstream("sym39").Err(), frame.ErrNoNode, "did you mean SYM39?")
	wantFailure(t, hubStudy(t).DropRare(0.49).Infer(frame.Auto, 0.01).Downstream("V99").Err(), frame.ErrNoNode, "were dropped")
}

func TestEnrichmentOfAModule(t *testing.T) {
	fit := hubStudy(t).Infer(frame.Auto, 0.01, mrpc.WithMethod(mrpc.Refined))
	sets := tempFile(t, "sets.gmt", "hub\t\tG0\tG1\tG2\tG30\n")
	wantRow(t, reopened(t, fit.Modules(5).Module(1)).Enrichment(sets), 0, map[string]any{"overlap": 3, "size": 4})
}

// G1 to G9 link to G0's variant, and count even where the fit has no edge at them.
func TestEnrichmentOfAHotSpot(t *testing.T) {
	spots := hubStudy(t).Drop("V1", "V2").Infer(frame.Auto, 0.01, mrpc.WithMethod(mrpc.Refined)).HotSpots()
	sets := tempFile(t, "sets.gmt", "hub\t\tG0\tG1\tG2\tG30\n")
	for _, targets := range []*frame.Fit{spots.Module(1), reopened(t, spots.Module(1))} {
		wantRow(t, targets.Enrichment(sets), 0, map[string]any{"overlap": 2, "size": 4, "expected": 4 * 9.0 / 40})
	}
	for _, number := range []int{0, 2} {
		wantFailure(t, spots.Module(number).Err(), frame.ErrArgument, "has 1 hot spot")
	}
}

func TestQuestionsThatHaveNoAnswer(t *testing.T) {
	fit := frame.From(drawSamples(t, "V1->A->B; X->Y", 1000)).Infer(1, 0.05)
	wantFailure(t, fit.HotSpots().Err(), frame.ErrData, "no positions", "WithPositions")
	wantNote(t, fit.Regulators().Warnings(), "No instrument has tested")
	wantNote(t, fit.Regulators().Warnings(), "leave out 1 edge")
	none := fit.Component("X").Regulators()
	wantText(t, displayed(t, none.Show), "No gene has an arrow to another.")
	displayed(t, func() error { return none.Plot(viz.WithFile(filepath.Join(t.TempDir(), "a.svg"))) })

	enrich := func(f *frame.Fit, gmt string) error { return f.Enrichment(tempFile(t, "a.gmt", gmt)).Err() }
	part := fit.Downstream("V1")
	wantFailure(t, enrich(fit, "s\t\tA\n"), frame.ErrData, "all 4 tested genes", "Downstream")
	wantFailure(t, enrich(fit.Downstream("B"), "s\t\tA\n"), frame.ErrData, "no gene to test")
	wantFailure(t, enrich(part, "s\t\t7157\n"), frame.ErrData, "7157", "A, B", "WithAnnotation")
	wantFailure(t, enrich(part, "s,na,A,B\n"), frame.ErrFormat, "line 1", "tabs")
	wantFailure(t, enrich(part, "s\tA\nt\tB\n"), frame.ErrFormat, "no gene set")
	wantFailure(t, enrich(part, "s\t\tA\ns\t\tB\n"), frame.ErrDuplicate, "lines 1 and 2")
	wantFailure(t, enrich(part, ""), frame.ErrFormat)
}

func TestDamagedLinkage(t *testing.T) {
	path := filepath.Join(t.TempDir(), "fit.json")
	if err := hubStudy(t).Infer(frame.Auto, 0.01, mrpc.WithMethod(mrpc.Instrumented)).Save(path); err != nil {
		t.Fatal(err)
	}
	for old, changed := range map[string]string{`"links":[{"variant":`: `"links":[{"variant":1000`, `"positions":[`: `"positions":[{},`} {
		wantFailure(t, frame.Open(tempFile(t, "bad.json", strings.Replace(fileText(t, path), old, changed, 1))).Err(), frame.ErrFormat, "damaged")
	}
}

func TestSaveReport(t *testing.T) {
	fit := hubStudy(t).RankNormal().Infer(frame.Auto, 0.01, mrpc.WithMethod(mrpc.Instrumented))
	report := func(f *frame.Fit, further ...*frame.Report) string {
		path := filepath.Join(t.TempDir(), "report.html")
		displayed(t, func() error { return f.SaveReport(path, further...) })
		return fileText(t, path)
	}
	sets := fit.Downstream("G0").Enrichment(tempFile(t, "a.gmt", "<i>hit</i>\t\tG1\tG2\tG3\n"))
	page := report(fit, sets)
	wantText(t, page, "Most targets: SYM0 (9, with 9 supported)", "1 hot spot,", "Gene sets. Cut down to the nodes downstream of G0: ", "edges. Enriched at FDR 0.05: 1 of 1 set",
		"&lt;i&gt;hit", "<h2>Caveats", "<iframe",
		mrpc.Version(), "SHA-256", "RankNormal", "data.Infer(40, 0.01, mrpc.WithMethod(mrpc.Instrumented), mrpc.WithCisWindow(1000000)")
	if strings.Contains(page, "<i>") || page != report(reopened(t, fit), sets) {
		t.Error("a name became markup, or the saved fit has another report")
	}
	wantText(t, report(frame.Open("testdata/fit-v1.json")), "<h2>Methods")
	wantText(t, report(fit.Neighborhood(0, "G20")), "The graph has no edge.")
	wantFailure(t, displayedError(t, func() error { return fit.SaveReport("report.pdf") }), frame.ErrArgument, ".html")
	wantFailure(t, displayedError(t, func() error { return fit.SaveReport("report.html", fit.Upstream("nope").Regulators()) }), frame.ErrNoNode)
}

// The genes are the cross's well-known loci: AMN1, LEU2, MAT, URA3, GPA1 and HAP1.
func TestKnownHotSpotsOfYeast(t *testing.T) {
	file := func(name string) string { return sharedPath(t, "studies", "yeast-brem", name) }
	fit := frame.LoadQTL(file("genotypes.tsv.gz"), file("expression.tsv.gz"), frame.WithPositions(file("positions.tsv"))).
		Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.Instrumented), mrpc.WithCisWindow(20000))
	spots := fit.HotSpots()
	if spots.Err() != nil {
		t.Fatal(spots.Err())
	}
	for _, gene := range []string{"YBR158W", "YCL018W", "YCR040W", "YEL021W", "YHR005C", "YLR256W"} {
		if !slices.ContainsFunc(spots.DataFrame().Col("candidates").Records(), func(names string) bool {
			return slices.Contains(strings.Split(names, ","), gene)
		}) {
			t.Errorf("%s is no hot spot's candidate", gene)
		}
	}
}
