package queue

// Lowering is a queue that holds each vertex once, and lowers its minutes in place. In a dense graph,
// where a vertex is reached several times over, that spares most of the work of a Queue.
type Lowering struct {
	heap  []Entry
	place []int32 // by vertex: its index in the heap, from 1; 0 if it is not there
}

// children is how many each entry has. Four lie in one line of the processor's cache, and halve the depth.
const children = 4

// NewLowering returns an empty queue for some number of vertices.
func NewLowering(vertices int) *Lowering { return &Lowering{place: make([]int32, vertices)} }

// Empty reports whether there is no entry.
func (q *Lowering) Empty() bool { return len(q.heap) == 0 }

// Clear removes all entries.
func (q *Lowering) Clear() {
	for _, entry := range q.heap {
		q.place[entry.Vertex] = 0
	}
	q.heap = q.heap[:0]
}

// Push adds a vertex, or replaces its entry by a sooner one.
func (q *Lowering) Push(entry Entry) {
	i := int(q.place[entry.Vertex]) - 1
	if i < 0 {
		i = len(q.heap)
		q.heap = append(q.heap, entry)
	}
	for i > 0 && q.heap[(i-1)/children].Minutes > entry.Minutes {
		q.put(i, q.heap[(i-1)/children])
		i = (i - 1) / children
	}
	q.put(i, entry)
}

// Pop removes and returns the soonest entry.
func (q *Lowering) Pop() Entry {
	size := len(q.heap) - 1
	first, last := q.heap[0], q.heap[size]
	i := 0
	for eldest := 1; eldest < size; eldest = children*i + 1 {
		soonest := eldest
		for child := eldest + 1; child < min(eldest+children, size); child++ {
			if q.heap[child].Minutes < q.heap[soonest].Minutes {
				soonest = child
			}
		}
		if q.heap[soonest].Minutes >= last.Minutes {
			break
		}
		q.put(i, q.heap[soonest])
		i = soonest
	}
	q.put(i, last)
	q.heap = q.heap[:size]
	q.place[first.Vertex] = 0
	return first
}

func (q *Lowering) put(i int, entry Entry) {
	q.heap[i] = entry
	q.place[entry.Vertex] = int32(i + 1)
}
