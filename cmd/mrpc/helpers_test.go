package main

import (
	"context"
	"encoding/csv"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame"
)

// execute runs a command line and returns its exit status and output.
func execute(ctx context.Context, args ...string) (status int, stdout, stderr string) {
	var out, messages strings.Builder
	status = run(ctx, args, &out, &messages)
	return status, out.String(), messages.String()
}

// printed returns the output of a command line that must succeed.
func printed(t *testing.T, args ...string) string {
	t.Helper()
	status, stdout, stderr := execute(t.Context(), args...)
	if status != 0 {
		t.Fatalf("mrpc %v: status %d: %s", args, status, stderr)
	}
	return stdout
}

func put(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o700); err != nil {
		t.Fatal(err)
	}
}

// studyPath returns an absolute path among the real studies. Without them it skips the test.
func studyPath(t *testing.T, parts ...string) string {
	t.Helper()
	if os.Getenv("GOMRPC_REFERENCE") == "" {
		t.Skip("set GOMRPC_REFERENCE to the folder of reference results to run this test")
	}
	root, err := filepath.Abs(os.Getenv("GOMRPC_REFERENCE"))
	if err != nil {
		t.Fatal(err)
	}
	root = strings.TrimSuffix(root, string(filepath.Separator)+"reference")
	return filepath.Join(append([]string{root, "data"}, parts...)...)
}

// referenceResult returns the path of one of R's inputs or results, or skips the test.
func referenceResult(t *testing.T, name string) string {
	t.Helper()
	return studyPath(t, "..", "reference", name)
}

// workOn moves to an empty folder, and writes the data there as data.csv.
func workOn(t *testing.T, df dataframe.DataFrame) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := frame.SaveTable("data.csv", df); err != nil {
		t.Fatal(err)
	}
}

func samplesOf(graph string) dataframe.DataFrame {
	return frame.ParseGraph(graph).Simulate(500).DataFrame()
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func tabbed(t *testing.T, text string) [][]string {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil || len(rows) == 0 {
		t.Fatalf("%v in the table\n%s", err, text)
	}
	return rows
}

// edgesIn lists the edges of a table in sort order, as in "A--B V1->A".
func edgesIn(t *testing.T, table string) string {
	t.Helper()
	var edges []string
	for _, row := range tabbed(t, table)[1:] {
		if row[2] == "undirected" {
			edges = append(edges, min(row[0], row[1])+"--"+max(row[0], row[1]))
		} else {
			edges = append(edges, row[0]+"->"+row[1])
		}
	}
	slices.Sort(edges)
	return strings.Join(edges, " ")
}

func mentions(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from\n%.2000s", part, text)
		}
	}
}

var goCall = regexp.MustCompile(`\b(viz|frame|mrpc)\.[A-Z]|\bWith[A-Z]|\b(RankNormal|RobustCor|Clump|Infer|Load)\b`)

// speaksOfFlags checks that messages give no advice that only a Go program could follow.
func speaksOfFlags(t *testing.T, messages string, parts ...string) {
	t.Helper()
	if mentions(t, messages, parts...); goCall.MatchString(messages) {
		t.Errorf("%s means nothing on the command line:\n%s", goCall.FindString(messages), messages)
	}
}
