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
// of [WriteTable] but with twelve decimals. Its memory does not grow with their number.
func (s *Scan) Write(w io.Writer) error {
	if _, err := s.counted(); err != nil {
		return err
	}
	return writeTrios(w, s.headings(), func(out *trioWriter) error { return s.each(out.write) })
}

// A trioWriter writes what a sheet would. Writing takes as long as scanning, so it
// quotes each name only once, and reuses the text of the numbers that repeat.
type trioWriter struct {
	sheet   *sheet
	out     *bufio.Writer
	columns []int // the quantities to write
	fields  map[string]*nameField
	named   [trioTexts]*nameField // in the last row
	cis     quantity              // the last test of the variant and gene 1
	cisText []byte
}

// A nameField is a name as it is written. Names mostly repeat or come in the same
// order again, so it knows the one that last followed it in a column.
type nameField struct {
	name, text string
	next       *nameField
}

// writeTrios has fill write the rows of a table with these of the trioHeadings.
func writeTrios(w io.Writer, headings []string, fill func(*trioWriter) error) error {
	return writeRows(w, func(out *sheet) error {
		out.write(headings)
		out.out.Flush()
		t := &trioWriter{sheet: out, out: bufio.NewWriterSize(w, 1<<16), fields: map[string]*nameField{}}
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
		t.named[k] = t.follow(t.named[k], name)
		line = append(append(line, t.named[k].text...), '\t')
	}
	const p, cis = trioP - trioTexts, trioCis - trioTexts
	var pText []byte // which a later column repeats
	for _, k := range t.columns {
		switch q, start := row.quantities[k], len(line); {
		case k == p:
			line = q.appendTo(line)
			pText = line[start:]
		case k == cis:
			if q != t.cis {
				t.cis, t.cisText = q, q.appendTo(t.cisText[:0])
			}
			line = append(line, t.cisText...)
		case q == row.quantities[p]:
			line = append(line, pText...)
		default:
			line = q.appendTo(line)
		}
		line = append(line, '\t')
	}
	line[len(line)-1] = '\n'
	_, err := t.out.Write(line)
	return err
}

// follow returns the field of a name that comes below last.
func (t *trioWriter) follow(last *nameField, name string) *nameField {
	switch {
	case last == nil:
		return t.field(name)
	case last.name == name:
		return last
	case last.next == nil || last.next.name != name:
		last.next = t.field(name)
	}
	return last.next
}

func (t *trioWriter) field(name string) *nameField {
	field := t.fields[name]
	if field == nil {
		var text strings.Builder
		out := csv.NewWriter(&text)
		out.Comma = '\t'
		_ = out.WriteAll([][]string{{t.sheet.text(name)}}) // a builder takes any write
		field = &nameField{name: name, text: strings.TrimSuffix(text.String(), "\n")}
		t.fields[name] = field
	}
	return field
}
