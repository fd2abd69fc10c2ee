package render

import "github.com/jparse/jparse"

// noEntity is the tag of a word outside every entity.
const noEntity = "O"

// EntityTags returns for each word B-TYPE if an entity starts in it, I-TYPE if one goes on
// in it, and else O. A word that holds several, as 日米 does, has the first.
func EntityTags(s *jparse.Sentence) []string {
	tags, entities := make([]string, len(s.Words)), s.Entities
	last := -1 // where the entity of the word before starts
	for i, w := range s.Words {
		for len(entities) > 0 && entities[0].End <= w.Start {
			entities = entities[1:]
		}
		switch {
		case len(entities) == 0 || entities[0].Start >= w.End:
			tags[i] = noEntity
		case entities[0].Start == last:
			tags[i] = "I-" + entities[0].Type
		default:
			tags[i], last = "B-"+entities[0].Type, entities[0].Start
		}
	}
	return tags
}
