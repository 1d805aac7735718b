package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

const (
	everything  = "axes|axisledgers|cells|events"
	axesPerCell = 100
	// yearKm is the total of every axis.
	yearKm = 1460
)

func (b *bench) createAxes(ctx context.Context, namespace string, n int, travel func(int) *v1alpha1.ObservedTravel) ([]*v1alpha1.Axis, error) {
	axes := make([]*v1alpha1.Axis, n)
	err := b.Create(ctx, &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: namespace}})
	return axes, errors.Join(err, each(n, func(i int) error {
		axes[i] = fixture.Lift(namespace, fmt.Sprintf("lift-%05d", i))
		axes[i].Labels = map[string]string{"cell": fmt.Sprint("cell-", i/axesPerCell)}
		// No two have the same figures, and none is due for grease.
		spec := &axes[i].Spec
		spec.LoadCase.Masses[0].MassKg, spec.ObservedTravel, spec.Policy.LubricationKm = 10+20*float64(i)/float64(n), travel(i), 2000
		return b.Create(ctx, axes[i])
	}))
}

func (b *bench) measureFleet(ctx context.Context, n int, f *figures, profile string) error {
	b.profile = profile
	for _, step := range []struct {
		name string
		run  func(context.Context, int, *figures) error
	}{
		{"first assessment", b.firstAssessment}, {"a year of history", b.addHistory}, {"rest and restart", b.restAndRestart},
		{"scrape and page", b.reads}, {"readings", b.readings},
	} {
		log.Printf("%d axes: %s", n, step.name)
		if err := step.run(ctx, n, f); err != nil {
			return fmt.Errorf("%s: %w", step.name, err)
		}
	}
	f.residentMiB = b.peakMiB
	return nil
}

// firstAssessment times a client that does nothing but the operator's writes,
// with everything worked out beforehand, and then the operator from its start.
func (b *bench) firstAssessment(ctx context.Context, n int, f *figures) error {
	travel := func(int) *v1alpha1.ObservedTravel { return &v1alpha1.ObservedTravel{TotalKm: new(float64(yearKm))} }
	_, err := b.createAxes(ctx, watched, n, travel)
	bare, bareErr := b.createAxes(ctx, "bare", n, travel)
	if err := cmp.Or(err, bareErr); err != nil {
		return err
	}
	ledgers := make([]*v1alpha1.AxisLedger, n)
	for i, axis := range bare {
		outcome := assess.Axis(assess.Input{Axis: axis, Now: time.Now()})
		axis.Status, axis.ManagedFields, ledgers[i] = outcome.Status, nil, outcome.Ledger
	}
	start := time.Now()
	if err := each(n, func(i int) error { return errors.Join(b.Create(ctx, ledgers[i]), b.Status().Update(ctx, bare[i])) }); err != nil {
		return err
	}
	f.bare = time.Since(start)

	// Watching every axis would load the server, so the clock stops when there have
	// been enough writes. It runs on if a list then finds an axis that is not Ready.
	before, err := b.revision(ctx)
	start = time.Now()
	if err := cmp.Or(err, b.startOperator(), until(ctx, 250*time.Millisecond, func(ctx context.Context) (bool, error) {
		now, err := b.revision(ctx)
		return now-before >= 2*n, err
	})); err != nil {
		return err
	}
	f.ready = time.Since(start)
	var list v1alpha1.AxisList
	err = b.List(ctx, &list, client.InNamespace(watched))
	for i := range list.Items {
		if fixture.Condition(&list.Items[i].Status, v1alpha1.Ready).Status != metav1.ConditionTrue {
			err = b.awaitAll(ctx, func(s *v1alpha1.AxisStatus) bool { return s.Health == v1alpha1.Healthy })
			f.ready = time.Since(start)
			break
		}
	}
	b.stopOperator()
	return err
}

// addHistory gives each ledger a year of daily readings, weekly greasings and
// weekly load changes with their dates, adds the Cells, and starts the operator on that.
func (b *bench) addHistory(ctx context.Context, n int, f *figures) error {
	var list v1alpha1.AxisLedgerList
	if err := b.List(ctx, &list, client.InNamespace(watched)); err != nil {
		return err
	}
	if err := each(n, func(i int) error {
		stored := &list.Items[i]
		book, err := ledger.Open(&stored.Spec, time.Now())
		if err != nil {
			return err
		}
		year := yearOfFacts(book, i)
		err = book.Resume(&v1alpha1.PendingFacts{Format: v1alpha1.LedgerFormat, Facts: journal.Journal{}.With(year...).String()}, false)
		if err != nil {
			return err
		}
		book.Close()
		stored.Spec = book.Spec()
		ledger.Untrack(stored)
		if i%axesPerCell == 0 {
			name := fmt.Sprint("cell-", i/axesPerCell)
			err = b.Create(ctx, &v1alpha1.Cell{
				ObjectMeta: metav1.ObjectMeta{Namespace: watched, Name: name},
				Spec:       v1alpha1.CellSpec{Selector: metav1.LabelSelector{MatchLabels: map[string]string{"cell": name}}},
			})
		}
		return errors.Join(err, b.Update(ctx, stored))
	}); err != nil {
		return err
	}
	text, err := json.Marshal(list.Items[0])
	f.ledgerBytes = len(text)
	before, revisionErr := b.revision(ctx)
	return cmp.Or(err, revisionErr, b.startOperator(), until(ctx, time.Second, func(ctx context.Context) (bool, error) {
		now, err := b.revision(ctx)
		return now-before >= n, err
	}), b.awaitAll(ctx, func(s *v1alpha1.AxisStatus) bool { return s.Travel.Basis == "Observed" }), b.checkFleet(ctx, n))
}

