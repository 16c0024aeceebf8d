package frame_test

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/mrpc/trio"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

var instrumented = mrpc.WithMethod(mrpc.Instrumented)

// knownStudy has these genes, each with a variant of its own but for F and the trait:
//
//	A and B act on each other, and A on the trait by 0.5.
//	C and D share a hidden cause, and do not act on each other.
//	E and F are neighbours, and the variant of E acts on both.
//	G and H do not act on each other either. They have no position, and their variants are in LD.
func knownStudy(tb testing.TB) *frame.Frame {
	tb.Helper()
	rng := rand.New(rand.NewPCG(1, 2))
	var table strings.Builder
	table.WriteString("id,vA,vB,vC,vD,vE,vG,vH,A,B,C,D,E,F,G,H,trait\n")
	for i := range 1500 {
		var v [7]float64
		for k := range v {
			v[k] = float64(rng.IntN(2) + rng.IntN(2))
		}
		if rng.IntN(10) < 8 {
			v[6] = v[5]
		}
		noise := rng.NormFloat64
		ownA, ownB, hidden, region, other := v[0]+noise(), v[1]+noise(), noise(), noise(), noise()
		a := (ownA - 0.3*ownB) / (1 + 0.3*0.8) // solves A = ownA − 0.3·B and B = ownB + 0.8·A
		row := append(v[:], a, ownB+0.8*a, v[2]+hidden+noise(), hidden+0.4*v[3]+noise(), v[4]+region+noise(), v[4]+region+noise(),
			v[5]+other+noise(), v[6]+other+noise(), 0.5*a+noise())
		fmt.Fprintf(&table, "s%d,%s\n", i, strings.ReplaceAll(strings.Trim(fmt.Sprint(row), "[]"), " ", ","))
	}
	positions := "name,chrom,position\nvA,1,100\nA,1,200\nvB,2,100\nB,2,200\nvC,3,100\nC,3,200\nvD,4,100\nD,4,200\nvE,5,100\nE,5,200\nF,5,900\n"
	return frame.Load(tempFile(tb, "known.csv", table.String()), frame.WithPositions(tempFile(tb, "positions.csv", positions))).Variants("v*")
}

// edgeCell returns what the edge table has for an arrow or, failing that, for any edge between its ends.
func edgeCell(tb testing.TB, fit *frame.Fit, from, to, column string) string {
	tb.Helper()
	for _, ends := range [][2]string{{from, to}, {to, from}} {
		for _, row := range fit.Edges().Maps() {
			if row["from"] == ends[0] && row["to"] == ends[1] {
				return fmt.Sprint(row[column])
			}
		}
	}
	tb.Fatalf("no edge of %s and %s in %v (%v)", from, to, fit.Graph(), fit.Err())
	return ""
}

const knownEdges = "vA->A vB->B vC->C vD->D vE->E vE->F A->B B->A A->trait"

func TestInstrumentedFindsFeedbackAndATraitAndNothingElse(t *testing.T) {
	fit := knownStudy(t).Infer(frame.Auto, 0.05, instrumented)
	wantEdges(t, fit, knownEdges)
	effects := map[string]float64{"AB": 0.8, "BA": -0.3, "Atrait": 0.5}
	for _, e := range fit.Result().Evidence {
		want, isArrow := effects[e.X+e.Y]
		if v := e.Verdict; isArrow && (v.Grade != verdict.Supported || v.Instrument != "v"+e.X || v.Effect < want-3*v.SE || v.Effect > want+3*v.SE || e.R*want < 0) {
			t.Errorf("%s → %s: got %+v, want an effect of %v", e.X, e.Y, e, want)
		}
	}
	if s := fit.Result().Instruments; s.Testable != 6 || s.Genes != 9 || s.Detectable < 0.05 || s.Detectable > 0.3 {
		t.Errorf("the summary is %+v", s)
	}
	wantNote(t, fit.Warnings(), "6 of 9 phenotypes have an instrument", "80% power")
	wantNote(t, fit.Warnings(), "targets but not sources", "G, H, trait")
	wantText(t, explanation(t, fit, "B", "A"), "A → B is an edge", "A raises B", "B → A is an edge", "negative feedback", "B lowers A")
	wantText(t, explanation(t, fit, "C", "D"), "no edge", "Does C act on D? Refuted")
	wantText(t, explanation(t, fit, "E", "F"), "Does E act on F? Untested", "lies near F too")
	wantText(t, explanation(t, reopened(t, fit), "trait", "C"), "trait has no instrument", "does not rule out an effect")
}

