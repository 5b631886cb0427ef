package screenmin_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

// reference computes a procedure straight from its definition. It counts where
// the package sorts, skips no pair, and takes quadratic time.
func reference(proc procedure, p1, p2 []float64, alpha float64) result {
	if proc.columnwise {
		return referenceColumnwise(p1, p2, alpha)
	}
	var res result
	res.Adjusted = make([]float64, len(p1))
	var index []int
	var lo, hi []float64
	for i := range p1 {
		if math.IsNaN(p1[i]) || math.IsNaN(p2[i]) {
			res.Adjusted[i] = math.NaN()
			continue
		}
		res.Adjusted[i] = 1
		index = append(index, i)
		lo = append(lo, math.Abs(min(p1[i], p2[i])))
		hi = append(hi, math.Abs(max(p1[i], p2[i])))
	}
	res.Tested = len(index)

	// Which pairs are under test, and for how many tests is each corrected?
	c := 1.0
	n := func(t float64) int { return countAtMost(lo, t) }
	switch {
	case proc.opt == screenmin.Grid:
		k := 0
		for k == 0 || countAtMost(lo, c) > k {
			k++
			c = largestFloat(alpha, func(u float64) bool { return u*float64(k) <= alpha })
		}
		n = func(float64) int { return k }
	case !proc.adaptive():
		c = proc.c
		if c == screenmin.DefaultThreshold {
			c = alpha / float64(max(res.Tested, 1))
		}
		selected := countAtMost(lo, c)
		n = func(float64) int { return selected }
	}
	var under []int
	var ts []float64
	for j, i := range index {
		if lo[j] <= c {
			under = append(under, i)
			ts = append(ts, hi[j])
		}
	}

	for j, p := range referenceAdjusted(ts, n, proc.opt) {
		res.Adjusted[under[j]] = p
		if p <= alpha {
			res.Rejected = append(res.Rejected, under[j])
		}
	}
	r := len(res.Rejected)
	res.Cutoff = largestFloat(alpha, func(u float64) bool {
		switch proc.opt {
		case screenmin.Holm:
			return u*float64(n(u)-r) <= alpha
		case screenmin.FDR:
			return timesOver(u, n(u), max(r, 1)) <= alpha
		}
		return u*float64(n(u)) <= alpha
	})
	res.Threshold = c
	if proc.adaptive() {
		res.Threshold = res.Cutoff
	}
	for j, i := range index {
		if lo[j] <= res.Threshold {
			res.Selected = append(res.Selected, i)
		}
	}
	return res
}

// referenceAdjusted adjusts the larger p-values ts of the pairs under test.
func referenceAdjusted(ts []float64, n func(float64) int, opt screenmin.Option) []float64 {
	raw := make([]float64, len(ts))
	for i, t := range ts {
		switch opt {
		case screenmin.Holm:
			before := countAtMost(ts, math.Nextafter(t, -1))
			raw[i] = min(1, t*float64(n(t)-before))
		case screenmin.FDR:
			raw[i] = min(1, timesOver(t, n(t), countAtMost(ts, t)))
		default:
			raw[i] = min(1, t*float64(n(t)))
		}
	}
	out := slices.Clone(raw)
	if opt != screenmin.Holm && opt != screenmin.FDR {
		return out
	}
	for i, t := range ts {
		for j, other := range raw {
			if opt == screenmin.Holm && other > out[i] && ts[j] <= t ||
				opt == screenmin.FDR && other < out[i] && ts[j] >= t {
				out[i] = other
			}
		}
	}
	return out
}

const lambda = 0.05

func referenceColumnwise(p1, p2 []float64, alpha float64) result {
	rows := rowsUpTo(p1, p2, 1)
	x := pick(p1, rows)
	y := pick(p2, rows)
	g1 := referenceG(x, y)
	g2 := referenceG(y, x)
	res := result{
		Result:  screenmin.Result{Tested: len(rows), Adjusted: slices.Repeat([]float64{math.NaN()}, len(p1))},
		Cutoff1: largestFloat(lambda, func(t float64) bool { return g1(t) <= alpha }),
		Cutoff2: largestFloat(lambda, func(t float64) bool { return g2(t) <= alpha }),
	}
	for _, i := range rows {
		res.Adjusted[i] = 1
		if p1[i] <= lambda && p2[i] <= lambda {
			res.Adjusted[i] = min(1, max(g1(math.Abs(p1[i])), g2(math.Abs(p2[i]))))
		}
		if res.Adjusted[i] <= alpha {
			res.Rejected = append(res.Rejected, i)
		}
	}
	return res
}

