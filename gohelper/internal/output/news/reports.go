package news

import (
	"fmt"
	"math"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
)

// reported says a report back as it was understood, without the vehicle.
func (w *writer) reported(r planfile.Report) string {
	stop := "a call that was not planned, at " + r.Name
	if r.Stop != nil {
		stop = fmt.Sprintf("stop %d, at %s", *r.Stop, r.Name)
	}
	switch {
	case r.Quantity != nil && r.Planned != nil && *r.Planned > 0 && r.Deviates():
		return fmt.Sprintf("moved %s instead of %s at %s", w.Amount(r.Cargo, *r.Quantity), words.Number(*r.Planned), stop)
	case r.Quantity != nil:
		return fmt.Sprintf("moved %s at %s", w.Amount(r.Cargo, *r.Quantity), stop)
	case r.Is(planfile.Arrived):
		return fmt.Sprintf("arrived at %s at %s%s", r.Name, w.Time(*r.Time), drift(r))
	case r.Is(planfile.Departed):
		return fmt.Sprintf("left %s at %s%s", r.Name, w.Time(*r.Time), drift(r))
	case r.Is(planfile.Done, planfile.Called):
		return "made " + stop
	case r.Is(planfile.Missed):
		return "missed " + stop
	case r.Is(planfile.Located):
		return "has reported its position as " + coordinates(r.Position)
	case r.Is(planfile.Delayed):
		return "is " + words.Duration(r.Minutes) + " late"
	case r.Is(planfile.OutOfService):
		return "is out of service at " + place(r.Name, r.Position)
	}
	return "is back in service"
}

func drift(r planfile.Report) string {
	switch {
	case r.Planned == nil || !r.Deviates():
		return ""
	case *r.Time > *r.Planned:
		return ", " + words.Duration(math.Round(*r.Time-*r.Planned)) + " late"
	}
	return ", " + words.Duration(math.Round(*r.Planned-*r.Time)) + " early"
}

// place is a site, or a position near it.
func place(site string, position *[2]float64) string {
	if position == nil {
		return site
	}
	return coordinates(position) + ", near " + site
}

func coordinates(position *[2]float64) string {
	return fmt.Sprintf("latitude %.5f, longitude %.5f", position[1], position[0])
}

// newReports returns those that tell of something other than the plan. A breakdown is told with the vehicles that are halted.
func (w *writer) newReports() (sentences []string) {
	reports := w.c.Reports
	if c := w.earlier.Continuation; c != nil {
		reports = reports[min(len(c.Reports), len(reports)):]
	}
	for _, r := range reports {
		if r.Deviates() && !r.Is(planfile.OutOfService) {
			sentences = append(sentences, r.Message)
		}
	}
	return sentences
}

// evidence says how much of the past is known, and how much is only the plan.
func (w *writer) evidence() []string {
	done, confirmed := 0, 0
	for _, route := range w.d.Routes {
		for _, stop := range route.Stops {
			if stop.Done && len(stop.Load) > 0 {
				done++
			}
			if stop.Done && len(stop.Load) > 0 && stop.Confirmed {
				confirmed++
			}
		}
	}
	if done == 0 {
		return nil
	}
	return []string{fmt.Sprintf("Stops with cargo so far: %s confirmed by a report, %s assumed to have gone as planned.",
		words.Number(float64(confirmed)), words.Number(float64(done-confirmed)))}
}

// newCounts says back what nodes were found to hold.
func (w *writer) newCounts() (sentences []string) {
	for _, count := range w.c.Counts {
		if count.At == w.c.At {
			sentences = append(sentences, fmt.Sprintf("%s holds %s at %s.", count.Name, w.Amount(count.Cargo, count.Quantity), w.Time(count.Time)))
		}
	}
	return sentences
}
