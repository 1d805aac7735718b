package operator

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/util/wait"
	"k8s.io/client-go/openapi"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/config/crd"
)

const (
	schemaPeriod = 10 * time.Second
	// publishing is how long the server may take to describe a CRD that has just been applied.
	publishing = 5 * time.Second
)

// schemaGuard stops an operator whose CRDs are older than itself: it would see objects without their newer
// fields, and a write would drop those for good. It stops, and does not wait, since its cache may hold such objects.
//
// It reads the server's OpenAPI document, for which a confined install needs no role.
type schemaGuard struct {
	server openapi.ClientWithContext
	warn   func(subject, text string)
	passed string // the address of the document that passed last, which has its hash
}

// olderCRD says which CRD is too old.
type olderCRD struct {
	name         string
	has, needsAt int
}

func (e *olderCRD) Error() string {
	return fmt.Sprintf("the CRD %s is older than this operator, which therefore writes nothing: it has schema %d, and %d is needed. "+
		"Upgrade the CRDs first, with the chart or with kubectl apply --server-side --force-conflicts -k config/crd", e.name, e.has, e.needsAt)
}

// admit is the check before the start.
func (g *schemaGuard) admit(ctx context.Context) error {
	var last error
	_ = wait.PollUntilContextTimeout(ctx, publishing/20, publishing, true, func(context.Context) (bool, error) { // the error is in last
		last = g.check(ctx)
		return last == nil, nil
	})
	return g.judge(last)
}

// Start goes on checking, on every replica.
func (g *schemaGuard) Start(ctx context.Context) error {
	err := wait.PollUntilContextCancel(ctx, schemaPeriod, false, func(ctx context.Context) (bool, error) {
		return false, g.judge(g.check(ctx))
	})
	if wait.Interrupted(err) {
		return nil
	}
	return err
}

func (*schemaGuard) NeedLeaderElection() bool { return false }

// judge returns the error of a CRD that is too old. It only warns if they have never been checked.
func (g *schemaGuard) judge(outcome error) error {
	if older, ok := errors.AsType[*olderCRD](outcome); ok {
		return older
	}
	var warning string
	if g.passed == "" {
		warning = fmt.Sprintf("The version of the CRDs is not checked: %v. Let the operator read /openapi/v3.", outcome)
	}
	g.warn("CRDs", warning)
	return nil
}

func (g *schemaGuard) check(ctx context.Context) error {
	paths, err := g.server.PathsWithContext(ctx)
	if err != nil {
		return err
	}
	document, ok := paths["apis/"+v1alpha1.GroupVersion.String()]
	if !ok {
		return errors.New("the server does not describe them")
	}
	if document.ServerRelativeURL() == g.passed {
		return nil
	}
	text, err := document.SchemaWithContext(ctx, "application/json")
	if err != nil {
		return err
	}
	if err := requireOwnRevision(text); err != nil {
		return err
	}
	g.passed = document.ServerRelativeURL()
	return nil
}

func requireOwnRevision(document []byte) error {
	var described struct {
		Components struct {
			Schemas map[string]struct{ Title string }
		}
	}
	if err := json.Unmarshal(document, &described); err != nil {
		return err
	}
	definitions, err := crd.Definitions()
	if err != nil {
		return err
	}
	for _, own := range definitions {
		schema, ok := described.Components.Schemas[strings.Join([]string{"dev.axislife", v1alpha1.GroupVersion.Version, own.Spec.Names.Kind}, ".")]
		if !ok {
			return fmt.Errorf("the server does not describe %s", own.Name)
		}
		if has := crd.Revision(schema.Title); has < crd.RevisionOf(own) {
			return &olderCRD{own.Name, has, crd.RevisionOf(own)}
		}
	}
	return nil
}
