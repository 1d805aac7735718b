package operator

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"path"
	"strings"
	"sync"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"axislife.dev/axislife/api/v1alpha1"
)

// access sits between the cache and the API server, and knows which of the cache's
// lists are forbidden. The cache starts only once every list has come, so one that
// is forbidden from the start is given as empty; it is asked for again and again,
// and fills once it is allowed. One that is forbidden later keeps what it had.
type access struct {
	next     http.RoundTripper
	confined bool // to some namespaces

	mutex sync.Mutex
	lists map[list]listState
}

type list struct{ namespace, resource string }

type listState struct{ forbidden, everAllowed bool }

var listKinds = map[string]string{"axes": "AxisList", "axisledgers": "AxisLedgerList", "cells": "CellList"}

func (a *access) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := a.next.RoundTrip(request)
	dir, resource := path.Split(request.URL.Path)
	if err != nil || listKinds[resource] == "" || response.StatusCode != http.StatusOK && response.StatusCode != http.StatusForbidden {
		return response, err
	}
	l := list{resource: resource}
	if _, namespace, ok := strings.Cut(dir, v1alpha1.GroupVersion.String()+"/namespaces/"); ok {
		l.namespace = strings.TrimSuffix(namespace, "/")
	}
	if state := a.note(l, response.StatusCode == http.StatusForbidden); state.everAllowed || request.URL.Query().Has("watch") {
		return response, nil
	}
	empty := fmt.Sprintf(`{"apiVersion":%q,"kind":%q,"metadata":{},"items":[]}`, v1alpha1.GroupVersion, listKinds[resource])
	return &http.Response{
		StatusCode: http.StatusOK, Header: http.Header{"Content-Type": {"application/json"}}, Body: io.NopCloser(strings.NewReader(empty)), Request: request,
	}, response.Body.Close()
}

func (a *access) note(l list, forbidden bool) listState {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	was := a.lists[l]
	if a.lists[l] = (listState{forbidden, was.everAllowed || !forbidden}); forbidden && !was.forbidden {
		log.Log.Error(nil, "the operator may not read this; its other namespaces go on", "resource", l.resource, "namespace", cmp.Or(l.namespace, "all"))
	}
	return a.lists[l]
}

// noteLedgerRead takes the outcome of reading one ledger. A role can be taken away while the cache's watches go on.
func (a *access) noteLedgerRead(namespace string, err error) {
	if err != nil && !apierrors.IsForbidden(err) && !apierrors.IsNotFound(err) {
		return
	}
	if !a.confined {
		namespace = ""
	}
	a.note(list{namespace, "single ledgers"}, apierrors.IsForbidden(err))
}

// Readable says for each watched namespace, or for "" if all are, whether the operator may read it.
func (a *access) Readable() map[string]bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	readable := map[string]bool{}
	for l, state := range a.lists {
		others, seen := readable[l.namespace]
		readable[l.namespace] = !state.forbidden && (others || !seen)
	}
	return readable
}
