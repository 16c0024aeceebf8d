package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strconv"

	"github.com/go-gota/gota/dataframe"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/mrpc/trio"
)

// trioSpeed times scans of 1,000 lead variants and 2,000 genes on one core, from a
// loaded frame to their output, against R MRPC on a random sample of their trios.
func trioSpeed(w io.Writer) error {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	s, err := trioDesign{trios: 1000, models: trueModels, confounders: unconfounded}.draw(1)
	if err != nil {
		return err
	}
	table := dataframe.LoadMatrix(s.data.Samples)
	if err := table.SetNames(s.data.Names...); err != nil {
		return err
	}
	data, sample := frame.From(table).Variants("V*"), s.sample(200_000)
	leads, listed := dataframe.LoadStructs(s.trios).Drop("Gene2"), dataframe.LoadStructs(sample)
	formed := len(s.trios) * (2*len(s.trios) - 1)

	peer, absent := s.rateOfR(w, sample[:500])
	if absent != nil && !errors.Is(absent, errAbsent) {
		return absent
	}
	heading(w, "scan", "trios", "trios a second", "× R MRPC")
	for _, job := range []struct {
		name  string
		trios int
		run   func() error
	}{
		{"against every gene, counted by model", formed, func() error { return data.TriosOf(leads, 0.05).Counts().Err }},
		{"against every gene, hits written", formed, func() error { return data.TriosOf(leads, 0.05, trio.WithHits(0.05)).Write(io.Discard) }},
		{"against every gene, all p-values but no text", formed, s.visitAll},
		{"against every gene, every row written", formed, func() error { return data.TriosOf(leads, 0.05).Write(io.Discard) }},
		{"listed in full, every row written", len(sample), func() error { return data.TriosOf(listed, 0.05).Write(io.Discard) }},
	} {
		seconds, err := leastProcessorTime(job.run)
		if err != nil {
			return err
		}
		rate, ratio := float64(job.trios)/seconds, "absent"
		if absent == nil {
			ratio = fmt.Sprintf("%.0f", rate/peer)
		}
		row(w, job.name, strconv.Itoa(job.trios), fmt.Sprintf("%.0f", rate), ratio)
	}
	return absent
}

// visitAll hands every trio's result and q-value to Go code, in the two passes that this takes.
func (s trioStudy) visitAll() error {
	ctx, leads := context.Background(), slices.Clone(s.trios)
	for i := range leads {
		leads[i].Gene2 = ""
	}
	scan, err := trio.New(ctx, s.data, 0.05, trio.WithList(leads...))
	if err != nil {
		return err
	}
	tally, err := scan.Count(ctx)
	if err != nil {
		return err
	}
	log10Q := tally.Log10Q()
	return scan.Each(ctx, func(r *trio.Result) error {
		if math.IsNaN(log10Q(r.Genes.Log10P)) {
			return fmt.Errorf("%v has no q-value", r.Trio)
		}
		return nil
	})
}

// leastProcessorTime runs a job a few times. Unlike the clock, the seconds that it
// returns leave out the time that other programs take.
func leastProcessorTime(run func() error) (float64, error) {
	least := math.Inf(1)
	for range 3 {
		start := processorTime()
		if err := run(); err != nil {
			return 0, err
		}
		least = min(least, processorTime()-start)
	}
	return least, nil
}

// sample draws trios of a lead variant, its gene and any other gene.
func (s trioStudy) sample(count int) (list []trio.Trio) {
	rng, genes := rand.New(rand.NewPCG(1, 3)), s.data.Names[s.data.Variants:]
	for len(list) < count {
		t := s.trios[rng.IntN(len(s.trios))]
		if t.Gene2 = genes[rng.IntN(len(genes))]; t.Gene2 != t.Gene1 {
			list = append(list, t)
		}
	}
	return list
}

// rateOfR returns R MRPC's trios a second on the list. It also says in how many of
// those, and of the study's own trios, R finds the graph that the scan does.
func (s trioStudy) rateOfR(w io.Writer, list []trio.Trio) (float64, error) {
	var rates []float64
	for i, list := range [][]trio.Trio{list, s.trios[:len(list)]} {
		peer, err := s.runR(list)
		if err != nil {
			return 0, err
		}
		results, _, err := scanTrios(s.data, list)
		if err != nil {
			return 0, err
		}
		same := 0
		for k, r := range results {
			if matrix, err := adjacencyOf(r); err != nil {
				return 0, err
			} else if matrix == peer.answer[k] {
				same++
			}
		}
		rates = append(rates, float64(len(list))/peer.seconds)
		fmt.Fprintf(w, "\nR MRPC on %d trios %s: %.0f a second, and the scan's graph in %d.\n",
			len(list), []string{"drawn from the scan", "of the five models"}[i], rates[i], same)
	}
	return rates[0], nil
}

// adjacencyOf writes a trio's graph as peers.R does.
func adjacencyOf(r trio.Result) (string, error) {
	g, err := r.Graph()
	if err != nil {
		return "", err
	}
	cells := []byte("000000000")
	for _, e := range g.Edges() {
		if cells[3*e.From+e.To] = '1'; !e.Directed {
			cells[3*e.To+e.From] = '1'
		}
	}
	return string(cells), nil
}

// runR gives R MRPC a table with three columns for each trio.
func (s trioStudy) runR(list []trio.Trio) (result, error) {
	rows := make([][]string, 1+trioSamples)
	for _, t := range list {
		for _, name := range []string{t.Variant, t.Gene1, t.Gene2} {
			rows[0] = append(rows[0], name)
			for i, v := range mat.Col(nil, slices.Index(s.data.Names, name), s.data.Samples) {
				rows[1+i] = append(rows[1+i], strconv.FormatFloat(v, 'g', -1, 64))
			}
		}
	}
	table, err := os.CreateTemp("", "trios-*.csv")
	if err != nil {
		return result{}, err
	}
	defer func() { _ = os.Remove(table.Name()) }() // at worst a temporary file stays
	if err := errors.Join(csv.NewWriter(table).WriteAll(rows), table.Close()); err != nil {
		return result{}, err
	}
	peer, err := rPeer("R MRPC", "trios", table.Name()).best()
	if err == nil && len(peer.answer) != len(list) {
		err = fmt.Errorf("got %d graphs from R MRPC for %d trios", len(peer.answer), len(list))
	}
	return peer, err
}
