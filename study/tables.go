package main

import (
	"fmt"
	"strings"
)

// formatTables returns the results as a Markdown page that is aligned for a
// terminal too.
func formatTables(res results, runs int) string {
	var w strings.Builder
	fmt.Fprintf(&w, `# Results of the simulation study

Written by `+"`go -C study run . -runs %d`"+`; [study.md](study.md) gives the design and the findings.
Each cell is a mean over %[1]d data sets ± its Monte Carlo standard error, at α = %v and π2 = %v.
`, runs, alpha, pi2)
	for _, sc := range scenarios {
		fmt.Fprintf(&w, "\n## %v\n", sc)
		for _, m := range []metric{fwerMetric, powerMetric} {
			fmt.Fprintf(&w, "\n### %s\n\n|   ρ |  π1 |", m.name)
			for _, proc := range procedures {
				fmt.Fprintf(&w, " %15s |", proc.name)
			}
			fmt.Fprintf(&w, "\n|----:|----:|%s\n", strings.Repeat("----------------:|", len(procedures)))
			for _, rho := range rhos {
				for _, pi1 := range pi1s {
					fmt.Fprintf(&w, "| %.1f | %.1f |", rho, pi1)
					for _, o := range res[setting{sc, rho, pi1}] {
						fmt.Fprintf(&w, " %7.3f ± %.3f |", m.of(o).mean, m.of(o).se)
					}
					w.WriteByte('\n')
				}
			}
		}
	}
	return w.String()
}
