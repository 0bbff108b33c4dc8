package planfile

// hidden keeps an embedded field of the same key out of the file.
type hidden *struct{}

// format1 is a document without the keys that came with format 2.
type format1 struct {
	*Document
	Lateness hidden `json:"lateness,omitempty"`
	Late     hidden `json:"late,omitempty"`
	Hours    hidden `json:"hours,omitempty"`

	Routes   []route1   `json:"routes"`
	Unserved []Unserved `json:"unserved"` // here, so as to follow the routes
	Warnings []Finding  `json:"warnings"`
	Ways     []Way      `json:"ways,omitempty"`
}

type route1 struct {
	Route
	Stops []stop1 `json:"stops"`
}

type stop1 struct {
	Stop
	Begin  hidden `json:"begin,omitempty"`
	Finish hidden `json:"finish,omitempty"`
}

func newFormat1(d *Document) format1 {
	old := format1{Document: d, Routes: []route1{}, Unserved: d.Unserved, Warnings: d.Warnings, Ways: d.Ways}
	for _, r := range d.Routes {
		route := route1{Route: r, Stops: []stop1{}}
		for _, s := range r.Stops {
			route.Stops = append(route.Stops, stop1{Stop: s})
		}
		old.Routes = append(old.Routes, route)
	}
	return old
}
