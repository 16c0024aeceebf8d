package mrpc

import (
	"context"
	"math"

	"github.com/gomrpc/gomrpc/mrpc/internal/fdr"
	"github.com/gomrpc/gomrpc/mrpc/internal/indep"
)

// A search is the state that a method's steps share: the edges that are left,
// the thresholds, and the record of what was tested.
type search struct {
	*problem
	ledger
	rule   fdr.Rule
	prober *indep.Prober
	links  []link // the edges, in order of pair

	counts           []int64 // Step I's tests, by order
	orientationTests int64
	trace            []Trial
	findings
}

func newSearch(ctx context.Context, data Data, c config) (*search, error) {
	p, err := newProblem(ctx, data, c)
	if err != nil {
		return nil, err
	}
	s := &search{problem: p, prober: indep.NewProber(p.test), rule: fdr.Fixed(p.FDR)}
	switch p.Control {
	case LOND:
		s.rule = fdr.LOND(p.FDR, p.Exponent)
	case ADDIS:
		s.rule = fdr.ADDIS(p.FDR)
	case None:
	default:
		s.rule = fdr.Fixed(p.openingThreshold())
	}
	return s, nil
}

// decide gives a test of the given step the next threshold, and returns its record.
func (s *search) decide(step int, ends pair, trial indep.Trial, logP float64) (l link, rejected bool) {
	l = link{pair: ends, r: trial.R, logP: logP}
	l.alpha, rejected = fdr.Decide(s.rule, logP)
	if s.Trace {
		s.trace = append(s.trace, Trial{Finding: describe(s.nodes, l, trial.Given), Rejected: rejected, Step: step})
	}
	return l, rejected
}

// untested returns the link of a pair that takes no threshold, with its
// correlation given a set for the record.
func (s *search) untested(ends pair, given []int32) link {
	o, logP, ok := s.prober.Probe(ends[0], ends[1], given)
	if !ok {
		logP = math.NaN()
	}
	return link{pair: ends, r: o.R, logP: logP, alpha: math.NaN(), given: s.store(given)}
}

// linkParents returns the links of a directed graph, in order, each with the test
// of the parent's coefficient given the child's other parents.
func (s *search) linkParents(parents [][]int32) (links []link) {
	var others []int32
	for child, list := range parents {
		for _, parent := range list {
			others = appendExcept(others[:0], list, parent)
			links = append(links, s.untested(pairOf(parent, int32(child)), others))
		}
	}
	sortLinks(links)
	return links
}
