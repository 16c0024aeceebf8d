package read

import (
	"regexp"
	"strings"
)

// role is what a heading says about its column.
type role int

const (
	roleNone    role = iota
	roleUnnamed      // an index column from pandas or R
	roleID           // names of samples or of features
	roleSample
	roleFamily
	roleFeature
	roleChrom
	roleStart
	roleEnd
	roleNote // any other annotation of a feature
)

var roles = func() map[string]role {
	m := map[string]role{"": roleUnnamed}
	for role, headings := range map[role]string{
		roleUnnamed: "unnamed0 rownames rowname",
		roleID:      "id ids name names",
		roleSample: "sample samples sampleid sampleids samplename iid individual individualid indiv indivindex ind indid " +
			"subject subjectid subjid patient patientid donor donorid participant participantid person personid eid",
		roleFamily: "fid",
		roleFeature: "gene genes geneid genename genesymbol symbol ensemblid ensemblgeneid entrezid featureid feature " +
			"phenotypeid pid transcript transcriptid probe probeid probesetid idref targetid snp snps snpid rsid " +
			"variant variantid marker markerid covariate covariates",
		roleChrom: "chr chrom chromosome seqname seqnames chromosomename",
		roleStart: "start pos position bp left s1 chromstart startposition",
		roleEnd:   "end stop right s2 chromend endposition",
		roleNote:  "description strand length gid groupid ref alt a1 a2 counted cm biotype genetype genebiotype",
	} {
		for _, heading := range strings.Fields(headings) {
			m[heading] = role
		}
	}
	return m
}()

// roleOf looks a heading up, whatever its case and punctuation.
func roleOf(heading string) role {
	if heading == "...1" {
		return roleUnnamed
	}
	return roles[strings.Map(func(c rune) rune {
		if strings.ContainsRune(" _-.:#()", c) {
			return -1
		}
		return c
	}, strings.ToLower(heading))]
}

// The names that public resources and common tools give.
var (
	featureName = regexp.MustCompile(`^(ENS[A-Z]*[GTP]\d{6}|rs\d+$|(chr)?(\d+|X|Y)[:_]\d+[:_][ACGT]|ILMN_\d+$|\d+(_[a-z])?_at$|(PC|PEER|InferredCov)_?\d+$)`)
	sampleName  = regexp.MustCompile(`^((HG|NA)\d{5}|GTEX[-.]|TCGA[-.]|[SE]RR\d{6}|GSM\d{4}|(?i:sample)[_ .-]?\d+$)`)
)

// mostMatch reports whether most of the first names match a pattern.
func mostMatch(names []string, pattern *regexp.Regexp) bool {
	names = names[:min(len(names), headLines)]
	return 2*count(names, pattern.MatchString) > len(names)
}

// withoutAllele takes the counted allele off a name in a PLINK .raw file.
func withoutAllele(name string) string {
	if i := strings.LastIndexByte(name, '_'); i > 0 && name[i:] != "_HET" {
		return name[:i]
	}
	return name
}

// isSummary reports whether a row's name marks a spreadsheet's line of totals.
func isSummary(name string) bool {
	switch name {
	case "Total", "TOTAL", "Totals", "Grand Total", "Grand total", "Sum", "Average", "Mean":
		return true
	}
	return false
}
