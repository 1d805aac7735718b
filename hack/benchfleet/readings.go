package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/watch"
	toolscache "k8s.io/client-go/tools/cache"
	watchtools "k8s.io/client-go/tools/watch"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/server/operator"
)

// streamLength is the number of readings in a stream, if there are enough axes.
const streamLength = 2000

// stream is how a run of readings went.
type stream struct {
	latency              []time.Duration // sorted
	rate                 float64
	serverMs, operatorMs float64 // of processor time for each reading
}

func (s stream) percentile(share float64) float64 {
	if len(s.latency) == 0 {
		return 0
	}
	return s.latency[int(share*float64(len(s.latency)-1))].Seconds()
}

// readings sends one reading each to axes in random order: by writing the ledger, as
// axislife record does, and by patching the manifest. The operator takes them first.
// Then, with it stopped, a bare client makes the same writes, all worked out beforehand.
func (b *bench) readings(ctx context.Context, n int, f *figures) error {
	var names []string
	for _, axis := range rand.New(rand.NewPCG(1, 1)).Perm(n)[:min(n, streamLength)] {
		names = append(names, fmt.Sprintf("lift-%05d", axis))
	}
	for i, s := range []struct {
		result           *stream
		byManifest, bare bool
		interval         time.Duration
	}{
		{&f.steady, false, false, time.Second / 40}, {result: &f.byLedger.operator}, {result: &f.byManifest.operator, byManifest: true},
		{result: &f.byLedger.bare, bare: true}, {result: &f.byManifest.bare, byManifest: true, bare: true},
	} {
		if s.bare && b.operator != nil {
			b.saveProfile("heap?gc=1", "")
			b.stopOperator()
		}
		totalKm, names := float64(yearKm+1+i), names
		if s.interval > 0 {
			names = names[:min(len(names), int(20*time.Second/s.interval))]
		}
		send := make([]func() error, len(names))
		err := each(len(names), func(i int) (err error) {
			send[i], err = b.prepare(ctx, names[i], totalKm, s.byManifest, s.bare)
			return err
		})
		if err != nil {
			return err
		}
		if !s.bare && s.interval == 0 {
			suffix := map[bool]string{false: ".ledger", true: ".manifest"}[s.byManifest]
			time.AfterFunc(4*time.Second, func() { b.saveProfile("profile?seconds=12", suffix) })
			time.AfterFunc(4*time.Second, func() { b.saveServerProfile(ctx, suffix+".server") })
		}
		if *s.result, err = b.stream(ctx, names, s.interval, totalKm, func(i int) error { return send[i]() }); err != nil {
			return err
		}
	}
	return nil
}

// prepare returns the write that gives an axis a reading and, if bare, those with which the operator would follow it.
func (b *bench) prepare(ctx context.Context, name string, totalKm float64, byManifest, bare bool) (func() error, error) {
	key, axis, stored := client.ObjectKey{Namespace: watched, Name: name}, &v1alpha1.Axis{}, &v1alpha1.AxisLedger{}
	if err := cmp.Or(b.Get(ctx, key, axis), b.Get(ctx, key, stored)); err != nil {
		return nil, err
	}
	if byManifest {
		axis.Spec.ObservedTravel.TotalKm, axis.Generation = &totalKm, axis.Generation+1
	} else {
		book, err := ledger.Open(&stored.Spec, time.Now())
		if err != nil {
			return nil, err
		}
		book.Say(ledger.Author{Source: journal.Command}, journal.Fact{Kind: journal.Reading, Value: totalKm})
		book.Close()
		stored.Spec = book.Spec()
	}
	outcome := assess.Axis(assess.Input{Axis: axis, Ledger: stored, Now: time.Now()})
	patch := client.RawPatch(types.MergePatchType, fmt.Appendf(nil, `{"spec": {"observedTravel": {"totalKm": %g}}}`, totalKm))
	return func() (err error) {
		if !byManifest {
			err = b.Update(ctx, stored)
		} else if err = b.Patch(ctx, axis, patch); err == nil && bare {
			err = b.Update(ctx, outcome.Ledger)
		}
		if err != nil || !bare {
			return err
		}
		axis.Status, axis.ManagedFields = outcome.Status, nil
		return b.Status().Update(ctx, axis)
	}, nil
}

// stream times each reading from when it was due to be sent, so that a sender
// that falls behind hides nothing, until a watch shows it in status.
func (b *bench) stream(ctx context.Context, names []string, interval time.Duration, totalKm float64, send func(int) error) (s stream, err error) {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Minute)
	defer cancel()
	revision, err := b.revision(ctx)
	if err != nil {
		return s, err
	}
	// The server drops a watch that falls behind.
	events, err := watchtools.NewRetryWatcherWithContext(ctx, fmt.Sprint(revision), &toolscache.ListWatch{
		WatchFuncWithContext: func(ctx context.Context, options metav1.ListOptions) (watch.Interface, error) {
			return b.Watch(ctx, &v1alpha1.AxisList{}, &client.ListOptions{Namespace: watched, Raw: &options})
		},
	})
	if err != nil {
		return s, err
	}
	defer events.Stop()
	time.Sleep(3 * time.Second) // for earlier work to end

	operatorBefore, serverBefore := b.cpu()
	start, due := time.Now(), map[string]time.Time{}
	for i, name := range names {
		due[name] = start.Add(time.Duration(i) * interval)
	}
	var senders errgroup.Group
	senders.SetLimit(1 + operator.DefaultWorkers)
	senders.Go(func() error {
		for i := range names {
			time.Sleep(time.Until(start.Add(time.Duration(i) * interval)))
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
