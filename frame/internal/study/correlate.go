package study

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/internal/list"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/internal/words"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/corr"
	"github.com/gomrpc/gomrpc/mrpc/note"
)

// SetBeta has correlations be robust with this β, or Pearson's for 0.
func (s *Study) SetBeta(beta float64) { s.beta = beta }

// Beta returns the β of the robust correlation, or 0.
func (s *Study) Beta() float64 { return s.beta }

// NoteNotRobust says that some of the work does not follow an earlier SetBeta.
func (s *Study) NoteNotRobust(what string) {
	if s.beta > 0 && !s.ranked {
		s.warnOnce(say.Caution(note.Outliers, "%s come from Pearson's correlation, not the robust one, so outliers can sway them.", what).
			Advise("Tame those first with %s.", say.RankNormal))
	}
}

// Correlate drops the columns that have no correlation, and returns those of the rest.
func (s *Study) Correlate(job Job) (mat.Matrix, error) {
	if s.cor != nil {
		return s.cor, nil
	}
	estimate, err := s.Weigh(job)
	if err != nil {
		return nil, err
	}
	index := list.Index(s.Names())
	determined := func(c Column) bool { return math.IsNaN(estimate.Cor.At(index[c.Name], index[c.Name])) }
	if err := s.leaveOut("that the covariates determine", determined); err != nil {
		return nil, err
	}
	var kept mat.SymDense
	kept.SubsetSym(estimate.Cor, list.Map(s.columns, func(c Column) int { return index[c.Name] }))
	return &kept, nil
}

// Weigh completes the study, and gives each sample its weight: 1 unless β is set.
func (s *Study) Weigh(job Job) (*corr.Estimate, error) {
	if err := s.complete(job); err != nil {
		return nil, err
	}
	estimate, err := corr.Robust(job, matrix(s.columns), s.beta, corr.WithCovariates(s.covariateMatrix()))
	if errors.Is(err, corr.ErrTooFewSamples) {
		return nil, say.Errorf("%w: %w", mrpc.ErrData, err)
	} else if err != nil {
		return nil, err
	}
	s.Note(s.labels().Word(estimate.Notes, s.Names())...)
	return estimate, nil
}

// complete leaves only columns of numbers that vary, and imputes their missing
// cells and those of the covariates.
func (s *Study) complete(job Job) error {
	if err := s.NeedValues(); err != nil {
		return err
	}
	s.dropEmptySamples()
	if err := s.leaveOutCategories(); err != nil {
		return err
	}
	if err := s.leaveOut("missing in more than half of the samples", Column.mostlyMissing); err != nil {
		return err
	}
	if err := s.leaveOut("with the same value in every sample", Column.constant); err != nil {
		return err
	}
	s.dropSparseCovariates()
	s.NoteTwoLabels()
	all := slices.Concat(s.columns, s.covariates)
	complete, err := filled(job, all)
	if err != nil {
		return err
	}
	s.columns, s.covariates = complete[:len(s.columns)], complete[len(s.columns):]
	if missing := MissingCells(all); missing > 0 {
		s.warn(say.Info(note.Imputed, "Imputed %s by chained equations.", words.Count(missing, "missing cell")))
	}
	return nil
}

// leaveOutCategories drops the columns whose labels cannot count as amounts.
func (s *Study) leaveOutCategories() error {
	return s.leaveOut("of text with more than two levels", func(c Column) bool { return len(c.Levels) > 2 })
}
