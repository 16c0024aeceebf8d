package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

// writeTrioStudy writes 10 variants and 20 genes, and returns the arguments that name them.
func writeTrioStudy(t *testing.T, dir string, seed uint64) []string {
	t.Helper()
	values, truth, err := simulate.Network(20, 200, simulate.WithSeed(seed), simulate.WithMissing(0.002))
	if err != nil || os.MkdirAll(dir, 0o700) != nil {
		t.Fatal("cannot make the study", err)
	}
	header := "id"
	for i := range 200 {
		header += fmt.Sprintf("\tS%d", i)
	}
	files := map[bool]string{true: header, false: header}
	for j, node := range truth.Nodes() {
		row := "\n" + node.Name
		for i := range 200 {
			row += fmt.Sprintf("\t%.5g", values.At(i, j))
		}
		files[node.Variant] += row
	}
	args := []string{filepath.Join(dir, "expression.tsv"), "--genotypes", filepath.Join(dir, "genotypes.tsv")}
	put(t, args[0], files[false]+"\n")
	put(t, args[2], files[true]+"\n")
	return args
}

func TestShardsMergeToTheWhole(t *testing.T) {
	dir := t.TempDir()
	study, pairs := writeTrioStudy(t, dir, 1), filepath.Join(dir, "pairs.tsv")
	put(t, pairs, "variant\tgene1\tgene2\nV1\tT1\tT2\nV2\tT3\t\nV3\tT5\tT1\n")
	for line, header := range map[string]string{
		"trios":                "variant\tgene1\tgene2\tmodel\tp\tlog10p\tq\t",
		"trios --pairs PAIRS":  "variant\tgene1\tgene2\tmodel\t",
		"infer --bootstrap 11": "from\tto\ttype\t",
		"trios --hits 0.05 --models M1,M2 --permutations 50 --rank-normal": "variant\t",
	} {
		args := slices.Concat(strings.Fields(line), study)
		if i := slices.Index(args, "PAIRS"); i >= 0 {
			args[i] = pairs
		}
		whole, merge := printed(t, append(args, "--threads", "1")...), []string{"merge"}
		for i := 4; i >= 1; i-- {
			merge = append(merge, filepath.Join(dir, fmt.Sprint("shard", i)))
			put(t, merge[len(merge)-1], printed(t, append(args, "--shard", fmt.Sprint(i, "/4"), "--threads", fmt.Sprint(i))...))
		}
		if merged := printed(t, merge...); merged != whole || !strings.HasPrefix(whole, header) || strings.Count(whole, "\n") < 10 {
			t.Errorf("mrpc %s gives\n%s\nand its shards\n%s", line, whole, merged)
		}
		if status, stdout, stderr := execute(t.Context(), merge[:4]...); status != 1 || stdout != "" || !strings.Contains(stderr, "missing shard 1/4") {
			t.Errorf("without a shard: status %d, output %q, messages %q", status, stdout, stderr)
		}
	}
}

func TestPairsReadOnlyTheirVariants(t *testing.T) {
	dir := t.TempDir()
	study, pairs := writeTrioStudy(t, dir, 1), filepath.Join(dir, "pairs.tsv")
	put(t, pairs, "variant\tgene\nV2\tT3\nV1\tT1\nV2\tT4\n")
	args := append([]string{"trios", "--pairs", pairs, "--pcs", "1"}, study...)
	want := printed(t, append(args, "--features", "V*")...)
	put(t, study[2], contentOf(t, study[2])+"unread"+strings.Repeat("\tInf", 200)+"\n")
	if got := printed(t, args...); got != want || strings.Count(got, "\n") != 1+3*19 {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTriosRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	study := strings.Join(writeTrioStudy(t, ".", 1), " ")
	put(t, "unknown.tsv", "variant\tgene1\tgene2\nV1\tT1\tT99\n")
	put(t, "absent.tsv", "variant\tgene1\tgene2\nV1\tT1\tT2\nV99\tT1\tT2\n")
	put(t, "headless.tsv", "V1\tT1\tT2\nV1\tT1\tT3\n")
	for _, c := range []struct {
		line    string
		status  int
		message string
	}{
		{"trios expression.tsv", 2, "give --genotypes"},
		{"trios STUDY --shard 0/2", 2, "from 1 to N"},
		{"trios STUDY --shard 3/2", 2, "from 1 to N"},
		{"trios STUDY --models M7", 2, `"M7"`},
		{"trios STUDY --fdr 2", 1, "FDR is 2"},
		{"trios STUDY --distance 1000", 1, "needs positions"},
		{"trios STUDY --pairs unknown.tsv", 1, `no gene is named "T99"`},
		{"trios STUDY --pairs absent.tsv", 1, "V99"},
		{"trios STUDY --pairs headless.tsv --shard 1/2", 1, "needs the columns variant, gene1"},
		{"infer STUDY --shard 1/2", 2, "--bootstrap"},
		{"infer STUDY --bootstrap 4 --shard 1/2 --plot g.svg", 2, "--plot"},
		{"merge", 2, "give the files"},
		{"merge unknown.tsv", 1, "unknown.tsv"},
	} {
		status, stdout, stderr := execute(t.Context(), strings.Fields(strings.Replace(c.line, "STUDY", study, 1))...)
		if status != c.status || stdout != "" || !strings.Contains(stderr, c.message) {
			t.Errorf("mrpc %s: status %d, output %q, messages %q; want %d and %q", c.line, status, stdout, stderr, c.status, c.message)
		}
	}
}