// One axis in ten has an open question: a week at a crushing load ends with an edit that gives no date.
const (
	oneQuestionIn  = 10
	crushingDay    = 175
	crushingLifeKm = 200
)

// yearOfFacts returns the history of the axis with a number.
func yearOfFacts(book *ledger.Book, number int) (year []journal.Fact) {
	present, _ := book.InForce()
	today, _ := book.Last()
	asked := number%oneQuestionIn == 0
	for day := range 365 {
		at := today.At.AddDate(0, 0, day-365)
		year = append(year, journal.Fact{Kind: journal.Reading, Source: journal.Command, At: at, Said: at, Value: float64(day) * yearKm / 365})
		if day%7 != 0 {
			continue
		}
		rating := *present.Load.Rating
		for c := range rating.Lives {
			rating.Lives[c] = figure.Round(rating.Lives[c]*(1+float64(day+1)/1000), 10)
		}
		load := journal.Fact{Kind: journal.Load, Source: journal.Manifest, At: at, Said: at, Flags: journal.Pinned, Rating: &rating, Print: fmt.Sprintf("%010x", day*7919+number)}
		if asked && day == crushingDay {
			rating.Lives[wear.Guide] = crushingLifeKm
		}
		if asked && day == crushingDay+7 {
			load.Flags = 0
		}
		year = append(year, journal.Fact{Kind: journal.Lubricated, Source: journal.Command, At: at, Said: at}, load)
	}
	return year
}

// checkFleet returns an error unless the fleet is the one that is meant to be measured.
func (b *bench) checkFleet(ctx context.Context, n int) error {
	var list v1alpha1.AxisList
	if err := b.List(ctx, &list, client.InNamespace(watched)); err != nil {
		return err
	}
	asked := 0
	for i := range list.Items {
		status := &list.Items[i].Status
		if status.AssessedFrom == nil {
			return errors.New("bin/axislife is a development build, which skips nothing; commit, or give make a VERSION")
		}
		if status.OpenQuestions > 0 {
			asked++
		}
	}
	if want := (n + oneQuestionIn - 1) / oneQuestionIn; asked != want {
		return fmt.Errorf("%d axes have an open question, and not %d", asked, want)
	}
	return nil
}

func (b *bench) restAndRestart(ctx context.Context, n int, f *figures) error {
	time.Sleep(10 * time.Second) // for the Cells
	first, firstErr := b.writes(ctx, everything)
	time.Sleep(15 * time.Second)
	second, secondErr := b.writes(ctx, everything)

	b.stopOperator()
	var listing errgroup.Group
	start := time.Now()
	for _, list := range []client.ObjectList{&v1alpha1.AxisList{}, &v1alpha1.AxisLedgerList{}} {
		listing.Go(func() error { return b.List(ctx, list, client.InNamespace(watched)) })
	}
	if err := listing.Wait(); err != nil {
		return err
	}
	f.bareList = time.Since(start)

	runtime.GC() // of those lists, before it can slow the operator
	start = time.Now()
	startErr := b.startOperator()
	time.AfterFunc(time.Second, func() { b.saveProfile("profile?seconds=3", ".restart") })
	if err := cmp.Or(startErr, until(ctx, 200*time.Millisecond, func(context.Context) (bool, error) {
		_, text, _ := rig.Get("http://" + b.metrics + "/metrics?axes=false") // it may not listen yet
		return sum(text, `\ncontroller_runtime_reconcile_time_seconds_count\{controller="axis"\} (\S+)`) >= float64(n), nil
	})); err != nil {
		return err
	}
	f.restart = time.Since(start)
	time.Sleep(5 * time.Second)
	third, thirdErr := b.writes(ctx, everything)
	f.restWrites, f.restartWrites = second-first, third-second
	return cmp.Or(firstErr, secondErr, thirdErr)
}

func (b *bench) reads(_ context.Context, n int, f *figures) error {
	var scrapeErr, pageErr error
	f.scrape, scrapeErr = slowest("http://"+b.metrics+"/metrics", fmt.Sprintf("lift-%05d", n-1))
	f.page, pageErr = slowest("http://"+b.page+"/", fmt.Sprintf("<b>%d</b>", n))
	return cmp.Or(scrapeErr, pageErr)
}
