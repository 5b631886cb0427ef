package screenmin_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/constraints"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/screenmin/screenmin"
)

var (
	nan          = math.NaN()
	negativeZero = math.Copysign(0, -1)
)

func above(x float64) float64 { return math.Nextafter(x, 2) }
func below(x float64) float64 { return math.Nextafter(x, -1) }

// A procedure is a call of Screen at c, of Adaptive if c is 0, or of Columnwise.
type procedure struct {
	c          float64
	opt        screenmin.Option // 0 for none
	columnwise bool
}

var (
	adaptive      = procedure{}
	adaptiveHolm  = procedure{opt: screenmin.Holm}
	adaptiveFDR   = procedure{opt: screenmin.FDR}
	adaptiveGrid  = procedure{opt: screenmin.Grid}
	screenDefault = procedure{c: screenmin.DefaultThreshold}
	bonferroni    = procedure{c: 1}
	holm          = procedure{c: 1, opt: screenmin.Holm}
	bh            = procedure{c: 1, opt: screenmin.FDR}
	columnwise    = procedure{columnwise: true}

	procedures = []procedure{
		adaptive, adaptiveHolm, adaptiveFDR, adaptiveGrid,
		screenDefault, {c: screenmin.DefaultThreshold, opt: screenmin.Holm}, {c: screenmin.DefaultThreshold, opt: screenmin.FDR},
		{c: 0.025}, {c: 0.025, opt: screenmin.Holm}, {c: 0.025, opt: screenmin.FDR},
		bonferroni, holm, bh, columnwise,
	}
)

func (p procedure) adaptive() bool { return p.c == 0 }

func (p procedure) String() string {
	if p.columnwise {
		return "Columnwise"
	}
	name := "Adaptive"
	if p.c == screenmin.DefaultThreshold {
		name = "Screen"
	} else if !p.adaptive() {
		name = fmt.Sprintf("Screen(%g)", p.c)
	}
	if p.opt != 0 {
		name += "+" + p.opt.String()
	}
	return name
}

// call runs a procedure. So that one battery of tests serves all, the Cutoff1 and
// Cutoff2 of Columnwise stand in the Threshold and Cutoff of a Result.
func call[P constraints.Float](p procedure, p1, p2 []P, alpha float64) (screenmin.Result, error) {
	if p.columnwise {
		res, err := screenmin.Columnwise(p1, p2, alpha)
		return screenmin.Result{Tested: res.Tested, Threshold: res.Cutoff1, Cutoff: res.Cutoff2, Rejected: res.Rejected, Adjusted: res.Adjusted}, err
	}
	opts := []screenmin.Option{p.opt}
	if p.opt == 0 {
		opts = nil
	}
	if p.adaptive() {
		return screenmin.Adaptive(p1, p2, alpha, opts...)
	}
	return screenmin.Screen(p1, p2, alpha, p.c, opts...)
}

// run is call for an input that must be accepted.
func run[P constraints.Float](t testing.TB, p procedure, p1, p2 []P, alpha float64) screenmin.Result {
	res, err := call(p, p1, p2, alpha)
	if err != nil {
		t.Helper()
		t.Fatalf("%v: %v", p, err)
	}
	return res
}

func sameBits(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }

// difference names the first field in which two results differ by a bit, or
// is empty.
func difference(got, want screenmin.Result) string {
	switch {
	case got.Tested != want.Tested:
		return fmt.Sprintf("Tested = %d, want %d", got.Tested, want.Tested)
	case !sameBits(got.Threshold, want.Threshold):
		return fmt.Sprintf("Threshold = %v, want %v", got.Threshold, want.Threshold)
	case !sameBits(got.Cutoff, want.Cutoff):
		return fmt.Sprintf("Cutoff = %v, want %v", got.Cutoff, want.Cutoff)
	case !slices.Equal(got.Selected, want.Selected):
		return fmt.Sprintf("Selected = %v, want %v", got.Selected, want.Selected)
	case !slices.Equal(got.Rejected, want.Rejected):
		return fmt.Sprintf("Rejected = %v, want %v", got.Rejected, want.Rejected)
	case len(got.Adjusted) != len(want.Adjusted):
		return fmt.Sprintf("len(Adjusted) = %d, want %d", len(got.Adjusted), len(want.Adjusted))
	}
	for i, p := range want.Adjusted {
		if !sameBits(got.Adjusted[i], p) {
			return fmt.Sprintf("Adjusted[%d] = %v, want %v", i, got.Adjusted[i], p)
		}
	}
	return ""
}

