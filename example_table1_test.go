package screenmin_test

import (
	"fmt"
	"log"

	"github.com/screenmin/screenmin"
)

// The 22 of 149 metabolites in Table 1 of the paper, in its order, with the
// p-values for their association with fish intake and with colorectal adenoma.
var (
	fish = []float64{
		1.5e-2, 1.9e-6, 2.2e-1, 7.3e-1, 8.4e-1, 4.1e-1, 2.6e-1, 5.4e-1, 1.7e-4, 6.3e-1, 7.1e-1,
		8.2e-1, 2.9e-1, 1.8e-1, 5.9e-4, 6.7e-1, 2.0e-1, 5.6e-1, 5.0e-1, 8.3e-3, 5.4e-1, 3.2e-1,
	}
	adenoma = []float64{
		1.2e-6, 8.3e-3, 7.8e-6, 2.5e-5, 3.9e-5, 5.9e-5, 9.0e-5, 9.4e-5, 9.2e-1, 1.7e-4, 2.8e-4,
		2.9e-4, 3.0e-4, 5.4e-4, 1.3e-1, 8.8e-4, 8.9e-4, 9.9e-4, 1.4e-3, 1.4e-3, 1.6e-3, 1.8e-3,
	}
)

// The paper asks which of 149 metabolites carry an effect of fish intake on
// colorectal adenoma. Its Table 1 lists the 22 with the smallest p-values, which
// is enough for Screen, provided that the threshold is set for all 149.
func ExampleScreen_table1() {
	res, err := screenmin.Screen(fish, adenoma, 0.05, 0.05/149)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d selected, cutoff %.1e, %d rejected\n", len(res.Selected), res.Cutoff, len(res.Rejected))
	fmt.Printf("DHA comes closest, with adjusted p-value %.2f\n", res.Adjusted[1])
	// Output:
	// 13 selected, cutoff 3.8e-03, 0 rejected
	// DHA comes closest, with adjusted p-value 0.11
}
