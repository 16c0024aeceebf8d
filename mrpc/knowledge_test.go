package mrpc_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gomrpc/gomrpc/mrpc"
)

func TestPriorKnowledgeShapesTheGraph(t *testing.T) {
	chain, collider := drawn(t, "A->B->C; D"), drawn(t, "A->B<-C")
	for _, c := range []struct {
		study
		opt  mrpc.Option
		want string
	}{
		{chain, nil, "A -- B; B -- C; D"},
		{chain, mrpc.WithRequired("A->B"), "A -> B; B -> C; D"},
		{chain, mrpc.WithForbidden("B->C"), "B -> A; C -> B; D"},
		{chain, mrpc.WithTiers([]string{"*"}, []string{"C"}), "A -- B; B -> C; D"},
		{chain, mrpc.WithTiers([]string{"*"}, []string{"C*"}), "A -- B; B -> C; D"},
		{chain, mrpc.WithTiers([]string{"A"}, []string{"B"}), "A -> B; B -> C; D"},
		{collider, nil, "A -> B; C -> B"},
		{collider, mrpc.WithForbidden("A--C"), "A -- B; B -- C"},
	} {
		onBothMethods(t, func(t *testing.T, method mrpc.Option) {
			if got := c.infer(t, method, c.opt).Graph.String(); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestRequiredAndForbiddenPairsAreNotTested(t *testing.T) {
	s := drawn(t, "A->B->C->D")
	r := s.infer(t, mrpc.WithTrace(), mrpc.WithRequired("A->D"), mrpc.WithForbidden("B--C"))
	for _, test := range r.Tests {
		if pair := test.X + test.Y; pair == "AD" || pair == "BC" {
			t.Errorf("tested %+v", test)
		}
	}
	i := slices.IndexFunc(r.Evidence, func(e mrpc.Evidence) bool { return e.X+e.Y == "AD" })
	forbidden, err := r.Separation(t.Context(), mrpc.Data{}, "C", "B")
	if r.Evidence[i].Reason != mrpc.ByKnowledge || !math.IsNaN(r.Evidence[i].Alpha) || err != nil || !math.IsNaN(forbidden.Log10P) {
		t.Errorf("required %+v, forbidden %+v (%v)", r.Evidence[i], forbidden, err)
	}
}

func TestRandomKnowledgeIsAlwaysObeyed(t *testing.T) {
	for seed := range uint64(30) {
		s, rng := network(t, 12, 300, seed), rand.New(rand.NewPCG(seed, 1))
		n := []any{1 + rng.IntN(2), 3 + rng.IntN(2), 5 + rng.IntN(2), 7 + rng.IntN(2), 9 + rng.IntN(2)} // five genes
		opts := []mrpc.Option{
			mrpc.WithRequired(fmt.Sprintf("T%d->T%d--T%d", n[:3]...)), mrpc.WithForbidden(fmt.Sprintf("T%d--T%d->T%d", n[2:]...)),
			mrpc.WithTiers([]string{"*"}, []string{"T11", "T12"}),
		}
		for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined, mrpc.PC} {
			r := s.infer(t, append(opts, mrpc.WithMethod(method))...)
			checkInvariants(t, r)
			arrows, pairs := edgeSet(r.Graph, true), edgeSet(r.Graph, false)
			fromLastTier := slices.ContainsFunc(r.Evidence, func(e mrpc.Evidence) bool {
				last := func(name string) bool { return name == "T11" || name == "T12" }
				return last(e.X) && !last(e.Y) || last(e.X) != last(e.Y) && e.Reason == mrpc.Undetermined
			})
			if !slices.Contains(arrows, fmt.Sprintf("T%d -> T%d", n[:2]...)) || !slices.Contains(pairs, fmt.Sprintf("T%d -- T%d", n[1:3]...)) ||
				slices.Contains(pairs, fmt.Sprintf("T%d -- T%d", n[2:4]...)) || slices.Contains(arrows, fmt.Sprintf("T%d -> T%d", n[3:]...)) || fromLastTier {
				t.Errorf("%s, seed %d, genes %v: %v", method, seed, n, r.Graph)
			}
		}
	}
}

func TestImpossibleKnowledgeIsRefusedByName(t *testing.T) {
	s := drawn(t, "V1->A->B->C")
	for want, opts := range map[string][]mrpc.Option{
		"B -> C -> A -> B":            {mrpc.WithRequired("A->B->C", "C->A")},
		"A -> V1 points at a variant": {mrpc.WithRequired("A->V1")},
		"no such node: Z":             {mrpc.WithRequired("A->Z")},
		"no such node: X*":            {mrpc.WithTiers([]string{"X*"})},
		"A -- B is also forbidden":    {mrpc.WithRequired("A--B"), mrpc.WithForbidden("B--A")},
		"B -> A goes against":         {mrpc.WithRequired("B->A"), mrpc.WithTiers([]string{"A"}, []string{"B"})},
		"edge B -> A goes against":    {mrpc.WithRequired("A->B->A")},
		"A is in two tiers":           {mrpc.WithTiers([]string{"A"}, []string{"A"})},
		"V1 is in tier 2":             {mrpc.WithTiers([]string{"A"}, []string{"V1"})},
		"A has no edge":               {mrpc.WithForbidden("A")},
	} {
		if _, err := mrpc.Infer(t.Context(), s.Data, 1, 0.05, opts...); !errors.Is(err, mrpc.ErrKnowledge) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLaterTiersFollowEarlierOnes(t *testing.T) {
	settings, err := mrpc.Configure(0, 0.05, mrpc.WithTiers([]string{"A"}), mrpc.WithTiers([]string{"B"}, []string{"C"}))
	if got := fmt.Sprint(settings.Tiers); err != nil || got != "[[A] [B] [C]]" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestAnEmptyTierIsNamed(t *testing.T) {
	if r := drawn(t, "A->B").infer(t, mrpc.WithTiers([]string{"*"}, []string{"?"})); !warns(r, "Tier 2 is empty") {
		t.Errorf("warnings %q", r.Warnings)
	}
}
