package lab

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"
	"time"
)

// realLab prepares the real kernel and Jupyter.
func realLab(t *testing.T) *Lab {
	t.Helper()
	if testing.Short() {
		t.Skip("-short leaves out the tests that need Jupyter")
	}
	library, err := FindLibrary(t.Context())
	must(t, err)
	l, err := Prepare(t.Context(), library, io.Discard)
	if errors.Is(err, ErrNoPython) {
		t.Skip(err)
	}
	must(t, err)
	return l
}

// newNotebook writes a notebook with one code cell for each source.
func newNotebook(t *testing.T, path string, metadata map[string]any, sources ...string) string {
	t.Helper()
	cells := []any{}
	for i, source := range sources {
		tags := []string{}
		if strings.Contains(source, "// expected") {
			tags = append(tags, expectedTag)
		}
		cells = append(cells, object{
			"cell_type": "code", "id": fmt.Sprint(i), "source": source,
			"metadata": object{"tags": tags}, "outputs": []any{}, "execution_count": nil,
		})
	}
	if metadata == nil {
		metadata = object{}
	}
	must(t, notebook{object{"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}}.write(path))
	return path
}

func TestEachKindOfFailureIsCaught(t *testing.T) {
	l, dir := realLab(t), t.TempDir()
	cases := []struct{ source, cause string }{
		{"%%\nfmt.Println(nothing)", "undefined: nothing"},
		{"%%\nfor {", "expected '}'"},
		{"%%\npanic(\"no way\")", "panic: no way"},
		{"%%\nos.Exit(3)", "exit status 3"},
		{"!exit 4", "exit status 4"},
		{"%%\nviz.ShowError(errors.New(\"no such gene\"))", "no such gene"},
	}
	var sources []string
	for _, c := range cases {
		sources = append(sources, c.source)
	}
	nb, err := l.execute(t.Context(), newNotebook(t, filepath.Join(dir, "a.ipynb"), nil, sources...), dir, t.TempDir())
	must(t, err)
	for i, cell := range nb.children("cells") {
		if got := cellFailure(cell); !strings.Contains(got, cases[i].cause) {
			t.Errorf("%q: got %q, want %q", cases[i].source, got, cases[i].cause)
		}
	}
	wantError(t, nb.failure(), "cell [1] failed")
}

func TestRun(t *testing.T) {
	l, dir := realLab(t), filepath.Join(t.TempDir(), "my study [1]")
	t.Setenv("GOPROXY", "off") // no cell may look anything up
	needing := func(name string) object { return object{"gomrpc": object{"needs": []string{name}}} }
	must(t, writeFile(filepath.Join(dir, "in.txt"), []byte("V1->T1")))
	must(t, writeFile(filepath.Join(dir, "broken.ipynb"), []byte("{")))
	good := newNotebook(t, filepath.Join(dir, "good.ipynb"), needing("present"),
		"%%\ntext, _ := os.ReadFile(\"in.txt\")\nfmt.Println(graph.Parse(string(text)))\nos.WriteFile(\"out.txt\", text, 0o600)",
		"import \"github.com/go-gota/gota/dataframe\"\nimport \"gonum.org/v1/gonum/stat/distuv\"\n%%\n"+
			"fmt.Println(\"rows\", dataframe.New(series.Ints([]int{1, 2})).Nrow(), distuv.UnitNormal.CDF(0))",
		"!*go list -m github.com/go-gota/gota",
		"%%\nfmt.Println(os.Getwd())\npanic(0) // expected")
	bad := newNotebook(t, filepath.Join(dir, "bad.ipynb"), nil, "!touch kept.txt; exit 1")
	newNotebook(t, filepath.Join(dir, "absent.ipynb"), needing("absent"))
	newNotebook(t, filepath.Join(dir, "unknown.ipynb"), needing("unknown"))
	newNotebook(t, filepath.Join(dir, "python.ipynb"), object{"kernelspec": object{"language": "python"}})
	paths, err := Notebooks(dir)
	must(t, err)
	badBefore := read(t, bad)

	outcomes, err := l.Run(t.Context(), Batch{
		Notebooks: paths, Out: filepath.Join(dir, "out"), Refresh: true, Tutorials: fstest.MapFS{"good.ipynb": {}},
		Needs: map[string]func(context.Context) error{
			"present": func(context.Context) error { return nil },
			"absent":  func(context.Context) error { return errors.New("offline") },
		},
	})
	must(t, err)
	for i, want := range []string{
		"absent.ipynb: skipped it needs absent: offline, failed <nil>",
		"bad.ipynb: skipped <nil>, failed cell [1] failed",
		"broken.ipynb: skipped <nil>, failed broken.ipynb is not a notebook",
		"good.ipynb: skipped <nil>, failed <nil>",
		"python.ipynb: skipped its language is python, failed <nil>",
		`unknown.ipynb: skipped <nil>, failed its metadata says that it needs "unknown"`,
	} {
		o := outcomes[i]
		if got := fmt.Sprintf("%s: skipped %v, failed %v", o.Name, o.Skipped, o.Failed); !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	for _, path := range []string{good, filepath.Join(dir, "out", "good.html")} {
		checkOutputs(t, l, read(t, path), "T1 ", "rows 2 0.5", "gota v0.12.0", "notebook/main.go")
	}
	if read(t, bad) != badBefore || !exists(filepath.Join(dir, "out", "bad.html")) {
		t.Error("a failed notebook should stay as it was, and have a page")
	}
	if exists(filepath.Join(dir, "out.txt")) || !exists(filepath.Join(dir, "kept.txt")) {
		t.Error("only the files of the user's own notebooks should be kept")
	}
}

// checkOutputs checks that text has each of parts, and nothing of this machine or this run.
func checkOutputs(t *testing.T, l *Lab, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing", part)
		}
	}
	for _, part := range []string{l.library.dir + "/", l.cache, filepath.Join(os.TempDir(), "mrpc-"), "gonb_", "iopub"} {
		if strings.Contains(text, part) {
			t.Errorf("%q was left in", part)
		}
	}
}

func TestCancelEndsTheRunningCell(t *testing.T) {
	l, dir := realLab(t), t.TempDir()
	path := newNotebook(t, filepath.Join(dir, "slow.ipynb"), nil,
		"%%\nos.WriteFile(\"new\", fmt.Append(nil, os.Getpid(), os.Getppid()), 0o600)\nos.Rename(\"new\", \"pids\")\ntime.Sleep(10*time.Minute)")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go func() {
		for ctx.Err() == nil && !exists(filepath.Join(dir, "pids")) {
			time.Sleep(50 * time.Millisecond)
		}
		cancel()
	}()
	if _, err := l.Run(ctx, Batch{Notebooks: []string{path}, Out: dir}); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	var cell, kernel int
	_, err := fmt.Sscan(read(t, filepath.Join(dir, "pids")), &cell, &kernel)
	must(t, err)
	for start := time.Now(); alive(cell) || alive(kernel); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatalf("still running: the cell %v, the kernel %v", alive(cell), alive(kernel))
		}
	}
}

