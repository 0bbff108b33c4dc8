package account

import (
	"maps"
	"math"
	"slices"
	"time"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/sheets"
)

// Workbook returns the account's worksheets. Only the first has totals, so that every other can be added up or pivoted.
func (a *Account) Workbook() ([]byte, error) {
	tables := []sheets.Table{a.summary(), a.days()}
	if a.Grouping != nil {
		tables = append(tables, a.groups())
	}
	tables = append(tables, a.nodeTable(), a.people(), a.transportByDay(), a.vehicles(), a.about())
	return sheets.Write(tables, a.Scenario.Name+", plan "+a.Briefing.Mark())
}

func column(heading, tag string, width float64) sheets.Column {
	return sheets.Column{Heading: heading, Tag: tag, Width: width}
}

var (
	cargoColumns  = []sheets.Column{column("Cargo", "#item+name", 20), column("Unit", "#item+unit", 10)}
	neededColumns = []sheets.Column{column("Needed", "#indicator+num+needed", 21)}
	nodeColumns   = []sheets.Column{column("Node", "#loc+name", 28), column("Node id", "#loc+code", 16)}
)

func statusColumns(tag string) []sheets.Column {
	return []sheets.Column{
		column("Planned", tag+"+planned", 22), column("Assumed", tag+"+assumed", 22),
		column("Confirmed", tag+"+confirmed", 22), column("Total", tag+"+total", 19),
	}
}

// figure is an empty cell for what is unknown.
func figure(value float64, decimals int) any {
	if math.IsNaN(value) {
		return nil
	}
	return sheets.Figure{Value: rounded(value), Decimals: decimals}
}

func (a Amount) cells(decimals int) []any {
	return []any{figure(a[Planned], decimals), figure(a[Assumed], decimals), figure(a[Confirmed], decimals), figure(a.Total(), decimals)}
}

// decimals is those that quantities are shown with.
func (a *Account) decimals() int {
	if a.Problem.Continuous {
		return 2
	}
	return 0
}

// dayColumns have a date only if the scenario has a start_time.
func (a *Account) dayColumns() []sheets.Column {
	columns := []sheets.Column{column("Day", "#meta+day", 11)}
	if a.Briefing.Clock.Set() {
		columns = append(columns, column("Date", "#date", 12))
	}
	return columns
}

func (a *Account) dayCells(day int) []any {
	if !a.Briefing.Clock.Set() {
		return []any{figure(float64(day), 0)}
	}
	year, month, first := a.Scenario.StartTime.Date()
	return []any{figure(float64(day), 0), sheets.Date(time.Date(year, month, first+day-1, 0, 0, 0, 0, time.UTC))}
}

// groupColumns is none without a grouping, and every node is then in group 0.
func (a *Account) groupColumns() []sheets.Column {
	if a.Grouping == nil {
		return nil
	}
	return []sheets.Column{column(a.Grouping.Field, a.Grouping.tag, 22)}
}

func (a *Account) groupOf(node *briefing.Site) int {
	if a.Grouping == nil {
		return 0
	}
	return a.Grouping.of[node.Index]
}

func (a *Account) groupCells(group int) []any {
	if a.Grouping == nil {
		return nil
	}
	return []any{a.Grouping.values[group]}
}

func (a *Account) cargoCells(cargo int) []any {
	return []any{a.Briefing.Cargo[cargo].Name, a.Briefing.Cargo[cargo].Unit}
}

func (a *Account) summary() sheets.Table {
	t := sheets.Table{Name: "Summary", Columns: slices.Concat(
		[]sheets.Column{column("Figure", "#indicator+name", 30), column("Unit", "#indicator+unit", 12)}, neededColumns, statusColumns("#indicator+num"),
	)}
	add := func(name, unit string, needed any, amount Amount, decimals int) {
		t.Rows = append(t.Rows, append([]any{name, unit, needed}, amount.cells(decimals)...))
	}
	for _, cargo := range a.Briefing.Cargo {
		verb := "Delivered: "
		if cargo.Pickup {
			verb = "Picked up: "
		}
		add(verb+cargo.Name, cargo.Unit, figure(a.Needed(cargo), a.decimals()), a.Quantity(cargo), a.decimals())
	}
	if reached, _ := a.People(); a.CountsPeople() {
		add("People reached", "people", nil, reached, 0)
	}
	transport := a.Transport()
	add("Travel and work", "hours", nil, transport.Hours, 1)
	add("Distance", "km", nil, transport.Km, 1)
	add("Haulage", "tonne-km", nil, transport.TonneKm, 1)
	add("Vehicle-days", "days", nil, transport.VehicleDays, 0)
	if a.Problem.HasRates() {
		add("Cost", a.Scenario.Currency, nil, transport.Cost, 2)
	}
	return t
}

// quantities adds up the services that have the same key.
func (a *Account) quantities(key func(service) [3]int) map[[3]int]Amount {
	sums := map[[3]int]Amount{}
	for _, s := range a.services {
		amount := sums[key(s)]
		amount[s.status] += s.quantity
		sums[key(s)] = amount
	}
	return sums
}

