package first

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/timer"
)

// FromPlan returns a timed draft with all of a given plan that is still valid.
func FromPlan(in *instance.Instance, given plan.Plan) *draft.Draft {
	d := draft.New(in)
	empty := d.Mark()
	d.SetOverlap(true)
	routes := make([][]instance.Call, len(in.Vehicles))
	for _, r := range slices.Backward(given.Routes) {
		routes[r.Vehicle] = in.CallsOf(int32(r.Vehicle), r.Stops)
	}
	for v := range int32(len(routes)) {
		if in.FleetFor(v).IsKept {
			takeKeptTurns(d, v, routes[v])
			routes[v] = nil
		}
	}
	if len(plan.Verify(in.Problem, given)) > 0 {
		salvage(in, routes)
	}
	addRoutes(d, routes)
	// A timed plan may have trips without an itinerary, which the builders drop.
	t := timer.New(d)
	if d.Faults > 0 || !in.Timed && !t.Retime() || !d.Tidy(&empty) || !t.Retime() && !in.Timed {
		return draft.New(in)
	}
	d.Commit()
	return d
}

// takeKeptTurns gives a kept route's stops the places at the ports that they have in the given plan.
func takeKeptTurns(d *draft.Draft, vehicle int32, given []instance.Call) {
	for _, trip := range d.Route(vehicle).Trips {
		for _, id := range d.Trip(trip).Stops {
			at := d.Stop(id)
			if i := slices.IndexFunc(given, func(c instance.Call) bool { return c.Point == at.Point }); i >= 0 {
				d.SetHandover(id, draft.Handover{Moment: turnOf(d.Instance(), &given[i].Stop, at.Loads())})
				given = given[i:]
			}
		}
	}
}

// turnOf returns the place of a given stop's deposit or collection in its port's order. In a timed plan a night may
// lie between a stop's arrival and its work.
func turnOf(in *instance.Instance, given *plan.Stop, collects bool) float64 {
	deposit, collection := given.Arrive, given.Depart
	if in.Timed && given.Finish > 0 {
		deposit, collection = in.Clock.At(given.Begin), in.Clock.At(given.Finish)
	}
	if collects {
		return collection
	}
	return deposit
}

// salvager rebuilds given routes, parcel by parcel.
type salvager struct {
	in     *instance.Instance
	routes [][]instance.Call // by vehicle
	// spare is, by point and cargo, what the kept parcels leave of SpareAtFirst.
	spare   []float64
	aboard  [][]load            // by vehicle and call: what is aboard on leaving
	visitTo map[int32]callPlace // by single visit
}

type load struct {
	instance.Bulk
	mix problem.Mix
}

// salvage leaves the routes as much of their cargo as is still needed, in stock and allowed.
// Their times then only give the order of their stops.
func salvage(in *instance.Instance, routes [][]instance.Call) {
	s := salvager{in: in, routes: routes, visitTo: map[int32]callPlace{}}
	parcels := trace(in, routes)
	for point := range int32(len(in.Points)) {
		for c := range in.Cargoes() {
			s.spare = append(s.spare, in.SpareAtFirst(point, c))
		}
	}
	for _, calls := range routes {
		s.aboard = append(s.aboard, make([]load, len(calls)))
		for _, call := range calls {
			clear(call.Load)
		}
	}
	// What is under way already has the first claim on the needs.
	claims := map[instance.Kind]int{instance.Aboard: 2, instance.Aside: 1, instance.Port: 1}
	claim := func(p parcel) int { return claims[in.KindOf(s.call(p.calls[0]).Point)] }
	slices.SortStableFunc(parcels, func(a, b parcel) int { return claim(b) - claim(a) })
	for _, p := range parcels {
		s.keep(p)
	}
}

func (s *salvager) call(at callPlace) *instance.Call { return &s.routes[at.vehicle][at.index] }

func (s *salvager) keep(p parcel) {
	in := s.in
	atStore, atNode := p.calls[0], p.calls[len(p.calls)-1]
	if in.Cargo[p.cargo].Pickup {
		atStore, atNode = atNode, atStore
	}
	store, node := s.call(atStore).Point, s.call(atNode).Point
	if visit, isVisited := s.visitTo[node]; isVisited && visit != atNode || !s.allows(p) {
		return
	}
	quantity := min(p.quantity, -s.spare[in.Entry(node, p.cargo)], s.spare[in.Entry(store, p.cargo)], s.room(p))
	if !in.Continuous {
		quantity = math.Floor(quantity + negligible)
	}
	if quantity < negligible {
		return
	}
	s.spare[in.Entry(node, p.cargo)] += quantity
	s.spare[in.Entry(store, p.cargo)] -= quantity
	if in.Points[node].Single {
		s.visitTo[node] = atNode
	}
	for leg := range slices.Chunk(p.calls, 2) {
		s.call(leg[0]).Load[p.cargo] += quantity
		s.call(leg[1]).Load[p.cargo] -= quantity
		for i := leg[0].index; i < leg[1].index; i++ {
			aboard := &s.aboard[leg[0].vehicle][i]
			aboard.Bulk, aboard.mix = aboard.Plus(in.BulkOf(p.cargo, quantity)), aboard.mix.With(in.Tables.Mixes[p.cargo])
		}
	}
}

// room returns how much of a parcel fits on all its legs. What a vehicle has aboard at its outset does.
func (s *salvager) room(p parcel) float64 {
	room := math.Inf(1)
	for leg := range slices.Chunk(p.calls, 2) {
		if s.in.KindOf(s.call(leg[0]).Point) == instance.Aboard {
			continue
		}
		for _, aboard := range s.aboard[leg[0].vehicle][leg[0].index:leg[1].index] {
			free := s.in.FleetFor(leg[0].vehicle).Capacity().Less(aboard.Bulk)
			room = min(room, s.in.Fit(int(p.cargo), free.Weight, free.Volume))
			if aboard.mix.Clashes(s.in.Tables.Mixes[p.cargo]) {
				return 0
			}
		}
	}
	return room
}

func (s *salvager) allows(p parcel) bool {
	for i, at := range p.calls {
		point, fleet := s.call(at).Point, s.in.FleetFor(at.vehicle)
		isRefused := i > 0 && s.in.IsPort(point) && !s.in.Transfers(point, p.cargo)
		if isRefused || !fleet.Reaches[point] || !fleet.Kind.Carries(int(p.cargo)) {
			return false
		}
	}
	return true
}

// TakeRoutes makes a draft that of some timed calls, by vehicle. It reports whether those break no rule, and meet all needs.
func TakeRoutes(d *draft.Draft, routes [][]instance.Call) bool {
	d.CopyFrom(draft.New(d.Instance()))
	empty := d.Mark()
	addRoutes(d, routes)
	return d.Tidy(&empty) && d.Open == 0
}

func addRoutes(d *draft.Draft, routes [][]instance.Call) {
	for v, calls := range routes {
		d.AddCalls(int32(v), calls, func(call instance.Call, collects bool) float64 { return turnOf(d.Instance(), &call.Stop, collects) })
		d.KeepTurns(int32(v))
	}
}
