package lab

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestHabitsOfROnTheRealKernel(t *testing.T) {
	l, dir := realLab(t), t.TempDir()
	cases := []struct{ source, want string }{
		// Repeating the long statement pushes later cells beyond the columns that the compiler reports.
		{"# the first model\nstudy <- frame.NamedGraph('M1')\n  .Simulate(500" + strings.Repeat(" + 0", 70) + ")\nruntime.GC()\nstudy.Infer(1, 0.05)", "2 edges (2 directed)"},
		{"%%\nstudy.Infer(1, 0.05).Edges().Filter(dataframe.F{Colname: \"p\", Comparator: \"<\", Comparando: 0.01})", "V1    T1  directed"},
		{"import \"runtime/debug\"\nruntime.GC()\nstudy.Truth()\ninfo, _ := debug.ReadBuildInfo()\nfmt.Sprint(' linked: ', strings.Contains(info.String(), 'graphviz'))", "T1 -> T2 linked: false"},
		{"\nstudy$T1", "Cell[4]: Line 2"},
		{"study <- study.Select('T9')\nfmt.Println(1)", "no column is named T9"},
		{"study <- frame.Load('a.csv')\nlibrary(MRPC)", "so it did not set study."},
		{"library(MRPC)\nstudy", "Delete this line"},
		{"var fit *frame.Fit\nfit = study.Infer(1, 0.05)\nfit.Edges().Col(\"p\")", "e-"},
	}
	var sources []string
	for _, c := range cases {
		sources = append(sources, c.source)
	}
	nb, err := l.execute(t.Context(), newNotebook(t, filepath.Join(dir, "a.ipynb"), nil, sources...), dir, t.TempDir())
	must(t, err)
	for i, cell := range nb.children("cells") {
		got := ""
		for _, out := range cell.children("outputs") {
			got += out.text("text") + out.child("data").text("text/plain") + out.text("traceback")
		}
		if !strings.Contains(got, cases[i].want) || (cellFailure(cell) != "") != (i >= 3 && i <= 6) || cell.text("source") != sources[i] {
			t.Errorf("%q: got %q, want %q", cell.text("source"), got, cases[i].want)
		}
	}
}
