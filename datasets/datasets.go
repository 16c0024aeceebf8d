// Package datasets holds example data. The stand-ins for the illustrations of
// Badsha, Martin and Fu are simulated from the paper's graphs, so they teach the
// same things with other numbers. Each has its variants declared and knows its true graph:
//
//	data := datasets.ContinuousWithVariants()
//	data.Infer(frame.Auto, 0.05).Compare(data.Truth()).Plot()
//
// To have one as a file, give its DataFrame to frame.SaveTable.
package datasets

import (
	"bytes"
	"embed"

	"github.com/go-gota/gota/dataframe"

	"github.com/gomrpc/gomrpc/datasets/internal/recipe"
	"github.com/gomrpc/gomrpc/frame"
)

//go:generate go run ./internal/generate

//go:embed data/*.csv
var files embed.FS

// ContinuousWithVariants has 1,000 samples of two linked variants and four genes.
// It is the quick start's eqtl.csv.
func ContinuousWithVariants() *frame.Frame { return load(recipe.ContinuousWithVariants) }

// ContinuousWithoutVariants has 1,000 samples of eight continuous phenotypes. No
// data could tell the direction of three of its edges.
func ContinuousWithoutVariants() *frame.Frame { return load(recipe.ContinuousWithoutVariants) }

// DiscreteWithVariants has 1,100 samples of a variant and five phenotypes of three levels.
func DiscreteWithVariants() *frame.Frame { return load(recipe.DiscreteWithVariants) }

// DiscreteWithoutVariants has 1,000 samples of five phenotypes of three levels. No
// data could tell the direction of two of its edges.
func DiscreteWithoutVariants() *frame.Frame { return load(recipe.DiscreteWithoutVariants) }

// NoOutliers has 1,000 samples of two linked variants and three genes.
func NoOutliers() *frame.Frame { return load(recipe.NoOutliers) }

// Outliers is [NoOutliers] with values from 80 to 100 for every gene in ten samples.
func Outliers() *frame.Frame { return load(recipe.Outliers) }

// Complex has 1,000 samples of the graph of 14 variants and 8 genes that the
// paper cuts into modules.
func Complex() *frame.Frame { return load(recipe.Complex) }

func load(r recipe.Recipe) *frame.Frame {
	text, err := files.ReadFile(r.Path())
	if err != nil {
		return frame.From(dataframe.DataFrame{Err: err})
	}
	return frame.From(dataframe.ReadCSV(bytes.NewReader(text)), frame.WithName(r.Name+" (simulated)")).DrawnFrom(frame.NamedGraph(r.Graph))
}
