package bench_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/carona/carona/results/gaps"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/bench"
)

func ExampleRun() {
	folder, err := os.MkdirTemp("", "study")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	spec := bench.Spec{
		Instances: []bench.Source{{Path: "../../examples/village.json"}},
		Methods: []bench.Method{
			{Method: "exact"},
			{Name: "unpruned", Method: "greedy", Options: warmstart.Options{NoPrune: true}},
		},
		TimeLimit: 30 * time.Second,
	}
	study, err := bench.Run(context.Background(), spec, folder, bench.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	village := gaps.Compare(study.Entries, 0.95).Instances[0]
	fmt.Printf("%.1f%% from the %s\n", 100*village.Gap(village.Results["unpruned"].Best), village.Basis)
	// Output: 61.5% from the optimum
}
