package main

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"path/filepath"

	"reliefroute/gohelper/internal/model/planfile"
)

// judge returns an error unless it approves a plan.
type judge func(b *bench, r run, scenario, plan string) error

// byReferee is for the paper's tables.
func byReferee(b *bench, r run, scenario, plan string) error {
	args := []string{filepath.Join(b.shared, "referee"), scenario, plan}
	if r.Continuous {
		args = append(args, "--continuous")
	}
	return call("python3", args...)
}

// byHelper is for scenarios whose travel times are too many for a referee.
func byHelper(b *bench, _ run, scenario, plan string) error {
	return call(b.helper, "verify", scenario, plan)
}

// onHelpersTimes is for maps, on which the referee cannot find its own way.
func onHelpersTimes(b *bench, _ run, scenario, plan string) error {
	times := filepath.Join(filepath.Dir(plan), "times.csv")
	if err := call(b.helper, "matrix", scenario, "--out", times); err != nil {
		return err
	}
	return b.scenarioReferee(scenario, plan, times)
}

// onGivenTimes hands the referee only the rows that the plan drives. To read millions would take it longer than the run.
func onGivenTimes(b *bench, _ run, scenario, plan string) error {
	rows, err := drivenRows(scenario, plan)
	if err != nil {
		return err
	}
	times := filepath.Join(filepath.Dir(plan), "times.csv")
	if err := os.WriteFile(times, rows, 0o600); err != nil {
		return err
	}
	return b.scenarioReferee(scenario, plan, times)
}

func (b *bench) scenarioReferee(scenario, plan, times string) error {
	return call("python3", filepath.Join(b.shared, "scenario-referee"), scenario, plan, "--times", times)
}

// drivenRows expects each vehicle type on one matrix, with the columns from, to and minutes and no quotes.
func drivenRows(scenario, plan string) ([]byte, error) {
	var d document
	if err := readJSON(filepath.Join(scenario, "scenario.json"), &d); err != nil {
		return nil, err
	}
	written, err := planfile.Read(plan)
	if err != nil {
		return nil, err
	}
	driven := map[string]bool{}
	for _, route := range written.Routes {
		here := route.Depot
		for _, stop := range route.Stops {
			driven[here+","+stop.Site], here = true, stop.Site
		}
		driven[here+","+route.Depot] = true
	}
	rows := bytes.NewBufferString("vehicle_type,from,to,minutes\n")
	for _, kind := range d.Types {
		for _, network := range d.Networks {
			if network.ID == kind.Networks[0] {
				if err := copyRows(rows, kind.ID, filepath.Join(scenario, network.Matrix), driven); err != nil {
					return nil, err
				}
			}
		}
	}
	return rows.Bytes(), nil
}

func copyRows(rows *bytes.Buffer, vehicleType, matrix string, driven map[string]bool) error {
	file, err := os.Open(matrix)
	if err != nil {
		return err
	}
	defer file.Close()
	lines := bufio.NewScanner(file)
	for lines.Scan() {
		if line := lines.Bytes(); driven[string(line[:max(bytes.LastIndexByte(line, ','), 0)])] {
			fmt.Fprintf(rows, "%s,%s\n", vehicleType, line)
		}
	}
	return lines.Err()
}
