package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/gomrpc/gomrpc/notebooks"
)

// cellRounds is the number of cells of each kind. The first of each warms up.
const cellRounds = 8

var clockReading = regexp.MustCompile(`clock (\d+)`)

// cell times an empty cell and the README's, in turn, on the real kernel. Each
// ends by printing the clock, so a cell's time runs from the end of the one before.
func (b *bench) cell(w io.Writer) error {
	command, err := b.command()
	if err != nil {
		return err
	}
	path := filepath.Join(b.dir, "cells.ipynb")
	if err := writeCells(path); err != nil {
		return err
	}
	lab := exec.Command(command, "lab", "--refresh", path)
	lab.Env = append(os.Environ(), "GOMRPC_FIT_CACHE=off")
	if out, err := lab.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	executed, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	readings := clockReading.FindAllSubmatch(executed, -1)
	if len(readings) != 2*cellRounds {
		return fmt.Errorf("%d of %d cells printed the clock", len(readings), 2*cellRounds)
	}
	var seconds [2][]float64
	var before float64
	for i, reading := range readings {
		now, _ := strconv.ParseFloat(string(reading[1]), 64) // digits
		if i >= 2 {
			seconds[i%2] = append(seconds[i%2], (now-before)/1e6)
		}
		before = now
	}
	median := func(s []float64) result { return result{seconds: slices.Sorted(slices.Values(s))[len(s)/2]} }
	empty, full := median(seconds[0]), median(seconds[1])
	row(w, "a warm cell that loads, infers and plots", full.String(), "an empty cell", empty.String(), ratio(full, empty), "")
	return nil
}

// writeCells writes the notebook, and its data beside it.
func writeCells(path string) error {
	data, err := notebooks.Files.ReadFile("eqtl.csv")
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(filepath.Dir(path), "eqtl.csv"), data, 0o644); err != nil {
		return err
	}
	var cells []map[string]any
	for i := range 2 * cellRounds {
		// No two are alike, so that each is compiled and linked afresh.
		source := fmt.Sprintf("%%%%\n%s\nfmt.Println(%d, \"clock\", time.Now().UnixMicro())",
			[]string{"", `frame.Load("eqtl.csv").RobustCor(0.005).Infer(2, 0.05).Plot()`}[i%2], i)
		cells = append(cells, map[string]any{"cell_type": "code", "source": source, "metadata": struct{}{}, "outputs": []any{}, "execution_count": nil})
	}
	text, err := json.Marshal(map[string]any{
		"cells": cells, "nbformat": 4, "nbformat_minor": 4,
		"metadata": map[string]any{"kernelspec": map[string]string{"name": "gomrpc", "display_name": "Go (gomrpc)", "language": "go"}},
	})
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o644)
}