// within reports whether got is within a relative tolerance of want.
func within(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*math.Abs(want)
}

// wantInvalid checks that err wraps ErrInvalid and mentions every part.
func wantInvalid(t *testing.T, err error, parts ...string) {
	t.Helper()
	if !errors.Is(err, screenmin.ErrInvalid) {
		t.Errorf("error %v, want ErrInvalid about %q", err, parts)
		return
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("error %q does not mention %q", err, part)
		}
	}
}

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// pValue draws the one-sided p-value of an N(snr, 1) statistic.
func pValue(rng *rand.Rand, snr float64) float64 {
	if snr == 0 {
		return rng.Float64()
	}
	return rightSided(rng.NormFloat64() + snr)
}

func rightSided(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// simulate draws m independent pairs. The first m2 have two signals, and the
// next m1 have one.
func simulate(rng *rand.Rand, m, m1, m2 int, snr float64) (p1, p2 []float64) {
	p1, p2 = make([]float64, m), make([]float64, m)
	for i := range m {
		var snr1, snr2 float64
		if i < m2+m1 {
			snr1 = snr
		}
		if i < m2 {
			snr2 = snr
		}
		p1[i], p2[i] = pValue(rng, snr1), pValue(rng, snr2)
	}
	return p1, p2
}

// pick returns xs[i] for each i in index.
func pick[T int | float64](xs []T, index []int) []T {
	out := make([]T, len(index))
	for j, i := range index {
		out[j] = xs[i]
	}
	return out
}

// awkward draws m pairs in one of many shapes: weak or strong signals, in any
// order, with or without ties, zeros, missing values and equal columns.
func awkward(rng *rand.Rand, m int) (p1, p2 []float64) {
	share := func() int { return int(float64(m) * math.Pow(rng.Float64(), 3)) }
	p1, p2 = simulate(rng, m, share(), share(), []float64{2, 3, 4, 8, 40}[rng.IntN(5)])
	sometimes := func(change func(i int)) {
		if rng.IntN(4) == 0 {
			for range share() + min(m, 1) {
				change(rng.IntN(m))
			}
		}
	}
	sometimes(func(i int) { p1[i], p2[i] = p2[i], p1[i] })
	sometimes(func(i int) { p2[i] = p1[i] })
	sometimes(func(i int) { p1[i], p2[i] = p1[0], p2[0] })
	sometimes(func(i int) { p1[i] = []float64{0, negativeZero, 5e-324, 1}[rng.IntN(4)] })
	sometimes(func(i int) { [][]float64{p1, p2}[rng.IntN(2)][i] = nan })
	if scale := []float64{0, 0, 1e3, 1 << 12}[rng.IntN(4)]; scale > 0 {
		for i := range m {
			p1[i], p2[i] = math.Round(p1[i]*scale)/scale, math.Round(p2[i]*scale)/scale
		}
	}

	order := rng.Perm(m)
	if sign := float64(rng.IntN(3) - 1); sign != 0 {
		sortBy(order, func(i int) float64 { return sign * min(p1[i], p2[i]) })
	}
	return pick(p1, order), pick(p2, order)
}

func sortBy(index []int, key func(int) float64) {
	slices.SortFunc(index, func(i, j int) int { return cmp.Compare(key(i), key(j)) })
}

// agree checks every procedure against the reference, bit for bit, and checks
// that the fields of each result agree with each other.
func agree(t *testing.T, p1, p2 []float64, alpha float64) {
	for _, proc := range procedures {
		agreeOn(t, proc, p1, p2, alpha)
	}
}

func agreeOn(t *testing.T, proc procedure, p1, p2 []float64, alpha float64) {
	got := run(t, proc, p1, p2, alpha)
	fault := difference(got, reference(proc, p1, p2, alpha))
	if fault == "" {
		fault = contradiction(proc, got, p1, p2, alpha)
	}
	if fault != "" {
		n := min(len(p1), 30)
		t.Fatalf("%v at alpha = %v on %d pairs, from p1 = %v, p2 = %v: %s", proc, alpha, len(p1), p1[:n], p2[:n], fault)
	}
}

// contradiction describes how the fields of a result disagree, or is empty.
func contradiction(proc procedure, res screenmin.Result, p1, p2 []float64, alpha float64) string {
	var selected, byCutoff, byAdjusted []int
	for i := range p1 {
		if proc.columnwise {
			if p1[i] <= res.Threshold && p2[i] <= res.Cutoff {
				byCutoff = append(byCutoff, i)
			}
		} else if min(p1[i], p2[i]) <= res.Threshold {
			selected = append(selected, i)
			if max(p1[i], p2[i]) <= res.Cutoff {
				byCutoff = append(byCutoff, i)
			}
		}
		if res.Adjusted[i] <= alpha {
			byAdjusted = append(byAdjusted, i)
		}
	}
	if !slices.Equal(res.Selected, selected) {
		return fmt.Sprintf("Selected = %v, but Threshold gives %v", res.Selected, selected)
	}
	if !slices.Equal(res.Rejected, byCutoff) || !slices.Equal(res.Rejected, byAdjusted) {
		return fmt.Sprintf("Rejected = %v, but Cutoff gives %v and Adjusted %v", res.Rejected, byCutoff, byAdjusted)
	}
	return ""
}

var levels = []float64{0.05, 0.05, 0.001, 0.2, 0.9, below(1), 1e-310}

// forAwkwardInputs runs check on seeded inputs, some too large for the reference.
func forAwkwardInputs(t *testing.T, check func(p1, p2 []float64)) {
	t.Parallel()
	rng := newRand(2)
	for range 60 {
		check(awkward(rng, int(math.Pow(40_000, rng.Float64()))))
	}
}

// restore maps a result on the pairs picked by index back to all of p1 and p2.
// The pairs that were not picked get 1, or NaN if they are missing.
func restore(res screenmin.Result, index []int, p1, p2 []float64) screenmin.Result {
	adjusted := slices.Repeat([]float64{1}, len(p1))
	for i := range p1 {
		if math.IsNaN(p1[i] + p2[i]) {
			adjusted[i] = nan
		}
	}
	for j, i := range index {
		adjusted[i] = res.Adjusted[j]
	}
	res.Adjusted = adjusted
	res.Selected, res.Rejected = pick(index, res.Selected), pick(index, res.Rejected)
	slices.Sort(res.Selected)
	slices.Sort(res.Rejected)
	return res
}

func convert[To, From ~float32 | ~float64](xs []From) []To {
	out := make([]To, len(xs))
	for i, x := range xs {
		out[i] = To(x)
	}
	return out
}

func wantRefused(t *testing.T, res screenmin.Result, err error, parts ...string) {
	t.Helper()
	wantInvalid(t, err, parts...)
	if !reflect.DeepEqual(res, screenmin.Result{}) {
		t.Errorf("got %+v beside the error about %q, want the zero Result", res, parts)
	}
}

// forBadColumns gives check inputs that must be refused, with what the error
// must say.
func forBadColumns(t *testing.T, check func(p1, p2 []float64, message string)) {
	check(make([]float64, 3), make([]float64, 2), "len(p1) = 3 and len(p2) = 2")
	check(nil, make([]float64, 1), "len(p1) = 0 and len(p2) = 1")
	check([]float64{.1, .1, 2}, []float64{.1, 3, .1}, "p2[1] = 3,")
	check([]float64{2}, []float64{3}, "p1[0] = 2,")

	const m = 10_001
	p1, p2 := simulate(newRand(5), m, 0, 0, 0)
	for bad, text := range map[float64]string{
		above(1): "1.0000000000000002", -5e-324: "-5e-324", -0.5: "-0.5", math.Inf(1): "+Inf", math.Inf(-1): "-Inf",
	} {
		for _, i := range []int{0, 17, 63, 64, 4095, 8192, m - 1} {
			for _, beside := range []float64{0.5, 0, nan} {
				x, y := slices.Clone(p1), slices.Clone(p2)
				x[m-1], x[i], y[i] = 7, bad, beside
				saved := slices.Concat(x, y)
				check(x, y, fmt.Sprintf("p1[%d] = %s,", i, text))
				check(y, x, fmt.Sprintf("p2[%d] = %s,", i, text))
				if !slices.EqualFunc(slices.Concat(x, y), saved, sameBits) {
					t.Fatal("a refused input was changed")
				}
			}
		}
	}
}

var (
	badLevels     = []float64{0, 1, -0.05, 5, nan, math.Inf(1)}
	badThresholds = []float64{0, -0.5, -2, above(1), nan, math.Inf(1), math.Inf(-1)}
)

func sieve(t testing.TB, p1, p2 []float64) []int {
	kept, err := screenmin.Sieve(p1, p2)
	if err != nil {
		t.Fatal(err)
	}
	return kept
}

// rowsUpTo returns the complete pairs whose smaller p-value is at most c.
func rowsUpTo(p1, p2 []float64, c float64) (rows []int) {
	for i := range p1 {
		if min(p1[i], p2[i]) <= c {
			rows = append(rows, i)
		}
	}
	return rows
}

// standardError is that of a share p estimated from n independent trials.
func standardError(p float64, n int) float64 { return math.Sqrt(p * (1 - p) / float64(n)) }

// A design is a way to draw m pairs of normal statistics. The first pairs have a
// signal in both columns, the next in the first only, and the next in the second
// only.
type design struct {
	m, both, first, second int
	snr1, snr2             float64
	between                float64 // the correlation of any two statistics in a column
	within                 float64 // the correlation of the two statistics of a pair
	steps                  float64 // if not 0, p-values are rounded up to multiples of 1/steps
}

// A sampler draws p-values, of which the first so many pairs are not null.
type sampler func(rng *rand.Rand) (p1, p2 []float64, notNull int)

// simulated is simulate as a sampler.
func simulated(m, m1, m2 int, snr float64) sampler {
	return func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2 = simulate(rng, m, m1, m2, snr)
		return p1, p2, m2
	}
}

