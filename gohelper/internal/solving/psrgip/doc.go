// Package psrgip is the heuristic of Banerjee, Sen and Mukhopadhyay, arXiv:2509.13227: preferential
// selection of routes from decision trees, then generation, integration and perturbation.
// Section numbers in comments are the paper's.
//
// A store is a warehouse or a relief centre, the paper's primary resource vertex.
// Its stock is, for a relief centre, the capacity that is left.
//
// # Stages
//
//   - Decision trees: node or port → vehicle type → site → cargo (S3.1): tree.go, carrier.go. In the paper: DTS; SMTS
//     is a segment, PRV a store.
//   - Random multipliers, exponents and switches; scores (S3.1.1, S3.1.3 to S3.1.5): hyperparameters.go, score.go,
//     preference.go.
//   - Recursive search for transshipment; degrees (S3.1.2): transshipment.go.
//   - Route elements (S3.2.2 to S3.2.5): element.go, generator.go, split.go, simultaneous.go, port.go. In the paper:
//     SRE; VLC is a visit's load.
//   - Causality table; order of integration (S3.2.1, S3.3.1): causality.go. In the paper: CD.
//   - Route portions; 4 selection logics (S3.3.2, S3.3.4): portion.go. In the paper: RoPr.
//   - 7 allocation logics (S3.3.5): allocation.go.
//   - 9 matching logics (S3.3.6): matching.go.
//   - Route clusters, their twins, and the shuffling of logics (5.3, S3.3.3): logic.go, integration.go, cluster.go,
//     route.go, cascade.go. In the paper: RoCu, Route6.
//   - Waiting times by the geometric method (S3.3.7): timing.go, waiting.go.
//   - Perturbation (5.4): perturbation.go.
//   - Pipeline passes; main iterations in parallel (5.5): iteration.go, run.go, solve.go.
//
// The geometric waiting times decide every comparison within an iteration. Its best cluster then goes to package
// timing, which merges consecutive visits to a site and never ends a route later, and to the verifier. Iterations are
// compared by those plans. Merging can cancel a deposit that another vehicle has already taken, when a vehicle waits at
// the port for more of the same cargo; the next best cluster is then written instead.
//
// # Choices in preferences
//
// This and the next two lists give what the paper's text leaves open, and after the arrow what this package does. The
// figures were not available, only their captions and the text about them.
//
//   - S3.1: A type plies one segment, but here its reach depends on its depot → A branch is the vehicles of a type that
//     serve the same sites. Branches that serve the same sites are one segment.
//   - S3.1.1: A normal draw can be negative; unity is "rare" → Its absolute value; unity 5% of the time, otherwise
//     normal or uniform with equal chance.
//   - S3.1.1: Most switches have no stated chance → One half.
//   - S3.1.1: Travel time may be asymmetric, or 0 → The cargo's direction, the longer if a twig has cargo in both; at
//     least 10⁻⁶.
//   - S3.1.1: Travel time multiplies a denominator that may be switched off → Off wins: the score is the numerator.
//   - S3.1.2: Step 2 skips the previous vehicle type, S3.2.5 its whole segment → A trail never reuses a segment or a
//     port.
//   - S3.1.2: Example 3 gives 25/7, above all of its degrees → 25/9, by the rule of examples 1 and 2.
//   - S3.1.2: Step 46 returns only what deeper calls found → The stores found at this degree are returned too.
//   - S3.1.2, S3.1.3: The adjusted degree is both a weighted mean and a slider's point → The slider when a node scores
//     a port, the mean when a port does.
//   - S3.1.3: When scores are made, and whether passing the full demand forces it through ports → Stores are scored
//     once in a pass, and ports once the stores have given what they can. Full demand changes only the scores.
//
// # Choices in route elements
//
//   - 5.5: The size of a pass, and the order within it → One size for each iteration, uniform from one node to all.
//     Nodes are drawn at random, and a pass's simultaneous nodes go first.
//   - S3.2.1: The prose puts a superior element in the right column, the tables in the left → A deposit is superior to
//     the collection that it feeds.
//   - S3.2.2: Which cargo fills a vehicle first → The one with the highest multiplier.
//   - S3.2.3: With the trip setting off, step 35 leaves demand unmet → One trip for each port in a round; rounds go on
//     until the demand is met.
//   - S3.2.3, S3.2.5: Estimates go stale, so a last stage ignores them → Each estimate is a fresh search of present
//     stock. The unrestricted stage could then find nothing, and is left out.
//   - S3.2.4: The "first" branch that suffices, in no stated order → A random order: in half of the iterations one for
//     all nodes, otherwise one for each. The unused score sum is not computed.
//   - S3.2.5: The "varying distribution" of the degree's score reduction → Uniform between two random bounds within −2
//     and 8.
//
// # Choices in integration and perturbation
//
//   - S3.3.1: The order among elements whose superiors are integrated → Random.
//   - S3.3.2: The number of portions is given as min(1, |set 1| · |set 3|) → Every order of each set; six random ones
//     for a set of more than three visits.
//   - S3.3.3: 554 logics are claimed → 4 × 7 × 9 × 2 = 504. One without waiting times is drawn only with its
//     counterpart, as under Table S5.
//   - S3.3.3: Without waiting times a deadlock shows only later, and ditches an innocent logic → It is looked for at
//     once. A cluster that needs a missing pair is ditched too.
//   - S3.3.5: Similarities 2 and 3 reward a partial match above a full one → Their formulas apply to a full match too.
//   - S3.3.5: Ties, and the time of an unused vehicle → Ties fall at random; an unused vehicle's time is 0.
//   - S3.3.6: The "suitable position" of leftover visits → Where they fit with the least detour, the later on a tie;
//     failing that, the end of the route.
//   - S3.3.6: Table S6 B unloads at the warehouse, and calls NM3 NP3 → Loading is positive. Both of its resulting
//     routes are reproduced.
//   - S3.3.7: Collections are stacked by arrival, which may depend on the stacking → Those that share a deposit are
//     timed in order of arrival, each on top of the earlier ones.
//   - 5.4: Whether every cluster is perturbed or only the best → Every one, the best first.
//   - 5.4: How shifts are drawn → Without repeats, so a route's turn ends early once no shift helps. The count of
//     shifts in list 2 decides nothing and is not kept.
//
// # Shortcuts for speed
//
//   - After a change, only the times that depend on it are computed again.
//   - A shift that saves no travel and passes no visit that waits or is waited for is rejected without timing it.
//   - Within one search for transshipment, a port is searched again only at a lower degree.
//   - All passes are generated before any is integrated. Elements do not depend on clusters, so the result is the same.
//   - An iteration has fewer clusters than logics if it would otherwise hold more than about four million visits.
package psrgip
