package operator

import (
	"net/http"
	"sync"

	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client/apiutil"
)

// mapper remembers what it has found. A cache of several namespaces asks it at every read, and a search costs more than the read.
type mapper struct {
	meta.RESTMapper
	found sync.Map // of mappings by kind
}

func newMapper(config *rest.Config, transport *http.Client) (meta.RESTMapper, error) {
	searching, err := apiutil.NewDynamicRESTMapper(config, transport)
	return &mapper{RESTMapper: searching}, err
}

func (m *mapper) RESTMapping(kind schema.GroupKind, versions ...string) (*meta.RESTMapping, error) {
	if len(versions) != 1 {
		return m.RESTMapper.RESTMapping(kind, versions...)
	}
	key := kind.WithVersion(versions[0])
	known, _ := m.found.Load(key)
	if mapping, ok := known.(*meta.RESTMapping); ok {
		return mapping, nil
	}
	mapping, err := m.RESTMapper.RESTMapping(kind, key.Version)
	if err == nil {
		m.found.Store(key, mapping)
	}
	return mapping, err
}
