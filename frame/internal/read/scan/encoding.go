package scan

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\xef\xbb\xbf"

// decode converts UTF-16 and UTF-32 to UTF-8. Without a byte-order mark,
// UTF-16 shows in the zero bytes beside its ASCII characters.
func decode(r *bufio.Reader) io.Reader {
	b, _ := r.Peek(256) // an error comes back at the next read
	var zeros [2]int
	for i, c := range b {
		if c == 0 {
			zeros[i%2]++
		}
	}
	has := func(mark string) bool { return bytes.HasPrefix(b, []byte(mark)) }
	switch many := len(b) / 4; {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(r)
	case has("\xff\xfe"), zeros[1] > many && zeros[0] <= many/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r)
	case has("\xfe\xff"), zeros[0] > many && zeros[1] <= many/8:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(r)
	}
	return r
}

// fromLatin converts the bytes of a line that are not UTF-8 from Windows-1252,
// which includes Latin-1. It reports whether there were any.
func fromLatin(line []byte) ([]byte, bool) {
	if utf8.Valid(line) {
		return line, false
	}
	out := make([]byte, 0, len(line)+8)
	for len(line) > 0 {
		c, size := utf8.DecodeRune(line)
		if c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(line[0])
		}
		out, line = utf8.AppendRune(out, c), line[size:]
	}
	return out, true
}

// newlines rewrites CRLF and CR as LF, and refuses binary data.
type newlines struct {
	r       io.Reader
	afterCR bool
}

func (l *newlines) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	if bytes.IndexByte(p[:n], 0) >= 0 {
		return 0, fmt.Errorf("%w: it holds binary data, not text", ErrFormat)
	}
	if !l.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	kept := 0
	for rest := p[:n]; len(rest) > 0; {
		if l.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		var part []byte
		part, rest, l.afterCR = bytes.Cut(rest, []byte{'\r'})
		kept += copy(p[kept:], part)
		if l.afterCR {
			p[kept] = '\n'
			kept++
		}
	}
	return kept, err
}