// statistics draws one data set. At most one of the correlations may be set.
func (d design) statistics(rng *rand.Rand) (z1, z2 []float64) {
	z1, z2 = make([]float64, d.m), make([]float64, d.m)
	shared, own := math.Sqrt(d.between), math.Sqrt(1-d.between)
	factor1, factor2 := shared*rng.NormFloat64(), shared*rng.NormFloat64()
	for i := range d.m {
		z1[i] = factor1 + own*rng.NormFloat64()
		z2[i] = d.within*z1[i] + math.Sqrt(1-d.within*d.within)*(factor2+own*rng.NormFloat64())
		if i < d.both+d.first {
			z1[i] += d.snr1
		}
		if i < d.both || i >= d.both+d.first && i < d.both+d.first+d.second {
			z2[i] += d.snr2
		}
	}
	return z1, z2
}

// draw is a sampler of one-sided p-values.
func (d design) draw(rng *rand.Rand) (p1, p2 []float64, notNull int) {
	p1, p2 = d.statistics(rng)
	for _, column := range [][]float64{p1, p2} {
		for i, z := range column {
			if column[i] = rightSided(z); d.steps > 0 {
				column[i] = math.Ceil(column[i]*d.steps) / d.steps
			}
		}
	}
	return p1, p2, d.both
}

