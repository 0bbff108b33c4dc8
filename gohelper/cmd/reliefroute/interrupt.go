package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"reliefroute/gohelper/internal/support/atomicfile"
)

// sameInterrupt is the time within which two signals are one: `timeout` and some
// shells signal both the process and its group.
const sameInterrupt = 100 * time.Millisecond

// watchInterrupts has the first Ctrl-C or SIGTERM call stop, if there is one, and the next quit.
func (p *program) watchInterrupts(stop func()) {
	// A reader that has gone away, as in `| head`, must not cost the results.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		if stop != nil {
			stop()
			awaitAnother(signals, p.display.Stopping)
		}
		atomicfile.Abandon()
		p.display.Failed(errors.New("interrupted"))
		os.Exit(exitFailure)
	}()
}

// awaitAnother acknowledges an interrupt and returns at the next, however slow the terminal is.
func awaitAnother(signals <-chan os.Signal, acknowledge func()) {
	first := time.Now()
	go acknowledge()
	for range signals {
		if time.Since(first) >= sameInterrupt {
			return
		}
	}
}

// untilStopped returns a context that ends at an interrupt or, if asked, at the end of standard input.
func (p *program) untilStopped(onEOF bool) context.Context {
	ctx, stop := context.WithCancel(context.Background())
	p.watchInterrupts(stop)
	if onEOF {
		go func() {
			_, _ = io.Copy(io.Discard, p.stdin) // input that fails has ended too
			stop()
		}()
	}
	return ctx
}
