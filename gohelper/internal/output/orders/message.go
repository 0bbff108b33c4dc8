package orders

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
)

const (
	mostStops = 3 // are spelt out. The sheet has the others
	mostNamed = 4 // things of one kind
)

// The changes that only handouts have, beside those of a continued plan.
const (
	Renumbered = "renumbered"
	Replaced   = "replaced"
)

// message is being put together for one crew.
type message struct {
	*Orders
	change    planfile.CrewChange
	route     planfile.Route
	tasks     []planfile.Stop
	sentences []string
}

// Message words a change, short enough to be read out. It begins with the vehicle's name and a colon.
func (o *Orders) Message(change planfile.CrewChange) string {
	m := &message{Orders: o, change: change, route: o.routes[change.Vehicle]}
	m.tasks = tasksOf(m.route.Stops[o.firstAhead(m.route):])
	halt := o.halted[change.Vehicle]
	switch {
	case halt.Ending == string(plan.OutOfService):
		m.outOfService(halt)
	case halt.Ending == string(plan.CutOff) && halt.Position != nil:
		m.say("no way is open from where you are. Stay there, keep everyone and everything aboard, and call the dispatcher.")
		m.closures()
	default:
		m.headline()
		m.closures()
		m.ways()
		m.nextStops()
		m.road()
		m.ending(halt)
		m.mustEnd()
	}
	return change.VehicleName + ": " + strings.Join(m.sentences, " ")
}

func (m *message) say(phrase string, values ...any) {
	m.sentences = append(m.sentences, m.language.Say(phrase, values...).String())
}

func (m *message) outOfService(halt planfile.Halted) {
	if halt.Position != nil {
		m.say("you are out of service. Stay where you are.")
	} else {
		m.say("you are out of service. Stay at {site}.", halt.Name)
	}
	for _, stop := range m.tasks {
		if stop.Mark == string(plan.Left) {
			m.say("Keep {goods} there, to be fetched.", m.goods(stop, -1).In(m.language))
		}
	}
}

func (m *message) headline() {
	switch m.change.Change {
	case planfile.Halts:
		m.say("no more stops.")
	case planfile.StoodDown:
		m.say("your remaining stops are cancelled.")
	case planfile.CalledOut:
		m.say("you have new stops.")
	case planfile.Redirected:
		m.say("your stops have changed.")
	case planfile.Retimed:
		m.say("same stops, new times.")
	case Renumbered:
		m.say("same stops, but they have new numbers.")
	case Replaced:
		m.say("this replaces all earlier orders.")
	}
}

func (m *message) closures() {
	if closures := m.change.Closures; len(closures) > 0 {
		m.say("Keep away from: {closures}.", m.language.Few(closures, mostNamed))
	}
}

func (m *message) ways() {
	if ahead := m.route.Stops[m.firstAhead(m.route):]; len(ahead) > 0 && ahead[0].Mark == string(plan.Diverted) {
		m.say("The way ahead is closed: go to {site} instead.", m.names.Site(ahead[0].Site))
	}
	if site := m.change.TurnBack; site != "" {
		m.say("The way ahead is closed: turn back to {site}.", m.names.Site(site))
	}
	if sites := m.change.OtherWays; len(sites) > 0 {
		m.say("The way to {sites} has changed.", m.sites(sites))
	}
	for _, stop := range m.route.Stops {
		if stop.Mark == string(plan.ForcedNight) && stop.Depart > m.now {
			m.say("Stay at {site} until {time}.", m.names.Site(stop.Site), m.time(stop.Depart))
		}
	}
}

