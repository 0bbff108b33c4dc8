package rota

import "reliefroute/gohelper/internal/model/problem"

// ray is the minutes between one site and another, both ways.
type ray struct{ in, out float32 }

// rays keeps, for the sites that drops are placed at, their rays to all others side by side. A matrix has half of them far apart.
type rays struct {
	known map[raysOf][]ray
	// The last that were asked for.
	of   raysOf
	last []ray
}

type raysOf struct {
	times *problem.Matrix
	site  int
}

func (r *rays) around(site int, times *problem.Matrix, sites int) []ray {
	const mostRays = 8 << 20
	key := raysOf{times, site}
	if key == r.of {
		return r.last
	}
	if r.known == nil || len(r.known)*sites > mostRays {
		r.known = map[raysOf][]ray{}
	}
	r.of, r.last = key, r.known[key]
	if r.last == nil {
		r.last = make([]ray, sites)
		for other := range r.last {
			r.last[other] = ray{float32(times.At(other, site)), float32(times.At(site, other))}
		}
		r.known[key] = r.last
	}
	return r.last
}
