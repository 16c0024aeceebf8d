//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gomrpc/gomrpc/cmd/mrpc/internal/lab/cell"
)

// displayFile is beside a cell's program while it is compiled.
const displayFile = "gomrpc_display.go"

// build compiles a cell, and adds advice to the compiler's messages. Its arguments start "build -o BINARY".
func (k kernel) build(args []string) error {
	program, _ := os.ReadFile("main.go") // if there is none, go says so
	if displayer := cell.Displayer(program); displayer != nil {
		if err := os.WriteFile(displayFile, displayer, 0o600); err != nil {
			return err
		}
		defer func() { _ = os.Remove(displayFile) }()
	}
	for {
		messages, err := k.compile(program, args[2], args[3:])
		mended := cell.WithoutEmptyResults(program, messages)
		if mended == nil {
			fmt.Fprint(os.Stderr, cell.NewPackages(k.folders).Explain(program, messages))
			if err != nil {
				fmt.Fprint(os.Stderr, cell.Unset(program))
			}
			return err
		}
		program = mended
		if err := os.WriteFile("main.go", program, 0o600); err != nil {
			return err
		}
	}
}

// compile builds the program in the working folder. The flags are those of %goflags.
func (k kernel) compile(program []byte, binary string, flags []string) (messages string, err error) {
	own := []string{"build", "-ldflags=-s -w", "-buildvcs=false", "-o", binary}
	// A program that is built for keeping must work without the helper, and one -tags would hide another.
	isCell := filepath.Dir(binary) == filepath.Clean(os.Getenv("GONB_TMP_DIR"))
	if isCell && os.Getenv("GOMRPC_LAYOUT_HELPER") != "" && !strings.Contains(os.Getenv("GOFLAGS"), "-tags") {
		own = append(own, "-tags=gomrpc_cell")
	}
	goBuild := func(flags ...string) error {
		compiler := exec.Command(k.tool("go"), slices.Concat(own, flags)...) // flags that come later win
		// The tools free almost nothing, so collecting is wasted time. The user's settings come later, and win.
		compiler.Env = append([]string{"GOGC=off", "GOMEMLIMIT=512MiB"}, os.Environ()...)
		output, err := compiler.CombinedOutput()
		messages = string(output)
		return err
	}
	var s *shortcut
	if isCell && len(flags) == 0 {
		s = k.newShortcut(program)
	}
	switch {
	case s == nil:
		err = goBuild(flags...)
	case !s.take(binary):
		err = s.learn(goBuild)
	}
	return messages, err
}
