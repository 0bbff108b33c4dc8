package highs

// Linear is a Var, a Const or an Expr.
type Linear interface {
	addTo(e *Expr, factor float64)
}

// Var is the index of a column.
type Var int

// Const is a number.
type Const float64

// Term is a multiple of a column.
type Term struct {
	Var    Var
	Factor float64
}

// Expr is a sum of terms and a constant. Its zero value is 0.
type Expr struct {
	Terms    []Term
	Constant float64
}

func (v Var) addTo(e *Expr, factor float64) { e.Terms = append(e.Terms, Term{v, factor}) }

func (c Const) addTo(e *Expr, factor float64) { e.Constant += factor * float64(c) }

func (e Expr) addTo(sum *Expr, factor float64) {
	for _, t := range e.Terms {
		t.Var.addTo(sum, factor*t.Factor)
	}
	sum.Constant += factor * e.Constant
}

// Add adds factor × x to e.
func (e *Expr) Add(factor float64, x Linear) { x.addTo(e, factor) }

// Sum returns the sum of its parts.
func Sum(parts ...Linear) Expr {
	var e Expr
	for _, x := range parts {
		e.Add(1, x)
	}
	return e
}

// Times returns factor × x.
func Times(factor float64, x Linear) Expr {
	var e Expr
	e.Add(factor, x)
	return e
}

// Minus returns a − b.
func Minus(a, b Linear) Expr {
	e := Sum(a)
	e.Add(-1, b)
	return e
}

// Not returns 1 − x, the opposite of a binary.
func Not(x Linear) Expr { return Minus(Const(1), x) }

// Point is a value for each column.
type Point []float64

// Value evaluates x at the point.
func (p Point) Value(x Linear) float64 {
	e := Sum(x)
	value := e.Constant
	for _, t := range e.Terms {
		value += t.Factor * p[t.Var]
	}
	return value
}
