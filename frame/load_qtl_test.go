package frame_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
)

// dump writes a frame as "name=values" for each column, IDs first.
func dump(tb testing.TB, f *frame.Frame) string {
	tb.Helper()
	df := f.DataFrame()
	if df.Err != nil {
		tb.Fatal(df.Err)
	}
	var parts []string
	for _, name := range df.Names() {
		var cells []string
		for _, cell := range df.Col(name).Records() {
			if strings.Contains(cell, ".") {
				cell = strings.TrimSuffix(strings.TrimRight(cell, "0"), ".")
			}
			cells = append(cells, cell)
		}
		parts = append(parts, name+"="+strings.Join(cells, ","))
	}
	return strings.Join(parts, " ")
}

func wantDump(tb testing.TB, f *frame.Frame, want string) {
	tb.Helper()
	if got := dump(tb, f); got != want {
		tb.Errorf("the frame is\n%s, want\n%s", got, want)
	}
}

func loadTexts(tb testing.TB, genotypes, phenotypes string, opts ...frame.Option) *frame.Frame {
	tb.Helper()
	return frame.LoadQTL(tempFile(tb, "geno.txt", genotypes), tempFile(tb, "expr.txt", phenotypes), opts...)
}

func loadLimix(tb testing.TB, opts ...frame.Option) *frame.Frame {
	tb.Helper()
	path := func(name string) string { return sharedPath(tb, "data", "limix-geuvadis", "Geuvadis"+name) }
	return frame.LoadQTL(path(".bed"), path("_CEU_Expr.txt"), append(opts, frame.WithPositions(path("_CEU_Annot.txt")))...)
}

func TestLoadQTLJoinsByIDInAnyOrientation(t *testing.T) {
	for _, genotypes := range []string{"x,v,w\na,0,1\nb,1,1\nc,2,0\nd,0,0\n", "x,a,b,c,d\nv,0,1,2,0\nw,1,1,0,0\n"} {
		for _, phenotypes := range []string{"x,g,h\ne,9,9\nc,3.5,6\na,1.5,4\nb,2.5,5\nf,9,9\n", "x,e,c,a,b,f\ng,9,3.5,1.5,2.5,9\nh,9,6,4,5,9\n"} {
			f := loadTexts(t, genotypes, phenotypes)
			if _, got, _ := strings.Cut(dump(t, f), "="); got != "a,b,c v=0,1,2 w=1,1,0 g=1.5,2.5,3.5 h=4,5,6" {
				t.Errorf("%q with %q gives %s", genotypes, phenotypes, got)
			}
			wantNote(t, f.Warnings(), "3 samples", "geno.txt (4)", "expr.txt (5)")
			wantFailure(t, f.Infer(1, 0.05).Err(), frame.ErrArgument, "2 are declared")
		}
	}
}

func TestLoadQTLThroughIDMap(t *testing.T) {
	const genotypes, phenotypes = "snp,p1,p2,p3\nv,0,1,2\n", "gene,r3,r1,r2\ng,3.5,1.5,2.5\n"
	wantFailure(t, loadTexts(t, genotypes, phenotypes).Err(), frame.ErrData, "p1, p2", "r3, r1", "WithIDMap")
	for _, ids := range []string{
		"p1 r1\np2 r2\np3 r3\n",
		"run,person\nr2,p2\nr1,p1\nr3,p3\nr4,p4\nr5,p3\nr1,p1\n",
		"pop\trun\tperson\nCEU\tr1\tp1\nCEU\tr2\tp2\nYRI\tr3\tp3\n",
	} {
		f := loadTexts(t, genotypes, phenotypes, frame.WithIDMap(tempFile(t, "map.txt", ids)))
		wantDump(t, f, "sample=p1,p2,p3 v=0,1,2 g=1.5,2.5,3.5")
		wantNote(t, f.Warnings(), "Matched 3 samples", "map.txt")
	}
	through := func(ids, phenotypes string) *frame.Frame {
		return loadTexts(t, genotypes, phenotypes, frame.WithIDMap(tempFile(t, "map.txt", ids)))
	}
	wantDump(t, through("p1,p2\np2,p1\n", "gene,p1,p2,p3\ng,2.5,1.5,3.5\n"), "sample=p1,p2,p3 v=0,1,2 g=1.5,2.5,3.5")
	wantDump(t, through("p1,r1\n", "gene,p1,r1,p3\ng,9,1.5,3.5\n"), "sample=p1,p3 v=0,2 g=1.5,3.5")
	wantFailure(t, through("p1,r1\np1,r2\n", phenotypes).Err(), frame.ErrDuplicate, "p1", "r1", "r2")
	wantFailure(t, through("p1,r1\np2,r1\n", phenotypes).Err(), frame.ErrDuplicate, "p1", "r1", "p2")
	wantFailure(t, through("p1,x1\np2,x2\n", phenotypes).Err(), frame.ErrData, "no row of map.txt", "p1, x1")
	wantFailure(t, through("p1\np2\n", phenotypes).Err(), frame.ErrFormat, "two columns")
}

const fourVariantVCF = "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ta\tb\tc\n" +
	"1\t100\trs1\tA\tG\t.\t.\t.\tGT:DS\t0/0:0.1\t0/1:0.9\t1/1:1.8\n" +
	"1\t200\t.\tC\tT\t.\t.\t.\tGT:DS\t0/1:1\t./.:.\t0/0:0\n" +
	"2\t100\trs3\tA\tG\t.\t.\t.\tGT:DS\t1|1:2\t0|1:1\t0|0:0\n" +
	"2\t900\tesv4\tA\tG\t.\t.\t.\tGT:DS\t0/0:0\t0/0:0\t0/1:1\n"

