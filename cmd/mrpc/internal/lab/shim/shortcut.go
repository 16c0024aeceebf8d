//go:build unix

package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

const libraryPath = "github.com/gomrpc/gomrpc"

// A shortcut builds a cell as the go command built an earlier one, by calling the
// compiler and the linker alone. That spares the search through the library's
// 300 packages, which is a third of a cell's time and seldom finds anything new.
type shortcut struct {
	sources []string // the cell's files
	stamp   []byte   // a digest of all else that the build depends on
}

var (
	// goOnly matches what only the go command can build or refuse.
	goOnly     = regexp.MustCompile(`//go:|\+build|"C"|["/](internal|vendor)["/]`)
	sourceFile = regexp.MustCompile(`\.(go|s|c|syso|work)$`)
)

// newShortcut returns the shortcut for a cell that uses the library, or nil if the notebook is in any way unusual.
// A cell without the library has few packages to search, and is left to the go command.
func (k kernel) newShortcut(program []byte) *shortcut {
	if !bytes.Contains(program, []byte(libraryPath)) || goOnly.Match(program) || !k.importsKnown("main.go") {
		return nil
	}
	if work := os.Getenv("GOWORK"); work != "" && work != "off" {
		return nil
	}
	files, _ := filepath.Glob("*") // the pattern is valid
	sources := slices.DeleteFunc(files, func(name string) bool { return !sourceFile.MatchString(name) })
	if slices.ContainsFunc(sources, func(name string) bool { return name != "main.go" && name != displayFile }) {
		return nil
	}
	library, err := k.unchangedModule()
	if err != nil {
		return nil
	}
	return &shortcut{sources, stamp(library)}
}

// unchangedModule returns the library's folder, if the notebook's module is still the model under another name.
func (k kernel) unchangedModule() (library string, err error) {
	own, err1 := os.ReadFile("go.mod")
	model, err2 := os.ReadFile(k.model("go.mod"))
	mod, err3 := modfile.Parse("go.mod", model, nil)
	if err := errors.Join(err1, err2, err3); err != nil {
		return "", err
	}
	own = bytes.Replace(own, []byte(modfile.ModulePath(own)), []byte(modfile.ModulePath(model)), 1)
	i := slices.IndexFunc(mod.Replace, func(r *modfile.Replace) bool { return r.Old.Path == libraryPath })
	if i < 0 || !bytes.Equal(own, model) {
		return "", errors.New("the notebook has modules of its own")
	}
	return mod.Replace[i].New.Path, nil
}

// stamp changes with the environment, with "go env -w", and with any edit to the library's packages.
func stamp(library string) []byte {
	digest := sha256.New()
	fmt.Fprintf(digest, "%q", os.Environ())
	settings, _ := os.UserConfigDir() // without one, Go has no settings either
	watched := []string{filepath.Join(settings, "go", "env")}
	for _, name := range []string{"go.mod", "datasets", "frame", "internal", "mrpc", "viz"} {
		watched = append(watched, filepath.Join(library, name))
	}
	for _, root := range watched {
		// A file that cannot be read is left out, which also changes the digest.
		_ = filepath.Walk(root, func(path string, info fs.FileInfo, err error) error {
			if err == nil && !info.IsDir() {
				fmt.Fprintln(digest, path, info.Size(), info.ModTime().UnixNano())
			}
			return nil
		})
	}
	return digest.Sum(nil)
}

// take builds the cell, and reports whether it did. It fails if the cell has an
// error, imports a package that the recorded one did not need, or if Go's cache
// has lost one. The go command then says why, or mends it.
func (s *shortcut) take(binary string) bool {
	in := func(name string) string { return filepath.Join(recordings(), name) }
	stamp, err1 := os.ReadFile(in("stamp"))
	compile, err2 := recorded("compile")
	link, err3 := recorded("link")
	if errors.Join(err1, err2, err3) != nil || !bytes.Equal(stamp, s.stamp) {
		return false
	}
	// The linker's list has every package that the cell may import. The compiler refuses its last line.
	imports, _, _ := strings.Cut(link.Packages, "\nmodinfo ")
	if errors.Join(os.WriteFile(in("imports"), []byte(imports), 0o600), os.WriteFile(in("packages"), []byte(link.Packages), 0o600)) != nil {
		return false
	}
	// With the recorded build ID, the go command would take this program for the recorded one.
	return compile.repeat(slices.Concat([]string{"-dwarf=false", "-importcfg", in("imports"), "-o", in("cell.a")}, s.sources)...) &&
		link.repeat("-buildid=gomrpc", "-importcfg", in("packages"), "-o", binary, in("cell.a"))
}

// repeat makes the call again, and reports whether it passed. Flags that come later win.
func (c toolCall) repeat(more ...string) bool {
	tool := exec.Command(c.Args[0], slices.Concat(c.Args[1:], more)...)
	tool.Env = append(os.Environ(), c.Env...)
	return tool.Run() == nil
}

// learn has build run the go command with a flag that records its calls.
func (s *shortcut) learn(build func(flags ...string) error) error {
	shim, err := os.Executable()
	if err != nil || strings.Contains(shim, "'") || os.MkdirAll(recordings(), 0o700) != nil {
		return build()
	}
	// Calls from before a change must not outlive it, and the go command makes none if it has built this cell before.
	path := filepath.Join(recordings(), "stamp")
	if old, _ := os.ReadFile(path); !bytes.Equal(old, s.stamp) {
		_ = os.Remove(filepath.Join(recordings(), "compile"))
		_ = os.Remove(filepath.Join(recordings(), "link"))
	}
	return errors.Join(os.WriteFile(path, s.stamp, 0o600), build(fmt.Sprintf("-toolexec='%s' %s", shim, recordCommand)))
}
