package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A bench runs jobs, and keeps their files in a folder.
type bench struct {
	dir     string
	results map[string]result // by command
}

// speed runs us and the peers on the same inputs and cores.
func speed(w io.Writer, args []string) error {
	dir, err := os.MkdirTemp("", "measure")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // a temporary folder
	b := &bench{dir, map[string]result{}}
	heading(w, "job", "time, peak memory", "against", "its time, peak memory", "ratio", "answers")
	return runParts(w, []part{
		{"correlation", b.correlation},
		{"skeleton-net", b.againstR("skeleton at α = 0.001", "net1000", "skeleton", "pcalg `stable.fast`", sameEdges)},
		{"skeleton-hub", b.againstR("skeleton at α = 0.001", "hub300", "skeleton", "pcalg `stable.fast`", sameEdges)},
		{"skeleton-real", b.againstR("skeleton at α = 0.001", "findr-geuvadis", "skeleton", "pcalg `stable.fast`", sameEdges)},
		{"paper", b.againstR("`Paper`", "net300", "paper", "R MRPC", sameEdges)},
		// With under two samples a column R starts from a singular matrix, so only the second can agree.
		{"robust", b.againstR("`RobustCor`", "complete", "robust", "R MRPC", nil)},
		{"robust-tall", b.againstR("`RobustCor`", "net100", "robust", "R MRPC", sameNumbers)},
		{"g2", b.againstR("G² skeleton", "categories", "g2", "bnlearn `pc.stable`", sameEdges)},
		{"file", b.fileToEdges}, {"real", b.realData}, {"scale", b.scale},
		{"troubled", b.troubledStudy}, {"findr", b.againstFindr}, {"transcriptome", b.wholeTranscriptome}, {"yeast", b.yeast},
		{"genome", b.wholeGenome}, {"flop", b.againstFLOP}, {"threads", b.twoThreads}, {"resample", b.resampling}, {"cell", b.cell},
	}, args)
}

// input returns the path of a job's table, which it writes the first time.
func (b *bench) input(name string) (string, error) { return b.inputAs(name, ".csv") }

func (b *bench) inputAs(name, suffix string) (string, error) {
	path := filepath.Join(b.dir, name+suffix)
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	// In a process of its own, since on Linux a child's peak memory starts at its parent's.
	writer := ours("write", name, path)
	writer.wholeProcess = true
	_, err := writer.run()
	return path, err
}

// command builds the mrpc command and returns its path.
func (b *bench) command() (string, error) {
	path := filepath.Join(b.dir, "mrpc")
	if out, err := exec.Command("go", "build", "-o", path, "github.com/gomrpc/gomrpc/cmd/mrpc").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, out)
	}
	return path, nil
}

func (b *bench) best(c contestant) (result, error) {
	key := fmt.Sprint(c.args, c.threads)
	if r, ok := b.results[key]; ok {
		return r, nil
	}
	r, err := c.best()
	if err == nil {
		b.results[key] = r
	}
	return r, err
}

// race prints a row. agree, if not nil, compares the answers.
func (b *bench) race(w io.Writer, job string, us, them contestant, agree func(a, b []string) string) error {
	mine, err := b.best(us)
	if err != nil {
		return err
	}
	theirs, err := b.best(them)
	if errors.Is(err, errAbsent) {
		row(w, job, mine.String(), them.name, err.Error(), "", "")
		return nil
	} else if err != nil {
		return err
	}
	answers := ""
	if agree != nil && !mine.cutOff && !theirs.cutOff {
		answers = agree(mine.answer, theirs.answer)
	}
	row(w, job, mine.String(), them.name, theirs.String(), ratio(mine, theirs), answers)
	return nil
}

func ratio(mine, theirs result) string {
	factor, words := theirs.seconds/mine.seconds, "× as fast"
	if factor < 1 {
		factor, words = 1/factor, "× its time"
	}
	text := strconv.FormatFloat(factor, 'f', max(0, 1-int(math.Log10(factor))), 64) + words
	if mine.cutOff || theirs.cutOff {
		return "over " + text
	}
	return text
}

