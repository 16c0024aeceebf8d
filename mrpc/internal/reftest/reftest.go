// Package reftest reads the reference results for the tests under mrpc.
package reftest

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc/graph"
)

// Path returns the path of a file under reference/, in the folder that
// GOMRPC_REFERENCE names. Without that variable it skips the test.
func Path(t testing.TB, elem ...string) string {
	t.Helper()
	dir := os.Getenv("GOMRPC_REFERENCE")
	if dir == "" {
		t.Skip("GOMRPC_REFERENCE is not set, so the reference results are not at hand")
	}
	if filepath.Base(dir) != "reference" {
		dir = filepath.Join(dir, "reference")
	}
	return filepath.Join(dir, filepath.Join(elem...))
}

func records(t testing.TB, path string) [][]string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	r := csv.NewReader(file)
	if filepath.Ext(path) == ".tsv" {
		r.Comma = '\t'
	}
	rows, err := r.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// Rows reads a CSV or TSV file as one map from heading to cell for each row.
func Rows(t testing.TB, path string) []map[string]string {
	t.Helper()
	all := records(t, path)
	rows := make([]map[string]string, len(all)-1)
	for i := range rows {
		rows[i] = map[string]string{}
		for j, heading := range all[0] {
			rows[i][heading] = all[i+1][j]
		}
	}
	return rows
}

// Float parses a cell. NA and the empty cell are NaN.
func Float(t testing.TB, cell string) float64 {
	t.Helper()
	if cell == "NA" || cell == "" {
		return math.NaN()
	}
	v, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// Matrix reads a table of numbers, leaving out a first column named "sample".
func Matrix(t testing.TB, path string) (names []string, values *mat.Dense) {
	t.Helper()
	all := records(t, path)
	first := 0
	if all[0][0] == "sample" {
		first = 1
	}
	names = all[0][first:]
	values = mat.NewDense(len(all)-1, len(names), nil)
	for i, row := range all[1:] {
		for j, cell := range row[first:] {
			values.Set(i, j, Float(t, cell))
		}
	}
	return names, values
}

// Graph reads an edge table over the named nodes, of which the first are variants.
func Graph(t testing.TB, path string, names []string, variants int) *graph.Graph {
	t.Helper()
	nodes := make([]graph.Node, len(names))
	for i, name := range names {
		nodes[i] = graph.Node{Name: name, Variant: i < variants}
	}
	var edges []graph.Edge
	for _, row := range Rows(t, path) {
		edges = append(edges, graph.Edge{
			From: slices.Index(names, row["from"]), To: slices.Index(names, row["to"]), Directed: row["type"] == "directed",
		})
	}
	g, err := graph.New(nodes, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// An Example is one of R MRPC's example data sets.
type Example struct {
	Name     string
	Dir      string
	Names    []string
	Samples  *mat.Dense
	Variants int
}

// Examples reads all of R MRPC's example data sets.
func Examples(t testing.TB) []Example {
	t.Helper()
	var examples []Example
	for _, row := range Rows(t, Path(t, "examples", "index.tsv")) {
		e := Example{Name: row["case"], Dir: Path(t, "examples", row["case"]), Variants: int(Float(t, row["gv"]))}
		e.Names, e.Samples = Matrix(t, filepath.Join(e.Dir, "data.csv"))
		examples = append(examples, e)
	}
	return examples
}

// Near reports whether got is within a relative tolerance of want.
func Near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*math.Abs(want)
}
