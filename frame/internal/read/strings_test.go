package read

import (
	"errors"
	"fmt"
	"testing"
)

func TestStrings(t *testing.T) {
	for content, want := range map[string]string{
		"\ufeff007;a b\r\n008;NA\r\n":         `[["007" "a b"] ["008" "NA"]]`,
		"# map\na b\n\nc   d\n":               `[["a" "b"] ["c" "d"]]`,
		"Trios\nv,g,h,\nrs1,A,B,\nrs2,C,D,\n": `[["v" "g" "h"] ["rs1" "A" "B"] ["rs2" "C" "D"]]`,
		"from\tto\n1\ta\tb\n2\tc\td\n":        `[["" "from" "to"] ["1" "a" "b"] ["2" "c" "d"]]`,
		"#variant\tgene\nrs1\tA\n":            `[["variant" "gene"] ["rs1" "A"]]`,
		"a,b,\nc,d,e\nf,g,h\n":                `[["a" "b" ""] ["c" "d" "e"] ["f" "g" "h"]]`,
		gzipped(t, "rs1\nrs2\n"):              `[["rs1"] ["rs2"]]`,
	} {
		text, err := Strings(t.Context(), write(t, "t", content), Options{})
		must(t, err)
		if got := fmt.Sprintf("%q", text.Rows); got != want {
			t.Errorf("%q: got %s", content, got)
		}
	}
	if _, err := Strings(t.Context(), write(t, "t", "a,b\nc,d\ne\nf,g\n"), Options{}); !errors.Is(err, ErrFormat) {
		t.Errorf("a short row gave %v", err)
	}
}

func TestPositions(t *testing.T) {
	for content, want := range map[string]Position{
		"snpid\tchr\tpos\ng\tchr1\t7\n":                      {"chr1", 7, 7},
		"geneid chr s1 s2\ng 1 7 9\n":                        {"1", 7, 9},
		"feature_id,chromosome,start,end\ng,X,9,7\nh,NA,,\n": {"X", 7, 9},
		"#chr\tstart\tend\tname\nchr1\t6\t9\tg\n":            {"chr1", 7, 9},
		"chr1\t6\t9\tg\n":                                    {"chr1", 7, 9},
		"chr,start,end,gene_id\n1,6,9,g\n":                   {"1", 7, 9},
		"CHR POS ID\n1 7 g\n":                                {"1", 7, 7},
		"1 g 0 7 A C\n":                                      {"1", 7, 7},
		"Gene,,Place,\nend,start,chr,gene\n9,7,1,g\n":        {"1", 7, 9},
		"g 1 7 9\n": {"1", 7, 9},
	} {
		got, _, err := Positions(t.Context(), write(t, "t", content), Options{})
		if err != nil || len(got) != 1 || got["g"] != want {
			t.Errorf("%q: got %v, %v", content, got, err)
		}
	}
	for content, want := range map[string]error{
		"id chr pos\ng 1 0.5\n":      ErrValue,
		"id chr pos\ng 1 5\ng 2 5\n": ErrDuplicate,
		"a b\nc d\n":                 ErrFormat,
	} {
		if _, _, err := Positions(t.Context(), write(t, "t", content), Options{}); !errors.Is(err, want) {
			t.Errorf("%q: got %v", content, err)
		}
	}
}
