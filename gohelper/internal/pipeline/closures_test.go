package pipeline

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

var floods = flag.Uint64("floods", 16, "random evacuations to continue among closures")

const (
	gridSize     = 5
	gridStep     = 0.01 // degrees
	hazardMetres = 120
)

// flood is an evacuation on a grid of roads or on open water, in which hazards appear on the ways of moving vehicles.
type flood struct {
	*rand.Rand
	t       *testing.T
	dir     string
	people  int
	nodes   []string
	hazards []orb.Point
	closes  float64 // the metres from a hazard within which a way surely crosses what it closes
	log     []string
	// trapped are the vehicles whose last leg is not over, though it has an end in the plan.
	trapped []string
}

func (f *flood) write(name, format string, args ...any) {
	if err := os.WriteFile(filepath.Join(f.dir, name), fmt.Appendf(nil, format, args...), 0o600); err != nil {
		f.t.Fatal(err)
	}
}

func corner(i int) orb.Point {
	return orb.Point{10 + gridStep*float64(i%gridSize), 50 + gridStep*float64(i/gridSize)}
}

func isAtCorner(p orb.Point) bool {
	return geo.Distance(p, orb.Point{gridStep * math.Round(p[0]/gridStep), gridStep * math.Round(p[1]/gridStep)}) < 10
}

func newFlood(t *testing.T, seed uint64) *flood {
	f := &flood{Rand: rand.New(rand.NewPCG(seed, 22)), t: t, dir: t.TempDir()}
	f.closes = []float64{3, 0.85 * hazardMetres}[seed%2] // a point closes the road that it lies on, and a disc of water
	var roads []string
	for i := range gridSize * gridSize {
		for _, j := range []int{i + 1, i + gridSize} {
			isStreet := j == i+1 && j%gridSize != 0
			if isStreet || j == i+gridSize && j < gridSize*gridSize && (i%gridSize == 0 || f.IntN(2) == 0) {
				line, _ := json.Marshal(orb.LineString{corner(i), corner(j)})
				roads = append(roads, fmt.Sprintf(`{"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": %s}}`, line))
			}
		}
	}
	f.write("roads.geojson", `{"type": "FeatureCollection", "features": [%s]}`, strings.Join(roads, ","))
	places := f.Perm(gridSize * gridSize)
	row := func(id string, place int, rest any) string {
		return fmt.Sprintf("%s,%g,%g,%v\n", id, corner(places[place]).Lon(), corner(places[place]).Lat(), rest)
	}
	nodes := "id,lon,lat,people,due\n"
	for i := range 5 {
		people := 4 + f.IntN(14)
		f.people += people
		f.nodes = append(f.nodes, fmt.Sprint("N", i))
		nodes += row(f.nodes[i], 3+i, fmt.Sprint(people, ",", []string{"", "40"}[i%2]))
	}
	f.write("nodes.csv", "%s", nodes)
	f.write("depots.csv", "id,lon,lat,bus\n%s", row("D", 0, 3))
	f.write("shelters.csv", "id,lon,lat,people\n%s%s", row("R1", 1, 999), row("R2", 2, 999))
	f.writeHazards()
	f.write("scenario.json", `{"format": 2, "name": "Flood", "start_time": "2026-03-14T06:00", "cargo": [{"id": "people", "kind": "pickup", "weight": 1}],
		"vehicle_types": [{"id": "bus", "networks": ["n"], "speed": 15, "max_weight": 8, "handling": {"people": 0.3}}], "networks": [{"id": "n", %s}],
		"layers": {"depots": "depots.csv", "nodes": "nodes.csv", "relief_centres": "shelters.csv", "hazards": "hazards.csv"}}`,
		[]string{`"lines": "roads.geojson"`, `"direct": true`}[seed%2])
	return f
}

func (f *flood) writeHazards() {
	rows := ""
	for i, p := range slices.Concat([]orb.Point{{11, 51}}, f.hazards) { // one far away, so that the layer is never empty
		rows += fmt.Sprintf("Slide %d,%.7f,%.7f,%d,n\n", i, p.Lon(), p.Lat(), hazardMetres)
	}
	f.write("hazards.csv", "name,lon,lat,within,networks\n%s", rows)
}

