package message

import "testing"

func TestTermIsMadeFromItsKey(t *testing.T) {
	omitted := Of("design.check.omitted")
	for want, text := range map[string]Text{
		"Not checked: the guide.":              omitted.Term("what", Of("design.unchecked.guide")),
		"Not checked: the DN limit of 70,000.": omitted.Term("what", Of("design.source.maxDN").Number("dn", 70000)),
	} {
		if got := text.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTermThatIsUnknownOrNamesItselfFails(t *testing.T) {
	omitted := Of("design.check.omitted")
	for _, key := range []Key{"from.a.later.release", "", omitted.Key} {
		if got := omitted.Term("what", Text{Key: key}).String(); got != "[design.check.omitted]" {
			t.Errorf("with the term %q, got %q", key, got)
		}
	}
}
