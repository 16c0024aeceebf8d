package frame_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
)

const (
	tidyGenotypes  = "snp,007,008,009,010\nv,0,1,2,1\nw,2,2,0,1\n"
	tidyExpression = "gène,007,008,009,010\né,1.5,2.5,3.5,4.25\nh,8,6,7,5\n"
	tidyJoined     = "sample=007,008,009,010 v=0,1,2,1 w=2,2,0,1 é=1.5,2.5,3.5,4.25 h=8,6,7,5"
)

func gzipText(t *testing.T, text string) string {
	t.Helper()
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	if _, err := z.Write([]byte(text)); errors.Join(err, z.Close()) != nil {
		t.Fatal("cannot compress")
	}
	return b.String()
}

func TestAStudyJoinsHoweverItWasSaved(t *testing.T) {
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(tidyExpression) }
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(tidyExpression)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"BOM": "\ufeff" + tidyExpression, "UTF-16": string(wide), "Latin-1": replaced("è", "\xe8", "é", "\xe9"), "CRLF": replaced("\n", "\r\n"),
		"tabs": replaced(",", "\t"), "spaces": replaced(",", "  "), "decimal commas": replaced(",", ";", ".", ","),
		"title": "Liver study\n# normalised\n\n" + tidyExpression, "blank rows": replaced("\n", "\n\n"), "short header": replaced("gène,", ""),
		"gzip":  gzipText(t, tidyExpression),
		"index": ",é,h\n010,4.25,5\n007,1.5,8\n009,3.5,7\n008,2.5,6\n",
		"BED":   "#chr\tstart\tend\tid\t008\t007\t009\t010\n1\t0\t1\té\t2.5\t1.5\t3.5\t4.25\n1\t5\t6\th\t6\t8\t7\t5\n",
		"GCT":   "#1.2\n2\t4\nName\tDescription\t007\t008\t009\t010\né\tx\t1.5\t2.5\t3.5\t4.25\nh\ty\t8\t6\t7\t5\n",
	} {
		t.Run(name, func(t *testing.T) { wantDump(t, loadTexts(t, tidyGenotypes, text), tidyJoined) })
	}
}

func TestBadFilesOfAStudy(t *testing.T) {
	packed := gzipText(t, tidyExpression)
	for _, c := range []struct {
		expression string
		cause      error
		says       string
	}{
		{strings.Replace(tidyExpression, "3.5", "Inf", 1), frame.ErrValue, "expr.txt: line 2, column 4"},
		{strings.Replace(tidyExpression, ",6,", ",low,", 1), frame.ErrValue, "expr.txt: line 3, column 3"},
		{"gene,007,008,007\ng,1.5,2.5,3.5\n", frame.ErrDuplicate, "007"},
		{tidyExpression + "h,1,2,3,4\n", frame.ErrDuplicate, `"h"`},
		{"g,1.5,2.5,3.5,4.5\nh,8,6,7,5\n", frame.ErrFormat, "add a header row"},
		{packed[:len(packed)-12], frame.ErrTruncated, "expr.txt"},
		{"gene,ERR1,ERR2\ng,1.5,2\n", frame.ErrData, "has 007, 008, 009, 010, and expr.txt has ERR1, ERR2; if these"},
		{"gene,X007,X008\ng,1.5,2\n", frame.ErrData, "007 and X007 differ only"},
		{"sample,g\n7,1.5\n8,2\n", frame.ErrData, "007 and 7 differ only"},
	} {
		wantFailure(t, loadTexts(t, tidyGenotypes, c.expression).Err(), c.cause, c.says)
	}
}

func TestMissingCodesInAGenotypeFile(t *testing.T) {
	coded := loadTexts(t, "snp,007,008,009,010\nv,0,-1,2,-9\n", tidyExpression).Select("v")
	wantDump(t, coded, "sample=007,008,009,010 v=0,NaN,2,NaN")
	wantNote(t, coded.Warnings(), "missing")
	wantDump(t, loadTexts(t, "snp,007,008,009,010\nv,0,-1,1,./.\n", tidyExpression).Select("v"), "sample=007,008,009,010 v=0,-1,1,NaN")
}

// Regressing out a batch takes each batch's mean away, however the batches are written.
func TestCovariatesInAnyForm(t *testing.T) {
	data := frame.Load(tempFile(t, "data.csv", "sample,g\na,1\nb,3\nc,10\nd,14\ne,20\nf,26\n"))
	for name, text := range map[string]string{
		"labels":      "sample,batch\nf,z\ne,z\nd,y\nc,y\nb,x\na,x\nunknown,x\n",
		"in rows":     "id\tf\te\td\tc\tb\ta\nbatch\tz\tz\ty\ty\tx\tx\nsite\t1\t1\t1\t1\t1\t1\n",
		"every dummy": "sample,x,y,z\na,1,0,0\nb,1,0,0\nc,0,1,0\nd,0,1,0\ne,0,0,1\nf,0,0,1\n",
		"numbered":    "sample,number\na,1\nb,1\nc,3\nd,3\ne,2\nf,2\n",
	} {
		var opts []frame.Option
		if name == "numbered" {
			opts = append(opts, frame.WithCategorical("number"))
		}
		adjusted := data.Adjust(frame.Load(tempFile(t, "covariates.txt", text), opts...)).DataFrame()
		if adjusted.Nrow() != 6 {
			t.Fatalf("%s: %v", name, adjusted)
		}
		for i, want := range []float64{-1, 1, -2, 2, -3, 3} {
			wantNear(t, name, adjusted.Col("g").Float()[i], want, 1e-9)
		}
	}
	wantFailure(t, data.Adjust(frame.Load(tempFile(t, "c.csv", "age\n1\n2\n3\n4\n5\n6\n"))).Err(), frame.ErrData, "c.csv has none")
}

