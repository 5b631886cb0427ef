package screenmin_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"sync"

	"github.com/screenmin/screenmin"
)

// A table holds pairs of p-values with the caller's own row IDs.
type table struct {
	id     []string
	p1, p2 []float64
}

// keep appends the rows of chunk that pass the sieve.
func (t *table) keep(chunk table) error {
	rows, err := screenmin.Sieve(chunk.p1, chunk.p2)
	for _, i := range rows {
		t.id = append(t.id, chunk.id[i])
		t.p1 = append(t.p1, chunk.p1[i])
		t.p2 = append(t.p2, chunk.p2[i])
	}
	return err
}

// readChunk stands in for a file: 50,000 simulated null pairs, of which every
// third chunk turns one into a mediator.
func readChunk(n int) (t table) {
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	for row := range 50_000 {
		t.id = append(t.id, fmt.Sprintf("chr%d:%d", n, row))
		t.p1 = append(t.p1, rng.Float64())
		t.p2 = append(t.p2, rng.Float64())
	}
	if n%3 == 0 {
		t.p1[1000*n], t.p2[1000*n] = 1e-9, 1e-6
	}
	return t
}

// Chunks are sieved concurrently, and only what is kept is ever held together.
func ExampleSieve() {
	parts := make([]table, 8)
	var wg sync.WaitGroup
	for n := range parts {
		wg.Go(func() {
			if err := parts[n].keep(readChunk(n + 1)); err != nil {
				log.Fatal(err)
			}
		})
	}
	wg.Wait()

	// Sieving what has been sieved is allowed, and keeps still fewer.
	var joined, kept table
	for _, part := range parts {
		joined.id = append(joined.id, part.id...)
		joined.p1 = append(joined.p1, part.p1...)
		joined.p2 = append(joined.p2, part.p2...)
	}
	if err := kept.keep(joined); err != nil {
		log.Fatal(err)
	}

	res, err := screenmin.Adaptive(kept.p1, kept.p2, 0.05, screenmin.Holm)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("400000 pairs, then", len(joined.id), "and then", len(kept.id))
	for _, i := range res.Rejected {
		fmt.Printf("%s has adjusted p-value %.1e\n", kept.id[i], res.Adjusted[i])
	}
	// Output:
	// 400000 pairs, then 2631 and then 911
	// chr3:3000 has adjusted p-value 4.0e-06
	// chr6:6000 has adjusted p-value 4.0e-06
}
