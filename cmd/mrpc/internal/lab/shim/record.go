//go:build unix

package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// recordCommand makes the shim the program through which the go command runs its tools.
const recordCommand = "record-tool"

// A toolCall is how the go command ran the compiler or the linker on a cell.
type toolCall struct {
	Args     []string // the tool and its flags, without the input files
	Env      []string // the settings that the go command adds
	Packages string   // where each compiled package is, in the format of -importcfg
}

// recordings is the folder that holds the calls, each under its tool's name.
func recordings() string { return filepath.Join(os.Getenv("GONB_TMP_DIR"), ".gomrpc-build") }

// record runs one of Go's tools, and first keeps the call if it compiles or links the cell.
func record(args []string) error {
	tool, config := filepath.Base(args[0]), flagValue(args, "-importcfg")
	if tool == "compile" && flagValue(args, "-p") == "main" || tool == "link" && config != "" {
		packages, err := os.ReadFile(config)
		if err != nil {
			return err
		}
		isInput := func(arg string) bool {
			return arg == "-importcfg" || arg == config || strings.HasSuffix(arg, ".go") || arg == args[len(args)-1]
		}
		call, err := json.Marshal(toolCall{
			Args:     slices.DeleteFunc(slices.Clone(args), isInput),
			Env:      slices.DeleteFunc(os.Environ(), func(setting string) bool { return !strings.HasPrefix(setting, "GO") }),
			Packages: string(packages),
		})
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(recordings(), tool), call, 0o600); err != nil {
			return err
		}
	}
	path, err := exec.LookPath(args[0]) // the C compiler comes by name alone
	if err != nil {
		return err
	}
	return syscall.Exec(path, args, os.Environ())
}

// recorded returns the call that record kept for a tool.
func recorded(tool string) (call toolCall, err error) {
	data, err := os.ReadFile(filepath.Join(recordings(), tool))
	if err != nil {
		return call, err
	}
	err = json.Unmarshal(data, &call)
	return call, err
}

func flagValue(args []string, flag string) string {
	if i := slices.Index(args, flag); i >= 0 && i+1 < len(args) {
		return args[i+1]
	}
	return ""
}
