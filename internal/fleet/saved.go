package fleet

import (
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/ledger"
)

// savedFleet is the objects of one or more backups.
type savedFleet struct {
	namespaces    []*corev1.Namespace // the last of each name
	cells         []*v1alpha1.Cell    // likewise
	axes          map[types.NamespacedName]*savedCopies
	oneOfEachAxis []client.Object // its ledger or its Axis, in the order of the files
}

// savedCopies is all that the backups have under one axis's name.
type savedCopies struct {
	key     types.NamespacedName
	axes    []*v1alpha1.Axis
	ledgers []*v1alpha1.AxisLedger
}

// savedAxis is an axis to restore. It may lack its Axis, or its ledger.
type savedAxis struct {
	key    types.NamespacedName
	axis   *v1alpha1.Axis
	ledger *v1alpha1.AxisLedger
}

func sortSaved(objects []client.Object) savedFleet {
	saved := savedFleet{axes: map[types.NamespacedName]*savedCopies{}}
	for _, object := range objects {
		prepare(object)
		switch object := object.(type) {
		case *corev1.Namespace:
			saved.namespaces = append(saved.namespaces, object)
		case *v1alpha1.Axis:
			copies := saved.copiesOf(object)
			copies.axes = append(copies.axes, object)
		case *v1alpha1.AxisLedger:
			copies := saved.copiesOf(object)
			copies.ledgers = append(copies.ledgers, object)
		case *v1alpha1.Cell:
			saved.cells = append(saved.cells, object)
		}
	}
	saved.namespaces, saved.cells = lastOfEachName(saved.namespaces), lastOfEachName(saved.cells)
	return saved
}

func (s *savedFleet) copiesOf(object client.Object) *savedCopies {
	key := client.ObjectKeyFromObject(object)
	if s.axes[key] == nil {
		s.axes[key] = &savedCopies{key: key}
		s.oneOfEachAxis = append(s.oneOfEachAxis, object)
	}
	return s.axes[key]
}

func lastOfEachName[T client.Object](objects []T) []T {
	last := map[types.NamespacedName]int{}
	for i, object := range objects {
		last[client.ObjectKeyFromObject(object)] = i
	}
	var kept []T
	for i, object := range objects {
		if last[client.ObjectKeyFromObject(object)] == i {
			kept = append(kept, object)
		}
	}
	return kept
}

// count returns the number of objects, without their further copies.
func (s *savedFleet) count() int {
	count := len(s.namespaces) + len(s.cells)
	for _, copies := range s.axes {
		count += min(1, len(copies.axes)) + min(1, len(copies.ledgers))
	}
	return count
}

func (s *savedFleet) requireLedgers(keys []types.NamespacedName) error {
	for _, key := range keys {
		if s.axes[key] == nil || len(s.axes[key].ledgers) == 0 {
			return fmt.Errorf("--join: no ledger is restored as %s; give the NAMESPACE/NAME that restore has refused", key)
		}
	}
	return nil
}

// merge joins the copies of a ledger, and picks the Axis that was saved with the newest.
func (s *savedCopies) merge(overrule bool, now time.Time) (savedAxis, error) {
	saved := savedAxis{key: s.key}
	if len(s.axes) > 0 {
		saved.axis = s.axes[len(s.axes)-1]
	}
	switch len(s.ledgers) {
	case 0:
		return saved, nil
	case 1:
		saved.ledger = s.ledgers[0]
		return saved, nil
	}
	books := make([]*ledger.Book, len(s.ledgers))
	newest := 0
	for i := range s.ledgers {
		book, err := ledger.Open(&s.ledgers[i].Spec, now)
		if err != nil {
			return saved, err
		}
		books[i] = book
		if !lastEntered(book).Before(lastEntered(books[newest])) {
			newest = i
		}
	}
	if len(s.axes) == len(s.ledgers) {
		saved.axis = s.axes[newest]
	}
	joined := books[newest]
	for _, book := range slices.Delete(books, newest, newest+1) {
		mismatch := joined.Mismatch(book, ledger.SameName)
		if mismatch.Forbids(overrule) {
			return saved, fmt.Errorf("is not restored, because the files have two machines of that name: %s. Restore them one by one, each with its own --into", mismatch.Reason)
		}
		joined.Join(book)
	}
	joined.Close()
	saved.ledger = s.ledgers[newest]
	saved.ledger.Spec = joined.Spec()
	return saved, nil
}

func lastEntered(book *ledger.Book) time.Time {
	var last time.Time
	for _, e := range book.Entries {
		if e.Said.After(last) {
			last = e.Said
		}
	}
	return last
}
