package scan

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func linesOf(r io.Reader) *Lines {
	return NewLines(bufio.NewReader(r), func() float64 { return 0 })
}

func TestLineEndsAcrossReads(t *testing.T) {
	l := linesOf(iotest.OneByteReader(strings.NewReader(strings.Repeat("a\r\nb\rc\n\r\n", 100))))
	var numbers []int
	for line, ok := l.Next(); ok; line, ok = l.Next() {
		numbers = append(numbers, line.Number)
	}
	if l.Err() != nil || len(numbers) != 300 || !slices.Equal(numbers[297:], []int{397, 398, 399}) {
		t.Errorf("lines %v, error %v", numbers, l.Err())
	}
}

func TestSplitUndoesCSVWriter(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		want := make([]string, 2+random.IntN(3))
		for k := range want {
			want[k] = "x"
			for range random.IntN(5) {
				want[k] += []string{`"`, ",", "a", ";", "é", " b"}[random.IntN(6)]
			}
		}
		var b bytes.Buffer
		if err := csv.NewWriter(&b).WriteAll([][]string{want}); err != nil {
			t.Fatal(err)
		}
		l := linesOf(&b)
		l.Quoted = true
		line, _ := l.Next()
		if got, err := Split(line, ','); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %q, %v; want %q", got, err, want)
		}
	}
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	p[0] = byte(e)
	for n := 1; n < len(p); n *= 2 {
		copy(p[n:], p[:n])
	}
	return len(p), nil
}

func TestLineLimit(t *testing.T) {
	l := linesOf(endless('x'))
	if l.longest != MaxLine {
		t.Errorf("the limit is %d", l.longest)
	}
	l.longest = 2 << 20 // which spares filling a gigabyte
	if _, ok := l.Next(); ok || !errors.Is(l.Err(), ErrLimit) {
		t.Errorf("got %v", l.Err())
	}
}

func TestFieldLimit(t *testing.T) {
	if _, err := Split(Line{1, bytes.Repeat([]byte{','}, MaxFields)}, ','); !errors.Is(err, ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestExpansionLimit(t *testing.T) {
	var member bytes.Buffer
	z := gzip.NewWriter(&member)
	if _, err := io.CopyN(z, endless('\n'), 8<<20); err != nil || z.Close() != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "blank.gz")
	if err := os.WriteFile(path, bytes.Repeat(member.Bytes(), 100), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := Open(t.Context(), path, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	if n, err := io.Copy(io.Discard, s); !errors.Is(err, ErrLimit) || n > 2*FreeExpansion {
		t.Errorf("stopped after %d bytes with %v", n, err)
	}
}

func FuzzWidth(f *testing.F) {
	f.Add([]byte(`a,"b ""c""", ,`), byte(0))
	f.Add([]byte("  a \t\"b\\\"\" "), byte(2))
	f.Fuzz(func(t *testing.T, text []byte, k byte) {
		delimiter := ",\t "[k%3]
		fields, err := Split(Line{1, text}, delimiter)
		filled := len(fields)
		for filled > 0 && fields[filled-1] == "" {
			filled--
		}
		if all, used := Width(text, delimiter); err != nil || all != len(fields) || used != filled {
			t.Errorf("Width = %d, %d for %q (%v)", all, used, fields, err)
		}
	})
}
