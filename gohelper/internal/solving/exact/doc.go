// Package exact solves the paper's MILP and its cascade with HiGHS, and proves the makespan within a number of levels.
// The model is that of Banerjee, Sen and Mukhopadhyay, arXiv:2509.13227, section 4 and appendix C.
//
// # The model
//
// Each vehicle has a graph of visits, one for each site and level, and its route is a cycle through its depot. Cargo
// and time both flow along the arcs that it takes. The rows, with the paper's equations:
//
//   - enter, leave, level, once: a route is a cycle, uses levels in order, and has a simultaneous node to itself (2–5,
//     C.1, C.2, C.4).
//   - cargo, move, direction: the load changes only by what a site lets a visit move (6–9, 11, 12, 14, 15, 18, 19).
//   - stock, shelter, demand, empty: each site's totals (10, 13, 16, 17, 62).
//   - aboard, volume, weight: capacities; weightless cargo travels with the vehicle too (63, 64, C.5).
//   - start, early, late, stop, revisit: start times, travel, handling and waiting (20–38).
//   - works: at a site that is a shortcut, only a visit that moves cargo takes the stop time. Elsewhere that time is
//     part of the leg.
//   - meet, order, flowing, causality: a port's stock is never negative (39–61).
//   - duration, longest, cascade: durations, open routes and the objective (1, 65, 66).
//   - rank: no cycles among co-located sites.
//   - handover, handed, shuttle, busy, fleet: only tighten the relaxation, or break symmetry.
//
// # Differences from the paper
//
//   - Paper: levels are layers, joined at each site. Here: level k is the k-th visit to a site, with arcs between all
//     levels. N levels then mean exactly N visits.
//   - Paper: the cascade pins a named vehicle. Here: step k minimises the sum of the k longest durations. Pinning can
//     miss the optimum when routes tie.
//   - Paper: time alone rules out subtours. Here: legs that take no time also get a rank. Co-located sites with no
//     handling time would form free cycles.
//   - Paper: nodes may get more than their demand. Here: exactly their demand. A surplus is not a valid plan.
//   - Paper: one big M. Here: each arc and cargo has a time window, from the best plan so far. A tighter relaxation;
//     what cannot happen in time is left out.
//   - Paper: stock is checked at every arrival and departure. Here: only where a deposit begins or a collection ends,
//     with instant transfers strictly ordered. It is lowest nowhere else.
//   - Paper: no arc from a depot to a relief centre, or from a warehouse home. Here: kept where the site is a shortcut.
//     Given times may break the triangle inequality.
//   - Paper: levels rise for the vehicles in use. Here: they rise for all vehicles. A proof then has one number to
//     state.
//
// The model also leaves out plans that another matches or beats: those with a stop that moves nothing and saves no
// time, those that bring cargo back to the port where the same vehicle took it, and those that only swap identical
// vehicles. As everywhere in ReliefRoute, consecutive stops at one site count as one stop, which moves each cargo one
// way.
//
// # Checks
//
// HiGHS starts from a complete solution. Each solution is rounded, timed anew and verified as it arrives. A plan counts
// as proven only if its own makespan meets the bound, and a bound above a verified plan is thrown away.
//
// The tests compare the whole cascade with enumeration on seeded tiny scenarios, with and without stop times. To try
// more of them:
//
//	go test ./gohelper/internal/solving/exact -run 'Enumeration|FeasiblePoints|Fractions' -timeout 0 -seeds 500
package exact
