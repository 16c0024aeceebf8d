//go:build unix

// Shim stands on the kernel's PATH under the names go and goimports, and hands
// nearly every call to the real tool.
//
// GoNB starts each notebook as an empty module, has goimports search the whole
// module cache for each package that a cell names, and runs "go get" before
// each cell. It has no setting for any of this, so the shim steps in:
//
//	go mod init   starts from the library and the versions it pins
//	goimports     tries the library's packages first
//	go get        runs only if the cell imports something that is missing
//	go build      repeats only the steps that a new cell needs, and explains errors
//
// Under the name gonb it starts the kernel, translates the cells on their way
// to it, and sees that it ends with Jupyter.
// GOMRPC_KERNEL names the folder that "mrpc lab" prepared.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
)

func main() {
	k := kernel(os.Getenv("GOMRPC_KERNEL"))
	if err := k.run(filepath.Base(os.Args[0]), os.Args[1:]); err != nil {
		if _, told := errors.AsType[*exec.ExitError](err); !told && !errors.Is(err, errRefused) {
			fmt.Fprintln(os.Stderr, "gomrpc kernel:", err)
		}
		os.Exit(1)
	}
}

// A kernel is the prepared folder. It holds the real tools in tools/, and in
// module/ a model of a notebook's module.
type kernel string

func (k kernel) tool(name string) string  { return filepath.Join(string(k), "tools", name) }
func (k kernel) model(name string) string { return filepath.Join(string(k), "module", name) }

func (k kernel) run(tool string, args []string) error {
	switch {
	case tool == "gonb" && len(args) > 1 && args[0] == "--kernel":
		return k.supervise(args)
	case len(args) > 1 && args[0] == recordCommand:
		return record(args[1:])
	case !inNotebookModule():
	case tool == "goimports":
		if len(args) == 2 && args[0] == "-w" {
			if err := k.offerImports(args[1]); err != nil {
				return err
			}
		}
	case len(args) == 3 && args[0] == "mod" && args[1] == "init":
		return k.startModule(args[2])
	case slices.Equal(args, []string{"get"}), slices.Equal(args, []string{"get", "-t"}):
		if k.importsKnown("main.go") || k.importsPresent() {
			return nil
		}
	case len(args) > 2 && args[0] == "build" && args[1] == "-o":
		return k.build(args)
	}
	path, err := filepath.EvalSymlinks(k.tool(tool))
	if err != nil {
		return fmt.Errorf("%w; run \"mrpc lab\" again", err)
	}
	return syscall.Exec(path, append([]string{path}, args...), os.Environ())
}

// inNotebookModule reports whether the working folder is where GoNB compiles cells.
func inNotebookModule() bool {
	here, err1 := os.Stat(".")
	module, err2 := os.Stat(os.Getenv("GONB_TMP_DIR"))
	return err1 == nil && err2 == nil && os.SameFile(here, module)
}

// startModule copies the model module to the working folder, under a new name.
func (k kernel) startModule(name string) error {
	for _, file := range []string{"go.mod", "go.sum"} {
		data, err := os.ReadFile(k.model(file))
		if err != nil {
			return err
		}
		if err := os.WriteFile(file, data, 0o600); err != nil {
			return err
		}
	}
	return k.run("go", []string{"mod", "edit", "-module", name})
}

// importsPresent reports whether the module, as it is, provides all that the cell imports.
func (k kernel) importsPresent() bool {
	return exec.Command(k.tool("go"), "list", "-buildvcs=false", "-deps", "-test", ".").Run() == nil
}
