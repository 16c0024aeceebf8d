package main

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

// trueModels are those that trios are simulated from: the paper's models 0 to 4.
var trueModels = []trio.Model{"M0.1", "M1.1", "M2.1", "M3", "M4"}

// A confusion counts trios by their true model and the one inferred.
type confusion map[[2]trio.Model]int

func confusionHeading(w io.Writer, first ...string) {
	for _, m := range trio.Models() {
		first = append(first, string(m))
	}
	heading(w, first...)
}

func (c confusion) write(w io.Writer, first ...string) {
	for _, truth := range trueModels {
		cells := append(slices.Clone(first), string(truth))
		for _, m := range trio.Models() {
			cell := strconv.Itoa(c[[2]trio.Model{truth, m}])
			if m == truth {
				cell = "**" + cell + "**"
			}
			cells = append(cells, cell)
		}
		row(w, cells...)
	}
}

// add scans a study of the design, and counts its trios.
func (c confusion) add(d trioDesign, seed uint64) error {
	s, err := d.draw(seed)
	if err != nil {
		return err
	}
	results, _, err := scanTrios(s.data, s.trios)
	for i, r := range results {
		c[[2]trio.Model{s.truth[i], r.Model}]++
	}
	return err
}

// modelsFound scans the same simulated trios with their confounders treated in each way.
func modelsFound(w io.Writer) error {
	confusionHeading(w, "confounders", "true model")
	for _, how := range []treatment{unconfounded, hidden, adjusted, byPCs} {
		counts := confusion{}
		for seed := range uint64(5) {
			if err := counts.add(trioDesign{trios: 500, models: trueModels, confounders: how}, seed); err != nil {
				return err
			}
		}
		counts.write(w, string(how))
	}
	return nil
}

// mrgnTruth matches the number of a trio and that of its true model.
var mrgnTruth = regexp.MustCompile(`(?m)^(\d+)\tmodel([0-4])\t`)

// onMRGN scans the simulated trios of the R package MRGN, each in three columns of one table.
func onMRGN(w io.Writer) error {
	dir, err := reference("data", "mrgn-trios")
	if err != nil {
		return err
	}
	text, err := os.ReadFile(dir + "/truth.tsv")
	if err != nil {
		return err
	}
	list := [][]string{{"variant", "gene1", "gene2"}}
	var truth []trio.Model
	for _, match := range mrgnTruth.FindAllStringSubmatch(string(text), -1) {
		list = append(list, []string{"V1." + match[1], "T1." + match[1], "T2." + match[1]})
		truth = append(truth, trueModels[match[2][0]-'0'])
	}
	table := frame.Load(dir+"/trios.tsv").Variants("V*").TriosOf(dataframe.LoadRecords(list), 0.05).DataFrame()
	if table.Err != nil {
		return fmt.Errorf("scanning %s: %w", dir, table.Err)
	}
	counts := confusion{}
	for i, model := range table.Col("model").Records() {
		counts[[2]trio.Model{truth[i], trio.Model(model)}]++
	}
	confusionHeading(w, "true model")
	counts.write(w)
	return nil
}
