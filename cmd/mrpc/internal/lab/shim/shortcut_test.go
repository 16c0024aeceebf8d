//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == recordCommand {
		main()
	}
	m.Run()
}

// A sandbox is a notebook's module, with a kernel whose library is one constant.
type sandbox struct {
	*testing.T
	kernel  kernel
	library string
}

func newSandbox(t *testing.T) sandbox {
	s := sandbox{t, kernel(t.TempDir()), t.TempDir()}
	goTool, err := exec.LookPath("go")
	if err != nil {
		t.Fatal(err)
	}
	s.write(s.kernel.tool("go"), fmt.Sprintf("#!/bin/sh\ntouch %q\nexec %q \"$@\"\n", s.kernel.tool("called"), goTool))
	s.write(filepath.Join(s.library, "go.mod"), "module "+libraryPath+"\n\ngo 1.26\n")
	s.write(filepath.Join(s.library, "frame", "frame.go"), "package frame\nconst N = 10")
	s.write(s.kernel.model("main.go"), "package main\nimport _ \""+libraryPath+"/frame\"")
	requires := fmt.Sprintf("\n\ngo 1.26\n\nrequire %s v0.0.0\n\nreplace %[1]s => %s\n", libraryPath, s.library)
	s.write(s.kernel.model("go.mod"), "module notebook"+requires)
	notebook := t.TempDir()
	t.Chdir(notebook)
	t.Setenv("GONB_TMP_DIR", notebook)
	t.Setenv("GOWORK", "off")
	s.write("go.mod", "module gonb_1"+requires)
	return s
}

func (s sandbox) write(path, text string) {
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o700)); err != nil {
		s.Fatal(err)
	}
}

// check builds and runs a cell that prints value, and checks what it says and whether the go command took part.
func (s sandbox) check(imports, value, want string, wantGo bool) {
	s.Helper()
	program := fmt.Sprintf("package main\nimport (\"%s/frame\"; %s)\nfunc main() { print(%s) }", libraryPath, imports, value)
	s.write("main.go", program)
	_ = os.Remove(s.kernel.tool("called"))
	binary := filepath.Join(os.Getenv("GONB_TMP_DIR"), "cell")
	got, err := s.kernel.compile([]byte(program), binary, nil)
	if err == nil {
		output, _ := exec.Command(binary).CombinedOutput()
		got = string(output)
	}
	if gotGo := os.Remove(s.kernel.tool("called")) == nil; !strings.Contains(got, want) || gotGo != wantGo {
		s.Errorf("%s: got %q, and the go command ran: %v; want %q and %v", value, got, gotGo, want, wantGo)
	}
}

func TestTheShortcutNeverRunsAnOldProgram(t *testing.T) {
	s := newSandbox(t)
	s.check("", "frame.N", "10", true) // this compiles the library, and records it at a temporary place
	s.check("", "frame.N+1", "11", true)
	s.check("", "frame.N+2", "12", false)
	s.check("", "frame.M", "undefined: frame.M", true)
	s.check("", "frame.N+3", "13", false)

	s.write("more.go", "package main\nfunc init() { print(`more `) }")
	s.check("", "frame.N+3", "more 13", true)
	if err := os.Remove("more.go"); err != nil {
		t.Fatal(err)
	}
	s.check(`"strconv"`, "strconv.Itoa(frame.N+4)", "14", true)
	s.check(`"errors"`, "errors.New(`e`).Error(), frame.N", "e10", false)
	s.check(`"internal/goarch"`, "goarch.PtrSize+frame.N", "not allowed", true)

	s.write(filepath.Join(s.library, "frame", "frame.go"), "package frame\nconst N = 200")
	s.check("", "frame.N", "200", true)
	s.check("", "frame.N+1", "201", true)
	s.check("", "frame.N+2", "202", false)
	t.Setenv("GOFLAGS", "-mod=mod")
	s.check("", "frame.N+1", "201", true) // the go command built this cell before, and must not take the last one for it
	s.check("", "frame.N+3", "203", true)
	s.check("", "frame.N+4", "204", false)

	model, err := os.ReadFile("go.mod")
	if err != nil {
		t.Fatal(err)
	}
	s.write("go.mod", string(model)+"\nreplace a.org/b => ./b\n")
	s.check("", "frame.N+5", "205", true)
	s.check("", "frame.N+6", "206", true)
}
