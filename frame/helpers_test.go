package frame_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

// sharedPath returns a path under the folder that GOMRPC_REFERENCE names, such
// as sharedPath(t, "reference", "geuvadis", "complete.csv") or
// sharedPath(t, "data", "sachs"). Without the variable it skips the test.
func sharedPath(tb testing.TB, parts ...string) string {
	tb.Helper()
	root := os.Getenv("GOMRPC_REFERENCE")
	if root == "" {
		tb.Skip("set GOMRPC_REFERENCE to the folder of reference results to run this test")
	}
	if root = filepath.Clean(root); filepath.Base(root) == "reference" {
		root = filepath.Dir(root)
	}
	return filepath.Join(append([]string{root}, parts...)...)
}

// tempFile writes a file of that name in a new temporary folder, and returns its path.
func tempFile(tb testing.TB, name, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// printedBy returns what run writes to standard output and to standard error.
func printedBy(tb testing.TB, run func()) (stdout, stderr string) {
	tb.Helper()
	paths := [2]string{tempFile(tb, "stdout", ""), tempFile(tb, "stderr", "")}
	for i, stream := range []**os.File{&os.Stdout, &os.Stderr} {
		file, err := os.Create(paths[i])
		if err != nil {
			tb.Fatal(err)
		}
		defer file.Close()
		defer func(original *os.File) { *stream = original }(*stream)
		*stream = file
	}
	run()
	return fileText(tb, paths[0]), fileText(tb, paths[1])
}

// displayed returns all that a call such as Show or Plot prints. It must not fail.
func displayed(tb testing.TB, call func() error) string {
	tb.Helper()
	var err error
	stdout, stderr := printedBy(tb, func() { err = call() })
	if err != nil {
		tb.Fatal(err)
	}
	return stdout + stderr
}

// displayedError returns the error of a call, which must have displayed it, and only it.
func displayedError(tb testing.TB, call func() error) (err error) {
	tb.Helper()
	stdout, stderr := printedBy(tb, func() { err = call() })
	if err == nil || stdout != "" || stderr != "error: "+err.Error()+"\n" {
		tb.Fatalf("the error is %v, the output %q, and the messages %q", err, stdout, stderr)
	}
	return err
}

func fileText(tb testing.TB, path string) string {
	tb.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

// wantText checks that the text has all the parts.
func wantText(tb testing.TB, text string, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			tb.Errorf("%q is missing from\n%s", part, text)
		}
	}
}

// drawSamples simulates a graph such as "V1->T1->T2", and returns it as a plain
// data frame, in which nothing marks the variants.
func drawSamples(tb testing.TB, text string, samples int, opts ...simulate.Option) dataframe.DataFrame {
	tb.Helper()
	g, err := graph.Parse(text)
	if err != nil {
		tb.Fatal(err)
	}
	values, err := simulate.Data(g, samples, opts...)
	if err != nil {
		tb.Fatal(err)
	}
	var columns []series.Series
	for j, node := range g.Nodes() {
		columns = append(columns, series.New(mat.Col(nil, j, values), series.Float, node.Name))
	}
	return dataframe.New(columns...)
}

// withColumn adds or replaces a column, whose values come from each row's number.
func withColumn(df dataframe.DataFrame, name string, value func(i int) float64) dataframe.DataFrame {
	values := make([]float64, df.Nrow())
	for i := range values {
		values[i] = value(i)
	}
	return df.Mutate(series.New(values, series.Float, name))
}

// wantEdges checks a fit's edges, which are written as "A->B B--C" in any order.
func wantEdges(tb testing.TB, fit *frame.Fit, want string) {
	tb.Helper()
	if err := fit.Err(); err != nil {
		tb.Fatal(err)
	}
	var got []string
	for _, row := range fit.Edges().Records()[1:] {
		got = append(got, row[0]+map[string]string{"directed": "->", "undirected": "--"}[row[2]]+row[1])
	}
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(strings.FieldsSeq(want))) {
		tb.Errorf("the edges are %v, want %s", got, want)
	}
}

func wantFailure(tb testing.TB, err, cause error, parts ...string) {
	tb.Helper()
	if !errors.Is(err, cause) {
		tb.Fatalf("the error is %v, want %v", err, cause)
	}
	wantNote(tb, []string{err.Error()}, parts...)
}

// wantNote checks that one of the messages has all the parts.
func wantNote(tb testing.TB, messages []string, parts ...string) {
	tb.Helper()
	if !slices.ContainsFunc(messages, func(m string) bool {
		return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(m, part) })
	}) {
		tb.Errorf("none of %q has all of %q", messages, parts)
	}
}