func TestAnInstrumentedFitIsAnOrdinaryOne(t *testing.T) {
	fit := knownStudy(t).Infer(frame.Auto, 0.05, instrumented)
	resampled := fit.Bootstrap(6)
	for _, ends := range [][2]string{{"A", "B"}, {"B", "A"}, {"vA", "A"}} {
		if got := edgeCell(t, resampled, ends[0], ends[1], "support"); got != "1" {
			t.Errorf("%v has the support %s", ends, got)
		}
	}
	checkMerge(t, bootstrapShards(fit, 6), tableText(t, resampled.Edges()))
	part := resampled.Supported(0.9).Neighborhood(0, "A", "B")
	wantEdges(t, reopened(t, part), "A->B B->A")
	if opened := reopened(t, resampled); savedText(t, opened) != savedText(t, resampled) || tableText(t, opened.Edges()) != tableText(t, resampled.Edges()) {
		t.Error("saving and opening changed the fit")
	}
	var encoded bytes.Buffer
	var decoded frame.Fit
	if err := errors.Join(gob.NewEncoder(&encoded).Encode(fit), gob.NewDecoder(&encoded).Decode(&decoded)); err != nil {
		t.Fatal(err)
	}
	if tableText(t, decoded.Bootstrap(6).Edges()) != tableText(t, resampled.Edges()) {
		t.Error("a decoded fit gives another bootstrap")
	}
	for name, want := range map[string]string{"a.csv": ",A,B\nA,0,1\nB,1,0\n", "a.sif": "B\tdirected\tA", "a.dot": `"B" -> "A"`, "a.graphml": `<data key="evidence">supported`} {
		path := filepath.Join(t.TempDir(), name)
		displayed(t, func() error { return part.Export(path) })
		wantText(t, fileText(t, path), want)
	}
	wantText(t, displayed(t, func() error { return errors.Join(fit.Show(), fit.Plot(), fit.Modules(2).Show()) }), "3 arrows between 9 phenotypes", "B -> A")
}

func tableText(tb testing.TB, df dataframe.DataFrame) string {
	tb.Helper()
	var text strings.Builder
	if err := frame.WriteTable(&text, df); err != nil {
		tb.Fatal(err)
	}
	return text.String()
}

func TestInstrumentedSaysWhatItNeeds(t *testing.T) {
	unplaced := frame.RandomNetwork(6, 200)
	pairs := func(rows string) dataframe.DataFrame {
		return frame.LoadPairs(tempFile(t, "pairs.tsv", "gene\tvariant\n"+rows))
	}
	infer := func(data *frame.Frame, opts ...mrpc.Option) error {
		return data.Infer(frame.Auto, 0.05, append(opts, instrumented)...).Err()
	}
	wantFailure(t, infer(unplaced), frame.ErrData, "WithPositions", "Instruments")
	wantFailure(t, infer(unplaced.Instruments(pairs("ENSG1\trs1\n"))), frame.ErrData, "rs1 and ENSG1", "V1 and T1")
	wantFailure(t, infer(knownStudy(t).Instruments(pairs("A\tvC\n"))), frame.ErrData, "strong enough", "vC for A")
	wantFailure(t, infer(knownStudy(t), mrpc.WithCisWindow(10)), frame.ErrData, "within 10 bases")
	wantFailure(t, infer(knownStudy(t).RobustCor(0.005)), frame.ErrArgument, "RankNormal")
	wantFailure(t, infer(unplaced, mrpc.WithRequired("T1->T2")), frame.ErrArgument, "prior knowledge")
	wantFailure(t, unplaced.Infer(frame.Auto, 0.05, mrpc.WithAncestry(1)).Err(), frame.ErrArgument, "instrumented")
	wantFailure(t, frame.LoadPairs(tempFile(t, "pairs.tsv", "a\tb\n1\t2\n")).Err, frame.ErrFormat, "variant and gene")

	fit := knownStudy(t).Instruments(pairs("C\tvC\nG\tvG\nH\tvH\nC\trs9\n")).Infer(frame.Auto, 0.05, instrumented)
	wantEdges(t, fit, "vC->C vG->G vH->H")
	wantNote(t, fit.Warnings(), "No arrow between genes is supported")
	wantNote(t, fit.Warnings(), "Left out 1 row", "rs9 for C")
}

func TestInstrumentedDependsOnNeitherColumnOrderNorThreads(t *testing.T) {
	data := frame.RandomStudy(120, 300, simulate.WithTroubles(simulate.AllTroubles)).RankNormal()
	rows := func(data *frame.Frame, threads int) []string {
		return slices.Sorted(strings.Lines(tableText(t, data.Infer(frame.Auto, 0.05, instrumented, mrpc.WithThreads(threads)).Edges())))
	}
	names := data.Names()
	slices.Reverse(names)
	if want := rows(data, 1); !slices.Equal(rows(data.Select(names...), 3), want) || !strings.Contains(strings.Join(want, ""), "supported") {
		t.Errorf("the edges differ from\n%s", want)
	}
}

