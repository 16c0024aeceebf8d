package main

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc/trio"
)

func TestDocsHaveTheMRGNTable(t *testing.T) {
	var table strings.Builder
	err := onMRGN(&table)
	if errors.Is(err, errAbsent) {
		t.Skip(err)
	}
	docs, _ := os.ReadFile("../trios.md")
	if err != nil || !strings.Contains(string(docs), table.String()) {
		t.Errorf("docs/trios.md lacks this table (%v):\n%s", err, &table)
	}
}

func TestAdjustingRecoversTheModels(t *testing.T) {
	right := map[treatment]int{}
	for _, how := range []treatment{hidden, adjusted} {
		counts := confusion{}
		if err := counts.add(trioDesign{trios: 200, models: trueModels, confounders: how}, 99); err != nil {
			t.Fatal(err)
		}
		for _, m := range trueModels {
			right[how] += counts[[2]trio.Model{m, m}]
		}
	}
	if right[adjusted] < 140 || right[hidden] > right[adjusted]-30 {
		t.Errorf("right of 200 trios: %v", right)
	}
}