// drawn is a leg as routes.geojson has it.
type drawn struct {
	Properties struct {
		Vehicle        string
		Leg            int
		Depart, Arrive float64
	}
	Geometry struct{ Coordinates orb.LineString }
}

func legsIn(t *testing.T, dir string) []drawn {
	t.Helper()
	var layer struct{ Features []drawn }
	content, err := os.ReadFile(filepath.Join(dir, "routes.geojson"))
	if err != nil || json.Unmarshal(content, &layer) != nil {
		t.Fatal(err)
	}
	return layer.Features
}

// at returns the point at a share of the leg's length.
func (d drawn) at(share float64) orb.Point {
	point, _ := geo.PointAtDistanceAlongLine(d.Geometry.Coordinates, share*geo.Length(d.Geometry.Coordinates))
	return point
}

// strike puts hazards ahead of or behind the vehicles that are moving, and has some of them report.
func (f *flood) strike(legs []drawn, d *planfile.Document, now float64) {
	for _, leg := range legs {
		p := leg.Properties
		if p.Depart >= now || p.Arrive <= now {
			continue
		}
		share := (now - p.Depart) / (p.Arrive - p.Depart)
		for range f.IntN(3) {
			hazard := leg.at([]float64{share * f.Float64(), share + (1-share)*f.Float64()}[f.IntN(2)])
			if !isAtCorner(hazard) {
				f.hazards = append(f.hazards, hazard)
			}
		}
		last, here := p.Leg-1, leg.at(0.8*share)
		reports := []string{
			fmt.Sprintf("position,,,,,%.6f,%.6f", here.Lon(), here.Lat()),
			fmt.Sprintf("out of service,,,,,%.6f,%.6f", here.Lon(), here.Lat()),
			fmt.Sprintf("out of service,%d,,,,,", last), fmt.Sprintf("late,%d,,%d,,,", last, 1+f.IntN(30)),
			fmt.Sprintf("left,%d,%.2f,,,,", last, (p.Depart+now)/2), fmt.Sprintf("done,%d,,,,,", last),
			fmt.Sprintf("called,%s,%.2f,,2,,", f.nodes[f.IntN(len(f.nodes))], now-0.01),
		}
		if last > 0 && d.RouteOf(p.Vehicle).Stops[last-1].Load["people"] > 0 {
			reports = append(reports, fmt.Sprintf("moved,%d,,,%d,,", last, f.IntN(11)), fmt.Sprintf("missed,%d,,,,,", last),
				fmt.Sprintf("arrived,%d,%.2f,,,,", last, p.Depart))
		}
		if f.IntN(5) < 2 {
			f.log = append(f.log, p.Vehicle+","+reports[f.IntN(len(reports))])
		}
	}
	for i := 0; d.Continuation != nil && i < len(d.Continuation.Halted); i++ {
		if h := d.Continuation.Halted[i]; h.Ending == string(plan.OutOfService) && f.IntN(2) == 0 {
			f.log = append(f.log, h.Vehicle+",back in service,,,,,,")
		}
	}
	if len(f.hazards) > 0 && f.IntN(3) == 0 {
		f.hazards = f.hazards[1:]
	}
	f.writeHazards()
	f.write("radio.csv", "vehicle,report,stop,time,minutes,quantity,lon,lat\n%s\n", strings.Join(f.log, "\n"))
}

func TestClosuresAheadOfAndBehindMovingVehicles(t *testing.T) {
	seen := map[string]bool{}
	all := []uint64{90, 98, 161} // two paths of one time, and the position of a vehicle that is trapped
	for seed := range *floods {
		all = append(all, seed)
	}
	for _, seed := range all {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			f := newFlood(t, seed)
			s, err := Solve(t.Context(), Request{Scenario: f.dir, Out: t.TempDir(), Solver: Search, Options: briefly}, unobserved{})
			if err != nil {
				t.Fatal(err)
			}
			now := 0.0
			for range 3 {
				now += math.Round(3 + 20*f.Float64())
				earlier, rows := legsIn(t, s.Out), len(f.log)
				f.strike(earlier, s.Document, now)
				t.Log(now, f.log, f.hazards)
				s = mustReplan(t, ReplanRequest{Scenario: f.dir, Plan: s.Out, At: fmt.Sprint(now), Status: filepath.Join(f.dir, "radio.csv")})
				f.checkWays(s, now)
				f.checkPeople(s)
				f.checkPast(earlier, legsIn(t, s.Out), now, f.log[rows:])
				for _, r := range s.Document.Routes {
					for _, stop := range r.Stops {
						seen[stop.Mark] = true
						if stop.Mark == string(plan.Trapped) {
							f.trapped = append(f.trapped, r.Label())
						}
					}
				}
			}
		})
	}
	for _, mark := range []string{"diverted", "turned_back", "trapped", "left", "fetched"} {
		if !seen[mark] && *floods >= 16 && !strings.Contains(flag.Lookup("test.run").Value.String(), "/") {
			t.Errorf("no stop was %s", mark)
		}
	}
}

