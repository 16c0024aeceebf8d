package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"
	"testing"
)

// addEcho adds, for one test, a command that prints what it was given.
func addEcho(t *testing.T) {
	t.Helper()
	saved := commands
	t.Cleanup(func() { commands = saved })
	commands = append([]command{{
		name: "echo", synopsis: "WORD... [--times N]", summary: "print the arguments",
		define: func(flags *flag.FlagSet) action {
			times := flags.Int("times", 1, "repeat `N` times")
			return func(ctx context.Context, args []string, stdout, _ io.Writer) error {
				if len(args) == 0 {
					return usagef("no word")
				}
				if args[0] == "bad" {
					return errors.New("bad word")
				}
				fmt.Fprintln(stdout, args, *times)
				return ctx.Err()
			}
		},
	}}, saved...)
}

func TestDispatch(t *testing.T) {
	addEcho(t)
	for _, c := range []struct {
		line           string
		status         int
		stdout, stderr string
	}{
		{"", 2, "", "Usage: mrpc COMMAND"},
		{"help", 0, "print the arguments", ""},
		{"help echo", 0, "--times N\n      repeat N times (default 1)", ""},
		{"echo a -h", 0, "Usage: mrpc echo WORD...", ""},
		{"nothing", 2, "", `unknown command "nothing"`},
		{"echo --times 2 a b", 0, "[a b] 2", ""},
		{"echo a --times=3 b", 0, "[a b] 3", ""},
		{"echo - --times -4", 0, "[-] -4", ""},
		{"echo a -- b --times 2", 0, "[a b --times 2] 1", ""},
		{"echo a --times x", 2, "", `invalid value "x" for flag --times: give a whole number`},
		{"echo a --times 1e3", 0, "[a] 1000", ""},
		{"echo a --times 010", 0, "[a] 10", ""},
		{"echo a --times 2.5", 2, "", "give a whole number"},
		{"echo --times 2 a --times 2", 0, "[a] 2", ""},
		{"echo --times 2 a --times 3", 2, "", `takes one value, and already has "2"`},
		{"echo a --other", 2, "", "not defined: --other"},
		{"echo", 2, "", "mrpc echo: no word\nRun \"mrpc help echo\""},
		{"echo bad", 1, "", "mrpc echo: bad word"},
	} {
		status, stdout, stderr := execute(t.Context(), strings.Fields(c.line)...)
		if status != c.status || !strings.Contains(stdout, c.stdout) || !strings.Contains(stderr, c.stderr) ||
			(stdout == "") != (c.stdout == "") || (stderr == "") != (c.stderr == "") {
			t.Errorf("mrpc %s: status %d, output %q, messages %q; want %d, %q, %q",
				c.line, status, stdout, stderr, c.status, c.stdout, c.stderr)
		}
	}
}

func TestInterrupt(t *testing.T) {
	addEcho(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if status, _, stderr := execute(ctx, "echo", "a"); status != 130 || stderr != "mrpc echo: interrupted\n" {
		t.Errorf("status %d, messages %q", status, stderr)
	}
}
