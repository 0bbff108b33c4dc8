package scenario

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// siteFields have a meaning of their own, so no cargo or vehicle type can have their names.
var siteFields = []string{"id", "name", "networks", "split", "priority", "longitude", "latitude"}

// siteLayer is a layer of one kind of site, while it is read.
type siteLayer struct {
	kind    problem.SiteKind
	file    string
	request layer.Request
	counts  []string     // the ids of cargo or vehicle types that name fields here
	rules   []string     // the fields of rules that count here
	others  []*siteLayer // the same file in other roles

	check   *fieldCheck
	locator *locator
	survey  survey
	sites   []listedSite
	hasIDs  bool
	names   map[string]string // where each name that stands for an id was seen
}

func isNeeded(kind problem.SiteKind) bool { return kind == problem.Depot || kind == problem.Node }

func (r *reader) readSiteLayers(declared record.Record) {
	layers := r.openSiteLayers(declared)
	listed := 0
	for _, l := range layers {
		l.others = slices.DeleteFunc(slices.Clone(layers), func(other *siteLayer) bool { return !l.isSameLayer(other) })
		if !r.readSites(l, listed) {
			r.siteIDs.Partial = true
		}
		listed += len(l.sites)
	}
	dropIdleRoles(layers)
	for _, l := range layers {
		r.settleRepeats(l)
	}
	r.admitSites(layers)
}

func (r *reader) openSiteLayers(declared record.Record) []*siteLayer {
	var layers []*siteLayer
	for i, key := range siteLayers {
		kind, file := problem.SiteKind(i), declared.Get(key).Text
		if file == "" {
			if isNeeded(kind) {
				declared.Need(key, "the file of the "+key)
				r.siteIDs.Partial = true
			}
		} else if request, ok := r.openLayer(file, declared.Field(key)); ok {
			layers = append(layers, &siteLayer{
				kind: kind, file: file, request: request, counts: r.countFields(kind), rules: r.ruleFieldsAt(kind), names: map[string]string{},
			})
		} else {
			r.siteIDs.Partial = true
		}
	}
	return layers
}

// readSites reads a site layer after so many other sites, and reports whether all of it was read.
func (r *reader) readSites(l *siteLayer, earlier int) bool {
	l.check = r.siteFieldCheck(l)
	if l.check.watchNumbers {
		l.request.Mapping = checkMapping(l.request.Mapping, []string{"id", "name", "notes", "networks", coordinatesField},
			slices.Concat(l.check.used, l.rules, []string{"longitude", "latitude"}))
	}
	l.request.Columns = slices.Concat([]string{"id", "longitude", "latitude"}, l.check.known)
	if l.kind == problem.Node {
		r.nodeColumns = l.request.Mapping
	}
	l.locator, l.survey = r.newLocator(l.request), survey{map[string]bool{}}
	l.locator.mayLeaveOut = l.kind != problem.Depot && !r.leavesOutUnplaced
	faults := r.log.Faults()
	whole := layer.Read(l.request, func(f *layer.Feature) bool {
		if isBlank(f) || !passesReview(f.Place(l.request.Place), f.Fields, l.request.Legacy) {
			return true
		}
		if tooMany(l.request.Place, earlier+len(l.sites)+1, limits.Sites, "sites") {
			return false
		}
		l.sites = append(l.sites, r.readSite(l, f))
		return true
	})
	r.readSiteMoments(l.sites)
	l.check.finish()
	l.refuseAllUnplaced()
	if l.kind != problem.Port {
		l.survey.warnOfTicks(l.request.Place, l.counts)
	}
	sound := len(l.sites) > 0 && l.check.watchNumbers && r.log.Faults() == faults
	if sound && l.kind != problem.Port && !l.check.sawAny(l.counts) && !slices.ContainsFunc(l.sites, func(s listedSite) bool { return offersRestOrFuel(&s.Site.Site) }) {
		l.request.Warnf("the layer has no field for any cargo or vehicle type that belongs at a %s, so its sites play no part; "+
			"add a field named as each id", l.kind)
	}
	if whole && isNeeded(l.kind) && len(l.sites) == 0 {
		l.request.Faultf("the layer is empty; add at least one %s", l.kind)
		return false
	}
	return whole
}

func isBlank(f *layer.Feature) bool {
	return f.Malformed == nil && !f.HasGeometry() && !slices.ContainsFunc(f.Fields, func(field text.Field) bool { return !field.SaysNothing() })
}

func (r *reader) siteFieldCheck(l *siteLayer) *fieldCheck {
	used := append(slices.Clone(l.counts), "networks")
	if l.kind == problem.Node {
		used = append(used, "split", "priority")
	}
	check := newFieldCheck(l.request.File, used,
		slices.Concat(siteFields, []string{"notes"}, degrees.Names[0], degrees.Names[1], r.cargoIDs.IDs, r.typeIDs.IDs))
	check.watchNumbers, check.watchVisits = !r.cargoIDs.Partial && !r.typeIDs.Partial, true
	check.format = r.Format
	check.known = append(check.known, ruleFieldsOf(r.Format)...)
	return check
}

// countFields returns the ids that name fields at a kind of site.
func (r *reader) countFields(kind problem.SiteKind) []string {
	if kind == problem.Depot {
		return slices.Clone(r.typeIDs.IDs)
	}
	var ids []string
	for _, c := range r.Cargo {
		if handles(kind, c) {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

// handles reports whether a cargo's field means something at a kind of site.
func handles(kind problem.SiteKind, c problem.Cargo) bool {
	return kind == problem.Node || kind == problem.Port || kind == c.StoreKind()
}
