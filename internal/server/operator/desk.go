package operator

import (
	"context"
	"crypto/sha256"
	"net/http"
	"time"

	authorizationv1 "k8s.io/api/authorization/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	utilcache "k8s.io/apimachinery/pkg/util/cache"
	typedauthenticationv1 "k8s.io/client-go/kubernetes/typed/authentication/v1"
	typedauthorizationv1 "k8s.io/client-go/kubernetes/typed/authorization/v1"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/transport"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/output/web"
)

// remembered is how long it stands who a token is and what it may do. A write is checked afresh.
const remembered = 10 * time.Second

// desk makes the page's requests with its visitors' tokens. It has none of the operator's credentials.
type desk struct {
	server    *rest.Config
	transport http.RoundTripper
	mapper    meta.RESTMapper
	answers   *utilcache.LRUExpireCache
}

func newDesk(own *rest.Config, mapper meta.RESTMapper) (*desk, error) {
	server := rest.AnonymousClientConfig(own)
	server.ContentType = "application/json"
	anonymous, err := rest.TransportFor(server)
	return &desk{server, anonymous, mapper, utilcache.NewLRUExpireCache(4096)}, err
}

func (d *desk) http(token string) *http.Client {
	return &http.Client{
		Transport: transport.NewBearerAuthRoundTripper(token, d.transport), Timeout: 10 * time.Second,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

func (d *desk) client(token string) (fleet.Client, error) {
	if token == "" { // a server may give the anonymous rights, but they have no name
		return fleet.Client{}, apierrors.NewUnauthorized("there is no token")
	}
	c, err := client.New(d.server, client.Options{HTTPClient: d.http(token), Scheme: fleet.Scheme(), Mapper: d.mapper})
	return fleet.Client{Client: c}, err
}

// recall asks a question about a token unless it has just been answered.
func recall[Answer any](d *desk, token, question string, ask func() (Answer, error)) (Answer, error) {
	key := sha256.Sum256([]byte(question + " " + token))
	known, _ := d.answers.Get(key)
	if answer, ok := known.(Answer); ok {
		return answer, nil
	}
	answer, err := ask()
	if err == nil {
		d.answers.Add(key, answer, remembered)
	}
	return answer, err
}

func (d *desk) Who(ctx context.Context, token string) (string, error) {
	return recall(d, token, "who", func() (string, error) {
		c, err := typedauthenticationv1.NewForConfigAndClient(d.server, d.http(token))
		if err != nil {
			return "", err
		}
		return fleet.Login(ctx, c)
	})
}

func (d *desk) MayRead(ctx context.Context, token, namespace string) bool {
	may, _ := recall(d, token, "read/"+namespace, func() (bool, error) { // what cannot be asked is not allowed
		c, err := d.client(token)
		if err == nil {
			err = c.List(ctx, &v1alpha1.AxisList{}, client.InNamespace(namespace), client.Limit(1))
		}
		if apierrors.IsForbidden(err) {
			return false, nil
		}
		return err == nil, err
	})
	return may
}

func (d *desk) MayRecord(ctx context.Context, token string, axis client.ObjectKey) bool {
	may, err := recall(d, token, "record/"+axis.String(), func() (bool, error) {
		c, err := typedauthorizationv1.NewForConfigAndClient(d.server, d.http(token))
		if err != nil {
			return false, err
		}
		review, err := c.SelfSubjectAccessReviews().Create(ctx, &authorizationv1.SelfSubjectAccessReview{Spec: authorizationv1.SelfSubjectAccessReviewSpec{
			ResourceAttributes: &authorizationv1.ResourceAttributes{
				Verb: "update", Group: v1alpha1.GroupVersion.Group, Resource: "axisledgers", Namespace: axis.Namespace, Name: axis.Name,
			},
		}}, metav1.CreateOptions{})
		return err == nil && review.Status.Allowed, err
	})
	return may || err != nil
}

func (d *desk) Record(ctx context.Context, token string, axis client.ObjectKey, by ledger.Author, e entry.Entry) (web.Recorded, error) {
	c, err := d.client(token)
	if err != nil {
		return web.Recorded{}, err
	}
	entered, err := c.Enter(ctx, axis, by, e, time.Now())
	return web.Recorded{Receipt: entered.Receipt, Status: entered.Status}, err
}
