package controllers

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/client-go/tools/record"
	clocktesting "k8s.io/utils/clock/testing"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/input/counter"
	"axislife.dev/axislife/internal/server/standalone"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// server is a real API server with no operator, so that tests decide when to reconcile.
var server fleet.Client

func TestMain(m *testing.M) {
	rig.Quiet()
	dir, err := os.MkdirTemp("", "controllers")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	s, err := standalone.Start(context.Background(), dir, "")
	if err != nil {
		panic(err)
	}
	defer s.Stop()
	if server, err = fleet.Connect(s.Config); err != nil {
		panic(err)
	}
	m.Run()
}

// unreliable stands where the cache does. With a source of randomness, it serves
// versions that are out of date, refuses writes, and loses the answers to others.
type unreliable struct {
	client.Client
	key    client.ObjectKey // of the objects whose old versions it serves
	random *rand.Rand
	seen   map[reflect.Type][]client.Object
	writes int
}

func (u *unreliable) oneIn(n int) bool { return u.random != nil && u.random.IntN(n) == 0 }

func (u *unreliable) Get(ctx context.Context, key client.ObjectKey, object client.Object, _ ...client.GetOption) error {
	kind := reflect.TypeOf(object)
	if key != u.key {
		return u.Client.Get(ctx, key, object)
	}
	if old := u.seen[kind]; len(old) > 0 && u.oneIn(3) {
		reflect.ValueOf(object).Elem().Set(reflect.ValueOf(old[u.random.IntN(len(old))].DeepCopyObject()).Elem())
		return nil
	}
	err := u.Client.Get(ctx, key, object)
	if version, ok := object.DeepCopyObject().(client.Object); ok && err == nil {
		u.seen[kind] = append(u.seen[kind], version)
	}
	return err
}

func (u *unreliable) write(do func() error) error {
	if u.writes++; u.oneIn(5) {
		return apierrors.NewConflict(schema.GroupResource{}, "", errors.New("injected"))
	}
	if err := do(); err != nil || !u.oneIn(5) {
		return err
	}
	return errors.New("the answer was lost")
}

func (u *unreliable) Create(ctx context.Context, object client.Object, _ ...client.CreateOption) error {
	return u.write(func() error { return u.Client.Create(ctx, object) })
}

func (u *unreliable) Update(ctx context.Context, object client.Object, _ ...client.UpdateOption) error {
	return u.write(func() error { return u.Client.Update(ctx, object) })
}

type bench struct {
	t       *testing.T
	key     client.ObjectKey
	spec    *v1alpha1.AxisSpec
	cache   *unreliable
	clock   *clocktesting.FakeClock
	events  *record.FakeRecorder
	live    *counting
	version string // of the operator, from its next start
	r       *AxisReconciler
}

// newBench has a namespace of its own, so that it meets no other test's ledgers.
func newBench(t *testing.T, name string) *bench {
	axis := fixture.Lift(name, name)
	fixture.Must(t, server.Create(t.Context(), &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: name}}))
	b := &bench{
		t: t, key: client.ObjectKeyFromObject(axis), spec: axis.Spec.DeepCopy(), events: record.NewFakeRecorder(10_000),
		live: &counting{Reader: server}, version: "v1",
		cache: &unreliable{Client: server, key: client.ObjectKeyFromObject(axis), seen: map[reflect.Type][]client.Object{}},
		clock: clocktesting.NewFakeClock(time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)),
	}
	b.restart()
	fixture.Must(t, server.Create(t.Context(), axis))
	return b
}

func (b *bench) restart() {
	b.r = &AxisReconciler{Client: b.cache, Live: b.live, Clock: b.clock, Events: b.events, Counters: counter.NewHub(nil), Version: b.version}
}

func (b *bench) axis() *v1alpha1.Axis {
	var axis v1alpha1.Axis
	fixture.Must(b.t, server.Get(b.t.Context(), b.key, &axis))
	return &axis
}

