//go:build !unix

package main

import "time"

// processorTime falls back on the clock.
func processorTime() float64 { return float64(time.Now().UnixMicro()) / 1e6 }
