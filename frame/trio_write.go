package frame

import (
	"bufio"
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"unicode"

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
// quotes only the names that may need it, and reuses the text of the numbers that repeat.
type trioWriter struct {
	sheet   *sheet
	out     *bufio.Writer
	columns []int             // the quantities to write
	quoted  map[string]string // the names that are not plain
	cis     quantity          // the last test of the variant and gene 1
	cisText []byte
}

// writeTrios has fill write the rows of a table with these of the trioHeadings.
func writeTrios(w io.Writer, headings []string, fill func(*trioWriter) error) error {
	return writeRows(w, func(out *sheet) error {
		out.write(headings)
		out.out.Flush()
		t := &trioWriter{sheet: out, out: bufio.NewWriterSize(w, 1<<16), quoted: map[string]string{}}
		t.columns = each(headings[trioTexts:], func(heading string) int { return slices.Index(trioHeadings, heading) - trioTexts })
		if err := fill(t); err != nil {
			return err
		}
		return t.out.Flush()
	})
}

func (t *trioWriter) write(r *trio.Result, log10q float64) error {
	row, line := newTrioRow(r, log10q), t.out.AvailableBuffer()
	for _, name := range &row.names {
		line = append(append(line, t.field(name)...), '\t')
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

// plainBytes are those that neither a table nor a spreadsheet gives a meaning after a name's first.
var plainBytes = func() (plain [256]bool) {
	for c := byte('!'); c <= '~'; c++ {
		plain[c] = c != '"'
	}
	return plain
}()

// isPlain reports whether a name is sure to be written as it is.
func isPlain(name string) bool {
	for i := range len(name) {
		if !plainBytes[name[i]] {
			return false
		}
	}
	return name != "" && (unicode.IsLetter(rune(name[0])) || unicode.IsDigit(rune(name[0])))
}

// field returns a name as it is written.
func (t *trioWriter) field(name string) string {
	if isPlain(name) {
		return name
	}
	field, known := t.quoted[name]
	if !known {
		var text strings.Builder
		out := csv.NewWriter(&text)
		out.Comma = '\t'
		_ = out.WriteAll([][]string{{t.sheet.text(name)}}) // a builder takes any write
		field = strings.TrimSuffix(text.String(), "\n")
		t.quoted[name] = field
	}
	return field
}
