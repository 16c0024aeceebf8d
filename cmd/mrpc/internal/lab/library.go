package lab

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
)

const modulePath = "github.com/gomrpc/gomrpc"

// A Library is the source that cells are compiled against.
type Library struct {
	dir    string // holds go.mod
	goTool string // the go command itself, rather than a wrapper
}

// FindLibrary finds the source that this program was built from: a checkout, or
// a folder of the module cache. Failing that, it takes the checkout around the
// working folder. GOMRPC_SOURCE overrides both. Nothing is downloaded.
func FindLibrary(ctx context.Context) (Library, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return Library{}, errors.New("the go command is not on PATH, and notebooks need it to compile each cell: " +
			"install Go from https://go.dev/dl, or add its bin folder to PATH")
	}
	dir, err := findSource(ctx)
	if err != nil {
		return Library{}, err
	}
	// Asked from there, go names the toolchain that go.mod selects.
	root, err := output(command(ctx, []string{"GOWORK=off"}, "go", "-C", dir, "env", "GOROOT"))
	return Library{dir: dir, goTool: filepath.Join(root, "bin", "go")}, err
}

// DefaultDir returns the folder to work in when the user names none: inside the
// library's checkout its notebooks, and elsewhere the working folder.
func (lib Library) DefaultDir() string {
	here, err1 := os.Stat(enclosingSource("."))
	source, err2 := os.Stat(lib.dir)
	if err1 == nil && err2 == nil && os.SameFile(here, source) {
		return filepath.Join(lib.dir, "notebooks")
	}
	return "."
}

func findSource(ctx context.Context) (string, error) {
	if dir := os.Getenv("GOMRPC_SOURCE"); dir != "" {
		if !isSource(dir) {
			return "", fmt.Errorf("GOMRPC_SOURCE is %s, which has no go.mod of %s", dir, modulePath)
		}
		return filepath.Abs(dir)
	}
	// A build with -trimpath records no folder.
	if _, file, _, _ := runtime.Caller(0); filepath.IsAbs(file) {
		if dir := enclosingSource(filepath.Dir(file)); dir != "" {
			return dir, nil
		}
	}
	if dir := cachedSource(ctx); isSource(dir) {
		return dir, nil
	}
	if dir := enclosingSource("."); dir != "" {
		return dir, nil
	}
	return "", errors.New("cannot find the library's source, which notebooks are compiled against: " +
		"set GOMRPC_SOURCE to a checkout of gomrpc, or install mrpc again and keep what it was built from")
}

// cachedSource returns where the module cache would hold this program's version.
func cachedSource(ctx context.Context) string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return ""
	}
	version, err1 := module.EscapeVersion(info.Main.Version)
	cache, err2 := output(command(ctx, nil, "go", "env", "GOMODCACHE"))
	if err1 != nil || err2 != nil {
		return ""
	}
	return filepath.Join(cache, modulePath+"@"+version)
}

// enclosingSource returns the library's root at or above dir, or "".
func enclosingSource(dir string) string {
	dir, err := filepath.Abs(dir)
	for err == nil && !isSource(dir) && dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
	}
	if !isSource(dir) {
		return ""
	}
	return dir
}

func isSource(dir string) bool {
	data, err := os.ReadFile(filepath.Join(dir, "go.mod"))
	return dir != "" && err == nil && modfile.ModulePath(data) == modulePath
}
