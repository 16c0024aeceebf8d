package cell

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gomrpc/gomrpc/internal/list"
)

// compilerRules match a message of the compiler, and then the line that it is about.
var compilerRules = []rule{
	when(`^undefined: (library|require|install)\n`, `Delete this line: the library is ready to use, and R's packages cannot be called.`),
	when(`^undefined: (c|list)\n.*\b(c|list)\(`, `List the values themselves, as in Select("A", "B"). To name a list, write genes := []string{"A", "B"}, and then Select(genes...).`),
	when(`^undefined: (read|read_\w+|readRDS|fread|load)\n`, `Read a file with frame.Load("eqtl.csv").`),
	when(`^undefined: (write|write_\w+|saveRDS|fwrite|save)\n`, `Save a table with frame.SaveTable("edges.csv", fit.Edges()), and a fit with fit.Save("fit.json").`),
	when(`^undefined: (head|tail|summary|str|View|dim|nrow|ncol)\n.*\w\(`, `To see a value and its size, write its name on a line of its own.`),
	when(`^undefined: (names|colnames)\n.*names\(`, `Write study.Names().`),
	when(`^undefined: (plot|ggplot)\n.*plot\(`, `Write fit.Plot().`),
	when(`^undefined: (subset|filter|which)\n.*\w\(`, onRows),
	when(`^(invalid operation: .*mismatched types|cannot convert .* to type) series\.Series`, onRows),
	when(`^undefined: \w+\n.*\.Filter\(\w+ *[<>=!]|^cannot use .* as dataframe\.F value`, onRows),
	when(`^cannot use .* as dataframe\.Order value`, `Sort a table with Arrange(dataframe.Sort("q")), or with dataframe.RevSort for the largest first.`),
	when(`^too many arguments in call to .*\.(Select|Drop)\n`, `Give a table's columns as one list, as in Select([]string{"from", "to"}).`),
	when(`^.* undefined \(type dataframe\.DataFrame has no field or method (Show|Plot)\b`, `To see a table, write it on a line of its own.`),
	when(`^cannot use .*\*frame\.Report\) as dataframe\.DataFrame`, `Add .DataFrame() to get its table.`),
	when(`^cannot use .* in argument to frame\.SaveTable`, `Give the file and then the table, as in frame.SaveTable("edges.csv", fit.Edges()).`),
	when(`^cannot use .* as viz\.Option value`, `To save a figure, write Plot(viz.WithFile("figure.pdf")).`),
	when(`^cannot use .* as mrpc\.Option value`, `After the FDR come options, as in Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.Instrumented)).`),
	when(`^undefined: length\n.*length\(`, `Write len(genes).`),
	when(`^undefined: (cat|message|paste0?|sprintf)\n.*\w\(`, `Print with fmt.Println("edges:", n), and join texts with +.`),
	when(`^undefined: (setwd|getwd)\n`, `To change the folder, write %cd ~/study on a line of its own.`),
	when(`^undefined: set\n.*set\.seed`, `A step that draws at random takes its seed as an option, such as mrpc.WithSeed(1).`),
	when(`^undefined: MRPC\n`, `Write frame.Load("eqtl.csv").Infer(2, 0.05), with the number of variants and the FDR.`),
	when(`^undefined: (T|F|TRUE|FALSE|True|False)\n`, `Write true or false.`),
	when(`^undefined: (NULL|None)\n`, `Write nil.`),
	when(`^undefined: (NA|NaN)\n`, `A missing number is math.NaN().`),
	when(`^invalid operation: operator \^ not defined`, onPowers),
	when(`^undefined: in\n`, `In place of %in%, write slices.Contains(genes, "A").`),
	when(`^(undefined: \w+\n(.*[;{])?\s*\w+\.\w+ *(<-|=)|non-name \w+\.\w+ on left)`, `A name cannot hold a dot. Write my_data or myData.`),
	when(`^(undefined: \w+|.*cannot send to non-channel.*)\n.*[\w\]] *<-`, `Here, write := to set a new name, and = to change one.`),
	when(`^(.*untyped float constant\) truncated to int|invalid operation: .*mismatched types (int and float64|float64 and int))`,
		`Go does not mix whole and decimal numbers. Convert the whole one, as in 0.05 / float64(n).`),
	when(`^not enough arguments in call`, `Go has no default arguments, so give each one, as in Infer(2, 0.05). Shift-Tab on the name shows them.`),
	when(`^cannot use '.+' \(untyped rune constant.* as string`, `Put text in double quotes.`),
	when(`^cannot use (\w+) \(variable of type \[\]\w+\) as \w+ value in argument`, `To pass all of a list, write ${1}... with the three dots.`),
	when(`^.*cannot index \w+ \(variable of .*(frame\.\w+|DataFrame)\)`, onColumns),
	when(`^cannot use .* in assignment\n`, `To give a name a value of another kind, write := in place of =.`),
	when(`^(\w+\.\w+) undefined \(type \*?frame\.`, `Press Tab after the dot to see what this value offers.`),
}

