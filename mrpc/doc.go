// Package mrpc infers causal graphs from genotypes and phenotypes by MRPC: the PC
// algorithm with Mendelian randomization and online control of the false
// discovery rate (Badsha, Martin and Fu, "MRPC: An R package for accurate
// inference of causal graphs").
//
// [Infer] runs a whole method. [Skeleton] and [Orient] are the paper's Step I and
// Step II on their own. The package works on gonum matrices; for files, data
// frames and figures see package frame.
//
// The same data, options and seed give the same result on any number of threads.
package mrpc

import "errors"

var (
	// ErrArgument reports an argument or option that is out of range, or that
	// contradicts another.
	ErrArgument = errors.New("invalid argument")
	// ErrData reports data that the method or the test cannot use.
	ErrData = errors.New("invalid data")
	// ErrKnowledge reports prior knowledge that no graph could satisfy.
	ErrKnowledge = errors.New("invalid prior knowledge")
	// ErrNoNode reports a name that no node has.
	ErrNoNode = errors.New("no such node")
)
