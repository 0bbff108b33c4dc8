// Package queue is the priority queue of the shortest-path searches.
package queue

// Queue is a binary heap of vertices, soonest first. It is the inner loop of every search,
// where container/heap would allocate for each entry.
type Queue []Entry

// Entry is a vertex and when it is reached.
type Entry struct {
	Minutes float64
	Vertex  int32
}

// Push adds an entry.
func (q *Queue) Push(entry Entry) {
	heap := append(*q, entry)
	i := len(heap) - 1
	for i > 0 && heap[(i-1)/2].Minutes > entry.Minutes {
		heap[i] = heap[(i-1)/2]
		i = (i - 1) / 2
	}
	heap[i] = entry
	*q = heap
}

// Pop removes and returns the soonest entry.
func (q *Queue) Pop() Entry {
	heap := *q
	size := len(heap) - 1
	first, last := heap[0], heap[size]
	i := 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && heap[child+1].Minutes < heap[child].Minutes {
			child++
		}
		if heap[child].Minutes >= last.Minutes {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = last
	*q = heap[:size]
	return first
}
