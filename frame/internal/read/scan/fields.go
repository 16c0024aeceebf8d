package scan

import (
	"bytes"
	"fmt"
	"unicode"
)

// Spaces is the delimiter that stands for any run of spaces and tabs.
const Spaces = ' '

// Cut takes the first field off text, unquoted and trimmed. More is false if
// it was the last.
func Cut(text []byte, delimiter byte) (field, rest []byte, more bool) {
	for len(text) > 0 && (text[0] == ' ' || text[0] == '\t' && delimiter != '\t') {
		text = text[1:]
	}
	if len(text) > 0 && text[0] == '"' {
		if n := closingQuote(text[1:]); n >= 0 {
			if after, rest, more := cutPlain(text[n+2:], delimiter); len(after) == 0 {
				return unescape(text[1 : n+1]), rest, more
			}
		}
	}
	return cutPlain(text, delimiter)
}

func cutPlain(text []byte, delimiter byte) (field, rest []byte, more bool) {
	for i, c := range text {
		if c != delimiter && (c != '\t' || delimiter != Spaces) {
			continue
		}
		rest = text[i+1:]
		if delimiter == Spaces {
			rest = bytes.TrimLeft(rest, " \t")
			return bytes.TrimSpace(text[:i]), rest, len(rest) > 0
		}
		return bytes.TrimSpace(text[:i]), rest, true
	}
	return bytes.TrimSpace(text), nil, false
}

// closingQuote finds the quote that ends a field. A quote within the field is
// doubled, or has a backslash before it as R's write.table puts it.
func closingQuote(text []byte) int {
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '"' && i+1 < len(text) && text[i+1] == '"':
			i++
		case text[i] == '"' && (i == 0 || text[i-1] != '\\' || i+1 == len(text) || endsField(text[i+1])):
			return i
		case text[i] == '\\' && bytes.HasPrefix(text[i+1:], []byte(`""`)) && (i+3 == len(text) || endsField(text[i+3])):
			return i + 2
		}
	}
	return -1
}

func endsField(c byte) bool {
	return c == ',' || c == '\t' || c == ';' || c == ' ' || c == '|'
}

func unescape(field []byte) []byte {
	switch {
	case bytes.Contains(field, []byte(`""`)):
		field = bytes.ReplaceAll(field, []byte(`""`), []byte(`"`))
	case bytes.Contains(field, []byte(`\"`)):
		field = bytes.ReplaceAll(field, []byte(`\"`), []byte(`"`))
	}
	return bytes.TrimSpace(field)
}

// Split returns the fields of a line.
func Split(line Line, delimiter byte) ([]string, error) {
	all, _ := Width(line.Text, delimiter)
	if all > MaxFields {
		return nil, fmt.Errorf("%w: line %d has more than %d fields", ErrLimit, line.Number, MaxFields)
	}
	fields := make([]string, 0, all)
	for text, more := line.Text, true; more; {
		var field []byte
		field, text, more = Cut(text, delimiter)
		fields = append(fields, string(field))
	}
	return fields, nil
}

// Width counts the fields of a line: all of them, and those up to the last
// that is not empty.
func Width(text []byte, delimiter byte) (all, used int) {
	if delimiter != Spaces && bytes.IndexByte(text, '"') < 0 {
		all = bytes.Count(text, []byte{delimiter}) + 1
		filled := bytes.TrimRightFunc(text, func(c rune) bool { return c == rune(delimiter) || unicode.IsSpace(c) })
		if len(filled) == 0 {
			return all, 0
		}
		return all, all - bytes.Count(text[len(filled):], []byte{delimiter})
	}
	for more := true; more; {
		var field []byte
		field, text, more = Cut(text, delimiter)
		all++
		if len(field) > 0 {
			used = all
		}
	}
	return all, used
}
