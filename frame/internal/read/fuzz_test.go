package read

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
)

// checkOutcome asserts what holds for any input: a known error, or a table
// that keeps the promises of its type.
func checkOutcome(t *testing.T, path string, o Options) {
	table, err := File(t.Context(), path, o)
	if err != nil {
		causes := []error{ErrFormat, ErrTruncated, ErrLimit, ErrValue, ErrDuplicate, ErrAmbiguous, ErrNoGenotypes, ErrNoMatch, ErrOption}
		if !slices.ContainsFunc(causes, func(cause error) bool { return errors.Is(err, cause) }) {
			t.Fatalf("an error of no known cause: %v", err)
		}
		return
	}
	if table.Rows() == 0 || distinct(table.Names()) != len(table.Columns) || table.Samples != nil && distinct(table.Samples) != table.Rows() {
		t.Fatalf("bad names or shape: %s", show(table))
	}
	for _, c := range table.Columns {
		bad := func(v float64) bool {
			_, boxed := unboxLabel(v)
			return boxed || math.IsInf(v, 0) || c.Levels != nil && int(max(0, v)) >= len(c.Levels) && !math.IsNaN(v)
		}
		if len(c.Values) != table.Rows() || slices.ContainsFunc(c.Values, bad) {
			t.Fatalf("bad values: %s", show(table))
		}
	}
	if flipped, err := table.Flip(); err == nil && flipped.Rows() != len(table.Columns) {
		t.Fatalf("%s flipped to %s", show(table), show(flipped))
	}
}

func optionsFrom(bits byte) Options {
	o := Options{Orientation: Orientation(bits & 3 % 3), Genotypes: bits&4 != 0, Dosage: bits&4 != 0, NoIDs: bits == 128}
	if bits&8 != 0 {
		o.Select = []string{"*1", "g"}
	}
	if bits&16 != 0 {
		o.Samples, o.Categorical = []string{"a", "b"}, []string{"g", "V1"}
	}
	if bits&32 != 0 {
		o.Decimal = ','
	}
	if bits&64 != 0 {
		o.Regions = []Position{{"1", 1, 100}}
	}
	return o
}

func fuzzText(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed, byte(0))
	}
	f.Fuzz(func(t *testing.T, content string, bits byte) {
		checkOutcome(t, write(t, "t", content), optionsFrom(bits))
	})
}

func FuzzDelimited(f *testing.F) {
	fuzzText(f, clean, gzipped(f, clean), "title\n\"a\" \"b\"\nx 1,5 M\n# note\n", "id;a;b;c\nsex;M;F;M\ng;1;2;3\n", "\xff\xfea\x00\n\x001\x00",
		"#chr\tstart\tend\tpid\tgid\tstrand\ta\n1\t0\t1\tg\t.\t-\t1\n", "FID IID PAT MAT SEX PHENOTYPE x_A\nf a 0 0 1 -9 0\n", "sep=;\n,gene,chr,pos,a\n0,g,1,5,2\n")
}

func FuzzGCT(f *testing.F) {
	fuzzText(f, "#1.2\n1\t2\nName\tDescription\ta\tb\ng\tx\t1\t2\n", "#1.3\n1\t1\t1\t1\nid\tp\ta\nsex\tna\tM\ng\tx\t1\n")
}

func FuzzVCF(f *testing.F) {
	fuzzText(f, vcf("1 5 rs1 A G . PASS . GT:DS 0|1:0.9 1/1", "X 6 . A G,T . q . GT:DS ./2:1,0 1:.", "1 5 rs1 A C . . . GT 0/0 0/1"))
}

func FuzzPLINK(f *testing.F) {
	f.Add(bed, bim, fam, byte(0))
	f.Fuzz(func(t *testing.T, bed, bim, fam string, bits byte) {
		checkOutcome(t, fileset(t, bed, bim, fam), optionsFrom(bits))
	})
}

func FuzzLists(f *testing.F) {
	for _, seed := range []string{"a,b\nc,d\n", "#chr\tstart\tend\tid\n1\t2\t3\tg\n", "g 1 5\n", bim} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		path := write(t, "t", content)
		if text, err := Strings(t.Context(), path, Options{}); err == nil {
			if slices.ContainsFunc(text.Rows, func(row []string) bool { return len(row) != len(text.Rows[0]) }) || len(text.Rows) == 0 {
				t.Fatalf("uneven rows %q", text.Rows)
			}
		}
		positions, _, _ := Positions(t.Context(), path, Options{})
		for name, p := range positions {
			if p.Start < 0 || p.Start > p.End {
				t.Fatalf("%s is at %v", name, p)
			}
		}
	})
}

// FuzzWorkbook replaces one part of a workbook, since changed bytes of the
// archive would only fail its checksums.
func FuzzWorkbook(f *testing.F) {
	book := workbook(f, 1, 1, cleanRows, numberFormat("B2", "000"), numberFormat("A3", "d-mmm"))
	z, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	must(f, err)
	var names, parts []string
	for _, file := range z.File {
		if strings.HasPrefix(file.Name, "xl/") && !strings.Contains(file.Name, "theme") {
			r, err := file.Open()
			must(f, err)
			content, err := io.ReadAll(r)
			must(f, err)
			f.Add(byte(len(parts)), string(content))
			names, parts = append(names, file.Name), append(parts, string(content))
		}
	}
	f.Fuzz(func(t *testing.T, k byte, content string) {
		changed := slices.Clone(parts)
		changed[int(k)%len(parts)] = content
		var b bytes.Buffer
		w := zip.NewWriter(&b)
		for i, name := range names {
			part, err := w.CreateHeader(&zip.FileHeader{Name: name})
			must(t, err)
			_, err = io.WriteString(part, changed[i])
			must(t, err)
		}
		must(t, w.Close())
		checkOutcome(t, write(t, "t", b.String()), Options{})
	})
}
