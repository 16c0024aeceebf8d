package frame

import (
	"fmt"
	"reflect"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/mrpc/corr"
)

// RobustCor has the rest of the chain use robust correlation, in which outlying
// samples count for little; see corr.Robust. β is between 0, which is Pearson's
// correlation, and 1; the paper uses 0.005. The weights come from the columns and
// samples that remain in the end.
//
// It needs three samples for every two columns. For wider data use [Frame.RankNormal].
func (f *Frame) RobustCor(beta float64) *Frame {
	return f.then("RobustCor", func(next *Frame) error {
		if err := f.needSamples(); err != nil {
			return err
		}
		next.beta = beta
		if !(beta >= 0 && beta <= 1) {
			return fmt.Errorf("%w: β is %v, and must be between 0 and 1", ErrArgument, beta)
		}
		if err := corr.CheckRobust(len(f.rows), len(f.columns), beta); err != nil {
			return fmt.Errorf("%w: %w", ErrData, err)
		}
		return nil
	})
}

// FromCor starts a chain from the correlation matrix of the named columns and the
// number of samples behind it. Only steps that need no samples can follow.
func FromCor(cor mat.Matrix, names []string, samples int) *Frame {
	rows, cols := 0, 0
	if v := reflect.ValueOf(cor); v.IsValid() && (v.Kind() != reflect.Pointer || !v.IsNil()) {
		rows, cols = cor.Dims()
	}
	if rows == 0 || rows != len(names) || cols != len(names) {
		return &Frame{err: fmt.Errorf("FromCor: %w: the correlation matrix is %d × %d, and there are %d names",
			ErrArgument, rows, cols, len(names))}
	}
	if samples < 1 {
		return &Frame{err: fmt.Errorf("FromCor: %w: the number of samples is %d", ErrArgument, samples)}
	}
	columns := make([]read.Column, len(names))
	for j, name := range names {
		columns[j].Name = name
	}
	f := newFrame("correlation matrix", nil, "", columns)
	f.cor, f.n = mat.DenseCopyOf(cor), samples
	return f
}
