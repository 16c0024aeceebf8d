package frame

import "fmt"

// RobustCor has Infer, Trios, Cor and Weights use robust correlation, in which
// outlying samples count for little; see corr.Robust. β is between 0, which is Pearson's
// correlation, and 1; the paper uses 0.005. The weights come from the columns and
// samples that remain in the end. Lead variants, LD and principal components
// stay those of Pearson's correlation.
//
// It needs three samples for every two of those columns. For wider data use [Frame.RankNormal].
func (f *Frame) RobustCor(beta float64) *Frame {
	return f.then("RobustCor", func(next *Frame) error {
		if next.beta = beta; !(beta >= 0 && beta <= 1) {
			return fmt.Errorf("%w: β is %v, and must be between 0 and 1", ErrArgument, beta)
		}
		return f.needSamples()
	})
}

// warnNotRobust says that some of the work does not follow an earlier RobustCor.
func (f *Frame) warnNotRobust(what string) {
	if f.beta > 0 {
		f.warnOnce("%s come from Pearson's correlation, not the robust one, so outliers can sway them. Tame those first with RankNormal (--rank-normal).", what)
	}
}
