package lab

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// The kernel has a name of its own, so that it never hides a user's "gonb".
const (
	kernelName  = "gomrpc"
	kernelTitle = "Go (gomrpc)"
)

// companions are the packages, beside the library's own, that cells may name
// without an import. goimports finds any other too, but more slowly.
var companions = []string{
	"github.com/go-gota/gota/dataframe",
	"github.com/go-gota/gota/series",
	"github.com/janpfeifer/gonb/cache",
	"github.com/janpfeifer/gonb/gonbui",
	"gonum.org/v1/gonum/mat",
	"gonum.org/v1/gonum/stat",
	"context", "errors", "flag", "fmt", "log", "maps", "math", "os", "slices", "sort", "strconv", "strings", "time",
}

// prepareKernel fills the kernel's folder, of which each copy of the library has one:
//
//	module/   a model of a notebook's module, which imports all known packages
//	tools/    gonb, goimports, the shim, and a link to go
//	helper/   the program that lays out graphs for cells
//	bin/      the shim as go, goimports and gonb; first on the kernel's PATH
//	jupyter/  the kernel's description
//
// The go command decides what is stale, so this is quick when nothing is.
func (l *Lab) prepareKernel(ctx context.Context) error {
	id := sha256.Sum256([]byte(l.library.dir))
	l.kernel = filepath.Join(l.cache, fmt.Sprintf("kernel-%x", id[:6]))
	return l.install(ctx, l.kernel, func(bool) error {
		if err := l.writeModule(); err != nil {
			return err
		}
		if err := l.log.step("Building the Go kernel", func() error { return l.buildTools(ctx) }); err != nil {
			return fmt.Errorf("cannot build the kernel (the first run downloads Go modules): %w", err)
		}
		compile := func() error { return cmp.Or(l.buildHelper(ctx), l.compileLibrary(ctx)) }
		if err := l.log.step("Compiling the library", compile); err != nil {
			return fmt.Errorf("cannot compile the library in %s: %w", l.library.dir, err)
		}
		return l.writeKernelSpec()
	})
}

// writeModule writes a module that has the library's requirements, and the library from its folder.
func (l *Lab) writeModule() error {
	data, err1 := os.ReadFile(filepath.Join(l.library.dir, "go.mod"))
	sums, err2 := os.ReadFile(filepath.Join(l.library.dir, "go.sum"))
	if err := errors.Join(err1, err2); err != nil {
		return err
	}
	mod, err := modfile.Parse("go.mod", data, nil)
	if err != nil {
		return err
	}
	err = errors.Join(
		mod.AddModuleStmt("notebook"),
		mod.AddRequire(modulePath, "v0.0.0"),
		mod.AddReplace(modulePath, "", l.library.dir, ""))
	if err != nil {
		return err
	}
	mod.SortBlocks() // as the go command will in each notebook's copy, which the shim compares with this one
	return errors.Join(
		writeFile(filepath.Join(l.kernel, "module", "go.mod"), modfile.Format(mod.Syntax)),
		writeFile(filepath.Join(l.kernel, "module", "go.sum"), sums))
}

// inModule runs the go command in the model module.
func (l *Lab) inModule(ctx context.Context, args ...string) (string, error) {
	args = append([]string{"-C", filepath.Join(l.kernel, "module")}, args...)
	return output(command(ctx, []string{"GOWORK=off"}, l.library.goTool, args...))
}

func (l *Lab) buildTools(ctx context.Context) error {
	tools, bin := filepath.Join(l.kernel, "tools"), filepath.Join(l.kernel, "bin")
	_, err := l.inModule(ctx, "build", "-buildvcs=false", "-ldflags=-s -w", "-o", tools+"/",
		"github.com/janpfeifer/gonb", "golang.org/x/tools/cmd/goimports", modulePath+"/cmd/mrpc/internal/lab/shim")
	if err != nil {
		return err
	}
	return errors.Join(
		symlink(l.library.goTool, filepath.Join(tools, "go")),
		symlink("../tools/shim", filepath.Join(bin, "go")),
		symlink("../tools/shim", filepath.Join(bin, "gonb")),
		symlink("../tools/shim", filepath.Join(bin, "goimports")))
}

// compileLibrary builds a program that imports all known packages. That fills
// the build cache for the first cell, and the shim reads the list from it.
func (l *Lab) compileLibrary(ctx context.Context) error {
	listed, err := l.inModule(ctx, "list", "-find", "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`,
		modulePath+"/...")
	if err != nil {
		return err
	}
	public := slices.DeleteFunc(strings.Fields(listed), func(path string) bool {
		return strings.Contains(path+"/", "/internal/") || path == modulePath+"/notebooks"
	})
	program := []byte("package main\n\n")
	for _, path := range slices.Concat(public, companions) {
		program = fmt.Appendf(program, "import _ %q\n", path)
	}
	program = append(program, "\nfunc main() {}\n"...)
	if err := writeFile(filepath.Join(l.kernel, "module", "main.go"), program); err != nil {
		return err
	}
	_, err = l.inModule(ctx, "list", "-buildvcs=false", "-tags="+l.tags(), "-export", ".") // compiles without linking
	return err
}

func (l *Lab) writeKernelSpec() error {
	spec, err := json.MarshalIndent(map[string]any{
		"argv":           []string{filepath.Join(l.kernel, "bin", "gonb"), "--kernel", "{connection_file}"},
		"display_name":   kernelTitle,
		"language":       "go",
		"interrupt_mode": "message",
		"env": map[string]string{
			"GOMRPC_KERNEL":        l.kernel,
			"GOMRPC_LAYOUT_HELPER": l.helper,
			"PATH":                 searchPath(filepath.Join(l.kernel, "bin"), "${PATH}"),
		},
	}, "", " ")
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(l.kernel, "jupyter", "kernels", kernelName, "kernel.json"), spec)
}