func (b *bench) book() *ledger.Book {
	v, err := server.View(b.t.Context(), b.key, b.clock.Now())
	fixture.Must(b.t, err)
	return v.Book
}

func (b *bench) edit(change func(*v1alpha1.AxisSpec)) {
	axis := b.axis()
	change(b.spec)
	axis.Spec = *b.spec.DeepCopy()
	fixture.Must(b.t, server.Update(b.t.Context(), axis))
}

func (b *bench) reconcile() ctrl.Result {
	result, err := b.r.Reconcile(b.t.Context(), ctrl.Request{NamespacedName: b.key})
	fixture.Must(b.t, err)
	return result
}

// stumble reconciles a few times through faults, and then once without.
func (b *bench) stumble(random *rand.Rand) {
	b.cache.random = random
	for range random.IntN(4) {
		_, _ = b.r.Reconcile(b.t.Context(), ctrl.Request{NamespacedName: b.key}) // errors are the point
		if random.IntN(3) == 0 {
			b.restart()
		}
	}
	b.cache.random = nil
	b.reconcile()
	b.clock.Step(rule.Draft) // so that no description is taken for a slip
}

// reference is the simplest ledger: the mass that each whole kilometre is charged at.
type reference struct {
	massAt           [20_000]float64
	total, installed int
}

func (r *reference) chargeFrom(km int, massKg float64) {
	for i := km; i < len(r.massAt); i++ {
		r.massAt[i] = massKg
	}
}

// damage is in lives of the guide at 30 kg, times that life.
func (r *reference) damage() (sum float64) {
	for km := r.installed; km < r.total; km++ {
		sum += math.Pow(r.massAt[km]/30, 3)
	}
	return sum
}

func TestRandomHistoriesAgreeWithAReferenceSum(t *testing.T) {
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 8))
		b, ref := newBench(t, fmt.Sprint("model-", seed)), &reference{}
		ref.chargeFrom(0, 30)
		b.reconcile()
		b.clock.Step(rule.Draft)
		lifeKm := b.book().Periods()[0].Lives[wear.Guide]
		fixture.Near(t, "life", lifeKm, fixture.LifeKm, 0.001)

		for step := range 100 {
			action := b.act(random, ref)
			b.stumble(random)
			book := b.book()
			fixture.Near(t, "total", book.Origin().Total, float64(ref.total), 0)
			fixture.Near(t, "damage", book.Life(1).Used(wear.Guide, float64(ref.total)), ref.damage()/lifeKm, 1e-8)
			axis := b.axis()
			if fixture.CheckStatus(t, &axis.Status, axis.Generation); axis.Status.Travel != nil {
				fixture.Near(t, "consumed", *axis.Status.Components[0].ConsumedPercent, 100*ref.damage()/lifeKm, 1e-5)
			}
			if t.Failed() {
				t.Fatalf("seed %d, step %d: %s\n%s", seed, step, action, book.Spec().Facts)
			}
		}
	}
}

// reachKmPerDay is what the lift can run at its full 500 mm/s. A total beyond that is left out.
const reachKmPerDay = 43

