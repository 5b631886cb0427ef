package prune

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/screenmin/screenmin/internal/order"
)

// These tests hold each function to its own contract. That the procedures lose
// nothing by it is tested in the public package, against references that prune nothing.

// An input is two columns, with the p-values of its complete pairs as entries.
type input struct {
	p1, p2, blank   []float64 // blank is 1, or NaN for a missing pair
	smaller, larger []order.Entry
}

// forInputs draws inputs of many sizes and strengths, half of them with missing values.
func forInputs(check func(in input)) {
	rng := rand.New(rand.NewPCG(1, 0))
	for i := range 200 {
		var in input
		power1 := 1 + 5*rng.Float64()
		power2 := 1 + 5*rng.Float64()
		for row := range int(math.Pow(20_000, rng.Float64())) - 1 {
			x := math.Pow(rng.Float64(), power1)
			y := math.Pow(rng.Float64(), power2)
			blank := 1.0
			if i%2 == 0 && rng.IntN(5) == 0 {
				x = math.NaN()
				blank = math.NaN()
			} else {
				in.smaller = append(in.smaller, order.Entry{Row: row, P: min(x, y)})
				in.larger = append(in.larger, order.Entry{Row: row, P: max(x, y)})
			}
			in.p1 = append(in.p1, x)
			in.p2 = append(in.p2, y)
			in.blank = append(in.blank, blank)
		}
		check(in)
	}
}

func where(entries []order.Entry, keep func(e order.Entry) bool) []order.Entry {
	return slices.DeleteFunc(slices.Clone(entries), func(e order.Entry) bool { return !keep(e) })
}

func upTo(entries []order.Entry, limit float64) []order.Entry {
	return where(entries, func(e order.Entry) bool { return e.P <= limit })
}

// firstLeftOut checks that each list is the p-values of its whole up to one common
// bound. It returns the smallest that was left out, or +Inf.
func firstLeftOut(t *testing.T, lists, wholes [][]order.Entry) float64 {
	t.Helper()
	bound := -1.0
	first := math.Inf(1)
	for _, e := range slices.Concat(lists...) {
		bound = max(bound, e.P)
	}
	for k, whole := range wholes {
		want := upTo(whole, bound)
		if !slices.Equal(lists[k], want) {
			t.Fatalf("list %d has %d entries, want the %d up to %v", k, len(lists[k]), len(want), bound)
		}
		for _, e := range where(whole, func(e order.Entry) bool { return e.P > bound }) {
			first = min(first, e.P)
		}
	}
	return first
}

// mayLeaveOut reports whether the first p-value left out has a cost of at least 1, or there is none.
func mayLeaveOut(first, cost float64) bool {
	return math.IsInf(first, 1) || cost >= 1
}

func TestSelect(t *testing.T) {
	forInputs(func(in input) {
		for _, threshold := range []func(int) float64{func(int) float64 { return 1 }, func(m int) float64 { return 0.5 / float64(m+1) }} {
			var wantRows []int
			for _, e := range upTo(in.smaller, threshold(len(in.smaller))) {
				wantRows = append(wantRows, e.Row)
			}
			whole := where(in.larger, func(e order.Entry) bool {
				_, found := slices.BinarySearch(wantRows, e.Row)
				return found
			})
			for _, all := range []bool{false, true} {
				adjusted := make([]float64, len(in.p1))
				choose := Select[float64]
				if all {
					choose = SelectAll[float64]
				}
				kept, err := choose(in.p1, in.p2, adjusted, threshold)
				rows := kept.Rows
				if err != nil || kept.M != len(in.smaller) || !slices.Equal(rows, wantRows) || !floats.Same(adjusted, in.blank) {
					t.Fatalf("%d rows of m = %d and error %v, want %d of %d, with adjusted set", len(rows), kept.M, err, len(wantRows), len(in.smaller))
				}
				first := firstLeftOut(t, [][]order.Entry{kept.Larger}, [][]order.Entry{whole})
				left := len(whole) - len(kept.Larger)
				if left > 0 && (all || !(first*float64(left) >= 1)) {
					t.Fatalf("with all = %v, %d p-values from %v on are left out", all, left, first)
				}
			}
		}
	})
}

