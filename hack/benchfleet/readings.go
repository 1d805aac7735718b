package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/ledger"
	"axislife.dev/axislife/internal/operator"
	"axislife.dev/axislife/test/fixture"
)

const (
	maxReadings     = 3000
	readingInterval = time.Second / 100
)

// stream is how a run of readings went.
type stream struct {
	latency              []time.Duration // sorted
	rate                 float64
	serverMs, operatorMs float64 // of processor time for each reading
}

func (s stream) percentile(share float64) float64 {
	return s.latency[int(share*float64(len(s.latency)-1))].Seconds()
}

// readings sends one reading each to axes in random order: first by writing the
// ledger, as axislife record does, and then by patching the manifest.
func (b *bench) readings(ctx context.Context, n int, f *figures) error {
	var list v1alpha1.AxisLedgerList
	if err := b.List(ctx, &list, client.InNamespace(watched)); err != nil {
		return err
	}
	var ledgers []*v1alpha1.AxisLedger
	var names []string
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(n)[:min(n, maxReadings)] {
		stored := list.Items[i].DeepCopy()
		book, err := ledger.Open(&stored.Spec)
		if err != nil {
			return err
		}
		book.Record(wear.Reading{At: time.Now(), TotalKm: yearKm + 1, Undated: true}, time.Now())
		stored.Spec = ledger.Store(book, &stored.Spec)
		ledgers, names = append(ledgers, stored), append(names, stored.Name)
	}
	var err error
	if f.byLedger, err = b.stream(ctx, names, yearKm+1, func(i int) error { return b.Update(ctx, ledgers[i]) }); err != nil {
		return err
	}
	patch := client.RawPatch(types.MergePatchType, fmt.Appendf(nil, `{"spec": {"observedTravel": {"totalKm": %d}}}`, yearKm+2))
	f.byManifest, err = b.stream(ctx, names, yearKm+2, func(i int) error { return b.Patch(ctx, fixture.Lift(watched, names[i]), patch) })
	return err
}

// stream times each reading from when it was due to be sent, so that a sender
// that falls behind hides nothing, until a watch shows it in status.
func (b *bench) stream(ctx context.Context, names []string, totalKm float64, send func(int) error) (s stream, err error) {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Minute)
	defer cancel()
	revision, err := b.revision(ctx)
	if err != nil {
		return s, err
	}
	events, err := b.Watch(ctx, &v1alpha1.AxisList{}, &client.ListOptions{Namespace: watched, Raw: &metav1.ListOptions{ResourceVersion: fmt.Sprint(revision)}})
	if err != nil {
		return s, err
	}
	defer events.Stop()
	time.Sleep(3 * time.Second) // for earlier work to end

	operatorBefore, serverBefore := b.cpu()
	start, due := time.Now(), map[string]time.Time{}
	for i, name := range names {
		due[name] = start.Add(time.Duration(i) * readingInterval)
	}
	var senders errgroup.Group
	senders.SetLimit(1 + operator.DefaultWorkers)
	senders.Go(func() error {
		for i := range names {
			time.Sleep(time.Until(start.Add(time.Duration(i) * readingInterval)))
			senders.Go(func() error { return send(i) })
		}
		return nil
	})
	for len(due) > 0 {
		axis, ok := (<-events.ResultChan()).Object.(*v1alpha1.Axis)
		if !ok {
			return s, errors.Join(senders.Wait(), fmt.Errorf("%d readings did not arrive", len(due)))
		}
		if at, waiting := due[axis.Name]; waiting && axis.Status.Travel.TotalKm == totalKm {
			s.latency = append(s.latency, time.Since(at))
			delete(due, axis.Name)
		}
	}
	count := float64(len(names))
	operatorAfter, serverAfter := b.cpu()
	s.rate = count / time.Since(start).Seconds()
	s.operatorMs, s.serverMs = 1000*(operatorAfter-operatorBefore).Seconds()/count, 1000*(serverAfter-serverBefore).Seconds()/count
	slices.Sort(s.latency)
	return s, senders.Wait()
}