// referenceG returns g1 for complete pairs, and so g2 if the columns are swapped.
// It tries all three shapes, and counts every pair afresh for each.
func referenceG(p1, p2 []float64) func(t float64) float64 {
	low := lambda / float64(len(p1))
	borderline := func(ps []float64) float64 {
		return float64(countAtMost(ps, min(lambda, math.Sqrt(low))) - countAtMost(ps, low))
	}
	n1 := borderline(p1)
	n2 := borderline(p2)
	shapes := [][2]float64{{n1 + 3, n2 + 3}}
	if n1 > 0 {
		shapes = append(shapes, [2]float64{n1 + 2, n2 + 3})
	}
	if n2 > 0 {
		shapes = append(shapes, [2]float64{n1 + 3, n2 + 2})
	}
	return func(t1 float64) (worst float64) {
		for _, w := range shapes {
			t2 := min(lambda, t1*(w[1]/w[0]))
			var a, b float64
			for i := range p1 {
				if p1[i] <= t1 && p2[i] > lambda {
					a++
				}
				if p2[i] <= t2 && p1[i] > lambda {
					b++
				}
			}
			worst = max(worst, (float64(t2*a)+float64(t1*b)+max(t1, t2))/(1-lambda))
		}
		return worst
	}
}

// timesOver returns t·n/k, with one rounding where k divides n.
func timesOver(t float64, n, k int) float64 {
	q := float64(n) / float64(k)
	if q == math.Trunc(q) {
		return t * q
	}
	return t * float64(n) / float64(k)
}

func countAtMost(xs []float64, limit float64) int {
	n := 0
	for _, x := range xs {
		if x <= limit {
			n++
		}
	}
	return n
}

// largestFloat returns the largest float64 in [0, limit] that is ok, if those
// form an interval from 0. It settles the bits one by one from the top.
func largestFloat(limit float64, ok func(float64) bool) float64 {
	var bits uint64
	for bit := uint64(1) << 61; bit > 0; bit >>= 1 {
		u := math.Float64frombits(bits | bit)
		if u <= limit && ok(u) {
			bits |= bit
		}
	}
	return math.Float64frombits(bits)
}

// textbook returns the adjusted p-values of Adaptive by sorting every pair.
func textbook(p1, p2 []float64) []float64 {
	type larger struct {
		p     float64
		index int
	}
	lo := make([]float64, len(p1))
	hi := make([]larger, len(p1))
	for i := range p1 {
		lo[i] = min(p1[i], p2[i])
		hi[i] = larger{max(p1[i], p2[i]), i}
	}
	slices.Sort(lo)
	slices.SortFunc(hi, func(a, b larger) int { return cmp.Compare(a.p, b.p) })
	out := make([]float64, len(p1))
	n := 0
	for _, t := range hi {
		for n < len(lo) && lo[n] <= t.p {
			n++
		}
		out[t.index] = min(1, t.p*float64(n))
	}
	return out
}

// What follows is the paper's theory as printed, with no care for speed.

func selection(f, g screenmin.FalseAltDist, c float64) float64 {
	return f.CDF(c) + g.CDF(c) - f.CDF(c)*g.CDF(c)
}

func lemma1(f screenmin.FalseAltDist, u, c float64) float64 {
	if u <= c {
		return u * f.CDF(u) / selection(f, uniform, c)
	}
	return min(1, (c*f.CDF(u)+u*f.CDF(c)-c*f.CDF(c))/selection(f, uniform, c))
}

func proposition2(f screenmin.FalseAltDist, u, c float64) float64 {
	if c <= u {
		return 2*f.CDF(c)*f.CDF(u) - f.CDF(c)*f.CDF(c)
	}
	return f.CDF(u) * f.CDF(u)
}

func expectedSelected(m screenmin.Model, c float64) float64 {
	return float64(m.M) * (max(0, 1-m.Pi1-m.Pi2)*selection(uniform, uniform, c) +
		m.Pi1*selection(m.F, uniform, c) + m.Pi2*selection(m.F, m.F, c))
}

// plugIn returns the objective and the constraint of Oracle.
func plugIn(m screenmin.Model, alpha, c float64) (power, fwer float64) {
	e := expectedSelected(m, c)
	u := min(1, alpha/e)
	if u == 1 {
		return proposition2(m.F, u, c), 1
	}
	return proposition2(m.F, u, c), -math.Expm1(e * math.Log1p(-lemma1(m.F, u, c)))
}

// binomial returns the probabilities of 0 to n successes, one trial at a time.
func binomial(n int, q float64) []float64 {
	mass := make([]float64, n+1)
	mass[0] = 1
	for trial := range n {
		for k := trial; k >= 0; k-- {
			mass[k+1] += q * mass[k]
			mass[k] *= 1 - q
		}
	}
	return mass
}

