import json

import pytest

import jparse

from support import assert_same, command, jsonl

LATTICE = {
    "edges": [
        {"from": 0, "to": 1, "text": "えーときた"},
        {"from": 0, "to": 1, "text": "ぎた", "cost": 9000.4},
        {"from": 1, "to": 2, "text": "から伝わる"},
    ]
}


@pytest.mark.parametrize(
    ("keywords", "flags"), [({}, []), ({"grammar": "kita", "skip": 0}, ["-g", "kita", "--skip", 0])]
)
def test_a_lattice_gives_what_jsonl_has(keywords, flags):
    parser, given = jparse.Parser(**keywords), {"lines": [json.dumps(LATTICE)]}
    assert_same([parser.parse_lattice(LATTICE)], jsonl(*flags, "--input-format", "lattice", **given))
    assert_same(parser.parse_lattice(LATTICE, nbest=3), jsonl(*flags, "--input-format", "lattice", "-n", 3, **given))


def test_a_bad_lattice_raises():
    with pytest.raises(ValueError, match="must rise"):
        jparse.Parser().parse_lattice({"edges": [{"from": 1, "to": 0}]})
    with pytest.raises(ValueError, match="either"):
        jparse.Converter().convert_lattice({})
    with pytest.raises(jparse.NoParseError, match="cheapest"):
        jparse.Parser(grammar="kita").parse_lattice(LATTICE)


def test_next_gives_what_the_command_does():
    parser, starts = jparse.Parser(grammar="kita"), ["", "きた", "きたか", "ぎ"]
    got = ["\t".join(terminal or "$" for terminal in parser.next(start)) for start in starts]
    assert got == command("next", "-g", "kita", lines=starts)
    with pytest.raises(jparse.Error, match="dictionary"):
        jparse.Parser().next("猫")


def test_typing_gives_what_jsonl_has():
    converter, lines = jparse.Converter(romaji=True, forgive=True, predict=True), ["kyouhsiitenki", "yorosikuo"]
    assert_same(
        list(map(converter.convert, lines)), jsonl("convert", "--romaji", "--forgive", "--predict", lines=lines)
    )
    assert converter.convert_lattice({"texts": [{"text": "ほんをやむ"}, {"text": "ほんをよむ"}]}).text == "本を読む"
