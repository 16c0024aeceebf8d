package read

import (
	"errors"
	"testing"
)

func TestOrientation(t *testing.T) {
	const flipped = "[a b] x[1 2] y[3 4]"
	for _, c := range []struct {
		name, content string
		options       Options
		table         string
		basis         Basis
	}{
		{"nothing tells", "id,a,b\nx,1,2\ny,3,4\n", Options{}, "[x y] a[1 3] b[2 4]", Assumed},
		{"option", "id,a,b\nx,1,2\ny,3,4\n", Options{Orientation: FeaturesInRows}, flipped, Known},
		{"known samples", "SampleID a b\nx 1 2\ny 3 4\n", Options{Samples: []string{"b", "c"}}, flipped, Known},
		{"known samples beat a heading", "gene,x,y\na,1,3\nb,2,4\n", Options{Samples: []string{"a"}}, flipped, Known},
		{"heading", "gene_id,a,b\nx,1,2\ny,3,4\n", Options{}, flipped, Hinted},
		{"Entrez IDs", "gene_id,S1,S2\n7157,1,2\n672,3,4\n", Options{}, "[S1 S2] 7157[1 2] 672[3 4]", Hinted},
		{"rs numbers", ",a,b\nrs1,1,2\n", Options{}, "[a b] rs1[1 2]", Hinted},
		{"text rows", "id a b c\nsex M F M\nage 3 4 5\n", Options{}, "[a b c] sex[1 0 1][F M] age[3 4 5]", Hinted},
		{"text rows, short header", "a b c\nsex M F M\nage 3 4 5\n", Options{}, "[a b c] sex[1 0 1][F M] age[3 4 5]", Hinted},
		{"categorical row", "id a b\nbatch 1 2\nage 3 4\n", Options{Categorical: []string{"batch"}}, "[a b] batch[0 1][1 2] age[3 4]", Hinted},
		{"text columns", "id sex age\na M 3\nb F 4\n", Options{}, "[a b] sex[1 0][F M] age[3 4]", Assumed},
		{"annotation", "Geneid,Chr,Start,End,Strand,a,b,note\nx,1,5,9,+,1,2,ok\ny,2,5,9,-,3,4,ok\nz,2,6,7,-,5,6,no\n", Options{},
			"[a b] x[1 2]@1:5-9 y[3 4]@2:5-9 z[5 6]@2:6-7", Hinted},
		{"PLINK's traw", "CHR\tSNP\t(C)M\tPOS\tCOUNTED\tALT\ta\tb\n1\trs1\t0\t5\tA\tG\t0\t2\n", Options{}, "[a b] rs1[0 2]@1:5-5", Hinted},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := load(t, write(t, "t", c.content), c.options); show(got) != c.table || got.Basis != c.basis {
				t.Errorf("got %s with basis %d", show(got), got.Basis)
			}
		})
	}
}

func TestOrientLater(t *testing.T) {
	table := load(t, write(t, "t", "id,a,b,c\nx,1,2,NA\ny,3,4,5\n"), Options{})
	before := show(table)
	flipped, err := table.OrientBy([]string{"c", "a"})
	must(t, err)
	if show(flipped) != "[a b c] x[1 2 NaN] y[3 4 5]" || show(table) != before {
		t.Errorf("got %s from %s", show(flipped), show(table))
	}
	if same, err := table.OrientBy([]string{"x"}); err != nil || same != table {
		t.Errorf("flipped against the IDs: %v", err)
	}
	a, b, err := Orient(table, load(t, write(t, "u", "id,b,a\nv,0,1\n"), Options{}))
	must(t, err)
	if show(a) != show(flipped) || show(b) != "[b a] v[0 1]" {
		t.Errorf("got %s and %s", show(a), show(b))
	}
}

func TestFlipRefusals(t *testing.T) {
	for content, want := range map[string]error{
		"x,y\n1,2\n":               ErrFormat,
		"id,a,a\nx,1,1\n":          ErrDuplicate,
		"id,a,b\nx,M,1\ny,F,2\n":   ErrValue,
		"id,a,b\nx,M,F\ny,UK,UK\n": nil,
	} {
		if _, err := load(t, write(t, "t", content), Options{}).Flip(); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", content, err, want)
		}
	}
}

func TestFlipText(t *testing.T) {
	flipped, err := load(t, write(t, "t", "id,a,b,c\nsex,M,F,NA\nsite,y,x,y\n"), Options{}).Flip()
	must(t, err)
	if want := "[a b c] sex[1 0 NaN][F M] site[1 0 1][x y]"; show(flipped) != want {
		t.Errorf("got %s", show(flipped))
	}
}
