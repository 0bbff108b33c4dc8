package network

// queue is a binary heap of vertices, soonest first. It is the inner loop of every search,
// where container/heap would allocate for each entry.
type queue []queued

type queued struct {
	minutes float64
	vertex  int32
}

func (q *queue) push(entry queued) {
	heap := append(*q, entry)
	i := len(heap) - 1
	for i > 0 && heap[(i-1)/2].minutes > entry.minutes {
		heap[i] = heap[(i-1)/2]
		i = (i - 1) / 2
	}
	heap[i] = entry
	*q = heap
}

func (q *queue) pop() queued {
	heap := *q
	size := len(heap) - 1
	first, last := heap[0], heap[size]
	i := 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && heap[child+1].minutes < heap[child].minutes {
			child++
		}
		if heap[child].minutes >= last.minutes {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = last
	*q = heap[:size]
	return first
}
