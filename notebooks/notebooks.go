// Package notebooks holds the tutorials, so that an installed mrpc command can
// write them out wherever it runs.
package notebooks

import "embed"

// Files holds each tutorial as a Jupyter notebook, with its outputs, and the
// data file of the quick start.
//
//go:embed [0-9][0-9]-*.ipynb eqtl.csv
var Files embed.FS
