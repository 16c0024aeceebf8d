package frame

import (
	"bufio"
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/mrpc/trio"
)

// Write streams the rows of [Scan.DataFrame] as tab-separated text, in the manner
// of [WriteTable]. Its memory does not grow with their number.
func (s *Scan) Write(w io.Writer) error {
	if _, err := s.counted(); err != nil {
		return err
	}
	return writeTrios(w, s.headings(), func(out *trioWriter) error { return s.each(out.write) })
}

// A trioWriter writes what a sheet would. Writing takes longer than scanning, so it
// quotes each name only once, and formats no number that it has just formatted.
type trioWriter struct {
	sheet   *sheet
	out     *bufio.Writer
	columns []int                                   // the quantities to write
	fields  map[string]string                       // of the names
	named   [trioTexts]struct{ name, field string } // in the last row
	last    [trioQuantities]quantity
	texts   [trioQuantities][]byte // of last
}

// writeTrios has fill write the rows of a table with these of the trioHeadings.
func writeTrios(w io.Writer, headings []string, fill func(*trioWriter) error) error {
	return writeRows(w, func(out *sheet) error {
		out.write(headings)
		out.out.Flush()
		t := &trioWriter{sheet: out, out: bufio.NewWriterSize(w, 1<<16), fields: map[string]string{}}
		t.columns = each(headings[trioTexts:], func(heading string) int { return slices.Index(trioHeadings, heading) - trioTexts })
		if err := fill(t); err != nil {
			return err
		}
		return t.out.Flush()
	})
}

func (t *trioWriter) write(r *trio.Result, log10q float64) error {
	row, line := newTrioRow(r, log10q), t.out.AvailableBuffer()
	for k, name := range row.names {
		if name != t.named[k].name { // most rows differ from the last in one name only
			t.named[k].name, t.named[k].field = name, t.field(name)
		}
		line = append(append(line, t.named[k].field...), '\t')
	}
	const p = trioP - trioTexts // which a later column repeats
	for _, k := range t.columns {
		if q := row.quantities[k]; k != p && q.same(t.last[p]) {
			line = append(line, t.texts[p]...)
		} else {
			if !q.same(t.last[k]) || t.texts[k] == nil {
				t.last[k], t.texts[k] = q, q.appendTo(t.texts[k][:0])
			}
			line = append(line, t.texts[k]...)
		}
		line = append(line, '\t')
	}
	line[len(line)-1] = '\n'
	_, err := t.out.Write(line)
	return err
}

func (t *trioWriter) field(name string) string {
	field, ok := t.fields[name]
	if !ok {
		var text strings.Builder
		out := csv.NewWriter(&text)
		out.Comma = '\t'
		_ = out.WriteAll([][]string{{t.sheet.text(name)}}) // a builder takes any write
		field = strings.TrimSuffix(text.String(), "\n")
		t.fields[name] = field
	}
	return field
}
