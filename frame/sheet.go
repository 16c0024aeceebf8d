package frame

import (
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// A sheet is delimited text that a spreadsheet may open. It keeps its first error.
type sheet struct {
	out     *csv.Writer
	err     error
	guarded map[string]bool // the texts that got an apostrophe
}

// text keeps a spreadsheet from reading text as a formula.
func (s *sheet) text(text string) string {
	if text == "" || !strings.ContainsRune("=+-@\t\r", rune(text[0])) {
		return text
	}
	s.guarded[text] = true
	return "'" + text
}

func (s *sheet) write(record []string) {
	if s.err == nil {
		s.err = s.out.Write(record)
	}
}

// writeSheet has fill write the rows, and tells the user of any text that it changed.
func writeSheet(w io.Writer, name string, comma rune, fill func(*sheet)) error {
	s := &sheet{out: csv.NewWriter(w), guarded: map[string]bool{}}
	s.out.Comma = comma
	fill(s)
	if s.out.Flush(); s.out.Error() != nil {
		return fmt.Errorf("writing the table: %w", s.out.Error())
	}
	if len(s.guarded) > 0 {
		notify(fmt.Sprintf("In %s an apostrophe stands before %s, which a spreadsheet would otherwise run as a formula.",
			name, listing(slices.Sorted(maps.Keys(s.guarded)))))
	}
	return s.err
}

// saveSheet writes a file with commas if it ends in .csv, and otherwise with tabs.
func saveSheet(path string, fill func(*sheet)) error {
	comma := '\t'
	if extension(path) == ".csv" {
		comma = ','
	}
	return writeFile(path, func(w io.Writer) error { return writeSheet(w, path, comma, fill) })
}

// writeRows has fill write a tab-separated table, and returns the first error of either.
func writeRows(w io.Writer, fill func(*sheet) error) error {
	if w == nil {
		return fmt.Errorf("%w: the writer is nil", ErrArgument)
	}
	return writeSheet(w, "the table", '\t', func(out *sheet) {
		if err := fill(out); out.err == nil {
			out.err = err
		}
	})
}
