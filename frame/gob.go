package frame

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/mrpc/corr"
)

// A gobFit is a saved fit and its data, or the error of a failed one.
type gobFit struct {
	Saved  savedFit
	Around []neighborhood
	Data   *gobFrame
	Failed *keptError
}

// A gobFrame is a settled frame, but for what its provenance holds.
type gobFrame struct {
	Samples             []string
	Heading             string
	Columns, Covariates []read.Column
	Cor                 *mat.Dense
}

// A keptError is an error as its message, and the messages of the causes that it wrapped.
type keptError struct {
	Message string
	Causes  []string
}

// keptCauses are the errors that errors.Is still finds in a keptError.
var keptCauses = []error{
	ErrArgument, ErrData, ErrNoNode, ErrFormat, ErrTruncated, ErrLimit, ErrValue, ErrDuplicate, ErrAmbiguous,
	ErrKnowledge, corr.ErrInvalid, corr.ErrTooFewSamples,
	fs.ErrNotExist, fs.ErrPermission, context.Canceled, context.DeadlineExceeded,
}

func (e *keptError) Error() string { return e.Message }

func (e *keptError) Is(target error) bool {
	return slices.Contains(e.Causes, target.Error()) && slices.Contains(keptCauses, target)
}

func keepError(err error) *keptError {
	kept := &keptError{Message: err.Error()}
	for _, cause := range keptCauses {
		if errors.Is(err, cause) {
			kept.Causes = append(kept.Causes, cause.Error())
		}
	}
	return kept
}

// GobEncode lets GoNB's cache package keep a fit, even a failed one. Unlike
// [Fit.Save] it includes the data, so the copy can do all that the fit can.
func (f *Fit) GobEncode() ([]byte, error) {
	var out gobFit
	if err := f.Err(); err != nil {
		out.Failed, out.Saved.Warnings = keepError(err), f.Warnings()
	} else {
		out.Saved, out.Around, out.Data = f.saved(), f.around, f.data.toGob()
	}
	var encoded bytes.Buffer
	err := gob.NewEncoder(&encoded).Encode(out)
	return encoded.Bytes(), err
}

// GobDecode reads what [Fit.GobEncode] wrote.
func (f *Fit) GobDecode(encoded []byte) error {
	var in gobFit
	if err := gob.NewDecoder(bytes.NewReader(encoded)).Decode(&in); err != nil {
		return damaged(err)
	}
	if f == nil {
		return fmt.Errorf("%w: there is no fit to decode into", ErrArgument)
	}
	if in.Failed != nil {
		*f = Fit{err: in.Failed, warnings: in.Saved.Warnings}
		return nil
	}
	decoded, err := in.Saved.fit()
	if err == nil && in.Data != nil {
		decoded.data, err = in.Data.frame(decoded)
	}
	if err == nil {
		decoded.around = in.Around
		*f = *decoded
	}
	return err
}

func (f *Frame) toGob() *gobFrame {
	if f == nil {
		return nil
	}
	plain := func(c column) read.Column { return c.Column }
	g := &gobFrame{Samples: f.samples, Heading: f.heading, Columns: each(f.columns, plain), Covariates: each(f.covariates, plain)}
	if f.cor != nil {
		g.Cor = mat.DenseCopyOf(f.cor)
	}
	return g
}

// frame returns the settled frame of the fit.
func (g *gobFrame) frame(fit *Fit) (*Frame, error) {
	uneven := func(c read.Column) bool { return len(c.Values) != len(g.Columns[0].Values) }
	if len(g.Columns) == 0 || slices.ContainsFunc(slices.Concat(g.Columns, g.Covariates), uneven) {
		return nil, damaged("its data are not a table")
	}
	p := fit.provenance
	f := newFrame(p.Source, g.Samples, g.Heading, g.Columns)
	f.declared, f.beta, f.steps = true, p.Beta, p.Steps
	for j := range f.columns {
		f.columns[j].variant = j < fit.result.Settings.Variants
	}
	for _, c := range g.Covariates {
		f.covariates = append(f.covariates, column{Column: c})
	}
	if g.Cor != nil {
		f.cor, f.n = g.Cor, p.Samples
	}
	return f, nil
}
