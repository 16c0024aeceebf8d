package present

import (
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/frame/internal/network"
	"github.com/gomrpc/gomrpc/frame/internal/study"
	"github.com/gomrpc/gomrpc/internal/say"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/note"
	"github.com/gomrpc/gomrpc/mrpc/verdict"
)

func TestASupportedArrowSaysWhenItsIntervalIncludesZero(t *testing.T) {
	for effect, want := range map[float64]bool{0.18: true, -0.18: true, 0.21: false, -0.21: false} {
		text := explainVerdict("A", "B", verdict.Verdict{Grade: verdict.Supported, Effect: effect, SE: 0.1})
		if strings.Contains(text, "size is uncertain") != want {
			t.Errorf("an effect of %v: %s", effect, text)
		}
	}
}

func TestAReportsOwnNotesAreShownAsThoseOfItsOutput(t *testing.T) {
	own, power := say.Info(note.Matching, "Own.").Note, say.Caution(note.Power, "Weak.").Note
	r := Report{Notes: []note.Note{own, power}, ofFit: []note.Note{power}}
	if shown := r.shownNotes(); shown[0].Kind != note.Output || shown[1].Kind != note.Power || r.Notes[0].Kind != note.Matching {
		t.Errorf("%#v are shown as %#v", r.Notes, shown)
	}
}

func TestMarginalRegulatorsAreNamed(t *testing.T) {
	regulator := func(name string, q float64) network.Regulator {
		return network.Regulator{Name: name, Arrows: []mrpc.Evidence{{Verdict: verdict.Verdict{Grade: verdict.Supported, Q: q}}}}
	}
	n := &network.Network{Result: &mrpc.Result{Settings: mrpc.Settings{Method: mrpc.Instrumented}}}
	notes := regulatorNotes(n, []network.Regulator{regulator("firm", 0.01), regulator("marginal", 0.03)})
	if len(notes) != 1 || !slices.Equal(notes[0].Nodes, []string{"marginal"}) {
		t.Errorf("got %v", notes)
	}
}

func TestCovariatesAreNamedOnce(t *testing.T) {
	if got := describeData(study.Provenance{Covariates: []string{"sex=M", "batch=2", "batch=3", "age"}}); !strings.HasSuffix(got, "adjusted for sex, batch, age.") {
		t.Error(got)
	}
}
