package fleet

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
)

// RestoreOptions say what to do about the objects that a server has already.
type RestoreOptions struct {
	Overwrite bool // take them back to the backup
	TakeSpecs bool // give them the backup's specs, and still join the ledgers
	DryRun    bool
	// Join names the axes whose ledgers are joined in spite of any doubt.
	Join []types.NamespacedName
}

// Restored is what a restore did. Its lists are sorted.
type Restored struct {
	Objects, Written int
	NewAxes          []string // that the server lacked
	Joined           []string // the ledgers that gained facts
	Differences      []SpecDifference
	SpecsTaken       int // of those
}

// restorer is one run of [Client.Restore].
type restorer struct {
	Client
	options RestoreOptions
	now     time.Time

	mutex  sync.Mutex
	report Restored
}

// Restore puts back what is missing, keeps the axes and cells that exist, and joins
// ledgers. An axis that is refused is left as it is, and does not stop the others.
func (c Client) Restore(ctx context.Context, objects []client.Object, options RestoreOptions) (Restored, error) {
	saved := sortSaved(objects)
	if err := saved.requireLedgers(options.Join); err != nil {
		return Restored{}, err
	}
	if options.DryRun {
		c = c.DryRun()
	}
	r := &restorer{Client: c, options: options, now: time.Now(), report: Restored{Objects: saved.count()}}
	namespacesErr := forEach(saved.namespaces, func(namespace *corev1.Namespace) error { return r.putBack(ctx, namespace) })
	axesErr := forEach(saved.oneOfEachAxis, func(object client.Object) error {
		return r.restoreAxis(ctx, saved.axes[client.ObjectKeyFromObject(object)])
	})
	cellsErr := forEach(saved.cells, func(cell *v1alpha1.Cell) error { return r.restoreCell(ctx, cell) })
	slices.Sort(r.report.NewAxes)
	slices.Sort(r.report.Joined)
	slices.SortFunc(r.report.Differences, func(a, b SpecDifference) int { return strings.Compare(a.Object, b.Object) })
	return r.report, errors.Join(namespacesErr, axesErr, cellsErr)
}

// note changes the report, which several objects do at once.
func (r *restorer) note(change func(*Restored)) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	change(&r.report)
}

func (r *restorer) noteWritten() { r.note(func(report *Restored) { report.Written++ }) }

func (r *restorer) noteJoined(key types.NamespacedName) {
	r.note(func(report *Restored) {
		report.Written++
		report.Joined = append(report.Joined, key.String())
	})
}

// putBack restores a namespace, an axis or a cell.
func (r *restorer) putBack(ctx context.Context, object client.Object) error {
	applier := takeApplier(object)
	created, err := r.create(ctx, object)
	if err != nil {
		return err
	}
	_, isNamespace := object.(*corev1.Namespace)
	_, isAxis := object.(*v1alpha1.Axis)
	switch {
	case created && isAxis:
		name := client.ObjectKeyFromObject(object).String()
		r.note(func(report *Restored) { report.NewAxes = append(report.NewAxes, name) })
	case created:
	case r.options.Overwrite && !isNamespace:
		if err := r.put(ctx, object); err != nil {
			return err
		}
	default:
		return nil
	}
	r.noteWritten()
	if r.options.DryRun {
		return nil
	}
	return r.handBack(ctx, object, applier)
}

// create makes an object, and its namespace if need be. It returns false for one that exists.
func (r *restorer) create(ctx context.Context, object client.Object) (bool, error) {
	err := r.Create(ctx, object)
	lacksNamespace := apierrors.IsNotFound(err) && object.GetNamespace() != ""
	if lacksNamespace {
		namespace := &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: object.GetNamespace()}}
		err = client.IgnoreAlreadyExists(r.Create(ctx, namespace))
		if err == nil && !r.options.DryRun { // a dry run has made no namespace to try it in
			err = r.Create(ctx, object)
		}
	}
	return err == nil, client.IgnoreAlreadyExists(err)
}
