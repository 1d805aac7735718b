package fleet

import (
	"bytes"
	"context"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/sets"
	"k8s.io/client-go/util/csaupgrade"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
)

const (
	// asKubectl is the field manager of what the commands write. Whatever applies
	// manifests knows to take fields over from it, and from no manager of ours.
	asKubectl = "kubectl-client-side-apply"
	// appliedBy names, in a backup only, the manager that applied an object's spec on the server.
	appliedBy = "axislife.dev/applied-by"
)

// applierOf returns the manager that applied an object's spec on the server, or "".
func applierOf(object client.Object) string {
	for _, entry := range object.GetManagedFields() {
		if entry.Operation == metav1.ManagedFieldsOperationApply && entry.FieldsV1 != nil && bytes.Contains(entry.FieldsV1.GetRawBytes(), []byte(`"f:spec"`)) {
			return entry.Manager
		}
	}
	return ""
}

// noteApplier adds the annotation to an object that has such a manager.
func noteApplier(object client.Object) {
	if manager := applierOf(object); manager != "" {
		object.SetAnnotations(labels.Merge(object.GetAnnotations(), labels.Set{appliedBy: manager}))
	}
}

// takeApplier removes the annotation and returns the manager. In a backup without it, Flux's
// label tells. A ledger goes back to none, since a sync would undo its history.
func takeApplier(object client.Object) string {
	annotations := object.GetAnnotations()
	manager := annotations[appliedBy]
	delete(annotations, appliedBy)
	object.SetAnnotations(annotations)
	if _, isLedger := object.(*v1alpha1.AxisLedger); manager == "" && !isLedger && object.GetLabels()["kustomize.toolkit.fluxcd.io/name"] != "" {
		return "kustomize-controller"
	}
	return manager
}

// handBack gives the fields that were just written to the manager that had them.
// Flux would take them over by itself, but only after a dry run, which a field
// that it cannot yet remove may fail.
func (c Client) handBack(ctx context.Context, object client.Object, manager string) error {
	if manager == "" {
		return nil
	}
	return again(func() error {
		live, err := c.live(ctx, object)
		if err != nil {
			return err
		}
		patch, err := csaupgrade.UpgradeManagedFieldsPatch(live, sets.New(asKubectl), manager)
		if err != nil || patch == nil {
			return err
		}
		return c.Patch(ctx, live, client.RawPatch(types.JSONPatchType, patch))
	})
}