func TestLoadQTLSelects(t *testing.T) {
	const phenotypes = "gene,a,b,c\ng,1,2,3\nh,4,5,6\n"
	places := frame.WithPositions(tempFile(t, "geneloc.txt", "geneid chr left right\ng chr1 10 20\nh chr2 10 20\n"))
	for want, opts := range map[string][]frame.Option{
		"rs1 1:200:C:T rs3 esv4 g h": nil,
		"rs1 rs3 g h":                {frame.WithFeatures("rs*")},
		"1:200:C:T rs3 g h":          {frame.WithRegion("chr1:150-250", "2:100")},
		"rs3 g h":                    {frame.WithRegion("2"), frame.WithFeatures("rs1", "rs3")},
		"esv4 h":                     {frame.WithFeatures("esv4"), frame.WithPhenotypeOptions(frame.WithFeatures("h"))},
		"rs3 esv4 g":                 {places, frame.WithGenotypeOptions(frame.WithRegion("2")), frame.WithPhenotypeOptions(frame.WithRegion("1"))},
	} {
		f := loadTexts(t, fourVariantVCF, phenotypes, opts...)
		if got := strings.Join(f.Names(), " "); got != want {
			t.Errorf("the columns are %s (%v), want %s", got, f.Err(), want)
		}
	}
	wantDump(t, loadTexts(t, fourVariantVCF, phenotypes, frame.WithDosage(), frame.WithFeatures("rs1")), "sample=a,b,c rs1=0.1,0.9,1.8 g=1,2,3 h=4,5,6")
	wantNote(t, loadTexts(t, fourVariantVCF, phenotypes, frame.WithFeatures("rs1", "g")).Warnings(), "g is a phenotype", "WithPhenotypeOptions")
	wantNote(t, []string{fmt.Sprint(loadTexts(t, fourVariantVCF, phenotypes, frame.WithFeatures("g")).Err())}, "g is a phenotype")
	for _, bad := range []frame.Option{frame.WithFeatures(), frame.WithRegion(), frame.WithRegion("1:9-2")} {
		wantFailure(t, loadTexts(t, fourVariantVCF, phenotypes, bad).Err(), frame.ErrArgument)
	}
	wantFailure(t, frame.Load("any.csv", frame.WithGenotypeOptions()).Err(), frame.ErrArgument, "LoadQTL")
}

func TestLoadQTLRefuses(t *testing.T) {
	wantFailure(t, loadTexts(t, "snp,a,b\nx,0,1\n", "gene,a,b\nx,1.5,2\n").Err(), frame.ErrDuplicate, "named x")
	wantFailure(t, loadTexts(t, "gene,a,b,c\ng,1,2,3\n", fourVariantVCF).Err(), frame.ErrArgument, "swap")
	wantFailure(t, loadTexts(t, "v,w\n0,1\n1,2\n", "g,h\n1.5,2\n3,4\n").Err(), frame.ErrData, "neither", "WithIDColumn")
	wantNote(t, loadTexts(t, "gene,a,b\ng,7.5,2\n", "snp,a,b\nv,0,1\n").Warnings(), "swapped")
	elsewhere := frame.WithPositions(tempFile(t, "loc.txt", "snp chr pos\nother 1 5\n"))
	wantFailure(t, loadTexts(t, "snp,a,b\nv,0,1\n", "gene,a,b\ng,1.5,2\n", elsewhere).Err(), frame.ErrData, "loc.txt", "v, g")
}

func TestLeadVariantsOfRealStudy(t *testing.T) {
	f := loadLimix(t).RankNormal()
	leads := f.LeadVariants(1_000_000)
	if leads.Err != nil || leads.Nrow() == 0 {
		t.Fatalf("got %d leads (%v)", leads.Nrow(), leads.Err)
	}
	kept := f.KeepLeadVariants(1_000_000).Names()
	variants := slices.Compact(slices.Sorted(slices.Values(leads.Col("variant").Records())))
	if len(kept) != len(variants)+804 || slices.ContainsFunc(variants, func(v string) bool { return !slices.Contains(kept, v) }) {
		t.Errorf("kept %d columns for %d lead variants and 804 genes", len(kept), len(variants))
	}
	if farthest := math.Max(leads.Col("distance").Max(), -leads.Col("distance").Min()); farthest > 1_000_000 {
		t.Errorf("a lead is %v bases away", farthest)
	}
}

func TestLeadVariantsNamesWhatHasNoPosition(t *testing.T) {
	data := loadTexts(t, "id,v1,v2\na,0,1\nb,1,2\nc,2,0\nd,1,1\n", "id,g1,g2\na,1,4\nb,2,1\nc,4,2\nd,3,7\n",
		frame.WithPositions(tempFile(t, "positions.tsv", "name\tchr\tpos\nv1\t1\t100\ng1\t1\t200\n")))
	data = data.Variants("v*", "absent*")
	_, notes := printedBy(t, func() {
		if leads := data.LeadVariants(1000); leads.Nrow() != 1 {
			t.Errorf("the leads are %v", leads)
		}
	})
	if wantText(t, notes, "1 variant without a position", ": v2.", "1 phenotype without a position", ": g2."); strings.Contains(notes, "absent") {
		t.Errorf("the warnings of earlier steps are repeated:\n%s", notes)
	}
}
