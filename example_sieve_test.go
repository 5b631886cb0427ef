package screenmin_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"strings"

	"github.com/screenmin/screenmin"
)

// A table holds pairs of p-values with the caller's own row IDs.
type table struct {
	id     []string
	p1, p2 []float64
}

// keep appends the rows of chunk that pass the sieve. It clones their IDs, since one that
// was cut from a file's text would hold on to all of that text.
func (t *table) keep(chunk table) error {
	rows, err := screenmin.Sieve(chunk.p1, chunk.p2)
	if err != nil {
		return err
	}
	for _, i := range rows {
		t.id = append(t.id, strings.Clone(chunk.id[i]))
		t.p1 = append(t.p1, chunk.p1[i])
		t.p2 = append(t.p2, chunk.p2[i])
	}
	return nil
}

// readChunk stands in for a file: 50,000 simulated null pairs, of which every
// third chunk turns one into a mediator.
func readChunk(n int) table {
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	var t table
	for row := range 50_000 {
		t.id = append(t.id, fmt.Sprintf("chr%d:%d", n, row))
		t.p1 = append(t.p1, rng.Float64())
		t.p2 = append(t.p2, rng.Float64())
	}
	if n%3 == 0 {
		t.p1[1000*n] = 1e-9
		t.p2[1000*n] = 1e-6
	}
	return t
}

// Only one chunk is in memory at a time, beside the few rows kept so far. To use more
// cores, give each of a few workers a table of its own, and keep those into one at the end.
func ExampleSieve() {
	var gathered table
	for n := 1; n <= 8; n++ {
		err := gathered.keep(readChunk(n))
		if err != nil {
			log.Fatal(err)
		}
	}

	// Sieving what has been sieved is allowed at any time, and keeps still fewer.
	var kept table
	err := kept.keep(gathered)
	if err != nil {
		log.Fatal(err)
	}

	res, err := screenmin.Adaptive(kept.p1, kept.p2, 0.05, screenmin.Holm)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("400000 pairs, then", len(gathered.id), "and then", len(kept.id))
	for _, i := range res.Rejected {
		fmt.Printf("%s has adjusted p-value %.1e\n", kept.id[i], res.Adjusted[i])
	}
	// Output:
	// 400000 pairs, then 2631 and then 911
	// chr3:3000 has adjusted p-value 4.0e-06
	// chr6:6000 has adjusted p-value 4.0e-06
}
