package read

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// tool runs a program and returns the fields of each line that it prints.
func tool(t *testing.T, name string, args ...string) [][]string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
	var stderr bytes.Buffer
	command := exec.CommandContext(t.Context(), name, args...)
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", name, err, out, &stderr)
	}
	return fieldsOf(out)
}

func fieldsOf(text []byte) (rows [][]string) {
	for line := range strings.Lines(string(text)) {
		rows = append(rows, strings.Fields(line))
	}
	return rows
}

func numberOrNaN(s string) float64 {
	if v, err := strconv.ParseFloat(s, 64); err == nil {
		return v
	}
	return math.NaN()
}

func countOnes(call string) float64 {
	if strings.Contains(call, ".") {
		return math.NaN()
	}
	return float64(strings.Count(call, "1"))
}

// agree compares columns with rows of chromosome, position and values.
func agree(t *testing.T, table *Table, rows [][]string, value func(string) float64) {
	t.Helper()
	if len(rows) != len(table.Columns) {
		t.Fatalf("%d variants, want %d", len(table.Columns), len(rows))
	}
	for j, c := range table.Columns {
		var want Column
		for _, cell := range rows[j][2:] {
			want.Values = append(want.Values, value(cell))
		}
		if !sameValues(c, want) || c.Position.Chrom != rows[j][0] || strconv.Itoa(c.Position.Start) != rows[j][1] {
			t.Fatalf("%s at %v is %v, want %v", c.Name, c.Position, c.Values, rows[j])
		}
	}
}

func TestVCFAgainstBcftools(t *testing.T) {
	biallelic, exome := shared(t, "vcf-variantannotation/chr22.vcf.gz"), shared(t, "vcf-variantannotation/hapmap_exome_chr22.vcf.gz")
	splitExome := filepath.Join(t.TempDir(), "split.vcf")
	tool(t, "bcftools", "norm", "-m-", "--force", "-o", splitExome, exome)
	for path, split := range map[string]string{biallelic: biallelic, exome: splitExome} {
		table := load(t, path, Options{})
		agree(t, table, tool(t, "bcftools", "query", "-f", `%CHROM %POS[ %GT]\n`, split), countOnes)
		if want := slices.Concat(tool(t, "bcftools", "query", "-l", path)...); !slices.Equal(table.Samples, want) {
			t.Errorf("samples %v, want %v", table.Samples, want)
		}
	}
}

func TestDosagesInRegionAgainstBcftools(t *testing.T) {
	const text = "22:50400000-50500000"
	path := shared(t, "vcf-variantannotation/chr22.vcf.gz")
	region, err := ParseRegion(text)
	must(t, err)
	want := tool(t, "bcftools", "query", "-t", text, "--targets-overlap", "1", "-f", `%CHROM %POS[ %DS]\n`, path)
	agree(t, load(t, path, Options{Dosage: true, Regions: []Position{region}}), want, numberOrNaN)
}

func TestBgzipCutBetweenBlocks(t *testing.T) {
	content, err := os.ReadFile(shared(t, "vcf-variantannotation/chr22.vcf.gz"))
	must(t, err)
	firstBlock := int(content[16]) + int(content[17])<<8 + 1
	example{cause: ErrTruncated, says: "end marker"}.check(t, write(t, "cut.vcf.gz", string(content[:firstBlock])))
}

func TestPLINKAgainstPlink(t *testing.T) {
	for _, name := range []string{"limix-geuvadis/Geuvadis", "plink-bedmatrix/example"} {
		prefix, out := shared(t, name), filepath.Join(t.TempDir(), "out")
		for _, format := range []string{"A", "A-transpose"} {
			tool(t, "plink1.9", "--bfile", prefix, "--keep-allele-order", "--memory", "64", "--recode", format, "--out", out)
		}
		text, err := os.ReadFile(out + ".traw")
		must(t, err)
		rows := fieldsOf(text)[1:]
		for j, row := range rows {
			rows[j] = slices.Concat(row[:1], row[3:4], row[6:])
		}
		table := load(t, prefix, Options{})
		agree(t, table, rows, numberOrNaN)
		for j := range table.Columns {
			table.Columns[j].Position = nil
		}
		if show(table) != show(load(t, out+".raw", Options{})) {
			t.Errorf("%s: the .bed and plink's .raw differ", name)
		}
	}
}
