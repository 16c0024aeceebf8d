package read

import (
	"encoding/binary"
	"math"
	"os"
	"testing"
)

func TestRealTables(t *testing.T) {
	for name, want := range map[string][2]int{ // samples and features
		"fastqtl/covariates.txt.gz":                       {373, 4},
		"fastqtl/phenotypes.bed.gz":                       {373, 364},
		"gct/mini_gctoo_for_testing.gct":                  {6, 6},
		"gct/older_version_v1_2.gct":                      {3, 5},
		"gct/test_p100.gct":                               {96, 96},
		"gct/test_v1point2_n5x10.gct":                     {5, 10},
		"limix-geuvadis/Geuvadis.bed":                     {178, 3204},
		"limix-geuvadis/Geuvadis.bim":                     {178, 3204},
		"limix-geuvadis/Geuvadis.fam":                     {178, 3204},
		"limix-geuvadis/Geuvadis_CEU_Expr.txt":            {90, 804},
		"limix-geuvadis/Geuvadis_CEU_YRI_covariates.txt":  {178, 5},
		"matrixeqtl/GE.txt":                               {16, 10},
		"matrixeqtl/SNP.txt":                              {16, 15},
		"mrgn-trios/trios.tsv":                            {500, 300},
		"mrgn-trios/truth.tsv":                            {100, 9},
		"plink-bedmatrix/example.bed":                     {50, 1000},
		"plink-bedmatrix/example.raw":                     {50, 1000},
		"qtltools/genes.50percent.chr22.bed.gz":           {358, 608},
		"qtltools/genes.covariates.pc50.txt.gz":           {358, 53},
		"sachs/sachs.2005.continuous.txt":                 {7466, 11},
		"sachs/sachs.2005.discrete.txt":                   {5400, 11},
		"tensorqtl/GEUVADIS.445_samples.covariates.txt":   {445, 26},
		"vcf-hts-specs/complexfile_passed_000.vcf":        {100, 28},
		"vcf-hts-specs/passed_body_alt.vcf":               {2, 30},
		"vcf-hts-specs/passed_body_format.vcf":            {2, 2},
		"vcf-hts-specs/passed_body_id.vcf":                {2, 4},
		"vcf-hts-specs/passed_body_info.vcf":              {2, 55},
		"vcf-hts-specs/passed_body_samples.vcf":           {2, 6},
		"vcf-hts-specs/passed_ploidy_000.vcf":             {2, 2},
		"vcf-hts-specs/passed_ploidy_001.vcf":             {2, 6},
		"vcf-variantannotation/chr22.vcf.gz":              {5, 10376},
		"vcf-variantannotation/hapmap_exome_chr22.vcf.gz": {22, 1072},
	} {
		table := load(t, shared(t, name), Options{})
		if got := [2]int{table.Rows(), len(table.Columns)}; got != want {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
}

func loadPair(t *testing.T, first, second string) (*Table, *Table) {
	t.Helper()
	a, b, err := Orient(load(t, shared(t, first), Options{}), load(t, shared(t, second), Options{}))
	must(t, err)
	return a, b
}

func TestRealPairs(t *testing.T) {
	for files, want := range map[[2]string][4]int{
		{"yeast-bigsem/genotypes.tsv", "yeast-bigsem/expression.tsv"}: {112, 732, 112, 722},
		{"yeast-ctl/genotypes.tsv", "yeast-ctl/expression.tsv"}:       {109, 282, 109, 301},
		{"matrixeqtl/SNP.txt", "matrixeqtl/Covariates.txt"}:           {16, 15, 16, 2},
	} {
		a, b := loadPair(t, files[0], files[1])
		if got := [4]int{a.Rows(), len(a.Columns), b.Rows(), len(b.Columns)}; got != want {
			t.Errorf("%s are %v, want %v", files, got, want)
		}
	}
}

func TestRealValuesEqualBinaryOriginals(t *testing.T) {
	genotypes, expression := loadPair(t, "findr-geuvadis/genotypes.tsv", "findr-geuvadis/expression.tsv")
	calls, err := os.ReadFile(shared(t, "findr-geuvadis/dgt.dat"))
	must(t, err)
	levels, err := os.ReadFile(shared(t, "findr-geuvadis/dt.dat"))
	must(t, err)
	for k, call := range calls {
		level := float64(math.Float32frombits(binary.LittleEndian.Uint32(levels[4*k:])))
		j, i := k/360, k%360
		if genotypes.Columns[j].Values[i] != float64(call) || !(math.Abs(expression.Columns[j].Values[i]-level) <= 1e-6*math.Abs(level)) {
			t.Fatalf("gene %d differs in sample %d", j, i)
		}
	}
}

func TestRealLists(t *testing.T) {
	for name, want := range map[string][2]int{
		"findr-geuvadis/cis_pairs.tsv":            {1001, 2},
		"findr-geuvadis/namest.txt":               {3000, 1},
		"limix-geuvadis/Geuvadis_CEU_gte.txt":     {90, 2},
		"yeast-bigsem/cis_pairs.tsv":              {733, 2},
		"yeast-ctl/map.tsv":                       {283, 3},
		"sachs/sachs.2005.ground.truth.graph.txt": {20, 4},
	} {
		text, err := Strings(t.Context(), shared(t, name), Options{})
		must(t, err)
		if got := [2]int{len(text.Rows), len(text.Rows[0])}; got != want {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
	for name, want := range map[string]int{"matrixeqtl/geneloc.txt": 10, "matrixeqtl/snpsloc.txt": 15, "limix-geuvadis/Geuvadis_CEU_Annot.txt": 839} {
		if got, _, err := Positions(t.Context(), shared(t, name), Options{}); err != nil || len(got) != want {
			t.Errorf("%s has %d positions (%v), want %d", name, len(got), err, want)
		}
	}
}
