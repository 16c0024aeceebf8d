package read

import (
	"strconv"
	"strings"
)

// variant is one alternative allele of a VCF or PLINK record.
type variant struct {
	Column
	id       string // as in the file; "." for none
	ref, alt string
}

// newVariant names a variant by its ID, with the allele added if the record
// has several, or by its locus if it has no ID.
func newVariant(id string, place Position, ref, alt string, multiallelic bool) variant {
	v := variant{Column{Name: id, Position: &place}, id, ref, alt}
	if id == "." || id == "" {
		v.Name = v.locus()
	} else if multiallelic {
		v.Name += ":" + alt
	}
	return v
}

func (v variant) locus() string {
	return v.Position.Chrom + ":" + strconv.Itoa(v.Position.Start) + ":" + v.ref + ":" + v.alt
}

// aliases lists the names that select a variant.
func (v variant) aliases() []string {
	return append([]string{v.Name, v.id, v.locus()}, strings.Split(v.id, ";")...)
}

func (s *selection) hasVariant(v variant) bool {
	if !s.hasPlace(v.Position) {
		return false
	}
	if len(s.names) == 0 || s.hasName(v.Name) || s.names[v.locus()] {
		return true
	}
	for id := range strings.SplitSeq(v.id, ";") {
		if s.hasName(id) {
			return true
		}
	}
	return s.names[v.id]
}

// setVariants makes the variants the columns of r.table, under different names.
func (r *reader) setVariants(variants []variant) error {
	t := r.table
	t.Orientation, t.Basis, t.Genotypes = FeaturesInRows, Known, true
	if len(r.Select) > 0 {
		var found []string
		for _, v := range variants {
			found = append(found, v.aliases()...)
		}
		reportAbsent(t, r.Select, found, "selected but not found")
	}
	renameShared(t, variants)
	t.Columns = make([]Column, len(variants))
	for j, v := range variants {
		t.Columns[j] = v.Column
	}
	return t.checkColumns(func(j int) string { return variants[j].locus() })
}

// renameShared names the variants that share an ID by their loci, and numbers
// those that share the locus too but not the genotypes.
func renameShared(t *Table, variants []variant) {
	locus, shared := make(map[string]int, len(variants)), map[string]bool{}
	var ids, numbered tally
	for j, v := range variants {
		if k, ok := locus[v.Name]; !ok {
			locus[v.Name] = j
		} else if !shared[v.Name] && variants[k].locus() != v.locus() {
			shared[v.Name] = true
			ids.add(v.Name)
		}
	}
	clear(locus)
	others := map[string]int{}
	for j := range variants {
		v := &variants[j]
		if shared[v.Name] {
			v.Name = v.locus()
		}
		if k, ok := locus[v.Name]; !ok {
			locus[v.Name] = j
		} else if !sameValues(variants[k].Column, v.Column) {
			others[v.Name]++
			v.Name += "#" + strconv.Itoa(others[v.Name]+1)
			numbered.add(v.Name)
		}
	}
	ids.report(t, "variants that share an ID are named chrom:pos:ref:alt instead")
	numbered.report(t, "records that repeat a variant with other genotypes are numbered")
}
