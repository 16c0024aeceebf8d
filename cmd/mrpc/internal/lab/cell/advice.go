package cell

import (
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"regexp"
	"strconv"
	"strings"
)

// An advice says what to write on a line of a cell, counted from 0. GoNB shows
// it as HTML without escaping it, so it quotes no more of the cell than a name.
type advice struct {
	line int
	text string
}

const adviceMark = "gomrpcAdvice"

// cell returns a cell that carries the advice to [Refusal], on its line. That
// is the one way to have GoNB report it as the cell's error.
func (a *advice) cell() string {
	return fmt.Sprintf("%sfunc main() { %s(%q) }", strings.Repeat("\n", a.line), adviceMark, a.text)
}

var carriedAdvice = regexp.MustCompile(`(?m)^func main\(\) \{ ` + adviceMark + `\((".*")\) \}$`)

// Refusal returns the error that stands for a program, as a compiler would write it, or "".
func Refusal(program []byte) string {
	match := carriedAdvice.FindSubmatchIndex(program)
	if match == nil {
		return ""
	}
	text, _ := strconv.Unquote(string(program[match[2]:match[3]])) // it was quoted above
	return fmt.Sprintf("./main.go:%d:1: %s", 1+strings.Count(string(program[:match[0]]), "\n"), text)
}

type rule struct {
	pattern *regexp.Regexp
	advice  string
}

func when(pattern, advice string) rule { return rule{regexp.MustCompile(pattern), advice} }

func firstAdvice(rules []rule, text string) string {
	for _, r := range rules {
		if match := r.pattern.FindStringSubmatchIndex(text); match != nil {
			return string(r.pattern.ExpandString(nil, r.advice, text, match))
		}
	}
	return ""
}

const (
	onLoops   = `Write a loop as for i := range 10 { … }, which counts from 0 to 9, or as for _, gene := range genes { … }.`
	onColumns = `Take columns of a study with study.Select("A", "B"), and one column of a table with table.Col("p").`
	onPowers  = `In Go, ^ is not a power. Write 1e6 for 10^6, 5e-8 for 5*10^-8, and math.Pow(x, 2) for x^2.`
)

// syntaxRules match the words of a line that is not Go, with a space around each, and then the parser's message.
var syntaxRules = []rule{
	when(` \| > | % > % `, `Go has no pipe. Join the steps with dots, as in study.RankNormal().Infer(2, 0.05).`),
	when(` \[ .* (<|>|<=|>=|==) .* , \] `, onRows),
	when(` \$ `, `Go has no dollar sign. Ask a result for its parts, as in fit.Edges(), and a table for a column, as in fit.Edges().Col("p").`),
	when(` function \( `, `Write a function as func twice(x float64) float64 { return 2 * x }, at the top of a cell.`),
	when(` for \(? ?\w+ in `, onLoops),
	when(` (\w+) : : `, `Go has no ::, and cannot call R's packages. Name a function with a dot, as in frame.Load("eqtl.csv").`),
	when(` \w+ = .*\n.*(found '='|argument list)`, `Go has no named arguments. Give the values in order, and then any options, `+
		`as in Infer(2, 0.05, mrpc.WithMethod(mrpc.Refined)).`),
	when(` - > `, `Put the name first, as in fit := study.Infer(2, 0.05).`),
	when(`^ \? `, `For help, put the cursor on a name and press Shift-Tab.`),
	when(` ~ `, `Go has no formulas. To regress out covariates, write study.Adjust(frame.Load("covariates.txt")).`),
	when(` \[ , | , \] `, onColumns),
	when(` \d+ : \w+ `, `Go has no ranges such as 1:3. List the values, as in []int{1, 2, 3}. `+onLoops),
	when(` \d+ L `, `Write a whole number without the L.`),
	when(` if \( .* \) [^{]*\n`, `Put braces around what follows the condition, as in if p > 0.05 { … }.`),
}

// adviceOnSyntax explains the first syntax error, if it comes from a habit of R.
func adviceOnSyntax(text string, err error) *advice {
	list, ok := errors.AsType[scanner.ErrorList](err)
	if !ok {
		return nil
	}
	line, words := list[0].Pos.Line-1, " "
	lines := strings.Split(strings.Replace(strings.TrimPrefix(text, fileStart), mainStart, "", 1), "\n")
	for _, w := range scan(lines[min(line, len(lines)-1)]) {
		if w.kind == token.STRING || w.kind == token.CHAR {
			words += `"" `
		} else if !w.endsLine() {
			words += w.text + " "
		}
	}
	if text := firstAdvice(syntaxRules, words+"\n"+list[0].Msg); text != "" {
		return &advice{line, text}
	}
	return nil
}

// adviceOnPowers refuses a ^ beside a decimal number. Go would take it for exclusive or, and make 12 of 10^6.
func (s *source) adviceOnPowers() *advice {
	words := scan(s.text)
	for i := 1; i+1 < len(words); i++ {
		before, after := words[i-1], words[i+1]
		binary := before.kind.IsLiteral() || before.kind == token.RPAREN || before.kind == token.RBRACK
		if after.kind == token.SUB && i+2 < len(words) {
			after = words[i+2]
		}
		if words[i].kind == token.XOR && binary && (before.isDecimal() || after.isDecimal()) {
			return &advice{s.lineAt(words[i].at), onPowers + " For exclusive or, write numbers as in 0x6."}
		}
	}
	return nil
}

func (w word) isDecimal() bool {
	return (w.kind == token.INT || w.kind == token.FLOAT) && !strings.ContainsAny(w.text, "xXbBoO")
}
