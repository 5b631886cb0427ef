package screenmin_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/constraints"

	"github.com/screenmin/screenmin"
)

// This file calls the procedures for the tests, and compares and checks what they return.

// skipIfShort marks a long simulation or search, which go test -short leaves out.
func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("too long for -short")
	}
}

// A procedure is a call of Columnwise, or else of Screen at c, or of Adaptive if c is 0.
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

func (p procedure) adaptive() bool { return p.c == 0 && !p.columnwise }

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

// A result has the fields of both kinds of result, so that one battery of tests
// serves every procedure. Those that a procedure lacks are zero.
type result struct {
	screenmin.Result
	Cutoff1, Cutoff2 float64
}

func call[P constraints.Float](p procedure, p1, p2 []P, alpha float64) (res result, err error) {
	opts := []screenmin.Option{p.opt}
	if p.opt == 0 {
		opts = nil
	}
	switch {
	case p.columnwise:
		c, err := screenmin.Columnwise(p1, p2, alpha)
		return result{screenmin.Result{Tested: c.Tested, Rejected: c.Rejected, Adjusted: c.Adjusted}, c.Cutoff1, c.Cutoff2}, err
	case p.adaptive():
		res.Result, err = screenmin.Adaptive(p1, p2, alpha, opts...)
	default:
		res.Result, err = screenmin.Screen(p1, p2, alpha, p.c, opts...)
	}
	return res, err
}

// run is call for an input that must be accepted.
func run[P constraints.Float](t testing.TB, p procedure, p1, p2 []P, alpha float64) result {
	res, err := call(p, p1, p2, alpha)
	if err != nil {
		t.Helper()
		t.Fatalf("%v: %v", p, err)
	}
	return res
}

// difference names the first field in which two results differ by a bit, or
// is empty.
func difference(got, want result) string {
	switch {
	case got.Tested != want.Tested:
		return fmt.Sprintf("Tested = %d, want %d", got.Tested, want.Tested)
	case !sameBits(got.Threshold, want.Threshold):
		return fmt.Sprintf("Threshold = %v, want %v", got.Threshold, want.Threshold)
	case !sameBits(got.Cutoff, want.Cutoff):
		return fmt.Sprintf("Cutoff = %v, want %v", got.Cutoff, want.Cutoff)
	case !sameBits(got.Cutoff1, want.Cutoff1) || !sameBits(got.Cutoff2, want.Cutoff2):
		return fmt.Sprintf("Cutoff1, Cutoff2 = %v, %v, want %v, %v", got.Cutoff1, got.Cutoff2, want.Cutoff1, want.Cutoff2)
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
func contradiction(proc procedure, res result, p1, p2 []float64, alpha float64) string {
	var selected, byCutoff, byAdjusted []int
	for i := range p1 {
		if proc.columnwise {
			if p1[i] <= res.Cutoff1 && p2[i] <= res.Cutoff2 {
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

// restore maps a result on the pairs picked by index back to all of p1 and p2.
// The pairs that were not picked get 1, or NaN if they are missing.
func restore(res result, index []int, p1, p2 []float64) result {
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
	res.Selected = pick(index, res.Selected)
	res.Rejected = pick(index, res.Rejected)
	slices.Sort(res.Selected)
	slices.Sort(res.Rejected)
	return res
}

// differenceFromTheWhole says how a call on some rows differs from one on all, but for Tested.
func differenceFromTheWhole(t *testing.T, proc procedure, p1, p2 []float64, alpha float64, rows []int) string {
	want := run(t, proc, p1, p2, alpha)
	got := restore(run(t, proc, pick(p1, rows), pick(p2, rows), alpha), rows, p1, p2)
	got.Tested = want.Tested
	return difference(got, want)
}

// wantFindingsOfTheWhole checks that a call on some rows gives the findings of a call on all,
// with the same adjusted p-values.
func wantFindingsOfTheWhole(t *testing.T, proc procedure, p1, p2 []float64, alpha float64, rows []int) {
	t.Helper()
	got := restore(run(t, proc, pick(p1, rows), pick(p2, rows), alpha), rows, p1, p2)
	want := run(t, proc, p1, p2, alpha)
	sameValues := slices.EqualFunc(pick(got.Adjusted, want.Rejected), pick(want.Adjusted, want.Rejected), sameBits)
	if !slices.Equal(got.Rejected, want.Rejected) || !sameValues {
		t.Fatalf("%v at alpha = %v: %d findings, want %d with the same adjusted p-values", proc, alpha, len(got.Rejected), len(want.Rejected))
	}
}

func wantRefused[R result | screenmin.Result](t *testing.T, res R, err error, parts ...string) {
	t.Helper()
	wantInvalid(t, err, parts...)
	if !reflect.ValueOf(res).IsZero() {
		t.Errorf("got %+v beside the error about %q, want the zero Result", res, parts)
	}
}

func sieve(t testing.TB, p1, p2 []float64) []int {
	kept, err := screenmin.Sieve(p1, p2)
	if err != nil {
		t.Fatal(err)
	}
	return kept
}

// sieveChunks cuts rows into random chunks, some empty, and sieves each.
func sieveChunks(t *testing.T, rng *rand.Rand, p1, p2 []float64, rows []int) (kept []int) {
	longest := 1 + int(logUniform(rng, 1, float64(2*len(rows)+1)))
	for len(rows) > 0 {
		chunk := rows[:min(rng.IntN(longest+1), len(rows))]
		kept = append(kept, pick(chunk, sieve(t, pick(p1, chunk), pick(p2, chunk)))...)
		rows = rows[len(chunk):]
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

var (
	nan          = math.NaN()
	negativeZero = math.Copysign(0, -1)
)

func above(x float64) float64 { return math.Nextafter(x, 2) }
func below(x float64) float64 { return math.Nextafter(x, -1) }

func sameBits(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }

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

// pick returns xs[i] for each i in index.
func pick[T int | float64](xs []T, index []int) []T {
	out := make([]T, len(index))
	for j, i := range index {
		out[j] = xs[i]
	}
	return out
}

func sortBy(index []int, key func(int) float64) {
	slices.SortFunc(index, func(i, j int) int { return cmp.Compare(key(i), key(j)) })
}

func convert[To, From ~float32 | ~float64](xs []From) []To {
	out := make([]To, len(xs))
	for i, x := range xs {
		out[i] = To(x)
	}
	return out
}

// must unwraps a result that can be neither an error nor NaN.
func must(v float64, err error) float64 {
	if err != nil {
		panic(err)
	}
	if math.IsNaN(v) {
		panic("the result is NaN, with no error")
	}
	return v
}

func logUniform(rng *rand.Rand, from, to float64) float64 {
	return from * math.Pow(to/from, rng.Float64())
}
