package main

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/graph"
	"github.com/gomrpc/gomrpc/mrpc/metrics"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
)

func accuracy(w io.Writer, args []string) error {
	return runParts(w, []part{
		{"yeast", onYeast}, {"halves", onHalves}, {"planted", onPlanted}, {"troubles", byTrouble}, {"methods", byMethod}, {"evidence", byGrade},
		{"regulators", byRegulator}, {"support", bySupport},
		{"size", bySize}, {"peers", againstPeers}, {"fdr", byFDR}, {"samples", bySamples}, {"noise", onNoise},
		{"order", byColumnOrder}, {"assumptions", byAssumption}, {"geuvadis", onGEUVADIS}, {"sachs", onSachs},
	}, args)
}

// sizes are the numbers of genes. Half as many variants make 150 to 1,500 nodes.
var sizes = []int{100, 300, 1000}

func bySize(w io.Writer) error {
	heading(w, "family", "nodes", "networks", "method", "recall", "false edges", "reversed arrows", "aSHD")
	for _, genes := range append([]int{20}, sizes...) {
		for _, d := range families(genes, 500) {
			for _, method := range []approach{paper, boundedADDIS, refined} {
				s, err := d.score(method, 0.05)
				if err != nil {
					return err
				}
				row(w, append([]string{d.name, d.nodes(), strconv.Itoa(d.networks()), method.name}, s.cells()...)...)
			}
		}
	}
	return nil
}

func byFDR(w io.Writer) error {
	heading(w, "family", "nodes", "false edges at FDR 0.01", "recall", "false edges at FDR 0.1", "recall")
	for _, genes := range sizes {
		for _, d := range families(genes, 500) {
			cells := []string{d.name, d.nodes()}
			for _, fdr := range []float64{0.01, 0.1} {
				s, err := d.score(refined, fdr)
				if err != nil {
					return err
				}
				cells = append(cells, percent(s.extra), fmt.Sprintf("%.3f", s.recall))
			}
			row(w, cells...)
		}
	}
	return nil
}

func bySamples(w io.Writer) error {
	heading(w, "family", "nodes", "Paper's recall", "Refined's recall", "false edges", "reversed arrows", "aSHD")
	for _, genes := range sizes {
		for _, d := range families(genes, 150) {
			byPaper, byRefined, err := d.scoreBoth()
			if err != nil {
				return err
			}
			row(w, append([]string{d.name, d.nodes(), byPaper.cells()[0]}, byRefined.cells()...)...)
		}
	}
	return nil
}

func byAssumption(w io.Writer) error {
	heading(w, "data", "Paper's recall", "false edges", "reversed arrows", "Refined's recall", "false edges", "reversed arrows")
	for _, d := range []design{
		{name: "as assumed"},
		{name: "30 hidden factors, each on 2 genes", options: []simulate.Option{simulate.WithConfounders(30, 2)}},
		{name: "10 hidden factors, each on 10 genes", options: []simulate.Option{simulate.WithConfounders(10, 10)}},
		{name: "1 hidden factor on 50 genes", options: []simulate.Option{simulate.WithConfounders(1, 50)}},
		{name: "1 hidden factor on all genes", options: []simulate.Option{simulate.WithConfounders(1, 300)}},
		{name: "the same after `AdjustPCs(1)`", options: []simulate.Option{simulate.WithConfounders(1, 300)},
			prepare: func(f *frame.Frame) *frame.Frame { return f.AdjustPCs(1) }},
		{name: "noise with skewness 1.75", options: []simulate.Option{simulate.WithSkew(0.5)}},
		{name: "noise with skewness 6.2", options: []simulate.Option{simulate.WithSkew(1)}},
		{name: "the same after `RankNormal()`", options: []simulate.Option{simulate.WithSkew(1)}, prepare: (*frame.Frame).RankNormal},
		{name: "variants in LD, r = 0.6", options: []simulate.Option{simulate.WithLD(0.6)}},
		{name: "variants in LD, r = 0.95", options: []simulate.Option{simulate.WithLD(0.95)}},
		{name: "3 parents a gene", options: []simulate.Option{simulate.WithMeanParents(3)}},
		{name: "5 parents a gene", options: []simulate.Option{simulate.WithMeanParents(5)}},
		{name: "effects half as large", options: []simulate.Option{simulate.WithSignal(0.5)}},
		{name: "10% of cells missing", options: []simulate.Option{simulate.WithMissing(0.1)}},
	} {
		d.genes, d.samples = 300, 500
		byPaper, byRefined, err := d.scoreBoth()
		if err != nil {
			return err
		}
		row(w, append(append([]string{d.name}, byPaper.cells()[:3]...), byRefined.cells()[:3]...)...)
	}
	return nil
}

func onNoise(w io.Writer) error {
	heading(w, "nodes", "tables", "with an edge by Paper", "with an edge by Refined")
	for _, genes := range []int{20, 100, 1000} {
		d := design{genes: genes, samples: 500, options: []simulate.Option{simulate.WithSignal(0)}}
		tables := min(2000, 300_000/genes)
		withEdges := map[mrpc.Method]float64{}
		for i := range tables {
			s, err := d.draw(i)
			if err != nil {
				return err
			}
			for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined} {
				g, err := s.infer(0.05, mrpc.WithMethod(method))
				if err != nil {
					return err
				}
				withEdges[method] += float64(min(1, len(g.Edges()))) / float64(tables)
			}
		}
		row(w, d.nodes(), strconv.Itoa(tables), percent(withEdges[mrpc.Paper]), percent(withEdges[mrpc.Refined]))
	}
	return nil
}

func byColumnOrder(w io.Writer) error {
	const orders = 20
	heading(w, "method", fmt.Sprintf("distinct graphs in %d column orders, on 1 to 8 threads", orders))
	s, err := families(300, 500)[1].draw(0)
	if err != nil {
		return err
	}
	for _, method := range []mrpc.Method{mrpc.Paper, mrpc.Refined} {
		graphs, rng := make([]*graph.Graph, orders), rand.New(rand.NewPCG(1, 1))
		for i := range graphs {
			if graphs[i], err = s.shuffled(rng).infer(0.05, mrpc.WithMethod(method), mrpc.WithThreads(1+i%8)); err != nil {
				return err
			}
		}
		row(w, string(method), strconv.Itoa(metrics.CountUnique(graphs...)))
	}
	return nil
}

// A study is simulated data as the engine takes them.
type study struct {
	mrpc.Data
	variants int
}

func (s study) infer(fdr float64, opts ...mrpc.Option) (*graph.Graph, error) {
	r, err := mrpc.Infer(context.Background(), s.Data, s.variants, fdr, opts...)
	if err != nil {
		return nil, err
	}
	return r.Graph, nil
}

// shuffled reorders the variants among themselves, and the genes.
func (s study) shuffled(rng *rand.Rand) study {
	order := rng.Perm(s.variants)
	for _, j := range rng.Perm(len(s.Names) - s.variants) {
		order = append(order, s.variants+j)
	}
	rows, _ := s.Samples.Dims()
	names, samples := make([]string, len(order)), mat.NewDense(rows, len(order), nil)
	for k, j := range order {
		names[k] = s.Names[j]
		samples.SetCol(k, mat.Col(nil, j, s.Samples))
	}
	s.Data = mrpc.Data{Names: names, Samples: samples}
	return s
}