func TestEveryRealFileLoads(t *testing.T) {
	// These hold no samples. The studies below, package read and package datasets read them.
	lists := strings.Fields("cis_pairs.tsv dgt.dat dt.dat namest.txt Geuvadis_CEU_Annot.txt Geuvadis_CEU_gte.txt geneloc.txt snpsloc.txt " +
		"map.tsv sachs.2005.ground.truth.graph.txt")
	paths, err := filepath.Glob(sharedPath(t, "data", "*", "*"))
	if err != nil || len(paths) < 50 {
		t.Fatalf("found %d files (%v)", len(paths), err)
	}
	for _, path := range paths {
		if slices.Contains(lists, filepath.Base(path)) {
			continue
		}
		if df := frame.Load(path).DataFrame(); df.Err != nil || df.Nrow() < 2 || df.Ncol() < 2 {
			t.Errorf("%s is %d × %d (%v)", path, df.Nrow(), df.Ncol(), df.Err)
		}
	}
}

func TestRealStudiesJoinTheirCovariates(t *testing.T) {
	load := func(name string) *frame.Frame { return frame.Load(sharedPath(t, "data", name)) }
	matrixEQTL := func(name string) string { return sharedPath(t, "data", "matrixeqtl", name+".txt") }
	for name, c := range map[string]struct {
		data             *frame.Frame
		samples, columns int
	}{
		"FastQTL":  {load("fastqtl/phenotypes.bed.gz").Adjust(load("fastqtl/covariates.txt.gz")), 373, 364},
		"QTLtools": {load("qtltools/genes.50percent.chr22.bed.gz").Adjust(load("qtltools/genes.covariates.pc50.txt.gz")), 358, 608},
		"tensorQTL": {
			load("qtltools/genes.50percent.chr22.bed.gz").Adjust(load("tensorqtl/GEUVADIS.445_samples.covariates.txt")), 358, 608,
		},
		"MatrixEQTL": {
			frame.LoadQTL(matrixEQTL("SNP"), matrixEQTL("GE"), frame.WithPositions(matrixEQTL("snpsloc"), matrixEQTL("geneloc"))).
				Adjust(load("matrixeqtl/Covariates.txt")), 16, 25,
		},
	} {
		if df := c.data.DataFrame(); df.Nrow() != c.samples || df.Ncol() != c.columns+1 {
			t.Errorf("%s is %d × %d (%v), want %d × %d", name, df.Nrow(), df.Ncol()-1, df.Err, c.samples, c.columns)
		}
	}
}

func TestFromPLINKFilesToAPlot(t *testing.T) {
	path := func(name string) string { return sharedPath(t, "data", "limix-geuvadis", "Geuvadis"+name) }
	data := loadLimix(t, frame.WithIDMap(path("_CEU_gte.txt"))).DropRare(0.05).RankNormal().
		Adjust(frame.Load(path("_CEU_YRI_covariates.txt"))).KeepLeadVariants(1_000_000)
	fit := data.Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.Refined))
	wantNote(t, fit.Warnings(), "Matched 90 samples", "Geuvadis_CEU_gte.txt")
	wantDrawn(t, fit.Plot, "ENSG")
	leads := data.LeadVariants(1_000_000)
	best := slices.Index(leads.Col("log10p").Float(), leads.Col("log10p").Min())
	if near := fit.Neighborhood(1, leads.Col("variant").Records()[best]).Names(); !slices.Contains(near, leads.Col("gene").Records()[best]) {
		t.Errorf("the strongest eQTL has no edge to its gene, only to %v", near)
	}
}

func TestACutBedIsAnError(t *testing.T) {
	prefix := filepath.Join(t.TempDir(), "study")
	for extension, content := range map[string]string{
		".bed": "\x6c\x1b\x01\x00", ".bim": "1 v 0 1 A G\n1 w 0 2 A G\n", ".fam": "f 007 0 0 1 -9\nf 008 0 0 1 -9\n",
	} {
		if err := os.WriteFile(prefix+extension, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	wantFailure(t, frame.LoadQTL(prefix+".bed", tempFile(t, "expr.csv", tidyExpression)).Err(), frame.ErrTruncated, "study.bed")
}
