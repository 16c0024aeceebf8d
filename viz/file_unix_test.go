//go:build unix

package viz

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAFigureGoesThroughAPipeAndLeavesItThere(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe.svg")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	read := make(chan []byte, 1)
	go func() { read <- must(os.ReadFile(path)) }()
	if err := Graphs(Panel{Graph: parse("V1->T1")}).Plot(WithFile(path)); err != nil {
		t.Fatal(err)
	}
	if mode := must(os.Stat(path)).Mode(); mode.Type() != os.ModeNamedPipe {
		t.Fatalf("the pipe has become %v", mode)
	}
	wantAll(t, string(<-read), "</svg>")
}
