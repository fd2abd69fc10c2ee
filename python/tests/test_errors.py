import pickle

import pytest

import jparse

from support import children, start_script


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda p: p.parse("猫\ud800"), UnicodeEncodeError, "position 1: the text has a lone surrogate"),
        (lambda p: p.tokenize(float("nan")), TypeError, "must be a str, not float"),
        (lambda p: p.parse_document(b"cat"), TypeError, "must be a str, not bytes"),
        (lambda p: p.parse("猫" * (11 << 20)), jparse.LimitError, "more than 32 MiB"),
        (lambda p: p.parse("猫" * 100_000, nbest=2), jparse.LimitError, "limit"),
        (lambda p: p.parse("猫", nbest=0), ValueError, "nbest must be from 1 to 10000"),
        (lambda p: p.parse("猫", nbest=10**30), ValueError, "(?i)nbest"),
        (lambda p: p.parse("猫", nbest=1.5), TypeError, "integer"),
        (lambda p: p.tokenize("猫", form="stem"), ValueError, "form must be one of surface, "),
        (lambda p: p.tokenize("猫", pos="名刺"), ValueError, "no word is a .名刺.; there are .*名詞"),
        (lambda p: p.parse_document("猫", markup="pdf"), ValueError, "markup must be"),
        (lambda p: p.pipe("猫"), TypeError, "many texts"),
        (lambda p: p.pipe(None), TypeError, "not iterable"),
    ],
)
def test_the_same_child_goes_on_after_a_bad_call(parser, call, kind, message):
    before = children()
    with pytest.raises(kind, match=message):
        call(parser)
    assert parser.tokenize("猫が") == ["猫", "が"]
    assert children() == before


@pytest.mark.parametrize(
    ("keywords", "kind", "message"),
    [
        ({"user_dict": "absent.csv"}, jparse.Error, "absent.csv"),
        ({"user_dict": "bad.csv"}, jparse.Error, "bad.csv:2"),
        ({"grammar": "bad.yaml"}, jparse.Error, "bad.yaml"),
        ({"model": "bad.csv"}, jparse.Error, "bad.csv"),
        ({"synonyms": "absent.txt"}, jparse.Error, "absent.txt"),
        ({"mode": "quick"}, ValueError, "^mode must be normal, "),
        ({"max_steps": -1}, ValueError, "^max_steps must be"),
        ({"jobs": 10**9}, ValueError, "^jobs must be"),
        ({"jobs": "2"}, TypeError, "integer"),
    ],
)
def test_a_bad_keyword_fails_at_once(write, capfd, keywords, kind, message):
    write("bad.csv", "星凪,せな,人名\n,るな,人名\n")
    write("bad.yaml", "layers: 3\n")
    with pytest.raises(kind, match=message):
        jparse.Parser(**keywords)
    assert children() == []
    assert capfd.readouterr().err == ""


def test_a_doubtful_row_warns_the_caller_once(write, recwarn):
    parser = jparse.Parser(user_dict=write("words.csv", "星凪,sena,人名\n"))
    parser.close()
    parser.parse("星凪")
    [warning] = recwarn.list
    assert "words.csv:1" in str(warning.message)
    assert warning.filename == __file__


def test_a_rejected_sentence_says_where_and_survives_pickling(write):
    parser = jparse.Parser(grammar=write("g.cfg", "S -> '🍣' 'を' V\nV -> '食べる'\n"))
    with pytest.raises(jparse.NoParseError) as raised:
        parser.parse("🍣を飲む")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.offset, str(error)) == (2, str(raised.value))
    assert error.expected == raised.value.expected != []
    assert parser.parse("🍣を食べる").tree.symbol == "S"


def test_max_steps():
    parser = jparse.Parser(grammar="kita", max_steps=1000)
    with pytest.raises(jparse.LimitError, match="steps"):
        parser.parse("きたから" * 300 + "伝わる")
    assert parser.parse("伝わる").tree


def test_the_converter_checks_its_calls():
    converter = jparse.Converter()
    with pytest.raises(ValueError, match="candidates must be"):
        converter.convert("ねこ", candidates=-1)
    with pytest.raises(UnicodeEncodeError):
        converter.convert("\udc80")
    assert converter.convert("ほんをよむ").text == "本を読む"


def test_only_load_spacy_needs_more_than_the_standard_library():
    script = start_script("""
        import sys
        before = set(sys.modules)
        import jparse
        jparse.Parser().parse("猫").words
        print({name.partition(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
        sys.modules["spacy"] = None
        jparse.load_spacy()
    """)
    out, err = script.communicate()
    assert out == "{'jparse'}\n"
    assert err.endswith("load_spacy needs spaCy: pip install spacy\n")
