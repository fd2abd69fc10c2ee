import pickle
import unicodedata

import pytest

import jparse

from support import AWKWARD, MULTILINE, command, need, start_script

need("spacy")

import spacy  # noqa: E402


@pytest.fixture
def nlp(parser):
    return jparse.load_spacy(parser)


def test_a_doc_has_what_conllu_has(nlp, sentences):
    text = "\n".join([*sentences, "New York へ行く ( ^ ω ^ ) よ", "勉強しやすい  日米の会議"])
    got = []
    for sentence in nlp(text).sents:
        words = [token for token in sentence if token.pos_ != "SPACE"]
        for number, token in enumerate(words, 1):
            head = 0 if token.head == token else words.index(token.head) + 1
            form, relation = unicodedata.normalize("NFC", token.text), token.dep_.replace("ROOT", "root")
            entity = f"{token.ent_iob_}-{token.ent_type_}" if token.ent_type_ else ""
            got.append([str(number), form, token.lemma_, token.pos_, token.tag_, str(head), relation, entity])
    rows = [line.split("\t") for line in command("--split", "-f", "conllu", text=text) if line[:1].isdigit()]
    assert got == [[*row[:5], *row[6:8], row[9].partition("NE=")[2].partition("|")[0]] for row in rows]


@pytest.mark.parametrize("grammar", [None, "words"])
def test_the_text_comes_back_exactly(grammar):
    parser = jparse.Parser(grammar=grammar)
    nlp = jparse.load_spacy(parser)
    for text in [*AWKWARD, *MULTILINE, "".join(AWKWARD + MULTILINE)]:
        doc = nlp(text)
        assert doc.text == text
        starts = [sentence.words[0].start for sentence in parser.parse_document(text) if sentence.words]
        assert [sentence.start_char for sentence in doc.sents][1:] == starts[1:]


def test_white_space_does_not_cut_an_entity(nlp):
    assert [(entity.text, entity.label_) for entity in nlp("山田\u3000太郎さんが来た。").ents] == [
        ("山田\u3000太郎", "PERSON")
    ]


def test_matcher_and_displacy(nlp):
    doc = nlp("山田さんは<b>京都で本を買った。")
    matcher = spacy.matcher.Matcher(nlp.vocab)
    matcher.add("buying", [[{"POS": "NOUN"}, {"TEXT": "を"}, {"LEMMA": "買う", "MORPH": "Reading=カッ"}]])
    assert [span.text for span in matcher(doc, as_spans=True)] == ["本を買っ"]
    assert ">obj<" in spacy.displacy.render(doc, style="dep")
    assert ">LOCATION<" in spacy.displacy.render(doc, style="ent")
    assert "山田さん" in [chunk.text for chunk in doc.noun_chunks]


def test_a_pipeline_keeps_its_dictionary_in_other_processes(write):
    nlp = jparse.load_spacy(jparse.Parser(user_dict=write("words.csv", "星凪,せな,人名\n")))
    docs = [*nlp.pipe(["星凪"] * 4, n_process=2, batch_size=1), pickle.loads(pickle.dumps(nlp))("星凪")]
    assert [doc[0].morph.get("Reading") for doc in docs] == [["セナ"]] * 5
    nlp.to_disk("saved")
    with start_script("import spacy; print(spacy.load('saved')('星凪')[0].morph)") as script:
        assert script.communicate()[0] == "Reading=セナ\n"
