package network

import (
	"context"
	"slices"
	"sync"

	"reliefroute/gohelper/internal/model/problem"
)

// easierTimes are the travel times with fewer closures, which show what a shortage is due to.
type easierTimes struct {
	once  sync.Once
	times []*problem.Matrix
}

// TimesWithoutHazards returns the times as they would be without hazards, or nil if no hazard closes anything.
// It computes them on the first call.
func (t *Travel) TimesWithoutHazards() []*problem.Matrix {
	if t.origin != nil {
		return t.origin.TimesWithoutHazards()
	}
	t.withoutHazards.once.Do(func() {
		if slices.ContainsFunc(t.routers, (*router).hazardsClose) {
			t.withoutHazards.times = t.easier(t.Times(), (*router).hazardsClose, true)
		}
	})
	return t.withoutHazards.times
}

// TimesWithoutWeightLimits returns the times as they would be with neither hazards nor limits of any kind,
// such as weak bridges, low bars and locked gates, or nil if no limit bars any type. It computes them on the first call.
func (t *Travel) TimesWithoutWeightLimits() []*problem.Matrix {
	if t.origin != nil {
		return t.origin.TimesWithoutWeightLimits()
	}
	t.withoutWeightLimits.once.Do(func() {
		if !slices.ContainsFunc(t.routers, (*router).meetsLimits) {
			return
		}
		times := slices.Clone(t.TimesWithoutHazards())
		if times == nil {
			times = t.Times()
		}
		t.withoutWeightLimits.times = t.easier(times, (*router).meetsLimits, false)
	})
	return t.withoutWeightLimits.times
}

func (r *router) hazardsClose() bool {
	return r.access.hazardsClose || slices.ContainsFunc(r.hops, func(h *hopNetwork) bool { return h.closes })
}

func (r *router) meetsLimits() bool { return r.access.gauge.bars() }

// easier replaces the times of some routers by those without hazards, with or without the limits.
func (t *Travel) easier(times []*problem.Matrix, replace func(*router) bool, withLimits bool) []*problem.Matrix {
	var known []*router
	for i, r := range t.routers {
		if first := slices.Index(t.routers, r); first < i {
			times[i] = times[first]
		} else if replace(r) {
			var c conditions
			if withLimits {
				c.gauge = r.access.gauge
			}
			easy := r.under(c, t.threads)
			_ = easy.prepare(context.Background(), t.threads, known) // only a cancelled context fails
			times[i], known = easy.times, append(known, easy)
		}
	}
	return times
}

// under returns a router without hazards, and with no graph or times yet, for lines under other conditions.
func (r *router) under(c conditions, threads int) *router {
	easy := &router{sites: r.sites, speed: r.speed, access: r.access.under(c)}
	for _, h := range r.hops {
		easy.hops = append(easy.hops, h.withoutHazards(threads))
	}
	return easy
}

// HazardsAround names the hazards that cut a site off, in the order of their layer.
func (t *Travel) HazardsAround(site int) []string { return t.hazardsAround(site, t.routers...) }

func (t *Travel) hazardsAround(site int, routers ...*router) []string {
	return t.hazards.namesOf(t.barriersAround(site, routers))
}

func (t *Travel) barriersAround(site int, routers []*router) []int32 {
	var hazards []int32
	for _, r := range routers {
		hazards = append(hazards, r.access.hazardsAround(site)...)
		for _, h := range r.hops {
			hazards = append(hazards, h.hazardsAround(t.scenario, site, t.threads)...)
		}
	}
	slices.Sort(hazards)
	return slices.Compact(hazards)
}

// WeightLimitsAround says which limits bar a type and so cut a site off, each as a clause such as "Mill Bridge bears 3 t".
func (t *Travel) WeightLimitsAround(site int) []string {
	return t.weightLimitsAround(site, t.routers...)
}

func (t *Travel) weightLimitsAround(site int, routers ...*router) []string {
	var limits []string
	for _, r := range routers {
		for _, l := range r.access.limitsAround(site) {
			why := r.access.gauge.why(l.Line)
			if limit := describe(t.scenario, l) + " " + why; why != "" && !slices.Contains(limits, limit) {
				limits = append(limits, limit)
			}
		}
	}
	return limits
}