// edit returns a sampler that changes each pair of d.
func (d design) edit(change func(p1, p2 float64) (float64, float64)) sampler {
	return func(rng *rand.Rand) (p1, p2 []float64, notNull int) {
		p1, p2, notNull = d.draw(rng)
		for i := range p1 {
			p1[i], p2[i] = change(p1[i], p2[i])
		}
		return p1, p2, notNull
	}
}

// An estimate is a mean over simulated data sets, with its standard error.
type estimate struct{ mean, se float64 }

func estimateOf(xs []float64) estimate {
	mean, sd := stat.MeanStdDev(xs, nil)
	return estimate{mean, stat.StdErr(sd, float64(len(xs)))}
}

func (e estimate) String() string { return fmt.Sprintf("%.4f ± %.4f", e.mean, e.se) }

// wantBetween checks that e reaches least, and is at most bound within three
// standard errors.
func (e estimate) wantBetween(t *testing.T, what string, least, bound float64) {
	t.Helper()
	if !(e.mean >= least && e.mean <= bound+3*e.se) {
		t.Errorf("%s is %v, want from %.4g to %.4g", what, e, least, bound)
	}
}

// rates are the simulated error rates and power of a procedure.
type rates struct{ fwer, meanFalse, fdr, power estimate }

// measure runs the procedures on the same data sets.
func measure(t *testing.T, rng *rand.Rand, runs int, alpha float64, draw sampler, procs ...procedure) []rates {
	samples := make([]struct{ erred, count, share, found []float64 }, len(procs))
	for range runs {
		p1, p2, notNull := draw(rng)
		for j, proc := range procs {
			rejected := run(t, proc, p1, p2, alpha).Rejected
			correct, _ := slices.BinarySearch(rejected, notNull)
			s, v := &samples[j], float64(len(rejected)-correct)
			s.erred, s.count, s.share = append(s.erred, min(v, 1)), append(s.count, v), append(s.share, v/float64(max(len(rejected), 1)))
			s.found = append(s.found, float64(correct)/float64(max(notNull, 1)))
		}
	}
	var out []rates
	for _, s := range samples {
		out = append(out, rates{estimateOf(s.erred), estimateOf(s.count), estimateOf(s.share), estimateOf(s.found)})
	}
	return out
}

// A shape makes m pairs.
type shape struct {
	name string
	make func(m int) (p1, p2 []float64)
}

