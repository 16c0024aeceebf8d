package cell

import (
	"bytes"
	"go/ast"
	"go/token"
	"regexp"
	"strconv"
	"strings"
)

// A translated cell shows its results through these functions, which [Displayer] defines.
const (
	showAny     = "gomrpcShow"       // any value
	showLibrary = "gomrpcShowResult" // the library's results, and nothing else
	showFailure = "gomrpcShowErr"    // the error that a result carries, which ends the cell
)

var (
	// silent matches the functions that show their own result and error, or that have none.
	silent = regexp.MustCompile(`^(.+\.(Plot|Show\w*|Explain|SlideFDR|Save\w*|Export|Write(String|Byte|Rune)?)|fmt\.(Print|Fprint)\w*|(log|sort|gonbui)\.\w+|os\.Exit|time\.Sleep|` +
		`print|println|panic|recover|copy|delete|clear|close)$`)
)

// useOf returns a statement that uses a variable, as Go demands. As in R, a step
// that fails stops the cell and leaves the names as they were, unless the cell asks for errors itself.
func (b *body) useOf(name string, hasValue bool) string {
	if hasValue && b.source.form == bare && !strings.Contains(b.source.text, ".Err") {
		return showFailure + "(" + name + ")"
	}
	return "_ = " + name
}

// display shows the value of an expression that stands alone, as R would. After
// %% a call is valid Go, so only the last is shown, and only if the library made its result.
func (r *reading) display(e ast.Expr, last bool) {
	show := showAny
	switch inner := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		if inner.Op == token.ARROW {
			return
		}
	case *ast.CallExpr:
		name := r.callee(inner)
		switch {
		case r.source.form == bare && name == "print" && !r.declared[name] && r.names[name] == nil:
			r.edits = append(r.edits, edit{offset(inner.Pos()), offset(inner.Fun.End()), showAny}) // Go's own prints an address
			return
		case silent.MatchString(name), r.source.form == marked && !last:
			return
		case r.source.form == marked:
			show = showLibrary
		}
	}
	r.edits = append(r.edits, insert(offset(e.Pos()), show+"("), insert(offset(e.End()), ")"))
}

const displayer = `package main

import (
	"fmt"
	"os"
)

func gomrpcShow(values ...any) {
	for _, value := range values {
		if err, ok := value.(error); ok {
			gomrpcFail(err)
		} else if kind := fmt.Sprintf("%T", value); len(kind) > 5 && kind[:5] == "func(" {
			fmt.Println("This is a function. To call it, add parentheses, as in fit.Plot().")
		} else if value != nil && !gomrpcDisplay(value) {
			fmt.Fprintln(os.Stdout, value)
		}
	}
}

func gomrpcShowResult(values ...any) { gomrpcDisplay(values[0]) }
`

// Linking the library takes longer than all else in a small cell, so one that has no use for it goes without.
const withoutLibrary = `
func gomrpcFail(err error) { fmt.Fprintln(os.Stderr, "error:", err); os.Exit(1) }
func gomrpcShowErr(any) {}
func gomrpcDisplay(any) bool { return false }
`

const libraryImports = `
	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/viz"
`

const withLibrary = `
func gomrpcFail(err error) { viz.ShowError(err) }

func gomrpcShowErr(value any) {
	var err error
	switch value := value.(type) {
	case dataframe.DataFrame:
		err = value.Err
	case interface{ Err() error }:
		err = value.Err()
	}
	if viz.ShowError(err) != nil {
		fmt.Fprintln(os.Stderr, "The cell stopped here, and set no names. Any earlier values stay.")
		os.Exit(1)
	}
}

func gomrpcDisplay(value any) bool {
	switch value := value.(type) {
	case dataframe.DataFrame:
		frame.Show(value)
	case series.Series:
		frame.Show(dataframe.New(value))
	case viz.Table:
		value.Show()
	case interface{ Show() error }:
		value.Show()
	case interface{ Plot(...viz.Option) error }:
		value.Plot()
	default:
		return false
	}
	return true
}
`

var (
	showCall    = regexp.MustCompile(`\b(` + showAny + `|` + showLibrary + `)\(`)
	usesLibrary = regexp.MustCompile(`"github.com/(gomrpc/gomrpc/(frame|datasets|viz)|go-gota/gota/dataframe)"`)
	// The cell may have declared these names, and a file cannot import a name that its package declares.
	importedName = regexp.MustCompile(`\b(fmt|os|dataframe|series|frame|viz)\.`)
	importLine   = regexp.MustCompile(`(?m)^\t"(.*/)?(\w+)"$`)
)

// Displayer returns the file that must be compiled with a cell's program, or nil if it shows no result.
func Displayer(program []byte) []byte {
	if !bytes.Contains(program, []byte(showAny)) {
		return nil
	}
	text := displayer + withoutLibrary
	if usesLibrary.Match(program) {
		text = strings.Replace(displayer, "\n)", libraryImports+")", 1) + withLibrary
	}
	text = importLine.ReplaceAllString(text, "\tgomrpc_$2 \"$1$2\"")
	return []byte(importedName.ReplaceAllString(text, "gomrpc_$1."))
}

var noValue = regexp.MustCompile(`main\.go:(\d+):(?:(\d+):)? ([\w.]*).*\(no value\) used as value`)

// lastColumn is the last that the compiler's messages give. Beyond it a call is known by its name.
const lastColumn = 254

// WithoutEmptyResults takes the display off the calls that the compiler found to
// return nothing. It returns nil if there are none.
func WithoutEmptyResults(program []byte, messages string) []byte {
	lines, changed := bytes.Split(bytes.Clone(program), []byte("\n")), false
	for _, match := range noValue.FindAllStringSubmatch(messages, -1) {
		line, _ := strconv.Atoi(match[1]) // digits
		column, _ := strconv.Atoi(match[2])
		if line < 1 || line > len(lines) {
			continue
		}
		for _, call := range showCall.FindAllIndex(lines[line-1], -1) {
			if call[1] == column-1 || column == 0 && call[1] >= lastColumn && bytes.HasPrefix(lines[line-1][call[1]:], []byte(match[3])) {
				copy(lines[line-1][call[0]:], bytes.Repeat([]byte(" "), call[1]-call[0]-1))
				changed = true
			}
		}
	}
	if !changed {
		return nil
	}
	return bytes.Join(lines, []byte("\n"))
}
