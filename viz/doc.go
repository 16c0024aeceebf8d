// Package viz draws graphs and charts, and shows tables, messages and progress.
//
// In a GoNB notebook everything appears in the cell. Elsewhere it is printed as
// text, and [WithFile] saves any figure as SVG, PNG or PDF:
//
//	fit.Plot(viz.WithFile("network.pdf"), viz.WithTitle("Liver"))
//
// Most programs need only the options, which package frame passes on. The rest
// works on plain values and computes no statistics beyond those of a box plot or
// a histogram. The same input gives the same file, byte for byte.
package viz
