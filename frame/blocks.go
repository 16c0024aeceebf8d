package frame

import (
	"cmp"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/gomrpc/gomrpc/viz"
)

// blockSize is how many columns a worker takes at a time.
const blockSize = 256

// inBlocks runs work on all cores over blocks of the numbers below n, with a
// progress bar, until it fails or the frame's context ends.
func (f *Frame) inBlocks(stage string, n int, work func(from, to int) error) error {
	ctx, bar := orBackground(f.ctx), viz.NewProgress()
	defer bar.Close()
	var next, done atomic.Int64
	var workers sync.WaitGroup
	errs := make([]error, runtime.GOMAXPROCS(0))
	for w := range errs {
		workers.Go(func() {
			for errs[w] == nil && ctx.Err() == nil {
				from := int(next.Add(blockSize)) - blockSize
				if from >= n {
					return
				}
				errs[w] = work(from, min(from+blockSize, n))
				bar.Update(stage, min(int(done.Add(blockSize)), n), n)
			}
		})
	}
	workers.Wait()
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}
