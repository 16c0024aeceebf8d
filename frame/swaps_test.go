package frame_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
)

// drowned is a study with so many eQTLs under three strong hidden factors. The expression of s5 and s9 is swapped.
func drowned(tb testing.TB, eqtls int) *frame.Frame {
	tb.Helper()
	random := func(kind, i, j int) *rand.Rand { return rand.New(rand.NewPCG(uint64(kind<<20+i), uint64(j))) }
	call := func(i, j int) int { r := random(0, i, j); return r.IntN(2) + r.IntN(2) }
	return frame.LoadQTL(
		tableFile(tb, serialNames("rs", eqtls), 150, func(i, j int) any { return call(i, j) }),
		tableFile(tb, serialNames("G", 150), 150, func(i, j int) any {
			if other, ok := map[int]int{5: 9, 9: 5}[i]; ok {
				i = other
			}
			y := float64(call(i, j)) + 0.7*random(1, i, j).NormFloat64()
			for k := range 3 {
				y += 3 * random(2, i, k).NormFloat64() * random(3, j, k).NormFloat64()
			}
			return y
		}))
}

func TestSwapsUnderHiddenFactors(t *testing.T) {
	data := drowned(t, 60)
	if got := slices.Sorted(slices.Values(data.Quality().Mismatched())); !slices.Equal(got, []string{"s5", "s9"}) {
		t.Errorf("the mismatched samples are %v", got)
	}
	for data, want := range map[*frame.Frame][]string{data: {"of the same ID", "s5 (fits s9)", "s9 (fits s5)"}, drowned(t, 3): {"Swapped samples could not be checked for"}} {
		wantText(t, displayed(t, data.Quality().Show), want...)
		path := filepath.Join(t.TempDir(), "report.html")
		fit := reopened(t, data.Infer(frame.Auto, 0.05, mrpc.WithMaxOrder(0)))
		displayed(t, func() error { return fit.Neighborhood(0, "G1").SaveReport(path) })
		wantText(t, fileText(t, path), want...)
	}
}

func TestSavingShowsSwapsOnce(t *testing.T) {
	fit, dir := drowned(t, 60).Infer(frame.Auto, 0.05, mrpc.WithMaxOrder(0)).Neighborhood(0, "G1"), t.TempDir()
	shown := displayed(t, func() error {
		return errors.Join(fit.Save(filepath.Join(dir, "fit.json")), fit.SaveReport(filepath.Join(dir, "report.html")))
	})
	for _, text := range []string{shown, fileText(t, filepath.Join(dir, "report.html")), strings.Join(frame.Open(filepath.Join(dir, "fit.json")).Warnings(), " ")} {
		if got := strings.Count(text, "s5 (fits s9)"); got != 1 {
			t.Errorf("the swap is named %d times in %.300s", got, text)
		}
	}
}

func TestAlignmentFilesMatchTheirSamples(t *testing.T) {
	join := func(a, b string) *frame.Frame {
		return frame.LoadQTL(tempFile(t, "g.csv", "sample,v\nA.1,0\nB_2,1\n"), tempFile(t, "e.csv", "gene,"+b+","+a+"\ng,7,5\n"))
	}
	for _, form := range []string{
		"/data/aligned/%s.bam", "%s.sorted.markdup.bam", "star/%s_Aligned.sortedByCoord.out.bam", "%sAligned.out.sam",
		"out/%s/Aligned.sortedByCoord.out.bam", "%s/accepted_hits.bam", `C:\runs\%s.cram`,
	} {
		data := join(fmt.Sprintf(form, "A.1"), fmt.Sprintf(form, "B_2"))
		wantDump(t, data, "sample=A.1,B_2 v=0,1 g=5,7")
		wantNote(t, data.Warnings(), "Matched 2 samples", fmt.Sprintf(form, "A.1"))
	}
	wantFailure(t, join("run1/A.1.bam", "run2/A.1.bam").Err(), frame.ErrData, "no sample ID is shared")
	wantFailure(t, join("A.1_liver.bam", "B_2_liver.bam").Err(), frame.ErrData, "no sample ID is shared")
}
