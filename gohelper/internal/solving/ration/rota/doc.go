// Package rota fits deliveries into the time that some fixed routes leave the vehicles, day by day.
//
// A vehicle's free time is cut into slots, one for each window of its hours. A slot holds a shift: trips from a warehouse
// or a port to nodes or to another port, after which the vehicle is back at its base. A shift may outlast its slot while
// the next is empty. Every shift is timed exactly, round the berths and the ports' stock of the others, and a ledger
// follows each need through the days. So a draft is a valid plan after every edit.
//
// A move takes some drops off, and brings the needs back up to a level. A run has two stages:
//
//	lifting   Each cargo and priority has a level a little above what most of its needs get. Shares below it are
//	          worth minutes, the lowest far the most, and the minutes are annealed.
//	settling  No share is given up any more but for a lower one. Dry spells shorten, then lateness falls, and the cost is annealed.
//
// Where the days are alike, most of the effort goes into a short cycle of them, which is then repeated.
package rota
