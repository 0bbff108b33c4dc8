package network

import (
	"context"
	"runtime"
	"sync/atomic"

	"reliefroute/gohelper/internal/support/workers"
)

// inParallel does jobs 0 to count-1 on some threads, or on every core if threads is 0.
// Each thread calls newWorker once, so that a worker can keep its memory from job to job.
func inParallel(ctx context.Context, threads, count int, newWorker func() func(job int)) error {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	var taken atomic.Int64
	workers.Run(min(threads, count), func(int) {
		work := newWorker()
		for ctx.Err() == nil {
			job := int(taken.Add(1)) - 1
			if job >= count {
				return
			}
			work(job)
		}
	})
	return ctx.Err()
}
