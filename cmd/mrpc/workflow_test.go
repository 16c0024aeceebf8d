package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

func TestWorkflowKeepsTheUsersFiles(t *testing.T) {
	dir := t.TempDir()
	put(t, filepath.Join(dir, "config.yaml"), "mine")
	status, _, stderr := execute(t.Context(), "workflow", dir)
	if status != 0 || !strings.Contains(stderr, "Kept ") || contentOf(t, filepath.Join(dir, "config.yaml")) != "mine" ||
		!strings.Contains(contentOf(t, filepath.Join(dir, "profiles", "slurm", "config.yaml")), "executor: slurm") {
		t.Errorf("status %d, messages %q", status, stderr)
	}
}

// stallingCommand stands in for mrpc. It logs each call. The first time that it
// is asked for one shard, it writes only a part, gives its process ID and waits.
const stallingCommand = `#!/bin/sh
echo "$*" >>calls
case "$*" in trios*lung*2/2)
	if [ ! -e stalled ]; then
		./mrpc "$@" | head -c 2000
		echo $$ >pid && mv pid stalled
		exec sleep 300
	fi
esac
exec ./mrpc "$@"
`

func TestWorkflowResumesAfterAKilledJob(t *testing.T) {
	if _, err := exec.LookPath("snakemake"); err != nil || testing.Short() {
		t.Skip("snakemake is not installed, or the tests are short")
	}
	dir := t.TempDir()
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-ldflags=-s -w", "-o", filepath.Join(dir, "mrpc"), ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	printed(t, "workflow", dir)
	put(t, filepath.Join(dir, "stalling"), stallingCommand)
	config := "mrpc: ./stalling\ntrios: {shards: 2, options: --hits 0.2}\nbootstrap: {resamples: 5, shards: 2}\ntissues:\n"
	want := map[string]string{}
	for i, tissue := range []string{"whole blood", "lung"} {
		study := writeTrioStudy(t, filepath.Join(dir, tissue), uint64(i))
		config += fmt.Sprintf("  %s: {expression: %[1]s/expression.tsv, genotypes: %[1]s/genotypes.tsv}\n", tissue)
		want[tissue+"/trios.tsv"] = printed(t, append([]string{"trios", "--hits", "0.2"}, study...)...)
		want[tissue+"/bootstrap.tsv"] = printed(t, append([]string{"infer", "--bootstrap", "5"}, study...)...)
	}
	put(t, filepath.Join(dir, "config.yaml"), config)

	first := snakemake(t, dir)
	killStalledJob(t, filepath.Join(dir, "stalled"), first)
	if run := <-first; run.err == nil {
		t.Fatalf("the workflow passed although a job was killed:\n%s", run.output)
	}
	if _, err := os.Stat(filepath.Join(dir, "results", "lung", "trios.tsv")); err == nil {
		t.Fatal("there is a result although a shard was killed")
	}
	put(t, filepath.Join(dir, "calls"), "")
	if run := <-snakemake(t, dir); run.err != nil {
		t.Fatalf("%v\n%s", run.err, run.output)
	}
	if calls := contentOf(t, filepath.Join(dir, "calls")); strings.Count(calls, "\n") != 2 {
		t.Errorf("the second run should redo one shard and its merge, but ran:\n%s", calls)
	}
	for name, table := range want {
		if contentOf(t, filepath.Join(dir, "results", name)) != table {
			t.Errorf("%s differs from the result without shards", name)
		}
	}
}

type snakemakeRun struct {
	output []byte
	err    error
}

// snakemake starts the workflow in a folder.
func snakemake(t *testing.T, dir string) <-chan snakemakeRun {
	command := exec.CommandContext(t.Context(), "snakemake", "--cores", "4", "--scheduler", "greedy")
	command.Dir, command.Env = dir, append(os.Environ(), "XDG_CACHE_HOME="+t.TempDir())
	done := make(chan snakemakeRun, 1)
	go func() {
		output, err := command.CombinedOutput()
		done <- snakemakeRun{output, err}
	}()
	return done
}

// killStalledJob waits for a process ID to appear in a file, and kills that process.
func killStalledJob(t *testing.T, path string, workflow <-chan snakemakeRun) {
	t.Helper()
	for {
		select {
		case run := <-workflow:
			t.Fatalf("the workflow ended before the job could be killed: %v\n%s", run.err, run.output)
		case <-time.After(50 * time.Millisecond):
		}
		text, _ := os.ReadFile(path) // not there yet, at first
		if id, err := strconv.Atoi(strings.TrimSpace(string(text))); err == nil {
			job, err := os.FindProcess(id)
			if err != nil || job.Kill() != nil {
				t.Fatalf("cannot kill the job %d", id)
			}
			return
		}
	}
}
