package standalone

import (
	"context"
	"path"
	"regexp"
	"slices"
	"strings"

	authenticationv1 "k8s.io/api/authentication/v1"
	authorizationv1 "k8s.io/api/authorization/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apiserver/pkg/authentication/authenticator"
	"k8s.io/apiserver/pkg/authentication/user"
	"k8s.io/apiserver/pkg/authorization/authorizer"

	"axislife.dev/axislife/config/rbac"
	"axislife.dev/axislife/internal/sample"
)

const (
	// guest may record on the sample, and nowhere else.
	guest = "guest"
	// A user's one group is this and the name of a role.
	rolePrefix = "axislife:"
)

// gate knows whose a token is, and what they may do.
type gate struct {
	users        Users
	owner, guest string // hashes of tokens
	rules        map[string][]rbacv1.PolicyRule
}

func newGate(dir, ownerToken, guestToken string) (*gate, error) {
	g := &gate{Users{dir}, hashOf(ownerToken), hashOf(guestToken), map[string][]rbacv1.PolicyRule{}}
	for _, role := range rbac.Roles {
		rules, err := rbac.Rules(role)
		if err != nil {
			return nil, err
		}
		g.rules[rolePrefix+role] = append(rules,
			rbacv1.PolicyRule{APIGroups: []string{""}, Resources: []string{"namespaces"}, Verbs: []string{"get", "list"}},
			rbacv1.PolicyRule{APIGroups: []string{authenticationv1.GroupName}, Resources: []string{path.Base(whoAmIPath)}, Verbs: []string{"create"}},
			rbacv1.PolicyRule{APIGroups: []string{authorizationv1.GroupName}, Resources: []string{path.Base(canIPath)}, Verbs: []string{"create"}})
	}
	return g, nil
}

// AuthenticateToken compares hashes, so its timing tells nothing of a token.
func (g *gate) AuthenticateToken(_ context.Context, token string) (*authenticator.Response, bool, error) {
	known := func(who, group string) (*authenticator.Response, bool, error) {
		return &authenticator.Response{User: &user.DefaultInfo{Name: who, Groups: []string{group}}}, true, nil
	}
	hash := hashOf(token)
	switch hash {
	case g.owner:
		return known(name, user.SystemPrivilegedGroup)
	case g.guest:
		return known(guest, rolePrefix+"recorder")
	}
	users, err := g.users.List()
	if i := slices.IndexFunc(users, func(u User) bool { return u.SHA256 == hash }); i >= 0 {
		return known(users[i].Name, rolePrefix+users[i].Role)
	}
	return nil, false, err
}

var discoveryPaths = regexp.MustCompile(`^/(apis?|openapi|version)(/|$)`)

func (g *gate) authorize(_ context.Context, a authorizer.Attributes) (authorizer.Decision, string, error) {
	group := a.GetUser().GetGroups()[0]
	allows := func(rule rbacv1.PolicyRule) bool {
		return slices.Contains(rule.Verbs, a.GetVerb()) && slices.Contains(rule.APIGroups, a.GetAPIGroup()) &&
			slices.Contains(rule.Resources, path.Join(a.GetResource(), a.GetSubresource()))
	}
	switch {
	case slices.Contains(a.GetUser().GetGroups(), user.SystemPrivilegedGroup), !a.IsResourceRequest() && a.GetVerb() == "get" && discoveryPaths.MatchString(a.GetPath()):
		return authorizer.DecisionAllow, "", nil
	case a.GetUser().GetName() == guest && a.GetNamespace() != sample.Namespace && a.GetPath() != canIPath:
		return authorizer.DecisionDeny, "a guest may only try the sample", nil
	case a.IsResourceRequest() && slices.ContainsFunc(g.rules[group], allows):
		return authorizer.DecisionAllow, "", nil
	}
	return authorizer.DecisionDeny, "the role " + strings.TrimPrefix(group, rolePrefix) + " does not allow it", nil
}
