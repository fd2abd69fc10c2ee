"""torch takes 6 GB, so these tests have a stand-in for the model, and test all that lies around it."""

import subprocess
import sys

import pytest

from jparse.encoder._pieces import cut, special_pieces
from jparse.encoder._serve import Sentence

from support import ROOT

STAND_IN = """
import array, sys, types, zlib

class Encoder:
    def __init__(self, name, layers, device, exact):
        print("a library chatters")
        if name != "stand-in":
            raise OSError("there is no such model")

    def encode(self, sentences):
        hashes = [zlib.crc32(s.text[start:end].encode()) for s in sentences for start, end in s.words]
        return memoryview(array.array("f", [h >> bit & 1 for h in hashes for bit in range(16)]))

sys.modules["jparse.encoder._model"] = types.SimpleNamespace(Encoder=Encoder)
from jparse.encoder.__main__ import main
main()
"""


def train(write, encoder):
    lines = (ROOT / "testdata" / "treebank" / "train.knp").read_text(encoding="utf-8").split("EOS\n")
    write("few.knp", "EOS\n".join([*lines[:5], ""]))
    write("raw.txt", "𠮷田さんが ﾈｺを見た。\n雨が降る。\n")
    command = ["train", "-o", "own.model", "--raw", "raw.txt", "--encoder", f'"{sys.executable}" {encoder}', "few.knp"]
    return subprocess.run([sys.executable, "-m", "jparse", *command], capture_output=True, encoding="utf-8")


def test_the_trainer_understands_the_program(write):
    write("encoder.py", STAND_IN)
    done = train(write, "encoder.py stand-in")
    assert done.returncode == 0, done.stderr
    assert "a library chatters" in done.stderr
    assert "labels: 100%" in done.stderr


def test_a_wrong_name_is_reported(write):
    write("encoder.py", STAND_IN)
    done = train(write, "encoder.py other")
    assert done.returncode == 1
    assert "jparse.encoder cannot load other: there is no such model" in done.stderr
    assert "Traceback" not in done.stderr


def test_the_missing_extra_is_named(write):
    write(
        "encoder.py",
        "import sys, runpy; sys.modules['torch'] = None; runpy.run_module('jparse.encoder', {}, '__main__')",
    )
    done = train(write, "encoder.py any")
    assert done.returncode == 1
    assert "jparse.encoder needs torch: install the package with its extra, as jparse[encoder]" in done.stderr


class Tokenizer:
    """Makes a piece of every two characters, and drops one that starts with a space."""

    unk_token_id = 3

    def __init__(self, is_fast):
        self.is_fast = is_fast

    def __call__(self, text, add_special_tokens=True, **_):
        spans = [(at, min(at + 2, len(text))) for at in range(0, len(text), 2) if text[at] != " "]
        ids = [ord(text[start]) for start, _ in spans]
        if add_special_tokens:
            return {"input_ids": [0, *ids, 1, 2], "special_tokens_mask": [1, *[0] * len(ids), 1, 1]}
        return {"input_ids": ids, "offset_mapping": spans}


@pytest.mark.parametrize(
    ("is_fast", "text", "words", "want"),
    [
        (True, "abcdef", [(0, 1), (1, 5), (5, 6)], ["a", "ace", "e"]),
        (False, "abcdef", [(0, 1), (1, 5), (5, 6)], ["a", "bd", "f"]),
        (True, "ab  cd  ", [(2, 3), (6, 7)], ["c", "c"]),
        (True, " ", [(0, 1)], ["\x03"]),
    ],
)
def test_each_word_gets_its_pieces(is_fast, text, words, want):
    pieces = cut(Tokenizer(is_fast), Sentence(text, words))
    assert ["".join(chr(pieces.ids[i]) for i in pieces.of_word(word)) for word in words] == want


def test_special_pieces():
    assert special_pieces(Tokenizer(True)) == ([0], [1, 2])
