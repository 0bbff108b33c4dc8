package problem

import (
	"math"
	"slices"
)

// Matrix holds a vehicle type's travel times between all sites. Types may share one.
type Matrix struct {
	sites   int
	minutes []float64
	scale   float64 // on the minutes
	// Given marks times that came from a table. They may break the triangle inequality,
	// and lack a pair that can be travelled by way of other sites.
	Given bool
}

// NewMatrix returns a matrix in which no site reaches any other.
func NewMatrix(sites int) *Matrix {
	m := &Matrix{sites: sites, scale: 1, minutes: make([]float64, sites*sites)}
	for i := range m.minutes {
		m.minutes[i] = math.Inf(1)
	}
	for i := range sites {
		m.Set(i, i, 0)
	}
	return m
}

// At returns the travel time, or +Inf for a pair that cannot be travelled.
func (m *Matrix) At(from, to int) float64 { return m.minutes[from*m.sites+to] * m.scale }

// Has reports whether the pair can be travelled.
func (m *Matrix) Has(from, to int) bool { return m.At(from, to) <= math.MaxFloat64 }

// Scaled returns the times of a type that takes factor times as long everywhere.
// It shares m's memory, and must not be Set.
func (m *Matrix) Scaled(factor float64) *Matrix {
	scaled := *m
	scaled.scale *= factor
	return &scaled
}

// Row returns the times from one site to all: backed by the matrix, or a copy if it is Scaled.
func (m *Matrix) Row(from int) []float64 {
	row := m.minutes[from*m.sites : (from+1)*m.sites]
	if m.scale != 1 {
		row = slices.Clone(row)
		for i := range row {
			row[i] *= m.scale
		}
	}
	return row
}

// Set stores a travel time. It is for whoever builds the matrix.
func (m *Matrix) Set(from, to int, minutes float64) { m.minutes[from*m.sites+to] = minutes }
