//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestWithImports(t *testing.T) {
	offered := []string{"a.org/lib/graph", "a.org/lib/frame", "b.org/graph", "fmt"}
	for _, c := range []struct{ name, source, added string }{
		{"first of a name", "", `; import "a.org/lib/graph"; import "a.org/lib/frame"; import "fmt"`},
		{"the user's choice", `import ("c.org/graph"; "fmt")`, `; import "a.org/lib/frame"`},
		{"versioned", `import ("c.org/graph/v2"; "d.org/go-frame.v3")`, `; import "fmt"`},
		{"renamed", `import (graph "os"; f "fmt")`, `; import "a.org/lib/frame"; import "fmt"`},
		{"not Go", `import (`, ``},
	} {
		got := string(withImports([]byte("package main\n"+c.source), offered))
		if want := "package main" + c.added + "\n" + c.source; got != want {
			t.Errorf("%s: got %q, want %q", c.name, got, want)
		}
	}
}

func TestImportsKnown(t *testing.T) {
	k := kernel(t.TempDir())
	write := func(path, imports string) {
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte("package main\nimport ("+imports+")"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write(k.model("main.go"), `_ "a.org/lib/graph"`)
	cell := filepath.Join(t.TempDir(), "main.go")
	for imports, want := range map[string]bool{
		`"a.org/lib/graph"; "encoding/csv"`: true,
		`"a.org/lib/graph"; "b.org/other"`:  false,
		`"a.org/lib/graph/v2"`:              false,
	} {
		write(cell, imports)
		if got := k.importsKnown(cell); got != want {
			t.Errorf("%s: got %v, want %v", imports, got, want)
		}
	}
}
