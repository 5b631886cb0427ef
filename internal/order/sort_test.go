package order

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSort(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 0))
	sizes := []int{255, 256, 257, 3000, maxSpare, maxSpare + 1, 5 * maxSpare}
	for n := range 3 * maxInsertion {
		sizes = append(sizes, n)
	}
	for name, draw := range map[string]func(i int) float64{
		"uniform":       func(int) float64 { return rng.Float64() },
		"any exponent":  func(int) float64 { return math.Float64frombits(rng.Uint64N(Key(1) + 1)) },
		"descending":    func(i int) float64 { return 1 / float64(i+1) },
		"equal":         func(int) float64 { return 0.5 },
		"zero or one":   func(int) float64 { return float64(rng.IntN(2)) },
		"nested ranges": func(int) float64 { return math.Float64frombits(rng.Uint64N(1 << rng.IntN(61))) },
		"neighbours and an outlier": func(i int) float64 {
			return float64(min(i, 1)) * (0.5 + 0x1p-53*float64(rng.IntN(100)))
		},
	} {
		for _, n := range sizes {
			values := make([]float64, n)
			entries := make([]Entry, n)
			for i := range n {
				values[i] = draw(i)
				entries[i] = Entry{i, values[i]}
			}
			Sort(entries)
			seen := make([]bool, n)
			for j, want := range slices.Sorted(slices.Values(values)) {
				e := entries[j]
				if e.P != want || values[e.Row] != want || seen[e.Row] {
					t.Fatalf("%s, %d entries: place %d holds %+v, want a new index with %v", name, n, j, e, want)
				}
				seen[e.Row] = true
			}
		}
	}
}
