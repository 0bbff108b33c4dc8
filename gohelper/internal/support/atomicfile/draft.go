package atomicfile

import "sync"

// drafts are this run's temporary files and folders. The lock is also held while files are moved into place.
var drafts = struct {
	sync.Mutex
	temps map[string]bool
}{temps: map[string]bool{}}

// Abandon prepares for the process to exit at once: it lets files that are being
// published finish, removes all drafts, and blocks every later write.
func Abandon() {
	drafts.Lock()
	for temp := range drafts.temps {
		_ = removeTemp(temp) // the next run sweeps what stays
	}
}

// remember is called before a temporary file is made.
func remember(temp string) {
	drafts.Lock()
	defer drafts.Unlock()
	drafts.temps[temp] = true
}

// forget removes a temporary file, if it is still there.
func forget(temp string) error {
	drafts.Lock()
	defer drafts.Unlock()
	delete(drafts.temps, temp)
	return removeTemp(temp)
}