// mixed has signals at SNR 4. It is sorted by the smaller p-value if direction
// is 1 or −1, and shuffled if it is 0.
func mixed(name string, pi1, pi2, direction float64) shape {
	return shape{name, func(m int) (p1, p2 []float64) {
		rng := newRand(15)
		p1, p2 = simulate(rng, m, int(pi1*float64(m)), int(pi2*float64(m)), 4)
		order := rng.Perm(m)
		if direction != 0 {
			sortBy(order, func(i int) float64 { return direction * min(p1[i], p2[i]) })
		}
		return pick(p1, order), pick(p2, order)
	}}
}

var (
	typical = []shape{mixed("sparse", 0.001, 0.0001, 0), mixed("dense", 0.1, 0.05, 0)}
	adverse = []shape{
		mixed("sorted", 0.1, 0.05, 1),
		mixed("reversed", 0.1, 0.05, -1),
		{"equal", func(m int) (p1, p2 []float64) {
			return slices.Repeat([]float64{0.03}, m), slices.Repeat([]float64{0.03}, m)
		}},
		{"significant", func(m int) (p1, p2 []float64) { return simulate(newRand(16), m, 0, m, 12) }},
	}
)

// What follows serves the tests of the planning functions.

// must unwraps a result that cannot be an error.
func must(v float64, err error) float64 {
	if err != nil {
		panic(err)
	}
	return v
}

var quantities = map[string]func(screenmin.Model, float64, float64) (float64, error){
	"FWERBound": screenmin.FWERBound, "FWER": screenmin.FWER, "Power": screenmin.Power,
}

// cdf makes a distribution of any function.
type cdf func(float64) float64

func (f cdf) CDF(p float64) float64 { return f(p) }

var uniform = cdf(func(p float64) float64 { return p })

func normalModel(m int, pi1, pi2, snr float64) screenmin.Model {
	return screenmin.Model{M: m, Pi1: pi1, Pi2: pi2, F: screenmin.NormalShift{SNR: snr}}
}

func logUniform(rng *rand.Rand, from, to float64) float64 {
	return from * math.Pow(to/from, rng.Float64())
}

// randomModel draws a level, and a model with a concave F and a (1,1) pair.
func randomModel(rng *rand.Rand, maxM float64) (m screenmin.Model, alpha float64) {
	m.M = int(logUniform(rng, 2, maxM))
	m.Pi2 = logUniform(rng, 1/float64(m.M), 0.5)
	// A share near 1 is what makes the exact constraint bind.
	m.Pi1 = (1 - m.Pi2) * []float64{0, 1, rng.Float64(), rng.Float64(), logUniform(rng, 1e-5, 1)}[rng.IntN(5)]
	m.F = screenmin.NormalShift{SNR: 0.5 + 6.5*rng.Float64(), TwoSided: rng.IntN(3) == 0}
	if rng.IntN(4) == 0 {
		m.F = distuv.Beta{Alpha: logUniform(rng, 0.02, 0.9), Beta: []float64{1, 1, 4}[rng.IntN(3)]}
	}
	return m, logUniform(rng, 0.001, 0.2)
}

// exact returns those of ExactOracle.
func exact(m screenmin.Model, alpha, c float64) (power, fwer float64) {
	return must(screenmin.Power(m, alpha, c)), must(screenmin.FWER(m, alpha, c))
}

var oracles = map[string]func(screenmin.Model, float64) (float64, error){
	"Oracle": screenmin.Oracle, "ExactOracle": screenmin.ExactOracle,
}

// planners returns every function of a model, with c fixed where it takes one.
func planners(c float64) map[string]func(screenmin.Model, float64) (float64, error) {
	all := maps.Clone(oracles)
	for name, quantity := range quantities {
		all[name] = func(m screenmin.Model, alpha float64) (float64, error) { return quantity(m, alpha, c) }
	}
	return all
}

// refusal returns a check that a call gave 0 and an error mentioning parts.
func refusal(t *testing.T, name string, parts ...string) func(float64, error) {
	return func(v float64, err error) {
		t.Helper()
		wantInvalid(t, err, parts...)
		if v != 0 {
			t.Errorf("%s = %v, want 0 and an error about %q", name, v, parts)
		}
	}
}

// With F(p) = √p, the values can be worked out on paper.
var root = cdf(math.Sqrt)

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
	if err := json.Unmarshal(data, &tables); err != nil || len(tables[table]) == 0 {
		t.Fatalf("table %q has %d rows, error %v", table, len(tables[table]), err)
	}
	return tables[table]
}