// nextStops begins with the first that differs.
func (m *message) nextStops() {
	keeps := min(max(m.change.Keeps, 0), len(m.tasks)) // it may come from a file
	if keeps > 0 {
		m.say("Keep your next {n} stops, up to {site}.", keeps, m.names.Site(m.tasks[keeps-1].Site))
	}
	shown := mostStops
	if m.change.Change == planfile.Retimed || m.change.Change == Renumbered {
		shown = 1
	}
	rest := m.tasks[keeps:]
	told := rest[:min(shown, len(rest))]
	for _, stop := range told {
		m.say("At {time}, {site}: {work}.", m.time(max(stop.Begin, m.now)), m.place(stop), m.work(stop))
		m.limitsAt(stop)
	}
	if more := len(rest) - shown; more > 0 {
		m.say("Then {n} more stops, on your new sheet.", more)
	}
	m.laterClosings(told)
	if len(m.tasks) > 0 && len(m.change.Dropped) > 0 {
		m.say("No longer yours: {sites}.", m.sites(m.change.Dropped))
	}
}

func (m *message) ending(halt planfile.Halted) {
	switch {
	case halt.Ending != "":
		m.say("You cannot get back to your depot: stay at {site}.", halt.Name)
	case m.route.Duration <= m.now:
	case len(m.tasks) == 0:
		m.say("Your route ends at {time}.", m.time(m.route.Duration))
	default:
		m.say("You finish at {time}.", m.time(m.route.Duration))
	}
}

// place gives the position of cargo that lies out on the way.
func (m *message) place(stop planfile.Stop) string {
	name := m.names.Site(stop.Site)
	if stop.Position == nil {
		return name
	}
	return m.language.Say("{position}, near {site}", m.language.Position(stop.Position[1], stop.Position[0]), name).String()
}

func (m *message) work(stop planfile.Stop) string {
	var parts []string
	add := func(task language.Text) { parts = append(parts, task.Lower().String()) }
	switch off := m.goods(stop, -1); {
	case len(off) == 0:
	case stop.Mark == string(plan.Left):
		add(m.language.Say("set down {goods}", off.In(m.language)))
	default:
		add(off.Unload(m.language))
	}
	switch on := m.goods(stop, 1); {
	case len(on) == 0:
	case stop.Mark == string(plan.Fetched):
		add(m.language.Say("load {goods}, left there by a vehicle", on.In(m.language)))
	default:
		add(on.Load(m.language))
	}
	if stop.Refuel {
		add(m.language.Say("*Refuel*"))
	}
	return strings.Join(parts, "; ")
}

// goods returns what a stop loads or, with the sign -1, unloads.
func (m *message) goods(stop planfile.Stop, sign float64) (goods briefing.Goods) {
	for _, cargo := range m.cargo {
		if quantity := sign * stop.Load[cargo.ID]; quantity > negligible {
			goods = append(goods, briefing.Lot{Cargo: cargo, Quantity: quantity})
		}
	}
	return goods
}

// sites names a yard once, though it is a depot and a warehouse.
func (m *message) sites(ids []string) string {
	var names []string
	for _, id := range ids {
		if name := m.names.Site(id); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return m.language.Few(names, mostNamed)
}

// time has the date too, unless the whole operation lies in one day.
func (m *message) time(minute float64) string {
	switch {
	case !m.clock.Set():
		return m.language.Say("minute {minute}", int(math.Round(minute))).String()
	case m.clock.Day(max(m.end, m.now, minute)) == 1:
		return m.clock.TimeOfDay(minute)
	}
	return m.language.DateAndTime(m.clock.Rounded(minute))
}

// Reword puts a change that was worded in the language of a tag, which is empty for English, into that of the orders.
func (o *Orders) Reword(change planfile.CrewChange, tag string) planfile.CrewChange {
	if cmp.Or(tag, language.English.Tag()) != o.language.Tag() {
		change.Message = o.Message(change)
	}
	return change
}

// Notice is a change that needs no comparison: Renumbered or Replaced.
func (o *Orders) Notice(ref planfile.VehicleRef, kind string) planfile.CrewChange {
	change := planfile.CrewChange{VehicleRef: ref, Change: kind}
	change.Message = o.Message(change)
	return change
}
