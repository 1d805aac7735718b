package web

import "net/http"

func (v *visit) record() {
	axis, stored, ok := v.lookUp()
	if !ok {
		return
	}
	if v.recorder(axis).Name == "" {
		v.askToLogIn()
		return
	}
	err := v.r.ParseForm()
	var o outcome
	if err == nil {
		o, err = v.enter(axis, v.r.PostForm)
	}
	if err != nil {
		status, problem := notRecorded(err)
		v.showForms(status, axis, stored, problem)
		return
	}
	v.await(o)
	v.redirect(axisPath(axis) + "?sent=" + o.once)
}

// askToLogIn is no redirect, after which a lost entry would look like a made one.
func (v *visit) askToLogIn() {
	render(v, http.StatusUnauthorized, "login.html", loginPage{v.frame("Log in"), v.private(), "Nothing was recorded. Log in, and then record it again."})
}
