package message

// Term returns the text with an argument that is itself in the catalogue, such as the name
// of a check. The argument is the term's key, and the term's own arguments join the text's.
// The catalogue shows it with {{term .name .}}.
func (t Text) Term(name string, term Text) Text {
	for arg, value := range term.Args {
		t = t.With(arg, value)
	}
	return t.With(name, string(term.Key))
}

// makeTerm is [Text.English]. It is set at run time, since that depends on the formats.
var makeTerm func(Text) (string, error)

func init() { makeTerm = Text.English }

// term shows an argument that is a key. The term gets all other arguments, so that
// one which names itself fails and does not loop.
func term(key string, args map[string]string) (string, error) {
	others := make(map[string]string, len(args))
	for name, value := range args {
		if value != key {
			others[name] = value
		}
	}
	return makeTerm(Text{Key(key), others})
}
