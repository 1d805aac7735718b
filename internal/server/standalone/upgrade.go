package standalone

import (
	"context"
	"fmt"
	"slices"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	typed "k8s.io/apiextensions-apiserver/pkg/client/clientset/clientset/typed/apiextensions/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/config/crd"
)

// barrier keeps out the releases that do not look at a CRD's revision. It is a version that is never
// served, but is listed as stored. The API server refuses their CRDs for lacking it, and they print its name.
var barrier = apiextensionsv1.CustomResourceDefinitionVersion{
	Name:   "this-folder-needs-a-newer-axislife",
	Schema: &apiextensionsv1.CustomResourceValidation{OpenAPIV3Schema: &apiextensionsv1.JSONSchemaProps{Type: "object"}},
}

// upgrade brings a CRD to this binary's. It refuses to put an older one in place, which would drop stored fields.
func upgrade(ctx context.Context, crds typed.CustomResourceDefinitionInterface, own *apiextensionsv1.CustomResourceDefinition) error {
	own = own.DeepCopy()
	own.Spec.Versions = append(own.Spec.Versions, barrier)
	live, err := crds.Get(ctx, own.Name, metav1.GetOptions{})
	switch {
	case apierrors.IsNotFound(err):
		live, err = crds.Create(ctx, own, metav1.CreateOptions{})
	case err != nil:
	case crd.RevisionOf(live) > crd.RevisionOf(own):
		err = fmt.Errorf("the data folder is from a newer axislife: it has schema %d, and this release has %d. Nothing in it is changed. "+
			"Start the newer release, or restore a backup from before the upgrade into another --data-dir", crd.RevisionOf(live), crd.RevisionOf(own))
	default:
		live.Spec = own.Spec
		live, err = crds.Update(ctx, live, metav1.UpdateOptions{})
	}
	if err != nil || slices.Contains(live.Status.StoredVersions, barrier.Name) {
		return err
	}
	live.Status.StoredVersions = append(live.Status.StoredVersions, barrier.Name)
	_, err = crds.UpdateStatus(ctx, live, metav1.UpdateOptions{})
	return err
}
