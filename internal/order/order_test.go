package order

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Every list of up to eight values with ties is asked every two questions in a row.
func TestCounting(t *testing.T) {
	for code := range 1 << 9 {
		var list Sorted
		for p := 1.0; code > 1; code >>= 1 {
			p += float64(code & 1)
			list = append(list, Entry{len(list), p / 10})
		}
		for questions := range 11 * 11 {
			c := Counter{List: list}
			for _, limit := range []float64{float64(questions/11) / 10, float64(questions%11) / 10} {
				want := slices.DeleteFunc(slices.Clone(list), func(e Entry) bool { return e.P > limit })
				got := c.Count(limit)
				if got != len(want) || !slices.Equal(list.UpTo(limit), want) {
					t.Fatalf("%v up to %v: Count = %d and UpTo = %v, want %v", list, limit, got, list.UpTo(limit), want)
				}
			}
		}
	}
}

func TestLargestWithin(t *testing.T) {
	for _, jump := range []float64{5e-324, 1e-300, 0.01, 0.05, 0.5} {
		g := func(t float64) float64 { return math.Floor(min(1, t/jump)) }
		got := LargestWithin(g, 0.5, 0.05)
		want := min(math.Nextafter(jump, 0), 0.05)
		if got != want {
			t.Errorf("with a jump at %v, got %v, want %v", jump, got, want)
		}
	}
}

func TestRows(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for rows := range 200 {
		for _, size := range []int{0, rows / 2, rows - min(rows, 1), rows} {
			want := rng.Perm(rows)[:size]
			var entries []Entry
			for _, row := range want {
				entries = append(entries, Entry{Row: row})
			}
			slices.Sort(want)
			if !slices.Equal(Rows(entries, rows), want) {
				t.Fatalf("got %v, want %v", Rows(entries, rows), want)
			}
		}
	}
}
