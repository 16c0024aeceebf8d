package main

import (
	"errors"
	"flag"
	"strconv"
	"strings"
)

// shardFlag is --shard I/N. Without it, both numbers are 0.
type shardFlag struct{ part, of int }

func (s *shardFlag) define(flags *flag.FlagSet, usage string) {
	flags.Func("shard", usage, func(value string) error {
		i, n, _ := strings.Cut(value, "/")
		part, badPart := strconv.Atoi(i)
		of, badOf := strconv.Atoi(n)
		if badPart != nil || badOf != nil || part < 1 || part > of {
			return errors.New("give I/N, with I from 1 to N")
		}
		if s.of > 0 {
			return errors.New("the flag is given twice")
		}
		*s = shardFlag{part, of}
		return nil
	})
}
