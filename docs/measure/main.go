// Measure remakes the tables of the manual, and prints them as Markdown.
//
//	go run ./docs/measure accuracy [TABLE...]
//	go run ./docs/measure speed [JOB...]
//	go run ./docs/measure trios
//
// Tables on other people's data need the folder that GOMRPC_REFERENCE names. A
// peer that is not installed is reported as absent.
package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

var commands = map[string]func(w io.Writer, args []string) error{
	"accuracy": accuracy,
	"speed":    speed,
	"task":     task,
	"trios":    trios,
}

func main() {
	if len(os.Args) < 2 || commands[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: measure", strings.Join(slices.Sorted(maps.Keys(commands)), " | "))
		os.Exit(2)
	}
	if err := commands[os.Args[1]](os.Stdout, os.Args[2:]); err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		if errors.Is(err, errAbsent) {
			os.Exit(statusAbsent)
		}
		os.Exit(1)
	}
}

// errAbsent marks what cannot be measured on this machine. It is reported, and is no failure.
var errAbsent = errors.New("absent")

// reference returns the path of a file among the reference data.
func reference(elem ...string) (string, error) {
	root := os.Getenv("GOMRPC_REFERENCE")
	if root == "" {
		return "", fmt.Errorf("%w: GOMRPC_REFERENCE is not set", errAbsent)
	}
	if filepath.Base(root) == "reference" {
		root = filepath.Dir(root)
	}
	return filepath.Join(root, filepath.Join(elem...)), nil
}

// A part is one table or job of a command.
type part struct {
	name string
	run  func(w io.Writer) error
}

// runParts runs the named parts, or all if none is named.
func runParts(w io.Writer, parts []part, names []string) error {
	var known []string
	for _, p := range parts {
		known = append(known, p.name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("%q is not one of %s", name, strings.Join(known, ", "))
		}
	}
	for _, p := range parts {
		if len(names) > 0 && !slices.Contains(names, p.name) {
			continue
		}
		if err := p.run(w); errors.Is(err, errAbsent) {
			fmt.Fprintf(w, "%s: %v\n", p.name, err)
		} else if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	return nil
}

// heading starts a Markdown table.
func heading(w io.Writer, cells ...string) {
	fmt.Fprintln(w)
	row(w, cells...)
	fmt.Fprintln(w, "|"+strings.Repeat("---|", len(cells)))
}

func row(w io.Writer, cells ...string) { fmt.Fprintln(w, "|", strings.Join(cells, " | "), "|") }

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }
