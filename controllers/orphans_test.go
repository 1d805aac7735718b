package controllers

import (
	"fmt"
	"slices"
	"testing"
	"time"

	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/test/fixture"
)

// orphanedBench returns a bench whose axis was read and deleted some days ago. The server dates
// each object by its own clock, so the bench's is set by that.
func orphanedBench(t *testing.T, name string, daysAgo int) *bench {
	b := newBench(t, name)
	b.clock.SetTime(b.axis().CreationTimestamp.Add(-time.Duration(daysAgo) * 24 * time.Hour))
	b.edit(func(s *v1alpha1.AxisSpec) { s.ObservedTravel = &v1alpha1.ObservedTravel{TotalKm: new(3000.0)} })
	b.reconcile()
	fixture.Must(t, server.Delete(t.Context(), b.axis()))
	return b
}

func (b *bench) ledger() *v1alpha1.AxisLedger {
	var stored v1alpha1.AxisLedger
	fixture.Must(b.t, server.Get(b.t.Context(), b.key, &stored))
	return &stored
}

// setLedgerAge sets the clock to some time after the server created the ledger.
func (b *bench) setLedgerAge(age time.Duration) {
	b.clock.SetTime(b.ledger().CreationTimestamp.Add(age))
}

// createAxis applies the bench's spec under a name.
func (b *bench) createAxis(key client.ObjectKey) {
	axis := fixture.Lift(key.Namespace, key.Name)
	axis.Spec = *b.spec.DeepCopy()
	fixture.Must(b.t, server.Create(b.t.Context(), axis))
}

// A restore brings the ledger first.
func TestANewLedgerHasAMinuteToGetItsAxis(t *testing.T) {
	b := orphanedBench(t, "restored", 0)
	b.setLedgerAge(10 * time.Second)
	if wait := b.reconcile().RequeueAfter; wait != 50*time.Second || b.ledger().Spec.AxisLostAt != nil {
		t.Errorf("it waits for %v, with the ledger %+v", wait, b.ledger().Spec)
	}
}

func TestLossOfAnAxisIsRecordedOnce(t *testing.T) {
	b := orphanedBench(t, "lost", 0)
	b.setLedgerAge(time.Hour)
	lostAt, before := b.clock.Now(), b.ledger()
	b.reconcile()
	after := b.ledger()
	if at := after.Spec.AxisLostAt; at == nil || !at.Time.Equal(lostAt) {
		t.Fatalf("the loss is dated %v, want %v", at, lostAt)
	}
	if after.Spec.Facts != before.Spec.Facts || after.Spec.Periods != before.Spec.Periods {
		t.Errorf("the ledger was %+v, and is %+v", before.Spec, after.Spec)
	}

	const told = "Warning AxisLost This history, of 3000 km, has no Axis. If that was renamed, run: axislife move lost NEW-NAME -n lost."
	if event := b.lastEvent(); event != told {
		t.Errorf("the event is %q", event)
	}

	b.clock.Step(24 * time.Hour)
	b.restart()
	if wait := b.reconcile().RequeueAfter; wait != 0 || b.ledger().ResourceVersion != after.ResourceVersion || b.lastEvent() != "" {
		t.Errorf("after a restart it waits for %v, with the ledger %+v", wait, b.ledger().Spec)
	}

	b.createAxis(b.key)
	b.reconcile()
	if at := b.ledger().Spec.AxisLostAt; at != nil {
		t.Errorf("the axis is back, but is lost since %v", at)
	}
}

func TestLossIsNotWrittenIntoALaterFormat(t *testing.T) {
	b := orphanedBench(t, "later", 0)
	stored := b.ledger()
	stored.Spec.Format++
	fixture.Must(t, server.Update(t.Context(), stored))
	b.setLedgerAge(time.Hour)
	b.reconcile()
	if b.ledger().ResourceVersion != stored.ResourceVersion {
		t.Errorf("it is written: %+v", b.ledger().Spec)
	}
}

// Without the recorded time, a restart would take the loss for new.
func TestOnlyAnAxisWithin30DaysOfTheLossIsAskedAboutIt(t *testing.T) {
	for days, want := range map[int]bool{29: true, 31: false} {
		b := orphanedBench(t, fmt.Sprint("gone-", days), days)
		b.reconcile()
		b.setLedgerAge(time.Minute)
		b.reconcile()

		b.restart()
		lost := b.key.Name
		b.key.Name += "-renamed"
		b.spec.ObservedTravel.TotalKm = new(10.0)
		b.createAxis(b.key)
		b.reconcile()
		orphans, _ := assess.Neighbours(&b.axis().Status)
		if slices.Contains(orphans, lost) != want {
			t.Errorf("after %d days, the axis is asked about %q", days, orphans)
		}
	}
}

func (b *bench) lastEvent() (event string) {
	for len(b.events.Events) > 0 {
		event = <-b.events.Events
	}
	return event
}

// Weighed without that ledger, the question would seem not to matter.
func TestNoStatusIsWrittenWhileANamesakeCannotBeRead(t *testing.T) {
	b := orphanedBench(t, "unreadable", 0)
	b.reconcile()
	b.live.refuses = b.key.Name
	b.key.Name += "-renamed"
	b.createAxis(b.key)
	_, err := b.r.Reconcile(t.Context(), ctrl.Request{NamespacedName: b.key})
	if err == nil || b.axis().Status.Health != "" {
		t.Errorf("%v, and the status %+v", err, b.axis().Status)
	}
}
