package read

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/gomrpc/gomrpc/frame/internal/read/number"
)

// isMissing reports whether a cell is one of the markers of a missing value.
func isMissing(cell []byte) bool {
	switch string(cell) {
	case "", "NA", "NaN", "nan", "NAN", "-nan", "N/A", "n/a", "na", "#N/A", "<NA>", "NULL", "null", ".", "./.", ".|.":
		return true
	}
	return false
}

// parseCell reads a cell as a number, with a typographic minus or a plain one.
func parseCell(cell []byte, mark byte) (float64, bool) {
	if v, ok := number.Parse(cell, mark); ok {
		return v, true
	}
	if rest, ok := bytes.CutPrefix(cell, []byte("−")); ok {
		v, ok := number.Parse(rest, mark)
		return -v, ok
	}
	return 0, false
}

var (
	groupedForPoint = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}([,'’ \x{a0}\x{202f}]\d{3})+(\.\d+)?$`)
	groupedForComma = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}([.'’ \x{a0}\x{202f}]\d{3})+(,\d+)?$`)
	notFinite       = regexp.MustCompile(`^(?i:[-+−]?(inf|infinity|∞|[\d.]+e\+?\d{3,}))$|^#(DIV/0!|VALUE!|REF!|NUM!|NAME\?)$`)
	withUnit        = regexp.MustCompile(`^[-+−]?[$€£]?\d[\d.,]* ?[%€]$|^[-+−]?[$€£]\d[\d.,]*$`)
)

// parseGrouped reads a number whose thousands are set apart, such as 1,234.5.
func parseGrouped(cell []byte, mark byte) (float64, bool) {
	grouped := groupedForPoint
	if mark == ',' {
		grouped = groupedForComma
	}
	if !grouped.Match(cell) {
		return 0, false
	}
	return parseCell(bytes.Map(func(c rune) rune {
		if c != rune(mark) && strings.ContainsRune(".,'’ \u00a0\u202f", c) {
			return -1
		}
		return c
	}, cell), mark)
}

// isNumber reports whether a cell is a number under either decimal mark.
func isNumber(cell string) bool {
	_, point := parseCell([]byte(cell), '.')
	_, comma := parseCell([]byte(cell), ',')
	return point || comma
}

// isNumeral reports whether a cell is a number in any of the ways to write one.
func isNumeral(cell string) bool {
	return isNumber(cell) || strings.ContainsAny(cell, ".,'’ \u00a0\u202f") &&
		(groupedForPoint.MatchString(cell) || groupedForComma.MatchString(cell))
}

// isWord reports whether a cell is text: neither a number nor missing.
func isWord(cell string) bool { return !isMissing([]byte(cell)) && !isNumeral(cell) }

func isDigits(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }

func count(cells []string, is func(string) bool) int {
	n := 0
	for _, cell := range cells {
		if is(cell) {
			n++
		}
	}
	return n
}
