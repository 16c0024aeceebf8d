package indep

import (
	"context"
	"math"
	"slices"

	"github.com/gomrpc/gomrpc/mrpc/internal/kernel"
	"github.com/gomrpc/gomrpc/mrpc/internal/likelihood"
	"github.com/gomrpc/gomrpc/mrpc/internal/parallel"
)

// Categorical is the test for data with categorical columns: G² where a test
// holds only those, Fisher z where it holds none, and the conditional Gaussian
// likelihood ratio where it holds both kinds. Degrees of freedom differ from
// test to test, so its strength is −log p.
type Categorical struct {
	Table *likelihood.Table
	// Continuous tests the columns that are not categorical; nil if there are none.
	Continuous     *FisherZ
	Nodes, Samples int
	Threads        int
}

// Critical implements [Test].
func (*Categorical) Critical(alpha float64, _ int) float64 { return -math.Log(alpha) }

// LogP implements [Test].
func (*Categorical) LogP(strength float64, _ int) float64 { return -strength }

// Cost implements [Test].
func (c *Categorical) Cost() float64 { return 300 + float64(c.Samples) }

// Screen implements [Test].
func (c *Categorical) Screen(ctx context.Context, from, to int, cut float64) ([]kernel.Cell, error) {
	probers := make([]*Prober, parallel.Threads(c.Threads))
	return screenRows(ctx, c.Threads, from, to, func(worker, x int) (cells []kernel.Cell) {
		if probers[worker] == nil {
			probers[worker] = NewProber(c)
		}
		for y := int32(x + 1); int(y) < c.Nodes && ctx.Err() == nil; y++ {
			// A sparse test is listed whatever the cut, so that it can be counted.
			if o, _, ok := probers[worker].Probe(int32(x), y, nil); !ok || o.Sparse || o.Strength >= cut {
				cells = append(cells, kernel.Cell{I: int32(x), J: y, Value: o.Strength})
			}
		}
		return cells
	})
}

// Marginal implements [Test].
func (*Categorical) Marginal(c kernel.Cell, p *Prober) (Outcome, bool) {
	o, _, ok := p.Probe(c.I, c.J, nil)
	return o, ok
}

// NewScanner implements [Test].
func (c *Categorical) NewScanner() Scanner {
	s := &categoricalScanner{table: c.Table, worker: c.Table.NewWorker()}
	if c.Continuous != nil {
		s.continuous = NewProber(c.Continuous)
	}
	return s
}

type categoricalScanner struct {
	subsets
	table      *likelihood.Table
	worker     *likelihood.Worker
	continuous *Prober
	set        []int32
	nodes      []int
}

func (s *categoricalScanner) Start(x, y int32, pool []int32, size int) { s.start(x, y, pool, size) }

func (s *categoricalScanner) Next(t *Tally, cut float64, limit int64) bool {
	for ; limit > 0 && !s.done && !t.Stopped; limit-- {
		if o, ok := s.test(); ok {
			t.add(o, &s.subsets, cut)
		} else {
			t.Untestable++
		}
		s.advance()
	}
	return !s.done
}

func (s *categoricalScanner) test() (Outcome, bool) {
	s.set = s.members(s.set)
	s.nodes = append(s.nodes[:0], int(s.x), int(s.y))
	for _, node := range s.set {
		s.nodes = append(s.nodes, int(node))
	}
	x, y, given := s.nodes[0], s.nodes[1], s.nodes[2:]
	switch {
	case !slices.ContainsFunc(s.nodes, func(j int) bool { return s.table.Levels(j) == 0 }):
		statistic, df := s.worker.G2(x, y, given)
		return Outcome{Strength: -likelihood.ChiSquareLogP(statistic, df), R: math.NaN(), Sparse: s.table.Sparse(df)}, true
	case !slices.ContainsFunc(s.nodes, func(j int) bool { return s.table.Levels(j) > 0 }):
		o, logP, ok := s.continuous.Probe(s.x, s.y, s.set)
		return Outcome{Strength: -logP, R: o.R}, ok
	}
	statistic, df, ok := s.worker.Mixed(x, y, given)
	return Outcome{Strength: -likelihood.ChiSquareLogP(statistic, df), R: math.NaN()}, ok
}
