package planfile_test

import (
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

func TestEachRuleOfFormat3GivesAnotherFingerprint(t *testing.T) {
	truck := problem.Permit{true, false}
	seen := map[string]string{planfile.Fingerprint(generate.Harbour()): "no rule"}
	for name, change := range map[string]func(*problem.Problem){
		"one berth":  func(p *problem.Problem) { p.Sites[1].Berths = []problem.Berths{{Types: truck, Count: 1}} },
		"two berths": func(p *problem.Problem) { p.Sites[1].Berths = []problem.Berths{{Types: truck, Count: 2}} },
		"nobody":     func(p *problem.Problem) { p.Sites[1].Admits = &problem.Callers{} },
		"a type":     func(p *problem.Problem) { p.Sites[1].Admits = &problem.Callers{Types: truck} },
		"a vehicle":  func(p *problem.Problem) { p.Sites[1].Admits = &problem.Callers{Vehicles: []problem.Label{{Number: 1}}} },
		"kept apart": func(p *problem.Problem) { p.Cargo[0].Apart = []int{1} },
		"a ride":     func(p *problem.Problem) { p.Cargo[1].MaxRide = problem.Deadline{Minute: 60, Set: true} },
	} {
		p := generate.Harbour()
		change(p)
		fingerprint := planfile.Fingerprint(p)
		if other, isTaken := seen[fingerprint]; isTaken {
			t.Errorf("%s has the fingerprint of %s", name, other)
		}
		seen[fingerprint] = name
	}
}