// alive reports whether a process exists, other than as a zombie that awaits collection.
func alive(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil || process.Signal(syscall.Signal(0)) != nil {
		return false
	}
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	return !strings.Contains(string(stat), ") Z ")
}

func TestServe(t *testing.T) {
	l, config := realLab(t), t.TempDir()
	t.Setenv("JUPYTER_CONFIG_DIR", config)
	must(t, writeFile(filepath.Join(config, "jupyter_server_config.json"), []byte(`{"IdentityProvider": {"token": ""}}`)))
	listener, err := net.Listen("tcp", address(0))
	must(t, err)
	port := listener.Addr().(*net.TCPAddr).Port
	must(t, listener.Close())

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ready := func(link string) {
		defer cancel()
		u, err := url.Parse(link)
		must(t, err)
		if u.Host != address(port) || u.Path != "/lab/tree/a b.ipynb" {
			t.Errorf("the address is %s", link)
		}
		for _, path := range []string{"/api/kernelspecs/" + kernelName, "/api/contents/a%20b.ipynb"} {
			if api := "http://" + u.Host + path; !accepts(ctx, api+"?"+u.RawQuery) || accepts(ctx, api) {
				t.Errorf("%s should answer with the token, and only with it", path)
			}
		}
	}
	must(t, l.Serve(ctx, Server{Notebook: newNotebook(t, filepath.Join(t.TempDir(), "a b.ipynb"), nil), Port: port, Ready: ready}))
	if ctx.Err() == nil {
		t.Error("the server was never ready")
	}
	must(t, tryPort(port))
	if entries, _ := os.ReadDir(config); len(entries) != 1 {
		t.Errorf("the user's configuration folder now holds %v", entries)
	}
}
