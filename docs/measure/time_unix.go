//go:build unix

package main

import "syscall"

// processorTime returns the seconds that this process has had a processor for.
func processorTime() float64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only on a wrong argument
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
