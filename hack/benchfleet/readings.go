package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
)

const (
	readingCount    = 3000
	readingInterval = time.Second / 100
)

// readings patches totalKm on one axis after another, and times each from when
// it was due to be sent until a watch shows it in status.
func (b *bench) readings(ctx context.Context, n int, f *figures) error {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Minute)
	defer cancel()
	revision, err := b.revision(ctx)
	if err != nil {
		return err
	}
	events, err := b.Watch(ctx, &v1alpha1.AxisList{}, &client.ListOptions{Namespace: watched, Raw: &metav1.ListOptions{ResourceVersion: fmt.Sprint(revision)}})
	if err != nil {
		return err
	}
	defer events.Stop()

	start := time.Now()
	due := func(i int) time.Time { return start.Add(time.Duration(i) * readingInterval) }
	name := func(i int) string { return fmt.Sprintf("lift-%05d", i%n) }
	totalKm := func(i int) float64 { return float64(yearKm + 1 + i/n) }
	waiting := map[string][]int{}
	for i := range readingCount {
		waiting[name(i)] = append(waiting[name(i)], i)
	}
	var senders errgroup.Group
	senders.Go(func() error {
		for i := range readingCount {
			time.Sleep(time.Until(due(i)))
			senders.Go(func() error {
				patch := fmt.Appendf(nil, `{"spec": {"observedTravel": {"totalKm": %g}}}`, totalKm(i))
				return b.Patch(ctx, fixture.Lift(watched, name(i)), client.RawPatch(types.MergePatchType, patch))
			})
		}
		return nil
	})

	for event := range events.ResultChan() {
		axis, ok := event.Object.(*v1alpha1.Axis)
		if !ok {
			break
		}
		waiting[axis.Name] = slices.DeleteFunc(waiting[axis.Name], func(i int) bool {
			arrived := axis.Status.Travel.TotalKm >= totalKm(i)
			if arrived {
				f.latency = append(f.latency, time.Since(due(i)))
			}
			return arrived
		})
		if len(f.latency) == readingCount {
			slices.Sort(f.latency)
			return senders.Wait()
		}
	}
	return errors.Join(senders.Wait(), fmt.Errorf("only %d readings arrived", len(f.latency)))
}
