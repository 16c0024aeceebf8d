package main

import (
	"bufio"
	"encoding/gob"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/gomrpc/gomrpc/frame"
	"github.com/gomrpc/gomrpc/internal/columns"
	"github.com/gomrpc/gomrpc/mrpc"
	"github.com/gomrpc/gomrpc/mrpc/simulate"
	"github.com/gomrpc/gomrpc/mrpc/transform"
)

// input returns a job's table: a benchmark network, a real table, a troubled study, the
// categorical one, or a random network of that many nodes.
func input(name string) (mrpc.Data, error) {
	if nodes, err := strconv.Atoi(name); err == nil {
		s, err := design{genes: nodes * 2 / 3, samples: 500}.draw(0)
		return s.Data, err
	}
	var data *frame.Frame
	var err error
	switch name {
	case "categories":
		s, err := design{genes: 33, samples: 10_000, options: []simulate.Option{simulate.WithLevels(3)}}.draw(0)
		return s.Data, err
	case "troubled":
		return troubledData(4000, 500, 4000)
	case "transcriptome":
		return troubledData(20_000, 1000, 10_000)
	case "yeast":
		var dir string
		if dir, err = reference("studies", "yeast-brem"); err == nil {
			data = yeastCross(dir)
		}
	case "complete":
		var path string
		if path, err = reference("reference", "geuvadis", "complete.csv"); err == nil {
			data = frame.Load(path)
		}
	case "findr-geuvadis":
		if data, err = geuvadis(); err == nil {
			data = withoutDuplicates(data)
		}
	default:
		data, err = benchmark(name)
	}
	if err != nil {
		return mrpc.Data{}, err
	}
	return dataOf(data)
}

// withoutDuplicates drops the columns that we would merge and a peer would not.
func withoutDuplicates(data *frame.Frame) *frame.Frame {
	fit := data.Infer(frame.Auto, 0.05)
	if fit.Err() != nil {
		return data
	}
	return data.Select(fit.Names()...)
}

func writeInput(name, path string) error {
	if variants, err := strconv.Atoi(name); err == nil && filepath.Ext(path) == genomeSuffix {
		return writeGenome(path, variants)
	}
	data, err := input(name)
	if err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer file.Close()
	w := bufio.NewWriter(file)
	if filepath.Ext(path) == gobSuffix {
		return errors.Join(writeGob(w, data), w.Flush())
	}
	w.WriteString(strings.Join(data.Names, ",") + "\n")
	rows, _ := data.Samples.Dims()
	cells := make([]string, len(data.Names))
	for i := range rows {
		for j := range cells {
			cells[j] = strconv.FormatFloat(data.Samples.At(i, j), 'g', 7, 64)
		}
		w.WriteString(strings.Join(cells, ",") + "\n")
	}
	return w.Flush()
}

// gobSuffix marks an input that keeps its positions, and is read with no memory to spare.
const gobSuffix = ".gob"

func writeGob(w io.Writer, data mrpc.Data) error {
	encoder := gob.NewEncoder(w)
	err := encoder.Encode(mrpc.Data{Names: data.Names, Loci: data.Loci})
	for _, values := range columns.Of(data.Samples) {
		err = errors.Join(err, encoder.Encode(values))
	}
	return err
}

// readInput reads what writeInput wrote.
func readInput(path string) (data mrpc.Data, err error) {
	if filepath.Ext(path) != gobSuffix {
		return dataOf(frame.Load(path))
	}
	file, err := os.Open(path)
	if err != nil {
		return data, err
	}
	defer file.Close()
	decoder := gob.NewDecoder(file)
	err = decoder.Decode(&data)
	values := make(columns.Matrix, len(data.Names))
	for j := range values {
		err = errors.Join(err, decoder.Decode(&values[j]))
	}
	data.Samples = values
	return data, err
}

// troubledData draws a study with every trouble but decoys, in normal scores, and keeps at most that many variants.
func troubledData(genes, samples, variants int) (mrpc.Data, error) {
	d, err := simulate.Study(genes, samples, simulate.WithSeed(firstSeed), simulate.WithTroubles(
		simulate.Broad, simulate.Narrow, simulate.Unmeasured, simulate.Noise, simulate.Shared, simulate.Loops, simulate.Skew, simulate.Ancestry))
	if err != nil {
		return mrpc.Data{}, err
	}
	values := columns.Of(d.Data)
	for j := d.Variants; j < len(values); j++ {
		values[j] = transform.RankNormal(values[j])
	}
	first := max(0, d.Variants-variants)
	return mrpc.Data{Names: d.Names[first:], Loci: d.Loci[first:], Samples: values[first:]}, nil
}
