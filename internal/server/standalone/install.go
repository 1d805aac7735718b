package standalone

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apiextensions-apiserver/pkg/client/clientset/clientset"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/wait"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/util/retry"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/config/crd"
)

// until repeats a check until it succeeds, and otherwise returns its last error.
func until(ctx context.Context, check func(context.Context) error) error {
	var last error
	if err := wait.PollUntilContextTimeout(ctx, 25*time.Millisecond, 2*time.Minute, true, func(ctx context.Context) (bool, error) {
		last = check(ctx)
		return last == nil, nil
	}); err != nil {
		return errors.Join(err, last)
	}
	return nil
}

// amidControllers outlasts the server's own controllers, which write a new CRD's status several times.
var amidControllers = wait.Backoff{Steps: 20, Duration: 10 * time.Millisecond, Factor: 1.3}

// install brings the CRDs to those of this binary, and waits until kubectl would find them.
func install(ctx context.Context, config *rest.Config) error {
	definitions, err := crd.Definitions()
	if err != nil {
		return err
	}
	server, err := clientset.NewForConfig(config)
	if err != nil {
		return err
	}
	for _, d := range definitions {
		if err := retry.RetryOnConflict(amidControllers, func() error {
			return upgrade(ctx, server.ApiextensionsV1().CustomResourceDefinitions(), d)
		}); err != nil {
			return err
		}
	}

	core, err := typedcorev1.NewForConfig(config)
	if err != nil {
		return err
	}
	_, err = core.Namespaces().Create(ctx, &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: metav1.NamespaceDefault}}, metav1.CreateOptions{})
	if client.IgnoreAlreadyExists(err) != nil {
		return err
	}

	return until(ctx, func(ctx context.Context) error {
		resources, err := server.Discovery().ServerResourcesForGroupVersion(v1alpha1.GroupVersion.String())
		if err != nil {
			return err
		}
		schemas, err := server.Discovery().RESTClient().Get().AbsPath("/openapi/v3/apis", v1alpha1.GroupVersion.String()).DoRaw(ctx)
		if err != nil {
			return err
		}
		for _, d := range definitions {
			plural := d.Spec.Names.Plural
			if !strings.Contains(string(schemas), "/"+plural+"/") ||
				!slices.ContainsFunc(resources.APIResources, func(r metav1.APIResource) bool { return r.Name == plural }) {
				return errors.New(plural + " are not served yet")
			}
		}
		return nil
	})
}
