package network_test

import (
	"fmt"
	"testing"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

func named(name string, line scenario.Line) scenario.Line {
	line.Name = name
	return line
}

func TestPathsNameTheirRoads(t *testing.T) {
	slow := named("Old Road", road(6000, 0, 9000, 0))
	slow.Speed = 10
	travel, _ := build(t, town(points(500, 40, 9000, 700),
		named("High Street", road(0, 0, 1000, 0, 2000, 0)),
		named("Roundabout", road(2000, 0, 2050, 0)),
		named("High Street", road(2050, 0, 4000, 0)),
		road(4000, 0, 6000, 0),
		slow,
		named("Bypass", road(6000, 0, 9000, 0)),
		named("Mill Lane", road(9000, 0, 9000, 2000))))
	paths := travel.Paths([]network.Leg{{From: 0, To: 1}, {From: 1, To: 0}})
	for want, roads := range map[string][]network.Road{
		"High Street 1500, Roundabout 50, High Street 1950, Bypass 3000, Mill Lane 700, ": paths[0].Roads,
		"Mill Lane 700, Bypass 3000, High Street 3450, ":                                  paths[1].MainRoads(5),
		"High Street 3450, Bypass 3000, ":                                                 paths[0].MainRoads(2),
	} {
		got := ""
		for _, r := range roads {
			got += fmt.Sprintf("%s %.0f, ", r.Name, r.Metres)
		}
		if got != want {
			t.Errorf("got %s want %s", got, want)
		}
	}
}