func TestSieveAndKeepAll(t *testing.T) {
	forInputs(func(in input) {
		adjusted := make([]float64, len(in.p1))
		kept, err := Sieve(in.p1, in.p2, adjusted)
		first := firstLeftOut(t, [][]order.Entry{kept.Smaller, kept.Larger}, [][]order.Entry{in.smaller, in.larger})
		straddling := len(kept.Smaller) - len(kept.Larger)
		if err != nil || kept.M != len(in.smaller) || !mayLeaveOut(first, first*float64(straddling)) || !floats.Same(adjusted, in.blank) {
			t.Fatalf("m = %d and error %v, with %d pairs straddling the bound and %v left out", kept.M, err, straddling, first)
		}
		alone, _ := SieveSmaller(in.p1, in.p2, nil)
		if !slices.Equal(alone.Smaller, kept.Smaller) || len(alone.Larger) != 0 {
			t.Fatal("the smaller p-values depend on whether the larger ones are kept")
		}
		clear(adjusted)
		kept, err = KeepAll(in.p1, in.p2, adjusted)
		if err != nil || !slices.Equal(kept.Smaller, in.smaller) || !slices.Equal(kept.Larger, in.larger) || !floats.Same(adjusted, in.blank) {
			t.Fatalf("KeepAll keeps %d of %d pairs, with error %v", len(kept.Larger), len(in.larger), err)
		}
	})
}

func TestCount(t *testing.T) {
	window := func(m int) Window {
		low := 0.05 / float64(m)
		return Window{low, math.Sqrt(low)}
	}
	forInputs(func(in input) {
		m := len(in.smaller)
		w := window(m)
		count := func(column []float64) int {
			return len(where(in.smaller, func(e order.Entry) bool { return w.Low < column[e.Row] && column[e.Row] <= w.High }))
		}
		want := Counts{M: m, N1: count(in.p1), N2: count(in.p2)}
		got, err := Count(in.p1, in.p2, window)
		if err != nil || got != want {
			t.Fatalf("got %+v and error %v, want %+v", got, err, want)
		}
	})
}

func TestRectangles(t *testing.T) {
	const lambda = 0.05
	forInputs(func(in input) {
		wholes := [][]order.Entry{
			where(upTo(in.smaller, lambda), func(e order.Entry) bool { return in.p2[e.Row] > lambda }),
			where(upTo(in.smaller, lambda), func(e order.Entry) bool { return in.p1[e.Row] > lambda }),
			upTo(in.larger, lambda),
		}
		for _, r1 := range []float64{1, 0.02, 3} {
			adjusted := make([]float64, len(in.p1))
			got := Rectangles(in.p1, in.p2, adjusted, lambda, r1, 1/r1)
			first := firstLeftOut(t, [][]order.Entry{got.OnlyFirst, got.OnlySecond, got.Both}, wholes)
			t1 := first / max(1, r1)
			t2 := first / max(1, 1/r1)
			cost := t2*float64(len(upTo(got.OnlyFirst, t1))) + t1*float64(len(upTo(got.OnlySecond, t2)))
			if !mayLeaveOut(first, cost) || !floats.Same(adjusted, in.blank) {
				t.Fatalf("with r1 = %v, %v is left out at a cost of %v, or adjusted is not set", r1, first, cost)
			}
		}
	})
}

// A bound that stayed at its start would pass every test above.
func TestFewNullPairsAreKept(t *testing.T) {
	const m = 1_000_000
	rng := rand.New(rand.NewPCG(2, 0))
	p1 := make([]float64, m)
	p2 := make([]float64, m)
	for i := range m {
		p1[i] = rng.Float64()
		p2[i] = rng.Float64()
	}
	selected, _ := Select(p1, p2, nil, func(int) float64 { return 1 })
	sieved, _ := Sieve(p1, p2, nil)
	regions := Rectangles(p1, p2, nil, 0.05, 1, 1)
	for name, n := range map[string]int{
		"Select":     len(selected.Larger),
		"Sieve":      len(sieved.Smaller),
		"Rectangles": len(regions.OnlyFirst) + len(regions.OnlySecond),
	} {
		if n > 2000 {
			t.Errorf("%s keeps %d, want no more than about √(2m) = 1,414", name, n)
		}
	}
}

func TestShortlistNeedsNoRoom(t *testing.T) {
	got := shortlist(nil).add(0, 0.5, 0.5).add(1, 0.6, 0.5).add(2, 0.1, 0.2)
	want := (shortlist{{Row: 0, P: 0.5}, {Row: 2, P: 0.1}})
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
