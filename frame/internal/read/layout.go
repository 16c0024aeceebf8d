package read

import (
	"slices"
	"strings"
)

const noField = -1

// layout says what each field of a delimited row holds.
type layout struct {
	*head
	name              int   // the field that names the row
	family            int   // PLINK's FID
	chrom, start, end int   // the fields that place a feature
	zeroBased         bool  // as in BED
	data              []int // the fields that hold values, in order
	orientation       Orientation
	basis             Basis
	mark              byte
}

func newLayout(h *head) *layout {
	return &layout{head: h, name: noField, family: noField, chrom: noField, start: noField, end: noField}
}

// takeFrom makes every field from first on a value, except the row's name.
func (l *layout) takeFrom(first int) {
	for j := first; j < len(l.names); j++ {
		if j != l.name {
			l.data = append(l.data, j)
		}
	}
}

// dataNames lists the headings over the values.
func (l *layout) dataNames() []string {
	names := make([]string, len(l.data))
	for k, j := range l.data {
		names[k] = l.names[j]
	}
	return names
}

// detectLayout works out the layout of a table from its top.
func (r *reader) detectLayout(h *head) (*layout, error) {
	l := newLayout(h)
	if r.Orientation != SamplesInRows && isBED(h) {
		r.layOutBED(l)
		return l, nil
	}
	if r.IDColumn == "" && !r.NoIDs && len(h.names) > 2 && roleOf(h.names[0]) == roleFamily && strings.EqualFold(h.names[1], "IID") {
		r.layOutPedigree(l)
		return l, nil
	}
	if err := r.checkNames(h); err != nil {
		return nil, err
	}
	var err error
	if l.name, err = r.nameField(h); err != nil {
		return nil, err
	}
	l.orientation, l.basis = r.orientation(l)
	first := 0
	if l.name > 0 && roleOf(h.names[0]) == roleUnnamed {
		r.table.warn("skipped the unnamed first column, since %s names the rows", quote(h.names[l.name]))
		first = 1
	}
	if l.orientation == FeaturesInRows {
		first = r.skipAnnotation(l, first)
	}
	l.takeFrom(first)
	return l, nil
}

// nameField finds the field that names the rows, if there is one.
func (r *reader) nameField(h *head) (int, error) {
	if r.NoIDs {
		return noField, nil
	}
	if r.IDColumn != "" {
		j := slices.Index(h.names, r.IDColumn)
		if j < 0 {
			return 0, fail(ErrOption, "no column is headed %s; the headings are %s", quote(r.IDColumn), few(h.names))
		}
		return j, nil
	}
	first := h.column(0)
	if h.short && (count(first, isNumber) > count(first, isDigits)+count(first, isWord) || 2*distinct(first) <= len(first)) {
		return 0, fail(ErrFormat, "the header on line %d is one name short, and the first column (%s) does not hold row names", h.line, few(first))
	}
	role := roleOf(h.names[0])
	isIndex := role == roleUnnamed && count(first, isDigits) == len(first)
	if isIndex || !r.namesRows(role, first) {
		for j := 1; j < len(h.names); j++ {
			if role := roleOf(h.names[j]); (role == roleSample || role == roleID || role == roleFeature && isIndex) && looksLikeNames(h.column(j), role == roleSample) {
				return j, nil
			}
		}
		if !isIndex {
			if len(first) >= 10 && countsUp(first) {
				r.table.warn("the first column, %s, counts the rows but was read as data; if it holds IDs, say so with %s", quote(h.names[0]), optionIDColumn)
			}
			return noField, nil
		}
	}
	return 0, nil
}

// namesRows reports whether a first column holds names rather than data.
// A column of genotypes headed "SNP" repeats its values, so it is data.
func (r *reader) namesRows(role role, cells []string) bool {
	if role == roleUnnamed || role == roleSample || role == roleID || r.Orientation == FeaturesInRows {
		return true
	}
	known := len(cells) > 3 && distinct(cells) == len(cells) && 2*overlap(cells, setOf(r.Samples)) > len(cells)
	long := count(cells, func(cell string) bool { return len(cell) > 2 }) > 0
	return known || looksLikeNames(cells, role == roleFeature && long)
}

// looksLikeNames reports whether cells are mostly different, and are words,
// zero-padded numbers or, if those are allowed, whole numbers.
func looksLikeNames(cells []string, numbers bool) bool {
	padded := count(cells, func(cell string) bool { return len(cell) > 1 && cell[0] == '0' && isDigits(cell) })
	names := count(cells, func(cell string) bool { return isWord(cell) && !notFinite.MatchString(cell) })
	if numbers || padded > 0 {
		names += count(cells, isDigits)
	}
	return 2*names > len(cells) && 2*distinct(cells) > len(cells)
}

