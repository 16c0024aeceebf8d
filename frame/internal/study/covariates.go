package study

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/transform"
)

// AddCovariates adds columns that have a value for each of the study's samples. One
// of text becomes indicators of its levels.
func (s *Study) AddCovariates(added []Column) error {
	s.covariates = slices.Clip(s.covariates)
	for _, c := range added {
		switch {
		case c.mostlyMissing():
			s.noteSparseCovariate(c)
		case c.Levels != nil && c.holdsIDs():
			s.warn(say.Caution(note.Dropped, "Left out of the covariates, as IDs and not measurements: %s.", c.Name))
		case c.Levels == nil:
			if c.numbersBatches() {
				s.warn(say.Caution(note.Coding, "The covariate %s is taken as a quantity.", c.Name).
					Advise("If its numbers are labels, read it with %s.", say.Either(fmt.Sprintf("frame.WithCategorical(%q)", c.Name), "--categorical covariates="+c.Name)))
			}
			s.covariates = append(s.covariates, c)
		case len(c.Levels) >= len(c.Values):
			return fmt.Errorf("%w: the covariate %s has as many levels as there are samples", mrpc.ErrData, c.Name)
		default:
			s.doubtLabels(c)
			for level := 1; level < len(c.Levels); level++ {
				s.covariates = append(s.covariates, c.indicator(level))
			}
		}
	}
	return nil
}

func (s *Study) noteSparseCovariate(c Column) {
	s.warn(say.Caution(note.Dropped, "Left out the covariate %s, which is missing in more than half of the samples.", c.Name))
}

// dropSparseCovariates leaves out those that most of the remaining samples lack.
func (s *Study) dropSparseCovariates() {
	for _, c := range list.Filter(s.covariates, Column.mostlyMissing) {
		s.noteSparseCovariate(c)
	}
	s.covariates = slices.DeleteFunc(slices.Clone(s.covariates), Column.mostlyMissing)
}

var batchName = regexp.MustCompile(`(?i)(^|[^a-z])(batch|plate|lane|flowcell|run|site|cent(er|re)|cohort)(id)?($|[^a-z])`)

// numbersBatches reports whether the column is named like a batch and holds three
// or more whole numbers. With two, a quantity and labels come to the same.
func (c Column) numbersBatches() bool {
	if !batchName.MatchString(c.Name) {
		return false
	}
	values := slices.DeleteFunc(slices.Clone(c.Values), math.IsNaN)
	slices.Sort(values)
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) }) && len(slices.Compact(values)) > 2
}

func (c Column) indicator(level int) Column {
	values := make([]float64, len(c.Values))
	for i, v := range c.Values {
		if math.IsNaN(v) {
			values[i] = v
		} else if int(v) == level {
			values[i] = 1
		}
	}
	return Column{Column: read.Column{Name: c.Name + "=" + c.Levels[level], Values: values}}
}

// doubtLabels warns of labels that differ only in case or spacing, and so count as two.
func (s *Study) doubtLabels(c Column) {
	first := map[string]string{}
	for _, label := range c.Levels {
		key := strings.ToLower(strings.NewReplacer(" ", "", "_", "", "\u00a0", "").Replace(label))
		if other, ok := first[key]; ok {
			s.warnOnce(say.Caution(note.Coding, "In %s, the labels %q and %q count as different.", c.Name, other, label).
				Advise("If they are the same, spell them alike.").About(c.Name))
			return
		}
		first[key] = label
	}
}

// doubtCovariates warns of covariates that take half of the samples' degrees of
// freedom, or one of text that takes a third.
func (s *Study) doubtCovariates() {
	if 3*len(s.covariates) < len(s.rows) {
		return
	}
	varying := list.Filter(s.covariates, func(c Column) bool { return !c.constant() })
	levels, widest := map[string]int{}, ""
	for _, c := range varying {
		if name, _, isLevel := strings.Cut(c.Name, "="); isLevel {
			levels[name]++
			if levels[name] > levels[widest] {
				widest = name
			}
		}
	}
	_, rank, err := transform.UnitVectors([][]float64{make([]float64, len(s.rows))}, matrix(varying))
	if err != nil || 2*rank < len(s.rows) && 3*levels[widest] < len(s.rows) {
		return
	}
	text := fmt.Sprintf("The covariates leave %s of %s", words.Commas(len(s.rows)-rank), words.Count(len(s.rows), "sample"))
	if 2*levels[widest] > rank {
		s.warnOnce(say.Threat(note.Search, "%s, so real edges are lost: %s has %d levels.", text, widest, levels[widest]+1).
			Advise("Leave it out, group its levels, or write it as a number."))
		return
	}
	s.warnOnce(say.Threat(note.Search, "%s, so real edges are lost.", text).Advise("Use fewer covariates or components."))
}
