package main

import (
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// asCommand, in its environment, makes the test binary behave as mrpc itself.
const asCommand = "GOMRPC_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	m.Run()
}

// process prepares mrpc as a process of its own. Unlike execute, that shows
// what the library prints too, and can take signals.
func process(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Env = append(os.Environ(), asCommand+"=1", "GOMRPC_FIT_CACHE=off")
	return cmd
}

// launch runs a process to its end, checks its exit status, and returns its output.
func launch(t *testing.T, status int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	cmd := process(t, args...)
	cmd.Stdout, cmd.Stderr = &out, &messages
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	if got := cmd.ProcessState.ExitCode(); got != status {
		t.Fatalf("mrpc %s: status %d, want %d\n%s", strings.Join(args, " "), got, status, &messages)
	}
	return out.String(), messages.String()
}
