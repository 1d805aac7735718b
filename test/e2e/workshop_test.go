package e2e

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// The lift of test/histories runs 9.6 km a day. Its greasing is never due.
const (
	twoShiftLift = "{dutyCycle: {strokeMm: 1000, hoursPerDay: 16}, policy: {lubricationKm: 1e6, lubricationDays: 9999}}"
	lifeAt30Kg   = 7587.0
	lifeAt20Kg   = 25606.0
	kg20         = "loadCase: {masses: [{massKg: 20, positionMm: {across: 40, normal: 193}}]}"
)

// workshop is a namespace of such lifts, on a server that it shares with others.
type workshop struct {
	rig.Server
	namespace string
	now       time.Time
}

// inWorkshops runs each story in a namespace of its own name.
func inWorkshops(t *testing.T, stories map[string]func(workshop)) {
	t.Parallel()
	s := rig.StartStandalone(t)
	for name, story := range stories {
		t.Run(name, func(t *testing.T) { story(workshop{rig.Connect(t, s.Kubeconfig), name, time.Now().UTC()}) })
	}
}

// day returns the present time of day, some days from now.
func (w workshop) day(days int) string { return w.now.AddDate(0, 0, days).Format(time.RFC3339) }

func (w workshop) installed(days int) string { return "commissionedAt: " + w.day(days) }

// lift returns one with some fields of its spec, each given as YAML.
func (w workshop) lift(name string, fields ...string) *v1alpha1.Axis {
	axis := fixture.With(w.T, twoShiftLift)
	axis.Namespace, axis.Name = w.namespace, name
	for _, field := range fields {
		fixture.Edit(w.T, axis, field)
	}
	return axis
}

func (w workshop) apply(name string, fields ...string) *v1alpha1.AxisStatus {
	w.T.Helper()
	return &w.Put(w.lift(name, fields...)).Status
}

func (w workshop) axislife(args ...string) rig.Result {
	w.T.Helper()
	return w.Axislife(append(args, "-n", w.namespace)...)
}

func (w workshop) kubectl(args ...string) rig.Result {
	w.T.Helper()
	return w.Kubectl(append(args, "-n", w.namespace)...)
}

// load records a sheet.
func (w workshop) load(text string) rig.Result {
	w.T.Helper()
	return w.axislife("record", "-f", rig.Write(w.T, w.T.TempDir(), "log.csv", text))
}

// readMonthly records a reading every 30 days of an axis that has run as planned since it was installed.
func (w workshop) readMonthly(name string, installed, until int) {
	w.T.Helper()
	text := "name,at,totalKm\n"
	for month := 1; installed+30*month <= until; month++ {
		text += fmt.Sprintf("%s,%s,%d\n", name, w.day(installed+30*month), 288*month)
	}
	w.load(text).OK()
}

// await returns an axis's status once it has a reason, which is "" if it is Healthy, and a share of its life left.
func (w workshop) await(name, reason string, shareLeft float64) *v1alpha1.AxisStatus {
	w.T.Helper()
	return w.awaitStatus(name, func(s *v1alpha1.AxisStatus) bool {
		return s.Reason == reason && s.RemainingLife != nil && isShare(s.RemainingLife.Percent, shareLeft)
	})
}

func (w workshop) awaitStatus(name string, test func(*v1alpha1.AxisStatus) bool) *v1alpha1.AxisStatus {
	w.T.Helper()
	return &w.AwaitAxis(client.ObjectKey{Namespace: w.namespace, Name: name}, test).Status
}

// isShare allows for the lives above being rounded to whole km.
func isShare(percent, share float64) bool { return math.Abs(percent-100*max(0, share)) < 0.03 }

// awaitEnd waits until the axis named lift is to be replaced within a day of some days from now.
func (w workshop) awaitEnd(days float64) {
	w.T.Helper()
	w.awaitStatus("lift", func(s *v1alpha1.AxisStatus) bool {
		life := s.RemainingLife
		return life != nil && life.ReplaceBy != nil && math.Abs(life.ReplaceBy.Sub(w.now).Hours()/24-days) <= 1
	})
}

// listed is a row of axislife questions -o json.
type listed struct {
	Namespace, Axis string
	v1alpha1.Question
}

func (w workshop) questions(args ...string) (rows []listed) {
	w.T.Helper()
	out := w.axislife(append([]string{"questions", "-o", "json"}, args...)...).OK()
	fixture.Must(w.T, json.Unmarshal([]byte(out), &rows))
	return rows
}

// requireNoQuestion fails if an axis has any, however small.
func (w workshop) requireNoQuestion(name string) {
	w.T.Helper()
	if rows := w.questions(name, "--all"); len(rows) > 0 {
		w.T.Fatalf("%s is asked %+v", name, rows)
	}
}

// asked returns the question of a kind in a status. It must have some answers, the assumed one first.
func (w workshop) asked(s *v1alpha1.AxisStatus, kind string, answers ...string) v1alpha1.Question {
	w.T.Helper()
	for _, q := range s.Questions {
		var names []string
		for _, answer := range q.Answers {
			names = append(names, answer.Name)
		}
		if q.Kind == kind && q.Assumed == answers[0] && slices.Equal(names, answers) {
			return q
		}
	}
	w.T.Fatalf("no %s with the answers %s is among %+v", kind, strings.Join(answers, ", "), s.Questions)
	return v1alpha1.Question{}
}

// ledgerVersion returns that of the axis named lift.
func (w workshop) ledgerVersion() string {
	w.T.Helper()
	return w.kubectl("get", "axisledger", "lift", "-o", "jsonpath={.metadata.resourceVersion}").OK()
}
