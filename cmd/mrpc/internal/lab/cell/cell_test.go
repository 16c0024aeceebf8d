package cell

import (
	"fmt"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var testPackages = NewPackages(func() map[string][]string {
	const root = "../../../../../"
	return map[string][]string{
		"frame": {root + "frame"}, "datasets": {root + "datasets"}, "graph": {root + "mrpc/graph"},
		"path": {filepath.Join(build.Default.GOROOT, "src", "path")},
	}
})

// last returns the translation of the last cell, after the others have passed.
func last(cells ...string) (code string) {
	n := NewNotebook(testPackages)
	for _, typed := range cells {
		var passed func()
		code, passed = n.Translate(typed)
		passed()
	}
	return code
}

func TestValidCellsAreLeftAlone(t *testing.T) {
	const before = "fit := 1; graph := 2; max := 3; string := 4; ch := make(chan int)"
	for _, cells := range [][]string{
		{""}, {"// nothing"}, {"%%"}, {"!echo 'a b' # c \\\n 'd e'"}, {"%%bash\nx <- 'ab'"}, {"%test\nfunc TestA(t *testing.T) {}"},
		{"import (\n\t\"os\"\n)\nvar (\n\ta = 'x'\n)\nfunc (t T) f() {}\ntype T struct{}"},
		{"func main() {\n\tframe.Load(\"a\").Infer(1, 0.05)\n}"},
		{"func f() {}\n%% --flag\nf()\nfmt.Println(\"it's # $ |> TRUE\", `\n.a'bc'`, '#', '\\'', .5) // 'ab'"},
		{"//gonb:%%\nframe.Load(\"a\", frame.WithDelimiter(';')).\n\tPlot()"},
		{"var ch = make(chan int, 1)\nconst TRUE = 1", "%%\nch <- TRUE\n<-ch"},
		{"var n int", "%%\nn = 2"},
		{"var s = \"10^6\""},
		{"var a, b = ^0, a ^ b ^ 0x6 &^ 1 // 2^3"},
		{"var fit = 0", before, "%%\nfmt.Println(fit)"},
		{before, "var fit = 0", "%%\nfmt.Println(fit)"},
		{before, "%%\nfmt.Println(graph.Parse(string(b)), max(1, 2), T{fit: 1}.fit, func(fit int) int { return fit })"},
		{before, "%reset", "%%\nfmt.Println(fit)"},
		{before, "%cd elsewhere", "%%\nfmt.Println(fit)"},
	} {
		if got, want := last(cells...), cells[len(cells)-1]; got != want {
			t.Errorf("%q became %q", want, got)
		}
	}
}

func TestLinesKeepTheirNumbers(t *testing.T) {
	const typed = "# line1\n%env A line2\nfunc line3() {}\n\nx <- line5(old, 'a b'\n  ) # line6\nx <- x # it's line7\n  .line8()\n  .line9()\n%%\nline11"
	lines := strings.Split(last("old := f(`a\nb`,\n2)", typed), "\n")
	for _, n := range []int{1, 2, 3, 5, 6, 7, 8, 9, 11} {
		if !strings.Contains(lines[n-1], fmt.Sprint("line", n)) {
			t.Errorf("line %d is %q", n, lines[n-1])
		}
	}
}

// Each notebook's last cell is run, and prints what it would if the cells were one program.
func TestNamesKeepTheirValues(t *testing.T) {
	cases := []struct {
		want  string
		cells []string
	}{
		{`a "b" it's  true false <nil>`, []string{`fmt.Println('a "b"', 'it\'s', '', TRUE, FALSE, NULL) # isn't ` + "`Go"}},
		{"3", []string{"x <- 1", "x = x + 1", "x++", "x"}},
		{"1 two", []string{"x := 1", "y := x", "x <- 'two'", "fmt.Println(y, x)"}},
		{"2!", []string{"x <- 1\nx <- x + 1\nx := fmt.Sprint(x, '!!')[:2]\nprint(x)"}},
		{"1", []string{"%%\nx := 1\nfmt.Println(\"not again\")", "%%\nx"}},
		{"6", []string{"var sum int\nfor i := range 4 {\n\tsum += i\n}", "sum"}},
		{"[a b]", []string{"all := []string{\n\"b\",\n`a`,\n}\npart := all[:2]", "sort.Strings(part)", "all"}},
		{"map[a:2]", []string{"m = map[string]int{}", "k := \"a\"", "m[k] = 2", "m"}},
		{"true", []string{"r := rand.New(rand.NewSource(1))\na := r.Int()", "b := r.Int()", "a != b"}},
		{"2", []string{"n := 1\nf := func() int { return n }", "n = 2", "f()"}},
		{"2", []string{"n := 1\np := &n", "*p = 2", "n"}},
		{"{3}", []string{"a := 0\ntype T struct{ a int }\nconst k = 3", "T{a: k}"}},
		{"a b", []string{"path := \"a/b\"", "fmt.Println(path[:1], \"b\")"}},
		{"10", []string{"n := 10\nm := n\nfor range 2 { n++; fmt.Println(n) }", "m"}},
		{"7", []string{"ch := make(chan int, 1)\nch <- 7\nfmt.Println(<-ch)"}},
	}
	program := "package main\nimport (\"flag\"; \"fmt\"; \"math/rand\"; \"sort\")\n"
	for i, c := range cases {
		code := last(c.cells...)
		if rest, marked := strings.CutPrefix(code, "%%"); marked {
			code = mainStart + rest + mainEnd
		}
		program += strings.Replace(code, "func main()", fmt.Sprintf("func case%d()", i), 1) + fmt.Sprintf("\nfunc init() { case%d() }\n", i)
	}
	program += "func main() {}\n"
	dir := t.TempDir()
	for name, text := range map[string][]byte{"main.go": []byte(program), "display.go": Displayer([]byte(program))} {
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	out, err := exec.Command("go", "-C", dir, "run", "-ldflags=-s -w", "main.go", "display.go").CombinedOutput()
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	if err != nil || len(lines) != len(cases) {
		t.Fatalf("%v\n%s\n%s", err, out, program)
	}
	for i, c := range cases {
		if lines[i] != c.want {
			t.Errorf("%q printed %q, want %q", c.cells, lines[i], c.want)
		}
	}
}

func TestOnlyWhatIsNeededIsRepeated(t *testing.T) {
	code := last("func load() *frame.Frame { return nil }", "fdr := 0.05\nstudy := load()\nother := study.Infer(1, fdr)\nstudy.PCA(2).Plot()",
		"graph := study.RankNormal().Infer(2, fdr)\ngraph.Bootstrap(9)\ndescribe(graph)\ngraph.Save('a.json')", "graph.Edges()")
	var calls []string
	for _, match := range regexp.MustCompile(`(\w+) ?\(`).FindAllStringSubmatch(code, -1) {
		calls = append(calls, match[1])
	}
	if got := strings.Join(calls, " "); got != "main Parse load RankNormal Infer gomrpcShow Edges" {
		t.Errorf("the cell calls %s:\n%s", got, code)
	}
}

func TestACellThatFailsLeavesNothing(t *testing.T) {
	n := NewNotebook(testPackages)
	_, passed := n.Translate("x := 111")
	passed()
	n.Translate("x = 222\nx := 333")
	if code, _ := n.Translate("x"); !strings.Contains(code, "111") || strings.Contains(code, "222") || strings.Contains(code, "333") {
		t.Error(code)
	}
}

func TestAdviceInPlaceOfACell(t *testing.T) {
	for want, cells := range map[string][]string{
		"2:1: Go has no pipe":             {"x := 1\nstudy |> Infer(2, 0.05)"},
		"1:1: Go has no pipe":             {"study %>% Infer(2, 0.05)"},
		"3:1: Go has no dollar":           {"%%\n\nfit$edges"},
		"2:1: Go has no named":            {"study.Infer(2,\n  fdr = 0.05)"},
		"1:1: Go has no named":            {"x <- read.csv('a.csv', row.names = 1)"},
		"1:1: Write a function":           {"f <- function(x) { x }"},
		"1:1: Write a loop":               {"for (i in 1:3) { print(i) }"},
		"1:1: Go has no ranges":           {"x <- 1:10"},
		"1:1: Go has no ::":               {"MRPC::MRPC(x)"},
		"1:1: Put the name first":         {"f() -> x"},
		"1:1: For help":                   {"?Infer"},
		"1:1: Go has no formulas":         {"lm(y ~ x)"},
		"1:1: Keep some rows":             {"edges[edges$q < 0.01, ]"},
		"1:1: Take columns":               {"study[, 1]"},
		"1:1: Write a whole number":       {"n <- 5L"},
		"1:1: Put braces":                 {"if (x > 1) print(x)"},
		"1:1: In Go, ^ is not a power":    {"2^3"},
		"2:1: In Go, ^ is not a power":    {"%%\nf(mrpc.WithCisWindow(10^6))"},
		"5e-8 for":                        {"var p = 5*10^-8"},
		"math.Pow(x, 2)":                  {"n := 3", "(n+1)^2"},
		"For exclusive or":                {"n := 3", "2^n"},
		"2:1: Move this func":             {"x := 1\nfunc f() {}"},
		"calls time.Now. Set y again":     {"x := time.Now()\ny := x.Unix()", "y"},
		"calls rand.Float64":              {"x := rand.Float64()", "x"},
		"2:1: genes cannot be carried":    {"genes := study.Names()\nshuffle(genes)", "1\ngenes"},
		"calls fmt.Println":               {"n := 0\nfor range 3 { n++; fmt.Println(n) }", "n"},
		"follows a change to something d": {"var n = 1", "%%\nn = 2\nx := n", "x"},
		"2:1: fit was declared with var":  {"var fit = 1", "fit\nfit = 2"},
	} {
		if got := Refusal([]byte(last(cells...))); !strings.Contains(got, want) {
			t.Errorf("%q: got %q, want %q", cells, got, want)
		}
	}
	if code := last("x := f(1 2)"); Refusal([]byte(code)) != "" || !strings.HasPrefix(code, mainStart) {
		t.Errorf("another syntax error should be left to GoNB, inside main: %q", code)
	}
}

func TestAdviceAfterTheCompiler(t *testing.T) {
	for _, c := range [][3]string{
		{"library(MRPC)", "undefined: library", "Delete this line"},
		{`Select(c("A"))`, "undefined: c", "List the values"},
		{"c.Show()", "undefined: c", "No cell has set c"},
		{`read.csv("a")`, "undefined: read", "frame.Load"},
		{"a %in% b", "undefined: in", "slices.Contains"},
		{"{ gomrpcShow(head(study))", "undefined: head", "write its name"},
		{"x^y", "invalid operation: operator ^ not defined on x (variable of type float64)", "math.Pow"},
		{"f(NA)", "undefined: NA", "math.NaN"},
		{"for { x <- 1 }", "undefined: x", "write :="},
		{"my.data <- 1", "undefined: my", "cannot hold a dot"},
		{"f('A')", "cannot use 'A' (untyped rune constant 65) as string value in argument to f", "double quotes"},
		{`frame.Load("a", WithCategorical("b"))`, "undefined: WithCategorical", "Write frame.WithCategorical."},
		{"RankNormal(study)", "undefined: RankNormal", "study.RankNormal(…)"},
		{"fit.Between(a, T1)", "undefined: T1", `in quotes: "T1"`},
		{"counts.DropRare(0.05)", "undefined: counts.DropRare", "No cell has set counts"},
		{"twice(2)", "undefined: twice", ""},
		{"subset(edges, p < 1)", "undefined: subset", "Filter("},
		{"0.05/n", "0.05 (untyped float constant) truncated to int", "float64(n)"},
		{"d.Infer(2)", "not enough arguments in call to d.Infer", "no default"},
		{"edges.Filter(q < 0.01)", "undefined: q", "dataframe.F{"},
		{"f()", `cannot use "q" (untyped string constant) as dataframe.Order value in argument to edges.Arrange`, "dataframe.Sort"},
		{"f()", "too many arguments in call to fit.Edges().Select", "one list"},
		{"f()", "edges.Show undefined (type dataframe.DataFrame has no field or method Show)", "line of its own"},
		{"f()", "cannot use fit.Regulators() (value of type *frame.Report) as dataframe.DataFrame value in argument to frame.SaveTable", ".DataFrame()"},
		{"f()", "cannot use edges (variable of struct type dataframe.DataFrame) as string value in argument to frame.SaveTable", "the file and then"},
		{"f()", `cannot use "a.pdf" (untyped string constant) as viz.Option value in argument to fit.Plot`, "viz.WithFile"},
		{"f()", `cannot use mrpc.Instrumented (constant "instrumented" of string type mrpc.Method) as mrpc.Option value in argument to data.Infer`, "WithMethod"},
		{"f(genes)", "cannot use genes (variable of type []string) as string value in argument to f", "write genes..."},
	} {
		message := "./main.go:2:1: " + c[1]
		advice, kept := strings.CutPrefix(testPackages.Explain([]byte("\n"+c[0]), message), message)
		if !kept || !strings.Contains(advice, c[2]) || c[2] == "" && advice != "" {
			t.Errorf("%s: got %q, want %q", c[0], advice, c[2])
		}
	}
}

func TestPreludeKnowsEarlierNames(t *testing.T) {
	n := NewNotebook(testPackages)
	_, passed := n.Translate("study := frame.Load(\"a\")\nother := 1")
	passed()
	if got := n.Prelude("study.In"); !strings.Contains(got, "\n%%\n") || !strings.Contains(got, "study := ") || strings.Contains(got, "other") {
		t.Errorf("got %q", got)
	}
	if got := n.Prelude("func f() { fmt.") + n.Prelude("%%\nfmt."); got != "" {
		t.Errorf("got %q", got)
	}
}

func FuzzTranslate(f *testing.F) {
	for _, seed := range []string{"x <- 'ab'\n.f(x\n)", "%%\n}\nfunc main() {", "}}\n%%", "func f(\"", "f(\"a\n)", "f('a\n)", ".", "'", "%%\nx, y = y\n%%", "x\r\n.y(`\r`)\r\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		if code := last("x := 1", typed, typed); Refusal([]byte(code)) == "" && strings.Count(code, "\n") < strings.Count(typed, "\n") {
			t.Errorf("%q lost a line: %q", typed, code)
		}
	})
}
