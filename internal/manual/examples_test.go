package manual

import (
	"go/doc"
	"go/format"
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

// pkg.go.dev shows an example as the program that go/doc makes of it. Of the example's
// helpers, that keeps the doc comments, and drops those on fields and in bodies.
func TestExamplesKeepTheirComments(t *testing.T) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "../../example_test.go", nil, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}

	var page strings.Builder
	for _, example := range doc.Examples(file) {
		if example.Play == nil {
			t.Fatalf("Example%s cannot be shown as a whole program", example.Name)
		}
		page.WriteString(example.Doc)
		page.WriteString("Output:\n" + example.Output)
		err = format.Node(&page, positions, example.Play)
		if err != nil {
			t.Fatal(err)
		}
	}

	for _, comment := range file.Comments {
		for line := range strings.Lines(comment.Text()) {
			if !strings.Contains(page.String(), line) {
				t.Errorf("%v: no example shows %q", positions.Position(comment.Pos()), line)
			}
		}
	}
}
