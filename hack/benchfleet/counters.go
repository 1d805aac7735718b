package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/machine"
	"axislife.dev/axislife/test/rig"
)

const (
	controllers = 10
	// window is the default time between ledger writes.
	window = 300 * time.Second
)

// measureCounters runs moving Modbus counters at the default settings for one window.
func (b *bench) measureCounters(ctx context.Context, n int) error {
	sources := "sources:\n"
	var plcs []*machine.Modbus
	for i := range controllers {
		address := rig.Address()
		plc, err := machine.StartModbus(address)
		if err != nil {
			return err
		}
		plcs, sources = append(plcs, plc), sources+fmt.Sprintf("- {name: plc-%d, namespaces: [%s], modbus: {address: %q}}\n", i, watched, address)
	}
	register := func(i int) uint16 { return uint16(2 * (i / controllers)) }
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	go func() {
		for mm := uint32(0); ctx.Err() == nil; mm += 200 {
			for i := range n {
				plcs[i%controllers].Set(register(i), mm)
			}
			time.Sleep(time.Second)
		}
	}()

	file := filepath.Join(b.dir, "sources.yaml")
	_, err := b.createAxes(ctx, watched, n, func(i int) *v1alpha1.ObservedTravel {
		return &v1alpha1.ObservedTravel{Counter: &v1alpha1.Counter{Source: fmt.Sprint("plc-", i%controllers), Address: fmt.Sprint(register(i)), Unit: v1alpha1.Millimetres}}
	})
	if err := cmp.Or(err, os.WriteFile(file, []byte(sources), 0o600), b.startOperator("--sources", file),
		b.awaitAll(ctx, func(s *v1alpha1.AxisStatus) bool { return s.Travel != nil })); err != nil {
		return err
	}
	time.Sleep(30 * time.Second) // so that the window holds one whole round of writes
	log.Printf("%d counters are attached; measuring for %v", n, window)
	before, beforeErr := b.writes(ctx, "axisledgers")
	cpuBefore, _ := b.cpu()
	time.Sleep(window)
	cpuAfter, _ := b.cpu()
	after, afterErr := b.writes(ctx, "axisledgers")
	if err := cmp.Or(beforeErr, afterErr, b.awaitAll(ctx, func(s *v1alpha1.AxisStatus) bool { return s.Travel.TotalKm > 0.05 && s.Health == v1alpha1.Healthy })); err != nil {
		return err
	}
	b.stopOperator()
	fmt.Printf("%d counters every 10 s: %.2f %% of a core, %.2f ledger writes a second, %.0f MiB resident\n",
		n, 100*(cpuAfter-cpuBefore).Seconds()/window.Seconds(), float64(after-before)/window.Seconds(), b.peakMiB)
	return nil
}