func (a *Account) days() sheets.Table {
	t := sheets.Table{Name: "Days", Columns: slices.Concat(a.dayColumns(), a.groupColumns(), cargoColumns, statusColumns("#output+num"))}
	sums := a.quantities(func(s service) [3]int { return [3]int{s.day, a.groupOf(s.node), s.cargo.Index} })
	for _, key := range sortedKeys(sums) {
		day, group, cargo := key[0], key[1], key[2]
		t.Rows = append(t.Rows, slices.Concat(a.dayCells(day), a.groupCells(group), a.cargoCells(cargo), sums[key].cells(a.decimals())))
	}
	return t
}

func (a *Account) groups() sheets.Table {
	return a.needTable("Groups", nil, func(*briefing.Site) int { return 0 }, func(int) []any { return nil })
}

func (a *Account) nodeTable() sheets.Table {
	return a.needTable("Nodes", nodeColumns, func(node *briefing.Site) int { return node.Index }, a.nodeCells)
}

func (a *Account) nodeCells(site int) []any {
	return []any{a.Briefing.Sites[site].Name, a.Briefing.Sites[site].ID}
}

// needTable has a row for each group, part of it and cargo, also for a need of which nothing is met.
func (a *Account) needTable(name string, partColumns []sheets.Column, partOf func(*briefing.Site) int, partCells func(int) []any) sheets.Table {
	t := sheets.Table{Name: name, Columns: slices.Concat(a.groupColumns(), partColumns, cargoColumns, neededColumns, statusColumns("#output+num"))}
	keyOf := func(node *briefing.Site, cargo int) [3]int { return [3]int{a.groupOf(node), partOf(node), cargo} }
	sums := a.quantities(func(s service) [3]int { return keyOf(s.node, s.cargo.Index) })
	needs := map[[3]int]float64{}
	for key := range sums {
		needs[key] = 0
	}
	for _, node := range a.nodes {
		for cargo, need := range node.Quantity {
			if need > 0 {
				needs[keyOf(node, cargo)] += need
			}
		}
	}
	for _, key := range sortedKeys(needs) {
		group, part, cargo := key[0], key[1], key[2]
		t.Rows = append(t.Rows, slices.Concat(
			a.groupCells(group), partCells(part), a.cargoCells(cargo), []any{figure(needs[key], a.decimals())}, sums[key].cells(a.decimals()),
		))
	}
	return t
}

// people has a row for each group that is served or, without a grouping, each node. Where nobody is counted, its figures are empty.
func (a *Account) people() sheets.Table {
	columns, rowOf, cellsOf := nodeColumns, func(node *briefing.Site) int { return node.Index }, a.nodeCells
	if a.Grouping != nil {
		columns, rowOf, cellsOf = a.groupColumns(), a.groupOf, a.groupCells
	}
	t := sheets.Table{Name: "People", Columns: slices.Concat(columns, []sheets.Column{
		column("Planned", "#targeted+planned", 17), column("Assumed", "#reached+assumed", 17),
		column("Confirmed", "#reached+confirmed", 17), column("Total", "#targeted+total", 17),
	})}
	sums := map[int]Amount{}
	for node, amount := range a.peopleByNode() {
		sums[rowOf(node)] = sums[rowOf(node)].plus(amount)
	}
	for _, key := range slices.Sorted(maps.Keys(sums)) {
		row := cellsOf(key)
		if sums[key].Total() > 0 {
			row = append(row, sums[key].cells(0)...)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (a *Account) transportByDay() sheets.Table {
	t := sheets.Table{Name: "Transport", Columns: append(a.dayColumns(), column("Vehicle type", "#operations+type", 20))}
	return a.withRuns(t,
		func(r run) [3]int { return [3]int{r.Day, r.Vehicle.TypeIndex} },
		func(key [3]int) []any { return append(a.dayCells(key[0]), a.Problem.Types[key[1]].ID) })
}

func (a *Account) vehicles() sheets.Table {
	t := sheets.Table{Name: "Vehicles", Columns: []sheets.Column{
		column("Vehicle", "#operations+name", 30), column("Vehicle type", "#operations+type", 20),
	}}
	return a.withRuns(t,
		func(r run) [3]int { return [3]int{r.Vehicle.Index} },
		func(key [3]int) []any {
			return []any{a.Briefing.Vehicles[key[0]].Label, a.Briefing.Vehicles[key[0]].Type.ID}
		})
}

// withRuns completes a table with a row for each key, which begins with the given cells.
func (a *Account) withRuns(t sheets.Table, keyOf func(run) [3]int, cellsOf func([3]int) []any) sheets.Table {
	t.Columns = append(t.Columns,
		column("Hours", "#indicator+num+hours", 18), column("Kilometres", "#indicator+num+km", 17),
		column("Tonne-kilometres", "#indicator+num+tonne_km", 21), column("Vehicle-days", "#indicator+num+vehicle_days", 23))
	if a.Problem.HasRates() {
		t.Columns = append(t.Columns, column("Cost", "#value+total", 15), column("Currency", "#currency", 11))
	}
	sums := map[[3]int]Transport{}
	for _, r := range a.runs {
		sum := sums[keyOf(r)]
		sum.add(r)
		sums[keyOf(r)] = sum
	}
	for _, key := range sortedKeys(sums) {
		sum := sums[key]
		row := append(cellsOf(key),
			figure(sum.Hours.Total(), 1), figure(sum.Km.Total(), 1), figure(sum.TonneKm.Total(), 1), figure(sum.VehicleDays.Total(), 0))
		if a.Problem.HasRates() {
			row = append(row, figure(sum.Cost.Total(), 2), a.Scenario.Currency)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
