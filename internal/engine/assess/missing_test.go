package assess_test

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/test/fixture"
)

// twoLoads has 3000 km at 30 kg and 4000 km at 15 kg, where the life is eight times as long.
func twoLoads(t *testing.T) (w *world, wantConsumed float64) {
	w = newPlant(t, "observedTravel: {totalKm: 3000}")
	w.later().edit(mass(15))
	w.later().say(km("", 7000))
	return w.later(), 100 * 3500.0 / fixture.LifeKm
}

func TestDeletedLedgerIsNoticedAndItsWearKept(t *testing.T) {
	for name, mend := range map[string]func(w *world, saved *v1alpha1.AxisLedger){
		"by another tool": func(w *world, saved *v1alpha1.AxisLedger) { w.Ledger = saved },
		"by restore, after a reading": func(w *world, saved *v1alpha1.AxisLedger) {
			if s := w.say(km("", 7000)); s.Reason != "LedgerMissing" {
				t.Error(standing(s))
			}
			w.join(saved)
		},
		"by going on without it": func(w *world, _ *v1alpha1.AxisLedger) { w.settle((*ledger.Book).Confirm) },
	} {
		w, want := twoLoads(t)
		saved := w.Ledger
		w.Ledger = nil
		w.edit("modelCode: nonsense") // a stalled axis has no figures, but must not forget
		s := w.later().edit("modelCode: KR5520A-1200-0-00A0")
		if fixture.Near(t, name, consumed(s), want, 0.001); s.Reason != "LedgerMissing" || w.Ledger != nil {
			t.Errorf("%s: %s", name, standing(s))
		}
		mend(w, saved)
		s = w.later().at(w.Now)
		if fixture.Near(t, name, consumed(s), want, 0.001); s.Health != v1alpha1.Healthy || s.Pending != nil || s.Travel.TotalKm != 7000 {
			t.Errorf("%s: %s", name, standing(s))
		}
	}
}

// recreate is a new cluster to which only the Axis has come.
func (w *world) recreate(labels map[string]string) (saved *v1alpha1.AxisLedger) {
	w.Now = w.Now.Add(days(2))
	w.Axis.UID, w.Axis.Labels, w.Axis.CreationTimestamp, w.Axis.Status = "second", labels, metav1.NewTime(w.Now), v1alpha1.AxisStatus{}
	saved, w.Ledger = w.Ledger, nil
	w.at(w.Now)
	return saved
}

func TestAxisFromGitLeavesRoomForItsSavedLedger(t *testing.T) {
	for name, labels := range map[string]map[string]string{"Flux": {"kustomize.toolkit.fluxcd.io/name": "plant"}, "Velero": {assess.RestoredLabel: "x"}, "no reading": nil} {
		w, want := twoLoads(t)
		if labels == nil {
			w.edit("observedTravel: null")
		}
		saved := w.recreate(labels)
		if w.at(w.Now.Add(5 * time.Hour)); w.Ledger != nil {
			t.Fatalf("%s: a restore would skip the saved ledger", name)
		}
		w.Ledger = saved
		if s := w.at(w.Now); s.Health != v1alpha1.Healthy || s.Travel.TotalKm != 7000 || math.Abs(consumed(s)-want) > 0.05 {
			t.Errorf("%s: %s", name, standing(s))
		}
	}
}

func TestNewAxisFromGitGetsItsLedgerAfterADayWithAllItsFacts(t *testing.T) {
	w := newPlant(t, "observedTravel: {totalKm: 3000}")
	w.recreate(map[string]string{"kustomize.toolkit.fluxcd.io/name": "plant"})
	w.later().edit(mass(15))
	w.later().edit("observedTravel: {totalKm: 7000}")
	if s := w.at(w.last.Next); w.Ledger == nil || s.Pending != nil || math.Abs(consumed(s)-100*3500.0/fixture.LifeKm) > 0.05 {
		t.Error(standing(s))
	}
}

func TestRestoredAxisWhoseLedgerNeverComesIsNotHealthy(t *testing.T) {
	w, _ := twoLoads(t)
	w.recreate(map[string]string{assess.RestoredLabel: "x"})
	if s := &w.Axis.Status; s.Reason != "AwaitingLedger" || s.RemainingLife != nil {
		t.Error(standing(s))
	}
	if s := w.at(w.last.Next); s.Reason != "LedgerMissing" {
		t.Errorf("after the wait: %s", standing(s))
	}
}

func TestRefusedWriteLeavesAStatusAndLosesNothing(t *testing.T) {
	for _, spec := range []string{"{}", "observedTravel: {totalKm: 1000}"} { // a refused create, and a refused update
		w := newPlant(t, spec)
		w.Refusal = errors.New("exceeded quota")
		w.later().edit("observedTravel: {totalKm: 3000}")
		w.later().edit(mass(15))
		s := w.later().edit("observedTravel: {totalKm: 7000}")
		if s.Reason != "LedgerNotWritten" || s.StaticSafetyFactor == nil || !strings.Contains(assess.Attention(s).Message, "exceeded quota") {
			t.Errorf("%+v", s)
		}
		w.Refusal = nil
		if s = w.later().at(w.Now); s.Health != v1alpha1.Healthy || s.Pending != nil || math.Abs(consumed(s)-100*3500.0/fixture.LifeKm) > 0.05 {
			t.Error(standing(s))
		}
	}
}

func TestLedgerThatCannotBeReadIsLeftAlone(t *testing.T) {
	for want, damage := range map[string]func(*v1alpha1.AxisLedgerSpec){
		"upgrade axislife":     func(l *v1alpha1.AxisLedgerSpec) { l.Format++ },
		"spec.facts, line 3":   func(l *v1alpha1.AxisLedgerSpec) { l.Facts += "2026-01-01T00:00:00Z reading command km=NaN\n" },
		"spec.periods, line 3": func(l *v1alpha1.AxisLedgerSpec) { l.Format, l.Periods = 1, l.Periods+"10,NaN,0,0\n" },
		"spec.history, line 1": func(l *v1alpha1.AxisLedgerSpec) { l.Format, l.History = 1, "when,km,x\n" },
		"spec.maintenance, line 2": func(l *v1alpha1.AxisLedgerSpec) {
			l.Format, l.Maintenance = 1, "at,action,atKm,components,estimated,fromManifest\n2026-01-01T00:00:00Z,Replaced,1,Motor,,\n"
		},
	} {
		w := newWorld(t, "observedTravel: {totalKm: 50}")
		damage(&w.Ledger.Spec)
		if s := w.edit("observedTravel: {totalKm: 60}"); w.last.Ledger != nil || s.Reason != "LedgerUnreadable" || !strings.Contains(assess.Attention(s).Message, want) {
			t.Errorf("%s: %+v", want, s)
		}
	}
}
