package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

// studies is how many are drawn for each row. Their seeds start at firstSeed.
const studies = 16

// A trial is a kind of simulated study of 600 genes.
type trial struct {
	name     string
	samples  int
	troubles []simulate.Trouble
}

var (
	clean    = trial{"no troubles, 500 samples", 500, nil}
	troubled = trial{"all troubles, 500 samples", 500, []simulate.Trouble{simulate.AllTroubles}}
)

func alone(t simulate.Trouble) trial {
	return trial{"`" + string(t) + "` alone", 500, []simulate.Trouble{t}}
}

// each calls use with every study of the kind: its truth and its data.
func (t trial) each(use func(*simulate.Dataset, *frame.Frame) error) error {
	for i := range studies {
		opts := []simulate.Option{simulate.WithTroubles(t.troubles...), simulate.WithSeed(uint64(firstSeed + i))}
		truth, err := simulate.Study(600, t.samples, opts...)
		if err == nil {
			err = use(truth, frame.RandomStudy(600, t.samples, opts...))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// scores are those of several studies.
type scores []simulate.Score

func (all *scores) add(truth *simulate.Dataset, fit *frame.Fit) error {
	if fit.Err() == nil {
		*all = append(*all, truth.Score(fit.Graph()))
	}
	return fit.Err()
}

func (all scores) mean(of func(simulate.Score) float64) float64 {
	return stat.Mean(list.Map(all, of), nil)
}

// cells returns the mean share of false arrows, and the mean recall.
func (all scores) cells() []string {
	return []string{
		percent(all.mean(func(s simulate.Score) float64 { return s.False })),
		fmt.Sprintf("%.3f", all.mean(func(s simulate.Score) float64 { return s.Recall })),
	}
}

func (all scores) cell() string { return fmt.Sprintf("%s (%s)", all.cells()[0], all.cells()[1]) }

func byTrouble(w io.Writer) error {
	trials := []trial{troubled, {"all troubles, 1,000 samples", 1000, troubled.troubles}, clean}
	for _, t := range []simulate.Trouble{
		simulate.Broad, simulate.Narrow, simulate.Unmeasured, simulate.Noise, simulate.Shared, simulate.Loops,
		simulate.Skew, simulate.Ancestry, simulate.Decoys, simulate.Siblings, simulate.Cross,
	} {
		trials = append(trials, alone(t))
	}
	heading(w, "study", "false arrows", "recall", "intervals that cover the effect")
	for _, t := range trials {
		var all scores
		var covered, intervals int
		opts := instrumented.options
		if slices.Contains(t.troubles, simulate.Cross) {
			opts = append(slices.Clip(opts), mrpc.WithCisWindow(20_000))
		}
		otherUnits := func(t simulate.Trouble) bool {
			return slices.Contains([]simulate.Trouble{simulate.AllTroubles, simulate.Noise, simulate.Broad, simulate.Skew}, t)
		}
		err := t.each(func(truth *simulate.Dataset, data *frame.Frame) error {
			fit := data.RankNormal().Infer(frame.Auto, 0.05, opts...)
			if fit.Err() == nil && !slices.ContainsFunc(t.troubles, otherUnits) {
				more, of := coverage(truth, fit.Result())
				covered, intervals = covered+more, intervals+of
			}
			return all.add(truth, fit)
		})
		if err != nil {
			return err
		}
		share := ""
		if intervals > 0 {
			share = percent(float64(covered) / float64(intervals))
		}
		row(w, slices.Concat([]string{t.name}, all.cells(), []string{share})...)
	}
	return nil
}

// trueEffects maps the names of each gene and one that it affects to the total effect.
func trueEffects(d *simulate.Dataset) map[[2]string]float64 {
	effects := map[[2]string]float64{}
	for _, e := range d.Effects {
		effects[[2]string{d.Names[e.From], d.Names[e.To]}] = e.Total
	}
	return effects
}

// coverage counts the true arrows, and those whose 95% interval holds the true effect.
func coverage(truth *simulate.Dataset, r *mrpc.Result) (covered, all int) {
	effects := trueEffects(truth)
	for _, e := range r.Evidence {
		if effect, ok := effects[[2]string{e.X, e.Y}]; ok {
			all++
			if math.Abs(e.Verdict.Effect-effect) <= 1.96*e.Verdict.SE {
				covered++
			}
		}
	}
	return covered, all
}

// withLeads prepares a study for the methods that make a node of every variant.
func withLeads(data *frame.Frame, pcs int) *frame.Frame {
	return data.RankNormal().AdjustPCs(pcs).KeepLeadVariants(1_000_000)
}

func byMethod(w io.Writer) error {
	heading(w, "study", boundedLOND.name+", auto", boundedADDIS.name+", auto", refined.name, refined.name+", auto")
	for _, t := range []trial{clean, alone(simulate.Broad), troubled} {
		var all [4]scores
		err := t.each(func(truth *simulate.Dataset, data *frame.Frame) error {
			plain, adjusted := withLeads(data, 0), withLeads(data, frame.Auto)
			return errors.Join(
				all[0].add(truth, adjusted.Infer(frame.Auto, 0.05, boundedLOND.options...)),
				all[1].add(truth, adjusted.Infer(frame.Auto, 0.05, boundedADDIS.options...)),
				all[2].add(truth, plain.Infer(frame.Auto, 0.05, refined.options...)),
				all[3].add(truth, adjusted.Infer(frame.Auto, 0.05, refined.options...)))
		})
		if err != nil {
			return err
		}
		row(w, append([]string{t.name}, list.Map(all[:], scores.cell)...)...)
	}
	return nil
}

func byGrade(w io.Writer) error {
	heading(w, "study", "`Refined`'s arrows", "how many", "supported", "refuted", "untested")
	for _, t := range []trial{clean, troubled} {
		counts := map[bool]map[verdict.Grade]int{true: {}, false: {}}
		err := t.each(func(truth *simulate.Dataset, data *frame.Frame) error {
			fit := withLeads(data, frame.Auto).Infer(frame.Auto, 0.05, mrpc.WithMethod(mrpc.Refined), mrpc.WithEvidence())
			if fit.Err() != nil {
				return fit.Err()
			}
			effects := trueEffects(truth)
			for _, e := range fit.Result().Evidence {
				_, isTrue := effects[[2]string{e.X, e.Y}]
				counts[isTrue][e.Verdict.Grade]++
			}
			return nil
		})
		if err != nil {
			return err
		}
		for _, isTrue := range []bool{true, false} {
			c := counts[isTrue]
			all := c[verdict.Supported] + c[verdict.Refuted] + c[verdict.Untested]
			share := func(g verdict.Grade) string { return percent(float64(c[g]) / float64(all)) }
			row(w, t.name, strconv.FormatBool(isTrue), words.Commas(all), share(verdict.Supported), share(verdict.Refuted), share(verdict.Untested))
		}
	}
	return nil
}

// byRegulator counts the regulators of Instrumented that have no true arrow, by their best q.
func byRegulator(w io.Writer) error {
	var all, wrong [2]int
	err := troubled.each(func(truth *simulate.Dataset, data *frame.Frame) error {
		table := data.RankNormal().Infer(frame.Auto, 0.05, instrumented.options...).Regulators().DataFrame()
		effects := trueEffects(truth)
		for _, r := range table.Maps() {
			band := 0
			if r["q"].(float64) > 0.01 {
				band = 1
			}
			all[band]++
			if !slices.ContainsFunc(strings.Split(r["target_genes"].(string), ","), func(target string) bool {
				return effects[[2]string{r["gene"].(string), target}] != 0
			}) {
				wrong[band]++
			}
		}
		return table.Err
	})
	heading(w, "best arrow", "regulators", "with no true arrow")
	for band, name := range []string{"q ≤ 0.01", "q > 0.01"} {
		row(w, name, words.Commas(all[band]), percent(float64(wrong[band])/float64(all[band])))
	}
	return err
}
