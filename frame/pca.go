package frame

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gomrpc/gomrpc/frame/internal/read"
	"github.com/gomrpc/gomrpc/mrpc/pca"
	"github.com/gomrpc/gomrpc/viz"
)

// A PCA holds the leading principal components of a frame's phenotypes.
type PCA struct {
	scores    *Frame
	explained []float64
	adjusted  bool
}

// PCA returns the first k principal components of the phenotypes as they stand at
// this step, each scaled to variance 1; or as many as they have. The variants must
// be declared, and play no part. A missing cell counts as its column's mean,
// and columns that are constant or mostly missing play no part either.
func (f *Frame) PCA(k int) *PCA {
	p := &PCA{}
	p.scores = f.then("PCA", func(next *Frame) (err error) {
		next.columns, p.explained, err = next.phenotypeComponents(k)
		p.adjusted, next.covariates = len(f.covariates) > 0, nil
		return err
	})
	return p
}

// AdjustPCs regresses the first k components of [Frame.PCA] out of every column, as
// [Frame.Adjust] does. They stand in for causes that act on many genes and were not
// measured, such as batch or cell mixture.
//
// Call it while the frame still has all its phenotypes, and select afterwards.
// Components of a few genes are mostly those genes, and removing them makes edges.
func (f *Frame) AdjustPCs(k int) *Frame {
	return f.then("AdjustPCs", func(next *Frame) error {
		if k == 0 {
			return nil
		}
		columns, explained, err := next.phenotypeComponents(k)
		if err != nil {
			return err
		}
		const perComponent = 20
		if left := 1 - floats.Sum(explained); left < 1e-9 {
			return fmt.Errorf("%w: %s would leave nothing of the phenotypes; ask for fewer than %d", ErrArgument, counted(k, "component"), len(columns))
		} else if genes := len(f.where(isNumericPhenotype)); genes < perComponent*k {
			next.warn("Took %s from only %s. Removing them can itself make genes correlate; use fewer, or all the genes.",
				counted(k, "principal component"), counted(genes, "phenotype"))
		}
		next.covariates = slices.Concat(f.covariates, columns)
		return nil
	})
}

// phenotypeComponents returns the components as columns, and the share of the variance that each explains.
func (f *Frame) phenotypeComponents(k int) (components []column, explained []float64, err error) {
	if err := f.needVariants(); err != nil {
		return nil, nil, err
	}
	if k < 1 {
		return nil, nil, fmt.Errorf("%w: the number of components is %d", ErrArgument, k)
	}
	f.warnNotRobust("Principal components")
	columns := pick(f.columns, f.where(func(c column) bool { return isNumericPhenotype(c) && !c.mostlyMissing() }))
	if err := f.inBlocks("Preparing phenotypes", len(columns), func(from, to int) error {
		vectors, _, err := unitVectors(columns[from:to], f.covariates)
		for j, vector := range vectors {
			columns[from+j].Values = vector
		}
		return err
	}); err != nil {
		return nil, nil, err
	}
	if columns = slices.DeleteFunc(columns, func(c column) bool { return c.Values == nil }); len(columns) == 0 {
		return nil, nil, fmt.Errorf("%w: no phenotype varies", ErrData)
	}
	bar := viz.NewProgress()
	defer bar.Close()
	bar.Update("Finding principal components", 0, 0)
	top, err := pca.Top(orBackground(f.ctx), matrix(columns), k)
	if err != nil {
		return nil, nil, err
	}
	for j := range top.Explained {
		components = append(components, pcColumn(top, j))
	}
	return components, top.Explained, nil
}

// Err returns the first error of the chain, or nil.
func (p *PCA) Err() error {
	if p == nil || p.scores == nil {
		return fmt.Errorf("%w: the PCA is empty; get one from Frame.PCA", ErrData)
	}
	return p.scores.Err()
}

// DataFrame returns a row for each sample, with its ID if it has one, and PC1, PC2
// and so on, on the scale of R's prcomp.
func (p *PCA) DataFrame() dataframe.DataFrame {
	if err := p.Err(); err != nil {
		return dataframe.DataFrame{Err: err}
	}
	return p.scores.DataFrame()
}

// Show displays the variance that the components explain, and the first samples'
// scores. It displays any error of the chain, and returns it.
func (p *PCA) Show() error {
	if err := p.Err(); err != nil {
		return viz.ShowError(err)
	}
	shares := each(p.explained, func(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) })
	return showReport("Principal components", []string{"Variance explained: " + strings.Join(shares, ", ")}, p.DataFrame(), p.scores.warnings)
}

// Explained returns each component's share of the phenotypes' variance.
func (p *PCA) Explained() []float64 {
	if p.Err() != nil {
		return nil
	}
	return slices.Clone(p.explained)
}

func pcName(component int) string { return "PC" + strconv.Itoa(component+1) }

func pcColumn(c *pca.Components, k int) column {
	return column{Column: read.Column{Name: pcName(k), Values: mat.Col(nil, k, c.Scores)}}
}