func TestEvidenceGradesAnyFitAndLeavesItsGraph(t *testing.T) {
	data := knownStudy(t)
	known := []mrpc.Option{mrpc.WithMethod(mrpc.Refined), mrpc.WithRequired("C->D; E->F; A->trait; G->H")}
	plain, fit := data.Infer(frame.Auto, 0.05, known...), data.Infer(frame.Auto, 0.05, append(known, mrpc.WithEvidence())...)
	if plain.Graph().String() != fit.Graph().String() {
		t.Errorf("with evidence the graph is %v, and without it %v", fit.Graph(), plain.Graph())
	}
	for _, c := range [][5]string{
		{"A", "trait", "supported", "", ""}, {"C", "D", "refuted", "", ""}, {"E", "F", "untested", "neighbours", "neighbours"},
		{"G", "H", "untested", "no instrument", "LD"}, {"vA", "A", "", "", ""},
	} {
		for _, f := range []*frame.Fit{fit, reopened(t, fit)} {
			if got := [5]string{c[0], c[1], edgeCell(t, f, c[0], c[1], "evidence"), edgeCell(t, f, c[0], c[1], "why"), edgeCell(t, f, c[0], c[1], "linked")}; got != c {
				t.Errorf("got %q, want %q", got, c)
			}
		}
		if got := edgeCell(t, plain, c[0], c[1], "linked"); got != c[4] {
			t.Errorf("without evidence %s and %s are linked by %q", c[0], c[1], got)
		}
	}
	wantText(t, explanation(t, fit, "C", "D"), "If the graph is right, one unit more of C", "Refuted", "vC")
	wantText(t, explanation(t, fit, "A", "trait"), "By the instrument, A raises trait")
	wantText(t, explanation(t, plain, "E", "F"), "neighbours on the genome")
	wantText(t, displayed(t, func() error { return fit.Plot() }), "C -> D (refuted)", "E and F, G and H")

	unplaced := frame.RandomNetwork(6, 500).Infer(frame.Auto, 0.05, mrpc.WithEvidence())
	wantNote(t, unplaced.Warnings(), "Every arrow is untested", "WithPositions")
}

// A fit chooses its arrows partly by the very tests that would grade them.
func TestOnlyInstrumentedsOwnArrowsAreSupported(t *testing.T) {
	data := frame.RandomStudy(150, 400, simulate.WithTroubles(simulate.Noise, simulate.Narrow)).RankNormal()
	own := data.Infer(frame.Auto, 0.05, instrumented).Graph().String() + ";"
	count := map[verdict.Grade]int{}
	for _, e := range data.Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.Refined), mrpc.WithEvidence()).Result().Evidence {
		count[e.Verdict.Grade]++
		if e.Verdict.Grade != "" && strings.Contains(own, " "+e.X+" -> "+e.Y+";") != (e.Verdict.Grade == verdict.Supported) {
			t.Errorf("%s → %s is %s", e.X, e.Y, e.Verdict.Grade)
		}
	}
	if count[verdict.Supported] == 0 || count[verdict.Untested] == 0 {
		t.Errorf("the grades are %v", count)
	}
}

func TestConfoundingIsWarnedOfFirstUntilItIsRemoved(t *testing.T) {
	confounding := func(n note.Note) bool {
		return n.Weight == note.Threat && (n.Kind == note.Factors || n.Kind == note.Ancestry)
	}
	for trouble, kind := range map[simulate.Trouble]note.Kind{simulate.Broad: note.Factors, simulate.Ancestry: note.Ancestry} {
		data := frame.RandomStudy(300, 300, simulate.WithTroubles(trouble)).DropSamples("1").RankNormal()
		for _, notes := range [][]note.Note{data.Infer(frame.Auto, 0.05, mrpc.WithMaxOrder(1)).Notes(), data.Trios(0.05).Notes()} {
			if !confounding(notes[0]) || !slices.ContainsFunc(notes[:2], func(n note.Note) bool { return n.Kind == kind }) || !strings.Contains(notes[0].InFlags(), "--pcs auto") {
				t.Errorf("%s: the notes start with %v", trouble, notes[:2])
			}
		}
		adjusted := data.AdjustPCs(frame.Auto)
		if notes := slices.Concat(adjusted.Infer(frame.Auto, 0.05).Notes(), data.Infer(frame.Auto, 0.05, instrumented).Notes()); slices.ContainsFunc(notes, confounding) {
			t.Errorf("%s: once removed, the notes are %v", trouble, notes)
		}
		if tableText(t, adjusted.HiddenFactors().DataFrame()) != tableText(t, data.HiddenFactors().DataFrame()) {
			t.Errorf("%s: the report is not that of the choice", trouble)
		}
	}
	clean := frame.RandomStudy(300, 300).RankNormal()
	if notes := clean.Infer(frame.Auto, 0.05).Notes(); slices.ContainsFunc(notes, confounding) {
		t.Errorf("clean data have the notes %v", notes)
	}
	wantNote(t, clean.AdjustPCs(frame.Auto).Warnings(), "Regressed out 0 hidden factors")
	wantNote(t, knownStudy(t).AdjustPCs(frame.Auto).Warnings(), "too few phenotypes")
}

