package planfile

import (
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"io"
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// Fingerprint sums up all the numbers of a problem, so that a plan can tell whether its scenario has changed since.
// Saved plans hold it, so the text that is hashed must never change. A new field goes into writeFormat3, where it is set.
func Fingerprint(p *problem.Problem) string {
	hash := fnv.New64a()
	writeList(hash, p.Cargo, cargoText)
	write(hash, " ")
	writeList(hash, p.Sites, siteText)
	write(hash, " ")
	writeList(hash, p.Vehicles, vehicleText)
	for _, kind := range p.Types {
		write(hash, "%s", typeText(kind))
		writeTimes(hash, kind.Times, len(p.Sites))
	}
	writeFormat3(hash, p)
	writeEnds(hash, p)
	return fmt.Sprintf("%016x", hash.Sum64())
}

// The words false and <nil> below stand where released versions had fields that no scenario sets.

func cargoText(c problem.Cargo) string {
	return fmt.Sprintf("{%s %v %v %v %s false}", c.ID, c.Pickup, c.Weight, c.Volume, dueText(c.Due))
}

func siteText(s problem.Site) string {
	return fmt.Sprintf("{%s %s %v %v %v %v %v %v %v %v %s false false}", s.ID, s.Kind, s.Quantity, s.Simultaneous, s.Priority,
		s.StopTime, s.Hours, s.Opens, s.Overnight, s.Refuel, dueText(s.Due))
}

func vehicleText(v problem.Vehicle) string {
	return fmt.Sprintf("{%d %d %d <nil>}", v.Depot, v.Type, v.Number)
}

func typeText(t problem.VehicleType) string {
	return fmt.Sprintf("{%s %v %v %v %v %v <nil> %v %v %v %v %v}", t.ID, t.MaxWeight, t.MaxVolume, t.Returns, t.Start, t.Handling,
		t.StopTime, t.Hours, t.SleepsAnywhere, t.Endurance, t.RefuelTime)
}

func dueText(d problem.Deadline) string { return fmt.Sprintf("{%v %v}", d.Minute, d.Set) }

func writeFormat3(hash io.Writer, p *problem.Problem) {
	for _, c := range p.Cargo {
		if len(c.Apart) > 0 {
			write(hash, "apart %s %v", c.ID, c.Apart)
		}
		if c.MaxRide.Set {
			write(hash, "max_ride %s %v", c.ID, c.MaxRide.Minute)
		}
	}
	for _, s := range p.Sites {
		for _, b := range s.Berths {
			write(hash, "berths %s %v %d", s.ID, b.Types, b.Count)
		}
		if s.Admits == nil {
			continue
		}
		write(hash, "vehicles %s %v", s.ID, s.Admits.Types)
		for _, v := range s.Admits.Vehicles {
			write(hash, " %d %d %d", v.Depot, v.Type, v.Number)
		}
	}
}

// writeEnds adds what rules 21 to 24 set. Rates change no plan's validity, and so are left out.
func writeEnds(hash io.Writer, p *problem.Problem) {
	if p.Days > 0 {
		write(hash, "days %d %v", p.Days, p.Midnight)
	}
	for _, t := range p.Types {
		if t.RestsOnRoad || t.Until.Set || t.MaxTravel > 0 {
			write(hash, "ends %s %v %s %v", t.ID, t.RestsOnRoad, dueText(t.Until), t.MaxTravel)
		}
		if t.Changing != nil {
			write(hash, "hazards %s %v %s", t.ID, t.Changing.Spells, t.Changing.Effect)
		}
	}
	for _, s := range p.Sites {
		if s.Closes.Set {
			write(hash, "closes %s %v", s.ID, s.Closes.Minute)
		}
		for _, need := range s.Daily {
			write(hash, "daily %s %.9g %.9g %.9g", s.ID, need.PerDay, need.Room, need.Held)
		}
	}
}

func writeTimes(hash io.Writer, times *problem.Matrix, sites int) {
	var row []byte
	for from := range sites {
		row = row[:0]
		for _, minutes := range times.Row(from) {
			// Single precision, as the last digits differ from one processor to another.
			row = binary.LittleEndian.AppendUint32(row, math.Float32bits(float32(minutes)))
		}
		_, _ = hash.Write(row)
	}
}

func writeList[T any](hash io.Writer, list []T, text func(T) string) {
	write(hash, "[")
	for i, item := range list {
		if i > 0 {
			write(hash, " ")
		}
		write(hash, "%s", text(item))
	}
	write(hash, "]")
}

func write(hash io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintf(hash, format, args...) // a hash takes all that it is given
}
