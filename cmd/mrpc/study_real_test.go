package main

import (
	"slices"
	"testing"
)

func TestRealStudiesGiveTheirKnownEdges(t *testing.T) {
	for study, least := range map[string]int{"findr-geuvadis": 800, "yeast-bigsem": 200, "yeast-ctl": 200} {
		rows := tabbed(t, printed(t, "infer", studyPath(t, study, "expression.tsv"), "--genotypes", studyPath(t, study, "genotypes.tsv"), "--method", "refined"))
		aliases, edges, found := slices.Index(rows[0], "from_aliases"), map[[2]string]bool{}, 0
		for _, row := range rows[1:] {
			for _, from := range append(list(row[aliases]), row[0]) {
				edges[[2]string{from, row[1]}] = true
			}
			if study == "yeast-ctl" && row[slices.Index(rows[0], "reason")] == "variant" { // It has no list of eQTL.
				found++
			}
		}
		if study != "yeast-ctl" {
			for _, pair := range tabbed(t, contentOf(t, studyPath(t, study, "cis_pairs.tsv")))[1:] {
				if edges[[2]string(pair)] {
					found++
				}
			}
		}
		if t.Logf("%s: %d eQTL among %d edges", study, found, len(rows)-1); found < least {
			t.Errorf("%s: want at least %d", study, least)
		}
	}
}
