package certificate_test

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/carona/carona/instances/ridematch/certificate"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/testkit"
)

func withSteps(steps string) string {
	return `{"format": 1, "problem": "ridematch", "bound": 2600, "parts": [{"drivers": [0, 1], "passengers": [0, 1, 2],
		"gain": 3000000, "cuts": [{"passengers": [[0, 1], [1, 1], [2, 1]], "divisor": 2, "limit": 1}],
		"steps": [` + steps + `]}]}`
}

const leaf = `{"step": "leaf", "multipliers": {"scale": 1, "passengers": [[0, 1000000], [1, 1000000], [2, 1000000]]}}`

// malformed pairs a file with a part of its error.
var malformed = [][2]string{
	{`{"problem": "ridematch", "bound": 1, "parts": []}`, `"format"`},
	{`{"format": 2, "problem": "ridematch", "bound": 1, "parts": []}`, "format 2 is not known"},
	{withSteps(`{"step": "symmetry"}`), `parts[0].steps[0].step: there is no step "symmetry"`},
	{withSteps(`{"step": "leaf", "multipliers": {"scale": 0.5}}`), "multipliers.scale: expected a whole number"},
	{withSteps(`{"step": "detour", "at_least": 1e16}`), "under 2^53"},
	{withSteps(`{"step": "leaf", "multipliers": {"scale": 1, "cuts": [[1]]}}`), "a term is an index and a number"},
	{withSteps(leaf)[:200], "proof.json:"},
}

func TestMalformedFilesAreNamedByPlace(t *testing.T) {
	for _, c := range malformed {
		_, err := certificate.Read(strings.NewReader(c[0]), "proof.json")
		if err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s: %v; want %s", c[0], err, c[1])
		}
	}
}

type endlessBlanks struct{}

func (endlessBlanks) Read(p []byte) (int, error) { return copy(p, strings.Repeat(" ", len(p))), nil }

func TestAnOversizedFileIsRefused(t *testing.T) {
	_, err := certificate.Read(io.MultiReader(strings.NewReader("{"), endlessBlanks{}), "proof.json")
	if err == nil || !strings.Contains(err.Error(), "over the limit of 128 MiB") {
		t.Error(err)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range malformed {
		f.Add(c[0])
	}
	f.Add(withSteps(leaf))
	within := strings.Replace(leaf, "leaf", "within", 1)
	f.Add(withSteps(`{"step": "rides_with", "driver": 1}, ` + within + "," + leaf + "," + leaf))
	in := testkit.Village()
	f.Fuzz(func(t *testing.T, text string) {
		c, err := certificate.Read(strings.NewReader(text), "proof.json")
		if err != nil {
			if _, isPlaced := errors.AsType[*input.Error](err); !isPlaced {
				t.Errorf("the error has no place: %v", err)
			}
			return
		}
		if certificate.Verify(t.Context(), in, c) == nil && c.Bound < testkit.VillageOptimum {
			t.Errorf("it certifies %v", c.Bound)
		}
	})
}

func TestTheManualsExampleIsAProof(t *testing.T) {
	_, example, _ := strings.Cut(string(testkit.Must(os.ReadFile("../../../docs/certificates.md"))), "```json")
	example, _, _ = strings.Cut(example, "```")
	c := testkit.Must(certificate.Read(strings.NewReader(example), "certificates.md"))
	if err := certificate.Verify(t.Context(), testkit.Village(), c); err != nil || c.Bound != testkit.VillageOptimum {
		t.Errorf("the bound is %v: %v", c.Bound, err)
	}
}
