package reproduce_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"regexp"
	"testing"
	"time"

	"github.com/carona/carona/warmstart/bench"
	"github.com/carona/carona/warmstart/reproduce"
)

func ExampleRun() {
	result, err := reproduce.Run(context.Background(), "ridematch", reproduce.Options{
		Only:      regexp.MustCompile(`^5M-5P$`),
		Method:    "exact",
		TimeLimit: time.Minute,
	})
	if err != nil {
		log.Fatal(err)
	}
	// result.Write(os.Stdout, report.LaTeX) would give the paper's whole table.
	row := result.Rows[0]
	fmt.Println(row.Instance, row.Verdict, row.Proven)
	// Output: 5M-5P same_design true
}

func TestZeroValuesAndMistakesAreErrors(t *testing.T) {
	run := func(paper string, opts reproduce.Options) error {
		_, err := reproduce.Run(t.Context(), paper, opts)
		return err
	}
	for name, err := range map[string]error{
		"no paper":             run("", reproduce.Options{}),
		"no data":              run("tour", reproduce.Options{}),
		"Slurm with no folder": run("ridematch", reproduce.Options{Campaign: bench.Options{Slurm: &bench.Slurm{}}}),
		"a zero result":        new(reproduce.Result).Write(io.Discard, ""),
	} {
		if err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}
