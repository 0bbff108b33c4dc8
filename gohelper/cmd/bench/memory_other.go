//go:build !unix

package main

import "os"

// peakMegabytes is 0 where the system does not say.
func peakMegabytes(*os.ProcessState) float64 { return 0 }
