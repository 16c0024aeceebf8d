package frame

import (
	"fmt"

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
