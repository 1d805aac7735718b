// Package sample loads the sample factory, with an invented history that ends
// today. It goes the ways that a user's data goes: manifests are applied,
// readings come from a sheet, and greasings and one slip of the finger are recorded.
package sample

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"strconv"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/config/samples"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/sheet"
)

const (
	// Namespace holds the sample factory.
	Namespace = "sample-factory"
	// InDoubt is the axis that needs an answer, since its last reading lacks a digit.
	InDoubt = "stacker"
	// historyDays is how far back the readings go.
	historyDays = 240
)

// Load replaces the sample axes and their ledgers. It touches no other axis.
func Load(ctx context.Context, c fleet.Client, now time.Time) error {
	now = ledger.Second(now)
	objects, err := manifests()
	if err != nil {
		return err
	}
	readings := bytes.NewBufferString("name,at,totalKm\n")
	recorded := map[*v1alpha1.Axis][]journal.Fact{}
	for i, object := range objects {
		axis, ok := object.(*v1alpha1.Axis)
		if !ok {
			continue
		}
		if err := errors.Join(client.IgnoreNotFound(c.Delete(ctx, axis.DeepCopy())), client.IgnoreNotFound(c.Delete(ctx, ledger.New(axis, now)))); err != nil {
			return err
		}
		if s, problem := sizing.Of(&axis.Spec); problem == nil {
			recorded[axis] = invent(readings, axis, s, now, rand.New(rand.NewPCG(uint64(i), 0)))
		}
	}

	if err := c.ApplyAll(ctx, objects); err != nil {
		return err
	}
	_, err = c.LoadSheet(ctx, fleet.Load{
		File: sheet.File{Name: "sample", Data: readings.Bytes()}, Options: sheet.Options{Timezone: time.UTC}, By: ledger.Author{Source: journal.Sheet}, Namespace: Namespace,
	}, now)
	for axis, facts := range recorded {
		_, _, editErr := c.Edit(ctx, client.ObjectKeyFromObject(axis), now, func(v fleet.View) error {
			v.Say(ledger.Author{Source: journal.Command}, facts...)
			return nil
		})
		err = errors.Join(err, editErr)
	}
	return err
}

func manifests() ([]client.Object, error) {
	files, err := fs.Glob(samples.Factory, "factory/*.yaml")
	if err != nil {
		return nil, err
	}
	var documents []manifest.Document
	for _, file := range files {
		data, err := samples.Factory.ReadFile(file)
		if err != nil {
			return nil, err
		}
		documents = append(documents, manifest.Reader{}.Parse(file, data)...)
	}
	return manifest.Objects(documents)
}

// invent writes daily readings that lead up to the total in the manifest or its
// annotation, and returns what people have recorded along the way.
func invent(readings *bytes.Buffer, axis *v1alpha1.Axis, s *sizing.Sizing, now time.Time, random *rand.Rand) []journal.Fact {
	totalKm, _ := strconv.ParseFloat(axis.Annotations["axislife.dev/sample-km"], 64) // 0 without one
	var events []journal.Fact
	switch {
	case axis.Spec.ObservedTravel != nil:
		totalKm = *axis.Spec.ObservedTravel.TotalKm
	case axis.Name == InDoubt:
		events = append(events, journal.Fact{Kind: journal.Reading, Meter: journal.Odometer, Value: math.Floor(totalKm / 10)})
	default:
		fmt.Fprintf(readings, "%s,%s,%.1f\n", axis.Name, figure.Stamp(now), totalKm)
	}
	greaseKm := totalKm - 10 - 50*random.Float64()
	switch axis.Name {
	case "tray-feeder":
		greaseKm = totalKm - 125
	case "screwdriver":
		events = append(events, journal.Fact{Kind: journal.Replaced, At: now.AddDate(0, 0, -100), Parts: wear.AllParts})
	}

	pace := 1.0
	for day := 1; day <= historyDays && totalKm > 0; day++ {
		at := now.AddDate(0, 0, -day)
		if day%7 == 1 {
			pace = 0.85 + 0.3*random.Float64()
		}
		working, holiday := float64((at.Weekday()+6)%7) < s.Duty.DaysPerWeek, day >= 120 && day < 134
		if working && !holiday {
			totalKm = max(0, totalKm-pace*s.KmPerHour()*s.Duty.HoursPerDay)
		}
		fmt.Fprintf(readings, "%s,%s,%.1f\n", axis.Name, figure.Stamp(at), totalKm)
		if totalKm <= greaseKm {
			events = append(events, journal.Fact{Kind: journal.Lubricated, At: at})
			greaseKm = totalKm - 0.85*s.Policy.LubricationKm
		}
	}
	return events
}
