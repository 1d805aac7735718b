// Command benchfleet measures bin/axislife on a real kube-apiserver.
// docs/performance.md describes what it does. It needs Linux, for /proc.
package main

import (
	"context"
	"errors"
	"flag"
	"log"
	"os"
	"time"

	"axislife.dev/axislife/test/rig"
)

type figures struct {
	bare, ready               time.Duration
	bareList, restart         time.Duration
	residentMiB               float64
	restWrites, restartWrites int
	byLedger, byManifest      contest
	steady                    stream
	scrape, page              time.Duration
	ledgerBytes               int
}

// contest is the same readings, written by a bare client and taken by the operator.
type contest struct{ bare, operator stream }

func main() {
	axes := flag.Int("axes", 10_000, "the size of the fleet")
	runs := flag.Int("runs", 1, "give the median of this many runs")
	counters := flag.Int("counters", 0, "measure this many counters instead")
	profile := flag.String("profile", "", "write the operator's heap profile to this file, and its CPU profiles beside it")
	flag.Parse()
	rig.Quiet()
	log.SetFlags(log.Ltime)
	ctx := context.Background()
	if *counters > 0 {
		if err := withCluster(func(b *bench) error { return b.measureCounters(ctx, *counters) }); err != nil {
			log.Fatal(err)
		}
		return
	}
	var all [][]row
	for range max(1, *runs) {
		var f figures
		if err := withCluster(func(b *bench) error { return b.measureFleet(ctx, *axes, &f, *profile) }); err != nil {
			log.Fatal(err)
		}
		all = append(all, f.rows())
		report(*axes, all)
	}
}

func withCluster(measure func(*bench) error) error {
	dir, err := os.MkdirTemp("", "benchfleet")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	cluster, err := rig.StartCluster(dir, rig.Root("config/crd/bases"))
	if err != nil {
		return err
	}
	b, err := newBench(cluster, dir)
	if err == nil {
		err = measure(b)
		b.stopOperator()
	}
	return errors.Join(err, cluster.Stop())
}