// counts returns the number of pairs of each type.
func counts(m screenmin.Model) (m0, m1, m2 int) {
	m2 = shareOf(m.M, m.Pi2)
	m1 = min(shareOf(m.M, m.Pi1), m.M-m2)
	return m.M - m1 - m2, m1, m2
}

// shareOf reads a proportion as the decimal fraction a/b that it prints as, and returns
// ⌊n·a/b + 1/2⌋, in integers.
func shareOf(n int, proportion float64) int {
	x, _ := new(big.Rat).SetString(fmt.Sprint(proportion))
	x.Mul(x, big.NewRat(int64(n), 1))
	x.Add(x, big.NewRat(1, 2))
	return int(new(big.Int).Div(x.Num(), x.Denom()).Int64())
}

// overSelections returns the expectation of h over the numbers selected of
// each type, leaving aside the given number of (1,1) pairs.
func overSelections(m screenmin.Model, c float64, aside int, h func(s0, s1, s int) float64) float64 {
	m0, m1, m2 := counts(m)
	b0 := binomial(m0, selection(uniform, uniform, c))
	b1 := binomial(m1, selection(m.F, uniform, c))
	b2 := binomial(m2-aside, selection(m.F, m.F, c))
	sum := 0.0
	for s0, w0 := range b0 {
		for s1, w1 := range b1 {
			for s2, w2 := range b2 {
				w := w0 * w1 * w2
				if w > 1e-30*c { // far below any result
					sum += w * h(s0, s1, s0+s1+s2)
				}
			}
		}
	}
	return sum
}

// directSums computes the quantities term by term.
func directSums(m screenmin.Model, alpha, c float64) map[string]float64 {
	logNone := func(f screenmin.FalseAltDist, n, s int) float64 {
		if n == 0 {
			return 0
		}
		return float64(n) * math.Log1p(-lemma1(f, alpha/float64(s), c))
	}
	return map[string]float64{
		"FWERBound": overSelections(m, c, 0, func(_, _, s int) float64 { return -math.Expm1(logNone(m.F, s, s)) }),
		"FWER": overSelections(m, c, 0, func(s0, s1, s int) float64 {
			return -math.Expm1(logNone(uniform, s0, s) + logNone(m.F, s1, s))
		}),
		"Power": overSelections(m, c, 1, func(_, _, s int) float64 { return proposition2(m.F, alpha/float64(1+s), c) }),
	}
}

// A problem gives the objective and the constraint at a threshold.
type problem func(m screenmin.Model, alpha, c float64) (power, fwer float64)

// bruteForce returns the feasible threshold with the most power on a grid that
// is even in log c, and on finer grids around the best point. If none is
// feasible, both results are 0.
func bruteForce(p problem, m screenmin.Model, alpha float64, points int) (best, bestPower float64) {
	from := alpha * 1e-6 / float64(m.M) / float64(m.M)
	to := alpha
	for range 4 {
		ratio := math.Pow(to/from, 1/float64(points))
		for i := range points + 1 {
			c := to / math.Pow(ratio, float64(i))
			power, fwer := p(m, alpha, c)
			if fwer <= alpha && power > bestPower {
				best = c
				bestPower = power
			}
		}
		if best == 0 {
			break
		}
		from = best / ratio
		to = min(alpha, best*ratio)
		points = max(points/10, 20)
	}
	return best, bestPower
}

// A goldenRow is a row of any table in testdata/theory.json. The values come
// from mpmath at 60 digits and from direct binomial sums in SciPy.
type goldenRow struct {
	F struct {
		SNR      float64
		TwoSided bool `json:"two_sided"`
		Beta     float64
	}
	M                              int
	Pi1, Pi2, Alpha, P, U, C, Want float64
	FWER, Power                    float64
	FWERBound                      float64 `json:"fwer_bound"`
	Binding                        bool
}

func (r goldenRow) model() screenmin.Model {
	m := screenmin.Model{M: r.M, Pi1: r.Pi1, Pi2: r.Pi2}
	m.F = screenmin.NormalShift{SNR: r.F.SNR, TwoSided: r.F.TwoSided}
	if r.F.Beta != 0 {
		m.F = distuv.Beta{Alpha: r.F.Beta, Beta: 1}
	}
	return m
}

func golden(t *testing.T, table string) []goldenRow {
	data, err := os.ReadFile("testdata/theory.json")
	if err != nil {
		t.Fatal(err)
	}
	var tables map[string][]goldenRow
	err = json.Unmarshal(data, &tables)
	if err != nil || len(tables[table]) == 0 {
		t.Fatalf("table %q has %d rows, error %v", table, len(tables[table]), err)
	}
	return tables[table]
}
