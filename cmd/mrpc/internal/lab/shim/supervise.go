//go:build unix

package main

import (
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"time"
)

// supervise runs GoNB, and ends it and its cell if Jupyter goes away. GoNB does
// not watch for that, so a long fit would run on with nobody to see it.
func (k kernel) supervise(args []string) error {
	jupyter := os.Getppid()
	// Jupyter signals the kernel's whole process group, so GoNB gets its own copy.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt, syscall.SIGTERM)
	gonb := exec.Command(k.tool("gonb"), args...)
	gonb.Stdout, gonb.Stderr = os.Stdout, os.Stderr
	if err := gonb.Start(); err != nil {
		return err
	}
	exited := make(chan error, 1)
	go func() { exited <- gonb.Wait() }()
	for os.Getppid() == jupyter {
		select {
		case err := <-exited:
			return err
		case <-time.After(100 * time.Millisecond):
		}
	}
	group := -os.Getpid() // Jupyter starts each kernel as the leader of a group
	if err := syscall.Kill(group, syscall.SIGTERM); err != nil {
		return err
	}
	select {
	case <-exited: // it has removed its files
	case <-time.After(2 * time.Second):
	}
	return syscall.Kill(group, syscall.SIGKILL)
}
