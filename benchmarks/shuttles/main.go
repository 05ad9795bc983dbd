// Shuttles lets another vehicle-routing program take part in a campaign, as an outside command:
//
//	shuttles INSTANCE PEER [its arguments]
//
// It measures the network, gives that to the peer on its standard input, and prints the peer's routes as a solution
// of the instance. "carona bench" then checks that solution. The campaigns pyvrp.json and jsprit.json use it.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"strings"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 {
		log.Fatal("usage: shuttles INSTANCE PEER [its arguments]")
	}
	if err := runPeer(context.Background(), os.Args[1], os.Args[2:]); err != nil {
		log.Fatal(err)
	}
}

func runPeer(ctx context.Context, path string, peer []string) error {
	in, err := commute.Open(path)
	if err != nil {
		return err
	}
	pruned, err := pruning.Prune(ctx, in, pruning.Options{KeepAll: true})
	if err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, peer[0], peer[1:]...)
	cmd.Stdin = strings.NewReader(describe(pruned))
	cmd.Stderr = os.Stderr
	printed, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("%s: %w", peer[0], err)
	}
	plan, err := parsePlan(pruned, string(printed))
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(pruned.Solution(plan))
}
