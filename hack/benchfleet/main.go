// Command benchfleet measures bin/axislife on a real kube-apiserver.
// docs/performance.md describes what it does. It needs Linux, for /proc.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"time"

	"axislife.dev/axislife/test/rig"
)

type figures struct {
	bare, ready, restart      time.Duration
	residentMiB               float64
	restWrites, restartWrites int
	byLedger, byManifest      stream
	byLedgerSlowly            stream
	scrape, page              time.Duration
	ledgerBytes               int
}

func main() {
	small := flag.Int("small", 1000, "axes in the small fleet")
	large := flag.Int("large", 10_000, "axes in the large fleet")
	counters := flag.Int("counters", 0, "measure this many counters instead")
	profile := flag.String("profile", "", "write the large fleet's heap profile to this file")
	flag.Parse()
	rig.Quiet()
	log.SetFlags(log.Ltime)
	if err := run(context.Background(), *small, *large, *counters, *profile); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, small, large, counters int, profile string) error {
	if counters > 0 {
		return withCluster(func(b *bench) error { return b.measureCounters(ctx, counters) })
	}
	var a, z figures
	if err := withCluster(func(b *bench) error { return b.measureFleet(ctx, small, &a, "") }); err != nil {
		return err
	}
	if err := withCluster(func(b *bench) error { return b.measureFleet(ctx, large, &z, profile) }); err != nil {
		return err
	}

	fmt.Printf("| Figure | %d axes | %d axes | Target | |\n|---|---|---|---|---|\n", small, large)
	row := func(name, format string, of func(figures) float64, limit float64) {
		target := "|"
		if limit >= 0 {
			target = fmt.Sprintf(format+" | %s", limit, map[bool]string{true: "met", false: "MISSED"}[of(z) <= limit])
		}
		fmt.Printf("| %s | "+format+" | "+format+" | %s |\n", name, of(a), of(z), target)
	}
	const none = -1
	row("Bare client, same writes", "%.1f s", func(f figures) float64 { return f.bare.Seconds() }, none)
	row("Operator, until all are Ready", "%.1f s", func(f figures) float64 { return f.ready.Seconds() }, none)
	row("Operator over bare client", "%.2f", func(f figures) float64 { return f.ready.Seconds() / f.bare.Seconds() }, 1.5)
	row("Growth of that time", "%.1f", func(f figures) float64 { return f.ready.Seconds() / a.ready.Seconds() }, 12)
	row("Size of a ledger", "%.1f KiB", func(f figures) float64 { return float64(f.ledgerBytes) / 1024 }, none)
	row("Peak resident memory", "%.0f MiB", func(f figures) float64 { return f.residentMiB }, 250)
	row("Growth of that memory", "%.1f", func(f figures) float64 { return f.residentMiB / a.residentMiB }, 12)
	row("Writes at rest", "%.0f", func(f figures) float64 { return float64(f.restWrites) }, 0)
	row("Restart, until all are checked", "%.1f s", func(f figures) float64 { return f.restart.Seconds() }, none)
	row("Writes after a restart", "%.0f", func(f figures) float64 { return float64(f.restartWrites) }, 0)
	row("Reading by ledger at 40 a second, p99", "%.2f s", func(f figures) float64 { return f.byLedgerSlowly.percentile(0.99) }, none)
	for _, way := range []struct {
		name string
		of   func(figures) stream
	}{{"ledger", func(f figures) stream { return f.byLedger }}, {"manifest", func(f figures) stream { return f.byManifest }}} {
		name := "Reading by " + way.name
		row(name+", median", "%.2f s", func(f figures) float64 { return way.of(f).percentile(0.5) }, none)
		row(name+", p99", "%.2f s", func(f figures) float64 { return way.of(f).percentile(0.99) }, 1)
		row(name+", taken in a second", "%.0f", func(f figures) float64 { return way.of(f).rate }, none)
		row(name+", CPU of API server and etcd", "%.1f ms", func(f figures) float64 { return way.of(f).serverMs }, none)
		row(name+", CPU of the operator", "%.1f ms", func(f figures) float64 { return way.of(f).operatorMs }, none)
	}
	row("Scrape, slowest of five", "%.3f s", func(f figures) float64 { return f.scrape.Seconds() }, 1)
	row("Fleet page, slowest of five", "%.3f s", func(f figures) float64 { return f.page.Seconds() }, 0.2)
	return nil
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
