package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

// instrumentedStudy writes a study in which A acts on B, C and D share a hidden cause, and
// copy is E measured again. A, C, D and E have variants.
func instrumentedStudy(t *testing.T) []string {
	t.Helper()
	t.Chdir(t.TempDir())
	rng := rand.New(rand.NewPCG(8, 9))
	call, noise := func() float64 { return float64(rng.IntN(2) + rng.IntN(2)) }, rng.NormFloat64
	rows := []string{"id,vA,vC,vD,vE,A,B,C,D,E,copy"}
	for i := range 800 {
		va, vc, vd, ve, hidden := call(), call(), call(), call(), noise()
		a, e := va+noise(), ve+noise()
		rows = append(rows, fmt.Sprintf("s%d,%v,%v,%v,%v,%v,%v,%v,%v,%v,%v", i, va, vc, vd, ve, a, -0.6*a+noise(), vc+hidden+noise(), vd+hidden+noise(), e, e+0.6*noise()))
	}
	put(t, "data.csv", strings.Join(rows, "\n")+"\n")
	put(t, "pairs.csv", "variant,gene\nvA,A\nvC,C\nvD,D\nvE,E\n")
	put(t, "places.csv", "name,chrom,position\nvA,1,100\nA,1,9000\nvC,2,100\nC,2,200\nvD,3,100\nD,3,200\nvE,4,100\nE,4,200\nB,5,1\ncopy,6,1\n")
	return []string{"infer", "data.csv", "--variants", "v*"}
}

func TestInstrumentsComeFromPositionsOrATable(t *testing.T) {
	infer := append(instrumentedStudy(t), "--method", "instrumented")
	for flags, want := range map[string]string{
		"--instruments pairs.csv":                 "A->B E->copy vA->A vC->C vD->D vE->E",
		"--positions places.csv":                  "A->B E->copy vA->A vC->C vD->D vE->E",
		"--positions places.csv --cis-window 500": "E->copy vC->C vD->D vE->E",
	} {
		status, stdout, stderr := execute(t.Context(), slices.Concat(infer, strings.Fields(flags))...)
		if status != 0 || edgesIn(t, stdout) != want {
			t.Errorf("%s: status %d, with\n%s%s", flags, status, stdout, stderr)
		}
		speaksOfFlags(t, stderr, "have an instrument", "shared reads or probes: E → copy (0.85).")
	}
	status, _, stderr := execute(t.Context(), infer...)
	if speaksOfFlags(t, stderr, "--positions", "--instruments"); status != exitFailure {
		t.Errorf("without instruments the status is %d", status)
	}
}

func TestEvidenceIsAColumn(t *testing.T) {
	infer := append(instrumentedStudy(t), "--method", "refined", "--positions", "places.csv", "--require", "C->D", "--evidence")
	rows := tabbed(t, printed(t, infer...))
	grades, at := map[string]string{}, slices.Index(rows[0], "evidence")
	for _, row := range rows[1:] {
		grades[row[0]+row[1]] = row[at]
	}
	if grades["AB"] != "supported" || grades["CD"] != "refuted" {
		t.Errorf("the grades are %v", grades)
	}
}

func TestAutomaticPCsEndTheWarningOfFactors(t *testing.T) {
	workOn(t, frame.RandomStudy(150, 200, simulate.WithTroubles(simulate.Broad)).DataFrame())
	infer := []string{"infer", "data.csv", "--variants", "V*", "--max-order", "1"}
	_, _, before := execute(t.Context(), infer...)
	status, _, after := execute(t.Context(), append(infer, "--pcs", "auto", "--plot-pcs", "pcs.svg")...)
	if first, _, _ := strings.Cut(before, "\n"); !strings.Contains(first, "--pcs auto") || status != 0 || strings.Contains(after, "--pcs auto") {
		t.Errorf("before:\n%safter, with status %d:\n%s", before, status, after)
	}
	mentions(t, contentOf(t, "pcs.svg"), "<svg")
}

func TestSubsamplesShardAndAreSaved(t *testing.T) {
	infer := append(instrumentedStudy(t), "--bootstrap", "4", "--subsample", "0.1")
	whole := printed(t, append(infer, "--save", "fit.json")...)
	put(t, "1.tsv", printed(t, append(infer, "--shard", "1/2")...))
	put(t, "2.tsv", printed(t, append(infer, "--shard", "2/2")...))
	if merged := printed(t, "merge", "1.tsv", "2.tsv"); merged != whole || whole != printed(t, "show", "fit.json") || whole == printed(t, infer[:len(infer)-2]...) {
		t.Errorf("the shards give\n%s\nand the whole\n%s", merged, whole)
	}
	if status, _, _ := execute(t.Context(), "infer", "data.csv", "--subsample", "0.5"); status != exitUsage {
		t.Errorf("--subsample alone has the status %d", status)
	}
}