func TestInstrumentedsAdjustmentsCanBeOverruled(t *testing.T) {
	data := frame.RandomStudy(300, 300, simulate.WithTroubles(simulate.Broad, simulate.Ancestry)).RankNormal()
	done := func(data *frame.Frame, opts ...mrpc.Option) (string, []string) {
		fit := data.Infer(frame.Auto, 0.05, append(opts, instrumented)...)
		return fmt.Sprint(fit.Result().Instruments.Ancestry, fit.Result().Instruments.Factors), fit.Warnings()
	}
	own, _ := done(data)
	counted, _ := done(data.AdjustPCs(0))
	given, warnings := done(data, mrpc.WithAncestry(0), mrpc.WithFactors(3))
	if own != "1 10" || counted != "1 0" || given != "0 3" {
		t.Errorf("the components of ancestry and the factors are %q, %q and %q", own, counted, given)
	}
	wantText(t, warnings[0], "differ in ancestry")
}

func TestTriosHaveTheSameEvidenceAndRankByIt(t *testing.T) {
	scan := knownStudy(t).TriosOf(trioList("vC C D", "vE E F", "vG G H", "vH H A", "vA A trait"), 0.05, trio.WithEvidence())
	top := scan.Top(4).Select([]string{"gene1", "gene2", "linked", "evidence"}).Records()
	if got := fmt.Sprint(top[1]); got != "[A trait  supported]" {
		t.Errorf("the best trio is %s", got)
	}
	all := scan.Top(9)
	wantText(t, fmt.Sprint(all.Select([]string{"gene1", "gene2", "linked", "evidence"}).Records()), "[E F neighbours untested]", "[G H LD untested]", "[C D  refuted]]")
	wantText(t, displayed(t, scan.Show), "support the arrow between the genes in 1, and refute it in 1", "neighbours or have variants in LD: 2")
	wantText(t, displayed(t, func() error { return scan.Trio("vC", "C", "D").Plot() }), "Refuted")
	checkMerge(t, scan.WriteShard, scanText(t, scan))
	wantFailure(t, scan.Top(0).Err, frame.ErrArgument, "1 or more")

	whole := frame.RandomNetwork(12, 150).Trios(0.05)
	if got, want := whole.Top(7).Col("p").Float(), slices.Sorted(slices.Values(whole.DataFrame().Col("p").Float()))[:7]; !slices.Equal(got, want) {
		t.Errorf("the top p-values are %v, want %v", got, want)
	}
}

func TestTheSecondFormatStaysReadable(t *testing.T) {
	const path = "testdata/fit-v2.json"
	fit := frame.Open(path)
	wantEdges(t, fit, knownEdges)
	wantText(t, explanation(t, fit, "A", "B"), "A's instrument vA", "B lowers A", "in 5 of 5 bootstrap resamples")
	if n := fit.Notes()[0]; n.Kind != note.Power || fit.Result().Instruments.Testable != 6 || savedText(t, fit) != fileText(t, path) {
		t.Errorf("something was lost on the way in; the first note is %+v", n)
	}
}

// This fixture has the fields that questions need: effects, symbols, alleles, positions and correlations.
func TestTheSecondFormatStillAnswersQuestions(t *testing.T) {
	const path = "testdata/fit-v2-answers.json"
	fit := frame.Open(path)
	wantEdges(t, fit.Graded("supported").Downstream("SYM16"), "G16->G61 G16->G68 G16->G71")
	wantText(t, displayed(t, fit.TotalEffect("SYM16", "SYM68").Show), "-0.3476")
	wantText(t, displayed(t, fit.Show), "5 subsamples of 80%")
	if savedText(t, fit) != fileText(t, path) {
		t.Error("something was lost on the way in")
	}
}
