package profile

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	heightKeys = []string{"maxheight", "maxheight:physical"}
	widthKeys  = []string{"maxwidth", "maxwidth:physical"}
	axleKeys   = []string{"maxaxleload"}
)

// narrowMetres is the width below which that of the road itself is a limit.
const narrowMetres = 3

func (j *judge) ways() [2]*Limit { return [2]*Limit{&j.limits.Along, &j.limits.Against} }

// size finds the limits of format 3 on what passes.
func (j *judge) size() {
	const (
		noLength = `%s is not a height or width, so any vehicle is taken to pass; write metres, such as 3.5, or "11 ft"`
		noWeight = `%s is not a weight limit, so the line is taken to bear any vehicle; write tonnes, such as 7.5, or "7500 kg"`
	)
	for i, way := range j.ways() {
		way.Weight = lowest(way.Weight, j.limit([]string{WeightField}, "", tags.Weight, noWeight))
		if j.Profile == Foot {
			continue
		}
		way.Height = lowest(way.Height, j.limit(heightKeys, directions[i], tags.Length, noLength))
		way.Width = lowest(way.Width, j.limit(widthKeys, directions[i], tags.Length, noLength))
		if j.Profile == Waterway {
			continue
		}
		way.AxleLoad = lowest(way.AxleLoad, j.limit(axleKeys, directions[i], tags.Weight, noWeight))
		way.Weight = lowest(way.Weight, j.limit(weightKeys, directions[i], tags.Weight, noWeight))
		if metres, _ := tags.Length(j.tags["width"].Value); j.Profile == Road && metres > 0 && metres < narrowMetres {
			way.Width = lowest(way.Width, metres)
			j.get("width")
		}
	}
	if j.Profile == Road {
		j.doubtHeight()
	}
	if along, against := &j.limits.Along, &j.limits.Against; along.Weight == against.Weight {
		j.MaxWeight = along.Weight
		along.Weight, against.Weight = 0, 0
	}
}

// doubtHeight finds a place that is said to be low, in a direction for which no tag gives its height.
func (j *judge) doubtHeight() {
	for i, way := range j.ways() {
		for _, plain := range heightKeys {
			if key := j.keyOr(plain+directions[i], plain); way.Height == 0 && j.value(key) == "below_default" {
				j.doubtPassage(key, "is low, by how much is not known (%s)")
				return
			}
		}
	}
}

// limit returns the lowest of some tags. One for the direction replaces its namesake.
func (j *judge) limit(keys []string, direction string, read func(text.Value) (float64, bool), doubt string) (least float64) {
	for _, key := range keys {
		f := j.first(key+direction, key)
		if f.Empty() {
			continue
		}
		x, ok := read(f.Value)
		if !ok && !slices.ContainsFunc(j.Doubts, func(d Doubt) bool { return d.Field == f }) {
			j.doubt(f, doubt)
		}
		least = lowest(least, x)
	}
	return least
}

// ground finds what only some motor vehicles get through.
func (j *judge) ground() {
	if j.Profile != Road && j.Profile != All {
		return
	}
	if f := j.tags["ford"]; tags.IsSet(f.Value) {
		j.limits.Ford = spell(j.use(f))
	} else if j.class.name == "ford" {
		j.limits.Ford = spell(j.class.field)
	}
	// The wiki has "horrible" for what takes a heavy off-road vehicle.
	if f := j.tags["4wd_only"]; spelled(f.Value) == "yes" {
		j.limits.FourWheelDrive = spell(j.use(f))
	} else if f := j.tags["smoothness"]; valueKey(f.Value) == "horrible" {
		j.limits.FourWheelDrive = spell(j.use(f))
	}
	j.limits.Rough = j.Profile == Road && j.isRough()
}

// isRough knows a track, and what is no better than dirt.
func (j *judge) isRough() bool {
	const dirt = 20 // km/h
	surface := valueKey(j.tags["surface"].Value)
	isSoft := surfaceSpeeds["surface"][surface] > 0 && surfaceSpeeds["surface"][surface] <= dirt && surface != "wood"
	isBad := surfaceSpeeds["smoothness"][valueKey(j.tags["smoothness"].Value)] > 0 || valueKey(j.tags["4wd_only"].Value) == "recommended"
	grade := valueKey(j.tags["tracktype"].Value) + j.class.grade
	isPaved := grade == "grade1" || slices.Contains([]string{"asphalt", "concrete", "paved"}, surface)
	return isSoft || isBad || surfaceSpeeds["tracktype"][grade] > 0 || j.class.name == "track" && !isPaved
}
