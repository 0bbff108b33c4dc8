// Package records reads the published makespans of the benchmarks.
package records

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Record is a row of records.csv. A value that was not published is 0.
type Record struct {
	Instance                              string
	PaperBest, PaperContinuous, BestKnown float64
	MILP, PSRGIPBest, PSRGIPMean          float64
}

// Large reports whether the instance is one of the eight that the paper's MILP was not run on for their size.
func (r Record) Large() bool { return r.Instance == "M29" || strings.HasPrefix(r.Instance, "L") }

// Read reads records.csv in the folder of the benchmarks.
func Read(folder string) ([]Record, error) {
	path := filepath.Join(folder, "records.csv")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("reading the records: %w", err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var all []Record
	for i := 1; i < len(rows); i++ {
		r, err := parse(rows[0], rows[i])
		if err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", path, i+1, err)
		}
		all = append(all, r)
	}
	return all, nil
}

func parse(header, row []string) (Record, error) {
	r := Record{Instance: row[0]}
	for name, value := range map[string]*float64{
		"paper_best": &r.PaperBest, "paper_continuous": &r.PaperContinuous, "best_known": &r.BestKnown,
		"milp": &r.MILP, "psr_gip_best": &r.PSRGIPBest, "psr_gip_mean": &r.PSRGIPMean,
	} {
		column := slices.Index(header, name)
		if column < 0 {
			return r, fmt.Errorf("no column %s", name)
		}
		if row[column] == "" {
			continue
		}
		var err error
		if *value, err = strconv.ParseFloat(row[column], 64); err != nil {
			return r, fmt.Errorf("%s: %w", name, err)
		}
	}
	return r, nil
}
