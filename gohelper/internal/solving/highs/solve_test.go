package highs

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

// realProgram returns the HiGHS that the Makefile fetches, or skips.
func realProgram(t *testing.T) Program {
	t.Helper()
	if os.Getenv(PathVariable) == "" {
		t.Setenv(PathVariable, filepath.Join("..", "..", "..", "..", "build", fileName()))
	}
	program, err := Find()
	if err != nil {
		t.Skip("needs HiGHS: run make build/highs")
	}
	return program
}

// coins pays 11 or more with the fewest coins of 3 and 5, and change that costs 0.9 a unit.
func coins() *Model {
	m := &Model{Name: "coins", Comments: []string{"a comment"}}
	threes := m.Add(Column{Name: "threes", Upper: 9, Integer: true})
	m.Add(Column{Name: "unused", Upper: 0})
	fives := m.Add(Column{Name: "fives", Upper: 9, Integer: true})
	change := m.Add(Column{Name: "change", Upper: 50})
	m.Equal("pay", Sum(Times(2, threes), Times(5, fives), threes), Sum(Const(11), change))
	m.Objective = Sum(threes, fives, Times(0.9, change))
	return m
}

// marketSplit is easy to find points for, and takes hours to prove.
func marketSplit() *Model {
	m, random := &Model{Name: "split"}, rand.New(rand.NewPCG(1, 1))
	var items []Var
	for i := range 50 {
		items = append(items, m.Add(Column{Name: fmt.Sprint("x", i), Upper: 1, Integer: true}))
	}
	for i := range 6 {
		short := m.Add(Column{Name: fmt.Sprint("short", i), Upper: 1250})
		share := Sum(short)
		for _, item := range items {
			share.Add(float64(random.IntN(100)), item)
		}
		m.Equal("share", share, Const(1250))
		m.Objective.Add(1, short)
	}
	return m
}

// collect returns the points of a run with its result.
func collect(ctx context.Context, p Program, m *Model, o Options) ([]Point, Result, error) {
	var points []Point
	also := o.OnPoint
	o.OnPoint = func(at Point) {
		if points = append(points, at); also != nil {
			also(at)
		}
	}
	if o.Deadline.IsZero() {
		o.Deadline = time.Now().Add(time.Minute)
	}
	result, err := p.Solve(ctx, m, o)
	return points, result, err
}

func TestOptimum(t *testing.T) {
	program, temporary := realProgram(t), filepath.Join(t.TempDir(), "São João")
	if err := os.Mkdir(temporary, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TMPDIR", temporary)
	points, result, err := collect(t.Context(), program, coins(), Options{})
	if err != nil || result.Status != Optimal || result.Bound != 3 {
		t.Fatalf("got %+v, %v", result, err)
	}
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }
	if got, want := points[len(points)-1], (Point{2, 0, 1, 0}); !slices.EqualFunc(got, want, near) {
		t.Errorf("got %v, want %v", got, want)
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestInfeasible(t *testing.T) {
	m := coins()
	m.AtMost("nothing", Const(1), Const(0))
	points, result, err := collect(t.Context(), realProgram(t), m, Options{})
	if err != nil || result.Status != Infeasible || len(points) > 0 {
		t.Errorf("got %v, %+v, %v", points, result, err)
	}
}

func TestBeginsAtTheStartAndEndsAtTheNodeLimit(t *testing.T) {
	m := marketSplit()
	start := append(make(Point, 50), 1250, 1250, 1250, 1250, 1250, 1250)
	points, result, err := collect(t.Context(), realProgram(t), m, Options{Start: start, MaxNodes: 1})
	if err != nil || result.Status != Stopped || result.Nodes != 1 || result.Bound != 0 {
		t.Fatalf("got %+v, %v", result, err)
	}
	if !slices.Equal(points[0], start) {
		t.Errorf("the first point is %v", points[0])
	}
}

func TestEndsAtTheTarget(t *testing.T) {
	m := marketSplit()
	points, result, err := collect(t.Context(), realProgram(t), m, Options{Target: 5000})
	if err != nil || result.Status != ReachedTarget || points[len(points)-1].Value(m.Objective) >= 5000 {
		t.Errorf("got %v, %+v, %v", points, result, err)
	}
}

func TestPointsAndBoundsArriveWhileItRuns(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	hasPoint := false
	_, result, err := collect(ctx, realProgram(t), marketSplit(), Options{
		OnPoint: func(Point) { hasPoint = true },
		OnProgress: func(p Progress) {
			if hasPoint && p.Bound == 0 {
				stop()
			}
		},
	})
	if err != nil || result.Status != Stopped || ctx.Err() == nil {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestEndsAtTheDeadline(t *testing.T) {
	_, result, err := collect(t.Context(), realProgram(t), marketSplit(), Options{Deadline: time.Now().Add(200 * time.Millisecond)})
	if err != nil || result.Status != Stopped {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestAnEndedContextStartsNothing(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	points, result, err := collect(ctx, "absent", coins(), Options{})
	if err != nil || result.Status != Stopped || len(points) > 0 {
		t.Errorf("got %v, %+v, %v", points, result, err)
	}
}

func TestADeadlineWhileItReadsIsNoFailure(t *testing.T) {
	m := marketSplit()
	for range 500 {
		m.Rows = append(m.Rows, m.Rows[0])
	}
	_, result, err := collect(t.Context(), realProgram(t), m, Options{Deadline: time.Now().Add(time.Millisecond)})
	if err != nil || result.Status != Stopped {
		t.Errorf("got %+v, %v", result, err)
	}
}