const onRows = `Keep some rows of a table with, for example, fit.Edges().Filter(dataframe.F{Colname: "q", Comparator: "<", Comparando: 0.01}). ` +
	`For a second condition, add a second Filter: two in one call mean "or".`

var (
	// The compiler gives no column beyond the 254th, which the statements repeated from earlier cells soon fill.
	compilerMessage = regexp.MustCompile(`(?m)^(.*main\.go:(\d+)):(\d+:)? (.*)$`)
	undefinedName   = regexp.MustCompile(`^undefined: (\w+)(\.\w+)?$`)
)

// adviceOnName says what a name may have meant on a line, if the message is that Go does not know it.
func (p Packages) adviceOnName(message, line string) string {
	match := undefinedName.FindStringSubmatch(message)
	if match == nil {
		return ""
	}
	name, member := match[1], match[2]
	if member != "" { // Go took the name for a package's
		if _, isStep := p.members("frame")[member]; isStep && name != "frame" {
			return neverSet(name)
		}
		return ""
	}
	if _, isStep := p.members("frame")["."+name]; isStep && !p.Exports("frame", name) && strings.Contains(line, name+"(") {
		return fmt.Sprintf("Put the value first, and then a dot, as in study.%s(…) or fit.%[1]s(…).", name)
	}
	owners := list.Filter([]string{"frame", "mrpc", "viz", "datasets"}, func(owner string) bool { return p.Exports(owner, name) })
	if len(owners) > 0 {
		return "Write " + strings.Join(owners, "."+name+" or ") + "." + name + "."
	}
	if regexp.MustCompile(`\.\w+\(([^()]*, *)?` + name + ` *[,)]`).MatchString(line) {
		return fmt.Sprintf("If %s is a gene or a column, put it in quotes: %[1]q. Otherwise, first run the cell that sets it.", name)
	}
	if strings.Contains(line, name+"(") {
		return ""
	}
	return neverSet(name)
}

func neverSet(name string) string {
	return "No cell has set " + name + " since the kernel started. First run the cell that does."
}

var setName = regexp.MustCompile(showFailure + `\((\w+)\)`)

// Unset says which names a cell that did not compile would have set, since R would have run its first lines. It may be "".
func Unset(program []byte) string {
	names := list.Map(setName.FindAllSubmatch(program, -1), func(match [][]byte) string { return string(match[1]) })
	if len(names) == 0 {
		return ""
	}
	return "No line of this cell ran, so it did not set " + strings.Join(slices.Compact(names), ", ") + ". Any earlier value stays.\n"
}

// Explain adds a line of advice after each of the compiler's messages that comes from a habit of R.
// It also gives each a column, without which GoNB does not show the cell's line.
func (p Packages) Explain(program []byte, messages string) string {
	lines, given := strings.Split(string(program), "\n"), map[string]bool{"": true}
	return compilerMessage.ReplaceAllStringFunc(messages, func(message string) string {
		match := compilerMessage.FindStringSubmatch(message)
		line, _ := strconv.Atoi(match[2]) // digits
		if line < 1 || line > len(lines) {
			return message
		}
		message = match[1] + ":" + cmp.Or(match[3], "1:") + " " + match[4]
		advice := firstAdvice(compilerRules, match[4]+"\n"+lines[line-1])
		if advice == "" {
			advice = p.adviceOnName(match[4], lines[line-1])
		}
		if given[advice] {
			return message
		}
		given[advice] = true
		return message + "\n    " + advice
	})
}
