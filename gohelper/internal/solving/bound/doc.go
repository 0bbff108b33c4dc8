// Package bound gives a lower bound on the makespan that holds for any number of levels.
//
// It takes the highest of three arguments. One adds up the work that fleets and berths must share (work.go). One measures
// the paths that must join the nodes (circuit.go). The third refutes deadlines:
// by too early a deadline, some demand cannot be finished (jobs.go), or not all of them together (tours.go),
// or not from the stores that open late (opening.go). Each counts the minutes in which a fleet works (clock.go).
//
// # What the arguments count
//
//   - The work to be shared. Handling, loaded driving and the empty runs back, along the cheapest chains and within
//     stock. Vehicles behind a port wait for the first cargo.
//   - The tour that joins the nodes. Nodes that only some fleets can serve must lie on the paths of their vehicles, as
//     in Held and Karp's bound for the travelling salesman.
//   - Trips. For single visits: the runs out and back, with the ways between the nodes of a trip.
//   - The hardest demand. Each node must be served through some chain of ports, in enough trips.
//   - Stores that open late. What the others cannot supply must be carried after they open.
//   - Too few vehicles. Up to ten far-apart stops are divided in every way among the vehicles that can make them.
//
// # How the rules count
//
//   - Hours: only working minutes count. The result is put back on the calendar. So rests on the road change nothing.
//   - Hazards in time: each leg takes the least that it ever can.
//   - Stop times: once for each node, and once for each full load at stores, ports and large nodes.
//   - Opens, a site's hours: nothing is loaded before a warehouse first opens. A node's first stop must fit its hours.
//   - Fuel: one refuelling for each tank of driving, less a free one for each window.
//   - Berths: all work at a site must fit its berths, between the first arrival and the last way home. Ten loads of 10
//     minutes at one berth take 100 minutes.
//   - Vehicles: a vehicle counts only where it may work.
//
// # Tests
//
// Seeded tests hold the bound below the search's plans, under every rule. To try more of them, and to time it:
//
//	go test ./gohelper/internal/solving/bound -run NeverAbove -seeds 5000
//	go test ./gohelper/internal/solving/bound -run none -bench Makespan
package bound
