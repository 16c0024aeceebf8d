package lab

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// command describes a child process, with additions to its environment. When
// ctx ends, the child and its own children are asked to stop, and later killed.
func command(ctx context.Context, env []string, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.WaitDelay = 15 * time.Second
	stopAsGroup(cmd)
	return cmd
}

// output runs cmd and returns what it printed. An error ends with its last messages.
func output(cmd *exec.Cmd) (string, error) {
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return "", fmt.Errorf("%s: %w\n%s", filepath.Base(cmd.Path), err, lastLines(stdout.String()+stderr.String()))
	}
	return strings.TrimSpace(stdout.String()), nil
}

// lastLines returns the end of a log, indented.
func lastLines(log string) string {
	lines := strings.Split(strings.TrimSpace(log), "\n")
	return indent(strings.Join(lines[max(0, len(lines)-15):], "\n"))
}

func indent(text string) string { return "    " + strings.ReplaceAll(text, "\n", "\n    ") }