// checkWays walks along all that lies ahead of each vehicle. One that a hazard has come down on may only leave it.
func (f *flood) checkWays(s *Solution, now float64) {
	const step = 4 // metres
	for _, leg := range legsIn(f.t, s.Out) {
		p, metres := leg.Properties, geo.Length(leg.Geometry.Coordinates)
		toGo := min(metres, (p.Arrive-now)*15000/60)
		for i, hazard := range f.hazards {
			isOutside := p.Depart >= now
			for left := toGo - step; left > 0; left -= step {
				distance := geo.Distance(leg.at(1-left/metres), hazard)
				if distance < f.closes && isOutside {
					f.t.Fatalf("%+v runs into hazard %d, %.0f m before its end: %v", p, i+1, left, leg.Geometry.Coordinates)
				}
				isOutside = isOutside || distance > 2*f.closes
			}
		}
	}
}

// checkPeople counts everyone, and everyone who had a deadline.
func (f *flood) checkPeople(s *Solution) {
	d, sheltered := s.Document, 0.0
	taken, lateness := map[string]float64{}, map[string]float64{}
	for _, r := range d.Routes {
		for _, stop := range r.Stops {
			if people := stop.Load["people"]; stop.Mark == "" && stop.Site[0] == 'R' {
				sheltered -= people
			} else if stop.Mark == "" {
				taken[stop.Site] += people
				lateness[stop.Site] += people * max(stop.Finish-40, 0)
			}
		}
	}
	everyone, least := 0.0, 0.0
	for _, site := range s.Problem.Sites {
		if site.ID[0] == 'N' {
			everyone += site.Quantity[0]
		}
		if site.Due.Set && taken[site.ID] > 0 {
			least += lateness[site.ID] / taken[site.ID]
		}
	}
	summary, behind := d.Continuation.Changes.Summary, everyone-sheltered
	if everyone < float64(f.people) || behind > 0 && !strings.HasPrefix(summary[0], fmt.Sprint(behind, " pe")) {
		f.t.Fatalf("%g of %g are sheltered, but: %s", sheltered, everyone, summary[0])
	}
	isFetchedLate := slices.ContainsFunc(d.Continuation.SetDown, func(l planfile.Lot) bool { return l.Due != nil && l.Fetched != nil && *l.Fetched > *l.Due+0.1 })
	if d.Lateness < least-1e-6 || isFetchedLate && d.Lateness < least+1e-6 {
		f.t.Fatalf("the lateness is %g, and %g without %+v", d.Lateness, least, d.Continuation.SetDown)
	}
	isDropped := slices.ContainsFunc(d.Unserved, func(u planfile.Unserved) bool { return u.Site == "N1" || u.Site == "N3" })
	if isDropped && !strings.Contains(strings.Join(summary, " "), "Deadlines are missed altogether") {
		f.t.Fatal(summary)
	}
}

// checkPast finds each leg that was over as it was drawn before, unless a report has corrected its vehicle's route.
func (f *flood) checkPast(earlier, legs []drawn, now float64, reports []string) {
	for _, was := range earlier {
		isReported := slices.ContainsFunc(reports, func(row string) bool { return strings.HasPrefix(row, was.Properties.Vehicle) })
		isOver := was.Properties.Arrive < now && !slices.Contains(f.trapped, was.Properties.Vehicle)
		if isOver && !isReported && !slices.ContainsFunc(legs, func(is drawn) bool { return reflect.DeepEqual(is, was) }) {
			f.t.Fatalf("%+v is redrawn", was)
		}
	}
}
