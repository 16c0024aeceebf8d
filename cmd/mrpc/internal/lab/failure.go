package lab

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// errorMark is in the HTML of each error that the library displays. Such a cell
// ends normally, as far as the kernel knows.
const errorMark = `class="gomrpc-error"`

// expectedTag is Jupyter's tag for a cell that is meant to fail.
const expectedTag = "raises-exception"

// failure describes the first cell that failed, or returns nil. Later failures often only follow from it.
func (nb notebook) failure() error {
	for _, cell := range nb.children("cells") {
		if slices.Contains(cell.child("metadata").list("tags"), expectedTag) {
			continue
		}
		if cause := cellFailure(cell); cause != "" {
			return fmt.Errorf("cell [%v] failed:\n%s\n%s", cell["execution_count"],
				indent("| "+strings.ReplaceAll(firstLines(cell.text("source"), 8), "\n", "\n| ")), indent(firstLines(cause, 20)))
		}
	}
	return nil
}

var (
	terminalColour = regexp.MustCompile("\x1b\\[[0-9;]*m")

	// processDeath is all that GoNB says when a shell command fails.
	processDeath = regexp.MustCompile(`(exit status \d+|signal: [a-z ]+)\n$`)
)

// cellFailure returns what a cell said about its failure, or "" if it did not fail.
func cellFailure(cell object) string {
	var stderr string
	for _, out := range cell.children("outputs") {
		switch data := out.child("data"); {
		case out.text("name") == "stderr":
			stderr += terminalColour.ReplaceAllString(out.text("text"), "")
			if processDeath.MatchString(stderr) {
				return stderr
			}
		case strings.Contains(data.text("text/html"), errorMark):
			return data.text("text/plain")
		case out.text("output_type") == "error":
			return stderr + "error: " + out.text("evalue")
		}
	}
	return ""
}

func firstLines(text string, n int) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	if len(lines) > n {
		lines = append(lines[:n], "...")
	}
	return strings.Join(lines, "\n")
}
