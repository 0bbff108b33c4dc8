package words

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"reliefroute/gohelper/internal/input/scenario"
)

// NetworkUse is how much of a layer of lines is in use, as schemas/check.schema.json describes it.
type NetworkUse struct {
	ID      string    `json:"id"`
	Profile string    `json:"profile"`
	Km      float64   `json:"km"`
	LeftOut []LeftOut `json:"left_out"`
	Message string    `json:"message"`
}

// LeftOut is the lines that are unused for one reason.
type LeftOut struct {
	Reason string  `json:"reason"`
	Km     float64 `json:"km"`
}

// NetworksInUse measures each network that is made of lines.
func NetworksInUse(s *scenario.Scenario) []NetworkUse {
	uses := []NetworkUse{}
	for i := range s.Networks {
		if n := &s.Networks[i]; n.Kind == scenario.LineNetwork {
			uses = append(uses, networkUse(n))
		}
	}
	return uses
}

func networkUse(n *scenario.Network) NetworkUse {
	km := func(metres float64) float64 { return math.Round(metres) / 1000 }
	usage := n.Usage()
	use := NetworkUse{ID: n.ID, Profile: cmp.Or(n.Profile, "all"), Km: km(usage.Metres), LeftOut: []LeftOut{}}
	use.Message = fmt.Sprintf("Network %s: %s km in use, with the profile %s", n.ID, Tenths(use.Km), use.Profile)
	switch len(n.Fields) {
	case 0:
	case 1:
		use.Message += " and the field " + n.Fields[0]
	default:
		use.Message += " and the fields " + strings.Join(n.Fields, ", ")
	}
	var reasons []string
	for _, left := range usage.LeftOut {
		use.LeftOut = append(use.LeftOut, LeftOut{left.Reason, km(left.Metres)})
		reasons = append(reasons, left.String())
	}
	use.Message += ". Left out: " + cmp.Or(strings.Join(reasons, "; "), "nothing") + "."
	return use
}
