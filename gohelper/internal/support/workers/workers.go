// Package workers runs work on several goroutines without losing control of a panic.
package workers

import (
	"fmt"
	"runtime/debug"
	"sync"
)

// Run calls work(0) to work(n-1) at the same time, and waits for them all. It then repeats the
// first panic among them on the caller's goroutine, where it can become a message to the user.
func Run(n int, work func(worker int)) {
	var (
		running sync.WaitGroup
		first   sync.Once
		failure string
	)
	for worker := range n {
		running.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					first.Do(func() { failure = fmt.Sprintf("%v\n\n%s", cause, debug.Stack()) })
				}
			}()
			work(worker)
		})
	}
	running.Wait()
	if failure != "" {
		panic(failure)
	}
}