// orientation weighs the evidence at the top of a table, strongest first.
func (r *reader) orientation(l *layout) (Orientation, Basis) {
	if r.Orientation != Detect {
		return r.Orientation, Known
	}
	if l.name == noField {
		return SamplesInRows, Known
	}
	across, down := slices.Delete(slices.Clone(l.names), l.name, l.name+1), l.column(l.name)
	known := setOf(r.Samples)
	role := roleOf(l.names[l.name])
	switch a, d := overlap(across, known), overlap(down, known); {
	case a > d && d < len(down):
		return FeaturesInRows, Known
	case d > a:
		return SamplesInRows, Known
	case role == roleFeature, mostMatch(across, sampleName), mostMatch(down, featureName):
		return FeaturesInRows, Hinted
	case len(r.Select) > 0 && count(across, r.keep.hasName) == 0 && role != roleSample:
		return FeaturesInRows, Hinted
	case count(down, r.hasPosition) > count(across, r.hasPosition):
		return FeaturesInRows, Hinted
	case role == roleSample, mostMatch(down, sampleName), mostMatch(across, featureName), countsUp(down):
		return SamplesInRows, Hinted
	}
	return SamplesInRows, Assumed
}

func (r *reader) hasPosition(name string) bool {
	_, ok := r.Positions[name]
	return ok
}

// skipAnnotation passes over the columns that describe a feature before its
// values start, takes positions from them, and returns the first value's field.
func (r *reader) skipAnnotation(l *layout, j int) int {
	var skipped tally
	for ; j < len(l.names)-1; j++ {
		role := roleOf(l.names[j])
		// S1 and A1 are also names of samples, but not after a chromosome.
		doubtful := strings.ContainsAny(l.names[j], "12") && l.chrom == noField
		switch {
		case j == l.name:
		case role == roleNone || role == roleUnnamed || doubtful || slices.Contains(r.Samples, l.names[j]):
			skipped.report(r.table, "skipped annotation columns")
			return j
		case role == roleChrom:
			l.chrom = j
		case role == roleStart && l.chrom != noField && l.start == noField:
			l.start, l.end = j, j
		case role == roleEnd && l.start != noField && l.end == l.start:
			l.end = j
		case strings.ContainsAny(l.names[j], "12") && role != roleNote:
			skipped.report(r.table, "skipped annotation columns")
			return j
		default:
			skipped.add(l.names[j])
		}
	}
	skipped.report(r.table, "skipped annotation columns")
	return j
}

// isBED reports whether a table starts with chromosome, start, end and a name.
func isBED(h *head) bool {
	return len(h.names) > 4 && roleOf(h.names[0]) == roleChrom && roleOf(h.names[1]) == roleStart && roleOf(h.names[2]) == roleEnd
}

// layOutBED lays out a phenotype BED. QTLtools adds a group and a strand to the
// four columns of FastQTL and tensorQTL.
func (r *reader) layOutBED(l *layout) {
	l.chrom, l.start, l.end, l.name, l.zeroBased = 0, 1, 2, 3, true
	l.orientation, l.basis = FeaturesInRows, Known
	first := 4
	if len(l.names) > 6 {
		strands := l.column(5)
		stranded := count(strands, func(cell string) bool { return cell == "+" || cell == "-" })
		if strings.EqualFold(l.names[5], "strand") || 2*stranded > len(strands) {
			first = 6
		}
	}
	if j := slices.Index(l.names[:first], r.IDColumn); j > 0 {
		l.name = j
	}
	l.takeFrom(first)
}

// layOutPedigree lays out PLINK's tables: FID and IID, then in a .raw file four
// more columns of pedigree before the variants.
func (r *reader) layOutPedigree(l *layout) {
	l.family, l.name = 0, 1
	l.orientation, l.basis = SamplesInRows, Known
	if !isRaw(l.head) {
		l.takeFrom(2)
		return
	}
	uses := make(map[string]int, len(l.names))
	for _, name := range l.names[6:] {
		uses[withoutAllele(name)]++
	}
	for j := 6; j < len(l.names); j++ {
		if id := withoutAllele(l.names[j]); uses[id] == 1 {
			l.names[j] = id
		}
	}
	l.takeFrom(6)
}

func isRaw(h *head) bool {
	return len(h.names) > 6 && slices.Equal(h.names[2:6], []string{"PAT", "MAT", "SEX", "PHENOTYPE"})
}
