package controllers

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/test/fixture"
)

// counting stands where the server does, and counts the reads of each name.
type counting struct {
	client.Reader
	reads   map[string]int
	refuses string // a name
}

func (c *counting) Get(ctx context.Context, key client.ObjectKey, object client.Object, options ...client.GetOption) error {
	if key.Name == c.refuses {
		return errors.New("injected")
	}
	if c.reads != nil {
		c.reads[key.Name]++
	}
	return c.Reader.Get(ctx, key, object, options...)
}

// settledBench has a healthy axis at 3,000 km, whose reading is stale in half a day.
func settledBench(t *testing.T, name string) *bench {
	b := newBench(t, name)
	b.clock.SetTime(b.axis().CreationTimestamp.Time)
	b.edit(func(s *v1alpha1.AxisSpec) {
		s.ObservedTravel, s.Policy.StaleAfterDays = &v1alpha1.ObservedTravel{TotalKm: new(3000.0)}, 0.5
	})
	b.reconcile()
	b.clock.Step(time.Hour)
	return b
}

// startAgain reports whether a new operator reads the axis's ledger, and when it would look again.
func (b *bench) startAgain() (reads bool, wait time.Duration) {
	b.restart()
	b.live.reads = map[string]int{}
	wait = b.reconcile().RequeueAfter
	return b.live.reads[b.key.Name] > 0, wait
}

func (b *bench) record(totalKm float64) {
	_, _, err := server.Edit(b.t.Context(), b.key, b.clock.Now(), func(v fleet.View) error {
		v.Say(ledger.Author{Source: journal.Command}, journal.Fact{Kind: journal.Reading, Value: totalKm})
		return nil
	})
	fixture.Must(b.t, err)
}

func TestRestartSkipsAnAxisThatIsCurrent(t *testing.T) {
	b := settledBench(t, "current")
	axis := b.axis()
	axis.Labels = map[string]string{"cell": "packing"}
	fixture.Must(t, server.Update(t.Context(), axis))
	if reads, wait := b.startAgain(); reads || wait != 11*time.Hour || b.axis().ResourceVersion != axis.ResourceVersion {
		t.Errorf("it reads the ledger: %t; it waits for %v", reads, wait)
	}
}

func TestRestartMissesNothingThatHappenedMeanwhile(t *testing.T) {
	total := func(s *v1alpha1.AxisStatus) string { return fmt.Sprint(s.Travel.TotalKm) }
	reason := func(s *v1alpha1.AxisStatus) string { return s.Reason }
	for name, c := range map[string]struct {
		meanwhile func(*bench)
		figure    func(*v1alpha1.AxisStatus) string
		want      string
	}{
		"ledger-edited": {func(b *bench) { b.record(3001) }, total, "3001"},
		"ledger-restored": {func(b *bench) { // with the generation of the one that it replaces
			was := b.ledger()
			b.record(3001)
			restored := &v1alpha1.AxisLedger{ObjectMeta: metav1.ObjectMeta{Namespace: was.Namespace, Name: was.Name}, Spec: b.ledger().Spec}
			fixture.Must(b.t, errors.Join(server.Delete(b.t.Context(), was), server.Create(b.t.Context(), restored)))
			if restored.Generation != was.Generation {
				b.t.Fatalf("the generations are %d and %d", was.Generation, restored.Generation)
			}
		}, total, "3001"},
		"ledger-written-over": {func(b *bench) { // by an older copy, with the status as the only witness of the last reading
			older := b.ledger().Spec
			b.record(3020)
			b.reconcile()
			stored := b.ledger()
			stored.Spec = older
			fixture.Must(b.t, server.Update(b.t.Context(), stored))
		}, func(s *v1alpha1.AxisStatus) string {
			return fmt.Sprint(s.Travel.TotalKm, " in ", s.AssessedFrom.LedgerGeneration)
		}, "3020 in 4"},
		"ledger-deleted":   {func(b *bench) { fixture.Must(b.t, server.Delete(b.t.Context(), b.ledger())) }, reason, "LedgerMissing"},
		"threshold-passed": {func(b *bench) { b.clock.Step(11 * time.Hour) }, reason, "StaleReading"},
		"clock-set-back":   {func(b *bench) { b.clock.Step(-48 * time.Hour) }, reason, "ClockBehindLedger"},
		"spec-edited":      {func(b *bench) { b.edit(func(s *v1alpha1.AxisSpec) { s.ModelCode = "KR55" }) }, reason, "InvalidModelCode"},
		"new-version":      {func(b *bench) { b.version = "v2" }, func(s *v1alpha1.AxisStatus) string { return s.AssessedFrom.Operator }, "v2"},
		"status-edited": {func(b *bench) {
			axis := b.axis()
			axis.Status.Travel.TotalKm = 1
			fixture.Must(b.t, server.Status().Update(b.t.Context(), axis))
		}, total, "3000"},
		"sister-lost": {func(b *bench) { // as after a rename in which the new name came first
			old := &v1alpha1.AxisLedger{ObjectMeta: metav1.ObjectMeta{Namespace: b.key.Namespace, Name: "old"}, Spec: b.ledger().Spec}
			old.Spec.OpenedAt.Time = old.Spec.OpenedAt.AddDate(-1, 0, 0)
			fixture.Must(b.t, server.Create(b.t.Context(), old))
		}, func(s *v1alpha1.AxisStatus) string { return fmt.Sprint(s.OpenQuestions) }, "1"},
	} {
		t.Run(name, func(t *testing.T) {
			b := settledBench(t, name)
			c.meanwhile(b)
			before := c.figure(&b.axis().Status)
			b.startAgain()
			if got := c.figure(&b.axis().Status); got != c.want || before == c.want {
				t.Errorf("it goes from %q to %q, want %q", before, got, c.want)
			}
		})
	}
}

func TestWhatIsNeverSkipped(t *testing.T) {
	for name, prepare := range map[string]func(*bench){
		"development-build": func(b *bench) { b.version = "" },
		"counter": func(b *bench) {
			b.edit(func(s *v1alpha1.AxisSpec) {
				s.ObservedTravel = &v1alpha1.ObservedTravel{Counter: &v1alpha1.Counter{Source: "plc", Address: "1", Unit: "m"}}
			})
		},
		"missing-ledger": func(b *bench) { fixture.Must(b.t, server.Delete(b.t.Context(), b.ledger())) },
	} {
		t.Run(name, func(t *testing.T) {
			b := settledBench(t, name)
			prepare(b)
			b.startAgain()
			if from := b.axis().Status.AssessedFrom; from != nil {
				t.Errorf("the status is taken for current: %+v", from)
			}
		})
	}
}
