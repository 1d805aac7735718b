package controllers

import (
	"context"
	"fmt"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
)

// maxWhole is how many orphans are kept whole. An assessment replays each that it asks about several times.
const maxWhole = 128

// openOrphans are orphans whose facts are read from the server when an assessment asks for them.
type openOrphans struct {
	namesakes []question.Namesake
	// err says that some could not be read, so that the assessment must not be used.
	err error
}

func (o *orphans) open(ctx context.Context, server client.Reader, list []orphan, now time.Time) *openOrphans {
	opened := &openOrphans{namesakes: make([]question.Namesake, len(list))}
	for i := range list {
		opened.namesakes[i] = list[i].Namesake
		opened.namesakes[i].Facts = func() journal.Journal {
			stored, err := o.readWhole(ctx, server, &list[i])
			if err != nil {
				opened.err = fmt.Errorf("cannot read the ledger %s, which may be this axis's: %w", list[i].Name, err)
			}
			if stored == nil { // if it has just gone, the axis is about to be assessed without it
				return nil
			}
			return ledger.Namesake(stored, now).Facts()
		}
	}
	return opened
}

func (o *orphans) readWhole(ctx context.Context, server client.Reader, which *orphan) (*v1alpha1.AxisLedger, error) {
	kept, _ := o.whole.Get(which.edition)
	if stored, ok := kept.(*v1alpha1.AxisLedger); ok {
		return stored, nil
	}
	stored, err := fetchLedger(ctx, server, client.ObjectKey{Namespace: which.summary.Namespace, Name: which.Name}, "")
	if stored != nil {
		o.whole.Add(editionOf(&stored.ObjectMeta), stored)
	}
	return stored, err
}