// act does one random thing to both the axis and the reference.
func (b *bench) act(random *rand.Rand, ref *reference) string {
	read := func(s *v1alpha1.AxisSpec) {
		ref.total += 1 + random.IntN(reachKmPerDay)
		s.ObservedTravel = &v1alpha1.ObservedTravel{TotalKm: new(float64(ref.total))}
	}
	person := ledger.Author{Source: journal.Command}
	command := func(change func(fleet.View) error) {
		_, _, err := server.Edit(b.t.Context(), b.key, b.clock.Now(), change)
		fixture.Must(b.t, err)
	}
	say := func(f journal.Fact) {
		command(func(v fleet.View) error { v.Say(person, f); return nil })
	}
	switch action := random.IntN(11); action {
	case 0, 1:
		b.edit(read)
		return "reading"
	case 2:
		b.edit(func(s *v1alpha1.AxisSpec) { s.ObservedTravel = &v1alpha1.ObservedTravel{TotalKm: new(50_000.0)} })
		b.stumble(random)
		b.edit(read)
		return "typo and correction"
	case 3, 4:
		b.edit(func(s *v1alpha1.AxisSpec) {
			read(s)
			s.ModelCode, s.LoadCase.Masses[0].MassKg = "KR5520A-1200-0-00A0", float64(10+random.IntN(40))
			ref.chargeFrom(ref.total, s.LoadCase.Masses[0].MassKg)
		})
		return "load change"
	case 5:
		b.edit(func(s *v1alpha1.AxisSpec) { s.ModelCode, s.LoadCase.Masses[0].MassKg = "nonsense", 999 })
		return "invalid spec"
	case 6:
		ref.installed = ref.total
		work := v1alpha1.Maintenance{Action: v1alpha1.Replaced, At: metav1.NewTime(b.clock.Now()), AtKm: new(float64(ref.total))}
		if way := random.IntN(3); way > 0 {
			say(journal.Fact{Kind: journal.Replaced, At: work.At.Time, Flags: journal.HasKm, Km: *work.AtKm, Parts: wear.AllParts})
			if way == 1 {
				return "replacement by command"
			}
		}
		b.edit(func(s *v1alpha1.AxisSpec) { s.Maintenance = append(s.Maintenance, work) })
		return "replacement"
	case 7:
		axis := fixture.Lift(b.key.Namespace, b.key.Name)
		axis.Spec = *b.spec.DeepCopy()
		fixture.Must(b.t, errors.Join(server.Delete(b.t.Context(), axis.DeepCopy()), server.Create(b.t.Context(), axis)))
		return "delete and recreate"
	case 8:
		ref.total += 1 + random.IntN(reachKmPerDay)
		say(journal.Fact{Kind: journal.Reading, Value: float64(ref.total)})
		return "reading by command"
	case 9:
		changes := b.book().Changes()
		from := random.IntN(int(changes[len(changes)-1].FromKm) + 1)
		ref.chargeFrom(from, ref.massAt[len(ref.massAt)-1])
		command(func(v fleet.View) error { _, err := v.Rerate(person, time.Time{}, float64(from)); return err })
		return "rerate"
	default:
		return "repeat"
	}
}

func TestWritesAndEventsOnlyAtTransitions(t *testing.T) {
	b := newBench(t, "quiet")
	step := func(want ...string) ctrl.Result {
		t.Helper()
		result := b.reconcile()
		var got []string
		for len(b.events.Events) > 0 {
			got = append(got, strings.Join(strings.Fields(<-b.events.Events)[:2], " "))
		}
		version, writes := b.axis().ResourceVersion, b.cache.writes
		b.restart()
		if b.reconcile(); !reflect.DeepEqual(got, want) || b.axis().ResourceVersion != version || b.cache.writes != writes || len(b.events.Events) > 0 {
			t.Fatalf("events %q, want %q, and nothing more after a restart", got, want)
		}
		return result
	}
	step()
	b.edit(func(s *v1alpha1.AxisSpec) {
		s.ObservedTravel, s.Policy.StaleAfterDays = &v1alpha1.ObservedTravel{TotalKm: new(10.0)}, 0.5
	})
	if wait := step().RequeueAfter; wait != 12*time.Hour {
		t.Errorf("it requeues after %v", wait)
	}
	b.clock.Step(12 * time.Hour)
	step("Warning StaleReading")
	b.edit(func(s *v1alpha1.AxisSpec) { s.ObservedTravel.TotalKm, s.LoadCase.Masses[0].MassKg = new(20.0), 25 })
	step("Normal LoadChanged", "Normal Recovered")
	b.edit(func(s *v1alpha1.AxisSpec) { s.ModelCode = "KR55" })
	step("Warning InvalidModelCode")
	b.edit(func(s *v1alpha1.AxisSpec) { s.ModelCode = "KR5520A" })
	step("Normal Recovered")
}
