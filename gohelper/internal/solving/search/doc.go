// Package search is the default solver: simulated annealing over ruin and recreate, on routes that are made of trips.
// It holds the schedule of a run. Each thread anneals a plan of its own, with one of each of these parts:
//
//	instance  what is derived from the problem once, and shared
//	draft     the plan, and the journal that takes edits back
//	timer     times a draft
//	judge     decides which moves stand, and keeps the best draft
//	worth     weighs what is served against work, where time can run out
//	ruin      takes cargo off
//	insert    puts it back in its cheapest place
//	moves     the changes that are tried
//	dispatch  deals all trips out anew
//	first     the first plan, and what is still valid of a given one
//	circuit   anneals the travel of single visits that bring and take
//	pack      packs the nodes' cargo into trips, without a clock
//	trunk     the ways between the ports and the stores
//	timetable turns packed trips into routes, and makes the hauls that feed them
//
// Threads exchange plans only when all have paused, and work is counted in steps and not by the clock. That is why a seed,
// an iteration count and a thread count fix the result.
//
// # The schedule
//
// Most of a run explores. It anneals a norm of the routes' lengths whose power rises, so that it nears the makespan, with
// the lateness and a little of the work. A small problem gets many rounds, a few long tours get several tries, and any
// other plan one round. The rest of the run settles the cascade rank by rank, and ends with a descent in the strict order.
// The best plan is always kept by the true order of plans.
//
// Two kinds of plan may break a limit for a while. Plain routing of single visits that bring and take is annealed
// in package circuit, where trips may be too full at a rising price. A plan of shuttles is squeezed: a limit is set just
// below its makespan, and the cargo that does not fit is annealed.
//
// While the cascade settles, a reliever goes through the long waits and rides, and tries on each the few changes that would end it.
//
// # Deadlines
//
// Where most needs have a window, a first round anneals only lateness and work, and weighs up the stops that stay late.
// Without hours, fuel, ports or hard ends, time warps in that round: a vehicle leaves a late stop as if it were on time.
// Where nearly all is late whatever the plan, the same round lowers the sum of the arrival times. Where some lateness
// cannot be avoided, a last round lets it only fall.
//
// # Days
//
// With hours, fuel or deadlines, trips still hold only the stops that move cargo, and a move is judged by the itineraries
// that they give. Prices go by a clock that stands still while no vehicle works, and by the pauses of the last timing.
// Rounds of many nodes without ports are first shaped in a rough model, in which a day holds whole trips.
//
// # Days behind ports
//
// There each move times the whole plan, so a large plan gets few. It is planned afresh first: each thread anneals a few
// packings, and makes timetables for them under rules that it varies. The annealing then goes on from the best of those,
// the cooler the larger the plan. If a quick try does not beat the first plan, the usual schedule has the whole budget.
//
// # Cost
//
// The objective cost is two searches. The first is the usual one, for the makespan. The second anneals the price of what
// that serves, in a priced instance. There the end of the routes and the lateness are penalties with weights that adapt.
//
// # Hard ends
//
// Where time can run out, several searches share the budget. One without the ends comes first, and is all
// that is needed if they lie far off. Otherwise a search whose needs may stay open chooses who is served, tier by tier of
// the order of plans, and an ordinary one then improves the plan for just those. Every draft that stands keeps the ends:
// prices know each stop's cutoff, and the timer has the last word.
//
// # Continued plans
//
// These start from what is still valid of the earlier plan, and each vehicle that gets other stops must gain a margin.
// One that has left its stops never finds back to them, so the search lowers that price by degrees.
package search
