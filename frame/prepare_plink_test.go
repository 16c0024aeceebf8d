package frame_test

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
)

// plink runs plink on a fileset, and returns the fields of each line of its report with that extension.
func plink(t *testing.T, prefix, extension, args string) (rows [][]string) {
	t.Helper()
	if _, err := exec.LookPath("plink1.9"); err != nil {
		t.Skip("plink1.9 is not installed")
	}
	out := filepath.Join(t.TempDir(), "out")
	common := []string{"--bfile", prefix, "--keep-allele-order", "--memory", "256", "--threads", "1", "--out", out}
	if log, err := exec.CommandContext(t.Context(), "plink1.9", append(common, strings.Fields(args)...)...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, log)
	}
	for line := range strings.Lines(fileText(t, out+extension)) {
		rows = append(rows, strings.Fields(line))
	}
	return rows
}

func fieldOf(rows [][]string, j int) (cells []string) {
	for _, row := range rows {
		cells = append(cells, row[j])
	}
	return cells
}

func TestQualityAndFiltersAgreeWithPlink(t *testing.T) {
	for _, name := range []string{"limix-geuvadis/Geuvadis", "plink-bedmatrix/example"} {
		prefix := sharedPath(t, "data", name)
		data := frame.Load(prefix)
		quality := data.Quality()
		for what, c := range map[string]struct {
			got  []float64
			want []string
		}{
			"frequency":          {quality.Variants().Col("frequency").Float(), fieldOf(plink(t, prefix, ".frq", "--freq")[1:], 4)},
			"missing by variant": {quality.Variants().Col("missing").Float(), fieldOf(plink(t, prefix, ".lmiss", "--missing")[1:], 4)},
			"missing by sample":  {quality.Samples().Col("missing_genotypes").Float(), fieldOf(plink(t, prefix, ".imiss", "--missing")[1:], 5)},
		} {
			if len(c.got) != len(c.want) {
				t.Fatalf("%s: %d values of %s, want %d", name, len(c.got), what, len(c.want))
			}
			for k, want := range c.want {
				wantNear(t, name+": "+what, c.got[k], referenceNumber(want), 5.1e-5)
			}
		}
		for args, got := range map[string]*frame.Frame{"--maf 0.4": data.DropRare(0.4), "--geno 0.004": data.DropIncompleteColumns(0.004)} {
			want := fieldOf(plink(t, prefix, ".snplist", args+" --write-snplist"), 0)
			if !slices.Equal(got.Names(), want) || len(want) == len(data.Names()) {
				t.Errorf("%s: %s keeps %d of %d variants, and we keep %d (%v)", name, args, len(want), len(data.Names()), len(got.Names()), got.Err())
			}
		}
	}
	prefix := sharedPath(t, "data", "plink-bedmatrix", "example")
	want := fieldOf(plink(t, prefix, ".fam", "--mind 0.02 --make-just-fam"), 1)
	if got := frame.Load(prefix).DropIncompleteSamples(0.02).Quality().Samples().Col("sample").Records(); !slices.Equal(got, want) || len(want) == 50 {
		t.Errorf("kept the samples %v, want %v", got, want)
	}
}

func TestLinkageAgreesWithPlink(t *testing.T) {
	prefix := sharedPath(t, "data", "limix-geuvadis", "Geuvadis")
	data := frame.Load(prefix).DropIncompleteColumns(0).DropRare(0.05)
	clumped, kept := data.Clump(0.5).Names(), map[string]bool{}
	for _, name := range clumped {
		kept[name] = true
	}
	strongest, tagged := map[string]float64{}, map[string]bool{}
	for _, row := range plink(t, prefix, ".ld", "--geno 0 --maf 0.05 --r2 inter-chr --ld-window-r2 0.2")[1:] {
		a, b, r2 := row[2], row[5], referenceNumber(row[6])
		strongest[a], strongest[b] = max(strongest[a], r2), max(strongest[b], r2)
		if r2 >= 0.5 {
			if tagged[a], tagged[b] = tagged[a] || kept[b], tagged[b] || kept[a]; kept[a] && kept[b] {
				t.Errorf("%s and %s are both kept at r² = %v", a, b, r2)
			}
		}
	}
	for j, r2 := range data.Quality().Variants().Col("r2").Float() {
		name := data.Names()[j]
		wantNear(t, "r² of "+name, max(r2, 0.2), max(strongest[name], 0.2), 1e-5)
		if !kept[name] && !tagged[name] {
			t.Errorf("%s is dropped, and no variant that is kept stands in for it", name)
		}
	}
	if len(clumped) < 100 || len(clumped) == len(data.Names()) {
		t.Errorf("clumping kept %d of %d", len(clumped), len(data.Names()))
	}
}
