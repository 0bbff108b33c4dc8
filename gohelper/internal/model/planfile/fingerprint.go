package planfile

import (
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// Fingerprint sums up all the numbers of a problem, so that a plan can tell whether its scenario has changed since.
func Fingerprint(p *problem.Problem) string {
	hash := fnv.New64a()
	_, _ = fmt.Fprint(hash, p.Cargo, p.Sites, p.Vehicles) // a hash takes all that it is given
	var row []byte
	for _, kind := range p.Types {
		times := kind.Times
		kind.Times = nil
		_, _ = fmt.Fprint(hash, kind)
		for from := range p.Sites {
			row = row[:0]
			for _, minutes := range times.Row(from) {
				// Single precision, as the last digits differ from one processor to another.
				row = binary.LittleEndian.AppendUint32(row, math.Float32bits(float32(minutes)))
			}
			_, _ = hash.Write(row)
		}
	}
	return fmt.Sprintf("%016x", hash.Sum64())
}