func sameEdges(a, b []string) string {
	a, b = slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))
	if slices.Equal(a, b) {
		return fmt.Sprintf("the same %d edges", len(a))
	}
	shared := 0
	for _, edge := range a {
		if _, ok := slices.BinarySearch(b, edge); ok {
			shared++
		}
	}
	return fmt.Sprintf("**differ**: %d and %d edges, %d shared", len(a), len(b), shared)
}

func sameNumbers(a, b []string) string {
	if len(a) != len(b) {
		return "**differ** in length"
	}
	largest := 0.0
	for i := range a {
		x, errX := strconv.ParseFloat(strings.TrimSpace(a[i]), 64)
		y, errY := strconv.ParseFloat(strings.TrimSpace(b[i]), 64)
		if errX != nil || errY != nil {
			return "**differ**: not numbers"
		}
		largest = max(largest, math.Abs(x-y))
	}
	if !(largest <= 1e-4) {
		return fmt.Sprintf("**differ** by up to %.2g", largest)
	}
	return fmt.Sprintf("within %.0e", largest)
}

var inputTitles = map[string]string{"complete": "373 × 191", "categories": "10,000 × 50"}

func (b *bench) againstR(job, input, task, peer string, agree func(a, b []string) string) func(io.Writer) error {
	return func(w io.Writer) error {
		path, err := b.input(input)
		if err != nil {
			return err
		}
		title, ok := inputTitles[input]
		if !ok {
			title = input
		}
		return b.race(w, job+", "+title, ours(task, path), rPeer(peer, task, path), agree)
	}
}

func (b *bench) correlation(w io.Writer) error {
	path, err := b.input("10000")
	if err != nil {
		return err
	}
	for _, them := range []contestant{
		numPy("NumPy `corrcoef`", path, loadtxt, corrcoef),
		// The columns are standardized and the result's memory is touched before the clock starts.
		numPy("OpenBLAS's bare product", path, loadtxt+"; x -= x.mean(0); x /= numpy.linalg.norm(x, axis=0); r = x.T @ x", "numpy.matmul(x.T, x, out=r)"),
	} {
		if err := b.race(w, "correlation, 500 × 10,000", ours("pearson", path), them, sameNumbers); err != nil {
			return err
		}
	}
	return nil
}

// inferCommand is "mrpc infer" on a random network, timed as a whole.
func (b *bench) inferCommand(nodes, method string) (contestant, error) {
	path, err := b.input(nodes)
	if err != nil {
		return contestant{}, err
	}
	command, err := b.command()
	return contestant{name: "mrpc", args: []string{command, "infer", path, "--variants", "V*", "--method", method}, wholeProcess: true}, err
}

func (b *bench) fileToEdges(w io.Writer) error {
	for _, method := range []string{"paper", "refined"} {
		us, err := b.inferCommand("6000", method)
		if err != nil {
			return err
		}
		them := numPy("NumPy `loadtxt` and `corrcoef`", us.args[2], "", loadtxt+"; "+corrcoef)
		if err := b.race(w, "`mrpc infer`, "+method+", 500 × 6,000", us, them, nil); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) realData(w io.Writer) error {
	measured, err := b.input("findr-geuvadis")
	if err != nil {
		return err
	}
	simulated, err := b.input("net1000")
	them := ours("refined", simulated)
	if them.name = "`Refined`, net1000"; err != nil {
		return err
	}
	return b.race(w, "`Refined`, findr-geuvadis", ours("refined", measured), them, nil)
}

func (b *bench) scale(w io.Writer) error {
	for _, method := range []string{"paper", "refined"} {
		large, errLarge := b.inferCommand("30000", method)
		small, errSmall := b.inferCommand("3000", method)
		if err := errors.Join(errLarge, errSmall); err != nil {
			return err
		}
		small.name = "the same at 3,000"
		if err := b.race(w, "`mrpc infer`, "+method+", 500 × 30,000", large, small, nil); err != nil {
			return err
		}
	}
	return nil
}
