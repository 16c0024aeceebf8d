package frame

import (
	"fmt"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/viz"
)

// Thresholds follows the search test by test. The figure has each test's p-value
// and the threshold that it met or missed; the table is that of [Fit.Tests]. The
// fit must have been made with mrpc.WithTrace.
func (f *Fit) Thresholds() *Report {
	return newReport("Thresholds", f.Err(), func() (*Report, error) {
		tests := f.result.Tests
		if err := f.needTrace(); err != nil {
			return nil, err
		}
		if len(tests) == 0 {
			return nil, fmt.Errorf("%w: no test of this fit took a threshold", ErrData)
		}
		return &Report{
			title:   "Tests and their thresholds",
			summary: []string{describeMethod(f.result, f.provenance.Beta), summarizeThresholds(tests)},
			notes:   f.Warnings(),
			table:   f.Tests,
			figure:  func(title string) Figure { return chartFigure(thresholdChart(title, tests)) },
		}, nil
	})
}

func summarizeThresholds(tests []mrpc.Trial) string {
	rejections := len(slices.DeleteFunc(slices.Clone(tests), func(t mrpc.Trial) bool { return !t.Rejected }))
	return fmt.Sprintf("%s and %s. The first threshold is %s and the last %s.", counted(len(tests), "test"),
		counted(rejections, "rejection"), formatP(math.Log10(tests[0].Alpha)), formatP(math.Log10(tests[len(tests)-1].Alpha)))
}

// linearTests is the most tests that are counted along a linear axis.
const linearTests = 300

func thresholdChart(title string, tests []mrpc.Trial) viz.Figure {
	threshold := viz.Series{Name: "threshold", Line: true}
	outcomes := map[bool]*viz.Series{true: {Name: "dependent"}, false: {Name: "independent"}}
	for i, t := range tests {
		s := outcomes[t.Rejected]
		s.X, s.Y = append(s.X, float64(i+1)), append(s.Y, t.P())
		threshold.X, threshold.Y = append(threshold.X, float64(i+1)), append(threshold.Y, t.Alpha)
	}
	axes := viz.Axes{Title: title, X: "Test, in order", Y: "p-value", LogX: len(tests) > linearTests, LogY: true}
	return viz.Scatter(axes, *outcomes[true], *outcomes[false], threshold)
}
