package frame

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/mrpc"
)

// A provenance says which data a fit is of, and how they were prepared.
type provenance struct {
	Source     string   `json:"source"`
	SHA256     string   `json:"sha256"`
	Samples    int      `json:"samples"`
	Columns    int      `json:"columns"`
	Steps      []string `json:"steps"`
	RankNormal bool     `json:"rank_normal"`
	Covariates []string `json:"covariates"`
	Beta       float64  `json:"beta"`
}

// provenance describes a settled frame, but for its hash, which takes time.
func (f *Frame) provenance() provenance {
	steps := slices.DeleteFunc(slices.Clone(f.steps), func(step string) bool { return step == "Context" || step == "Infer" })
	return provenance{
		Source: f.name, Samples: max(f.n, len(f.rows)), Columns: len(f.columns),
		Steps: steps, RankNormal: f.ranked(), Covariates: namesOf(f.covariates), Beta: f.beta,
	}
}

func (p provenance) String() string {
	text := fmt.Sprintf("Data: %s, %s × %s", p.Source, counted(p.Samples, "sample"), counted(p.Columns, "column"))
	if p.RankNormal {
		text += ", rank-normal"
	}
	if len(p.Covariates) > 0 {
		text += ", adjusted for " + listing(p.Covariates)
	}
	return text + "."
}

// hashData returns the SHA-256 of the names and values that the engine is given.
// It does not depend on the file's name or format, nor on the sample IDs.
func hashData(d mrpc.Data) string {
	h := sha256.New()
	fmt.Fprintln(h, len(d.Names), d.N, d.Categorical)
	for _, name := range d.Names {
		fmt.Fprintln(h, len(name), name)
	}
	for _, m := range []mat.Matrix{d.Samples, d.Covariates, d.Cor} {
		hashMatrix(h, m)
	}
	return fmt.Sprintf("%x", h.Sum(nil))
}

func hashMatrix(h hash.Hash, m mat.Matrix) {
	rows, cols := 0, 0
	if m != nil {
		rows, cols = m.Dims()
	}
	fmt.Fprintln(h, rows, cols)
	bits := make([]byte, 8*rows)
	for j := range cols {
		var values []float64
		if columns, ok := m.(matrix); ok {
			values = columns[j].Values
		} else {
			values = mat.Col(nil, j, m)
		}
		for i, v := range values {
			if math.IsNaN(v) {
				v = math.NaN() // one of its many bit patterns
			}
			binary.LittleEndian.PutUint64(bits[8*i:], math.Float64bits(v))
		}
		h.Write(bits)
	}
}
