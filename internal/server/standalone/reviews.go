package standalone

import (
	"encoding/json"
	"io"
	"net/http"

	authenticationv1 "k8s.io/api/authentication/v1"
	authorizationv1 "k8s.io/api/authorization/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apiserver/pkg/authorization/authorizer"
	"k8s.io/apiserver/pkg/endpoints/request"
	"k8s.io/client-go/kubernetes/scheme"
)

// The two reviews by which kubectl auth and the page ask about a token.
const (
	whoAmIPath = "/apis/authentication.k8s.io/v1/selfsubjectreviews"
	canIPath   = "/apis/authorization.k8s.io/v1/selfsubjectaccessreviews"

	maxReviewBytes = 64 << 10
)

func whoAmI(w http.ResponseWriter, r *http.Request) {
	var review authenticationv1.SelfSubjectReview
	review.SetGroupVersionKind(authenticationv1.SchemeGroupVersion.WithKind("SelfSubjectReview"))
	if who, ok := request.UserFrom(r.Context()); ok {
		review.Status.UserInfo = authenticationv1.UserInfo{Username: who.GetName(), Groups: who.GetGroups()}
	}
	answer(w, &review)
}

func (g *gate) canI(w http.ResponseWriter, r *http.Request) {
	var review authorizationv1.SelfSubjectAccessReview
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxReviewBytes))
	if err == nil {
		err = runtime.DecodeInto(scheme.Codecs.UniversalDeserializer(), body, &review)
	}
	who, known := request.UserFrom(r.Context())
	if err != nil || !known {
		http.Error(w, "send a SelfSubjectAccessReview", http.StatusBadRequest)
		return
	}
	asked := authorizer.AttributesRecord{User: who}
	if a := review.Spec.ResourceAttributes; a != nil {
		asked.ResourceRequest, asked.Verb, asked.Namespace = true, a.Verb, a.Namespace
		asked.APIGroup, asked.Resource, asked.Subresource = a.Group, a.Resource, a.Subresource
	} else if a := review.Spec.NonResourceAttributes; a != nil {
		asked.Verb, asked.Path = a.Verb, a.Path
	}
	decision, reason, _ := g.authorize(r.Context(), asked) // it has no errors
	review.SetGroupVersionKind(authorizationv1.SchemeGroupVersion.WithKind("SelfSubjectAccessReview"))
	review.Status = authorizationv1.SubjectAccessReviewStatus{Allowed: decision == authorizer.DecisionAllow, Reason: reason}
	answer(w, &review)
}

func answer(w http.ResponseWriter, review runtime.Object) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(http.StatusCreated)
	_ = json.NewEncoder(w).Encode(review) // if the client has gone, there is nobody to tell
}
