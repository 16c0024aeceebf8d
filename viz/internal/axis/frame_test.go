package axis

import (
	"strings"
	"testing"
)

func TestLongNamesStayNearTheirAxis(t *testing.T) {
	for name, want := range map[string]int{
		"G28, normal score, adjusted":                                     1,
		strings.Repeat("ENST0000_", 12):                                   4,
		"ENSG00000123456.7 (SYMBOL), normal score, adjusted for the rest": 2,
	} {
		lines := nameLines(name, 130)
		if len(lines) != want {
			t.Errorf("%q takes %d lines, want %d", name, len(lines), want)
		}
		for _, line := range lines {
			if width := line.Extent().X; width > 190 {
				t.Errorf("%q is %v wide", line.S, width)
			}
		}
	}
}
