// Package scan turns a file into lines and fields, whatever its compression,
// encoding and line ends, and hands batches of lines to parallel parsers.
package scan

import "errors"

// The causes of this package's errors.
var (
	ErrFormat    = errors.New("malformed file")
	ErrTruncated = errors.New("truncated or damaged file")
	ErrLimit     = errors.New("past the size limits")
)

// The limits on what is scanned.
const (
	// MaxFile is the size of the largest file, in bytes on disk.
	MaxFile = 1 << 40
	// MaxLine is the length of the longest line, in bytes.
	MaxLine = 256 << 20
	// MaxFields is the most fields on a line.
	MaxFields = 10_000_000
	// MaxRatio is how many times compressed data may expand, once it has
	// reached FreeExpansion bytes.
	MaxRatio      = 800
	FreeExpansion = 64 << 20
)
