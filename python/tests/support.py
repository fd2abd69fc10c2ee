"""What the tests share. Their reference is the jparse command, read in its public formats."""

import contextlib
import dataclasses
import importlib.util
import json
import os
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import psutil
import pytest

ROOT = Path(__file__).resolve().parents[2]

AWKWARD = [
    "",
    " ",
    " \u3000\t",
    "  猫が  鳴いた。 ",
    "猫\x00が\x1d鳴\x1eい\x1fた\x7f。",
    "👨‍👩‍👧と𠮷田さんが🍣を食べた👍🏽。",
    'か\u3099き\u3099を"\\n"で開けた\ufffd。',
    "ﾈｺが\u2028ＡＢＣを\x85見た ( ^ ω ^ ) よ",
    "!",
    "<script>alert('&')</script>",
    "New York へ行く",
]
"""Each is one line to the command."""

MULTILINE = [
    "\n",
    "猫が\n鳴いた。",
    "猫だ。\r\n\r\n犬だ。\r鳥だ。\n",
    "\ufeff猫だ。\x0c犬だ。\x0b",
    "\n 山田 \t太郎さんが来た。\n\n",
]


def sample_sentences():
    """Returns the text of the model-labelled treebank that every clone has."""
    sentences, words = [], []
    for line in (ROOT / "testdata" / "treebank" / "train.knp").read_text(encoding="utf-8").splitlines():
        if line == "EOS":
            sentences.append("".join(words))
            words = []
        elif not line.startswith(("# ", "* ", "+ ")):
            words.append(line.split(" ")[0])
    assert len(sentences) > 50
    return sentences


def command(*arguments, lines=(), text=None):
    """Returns the lines that the command prints."""
    text = "".join(line + "\n" for line in lines) if text is None else text
    done = subprocess.run(
        [sys.executable, "-m", "jparse", *map(str, arguments), "--encoding", "utf-8"],
        input=text.encode(),
        stdout=subprocess.PIPE,
        check=True,
    )
    return done.stdout.decode().split("\n")[:-1]


def jsonl(*arguments, **input):
    return [json.loads(line) for line in command(*arguments, "-f", "jsonl", **input)]


def assert_same(got, expected):
    """Checks an object against the command's JSON: it has every key, and its other fields are empty."""
    if isinstance(expected, dict):
        for key in expected.keys() - {"line"}:
            assert_same(getattr(got, key), expected[key])
        if dataclasses.is_dataclass(got):
            assert not any(getattr(got, f.name) for f in dataclasses.fields(got) if f.name not in expected)
    elif isinstance(expected, list):
        assert len(got) == len(expected)
        for item, expected_item in zip(got, expected, strict=True):
            assert_same(item, expected_item)
    else:
        assert (type(got), got) == (type(expected), expected)


def missing(what):
    if os.environ.get("JPARSE_NO_SKIP"):
        pytest.fail(f"{what} is missing, and JPARSE_NO_SKIP is set")
    pytest.skip(f"{what} is missing", allow_module_level=True)


def need(*modules):
    for module in modules:
        if importlib.util.find_spec(module) is None:
            missing(module)


def children(pid=None):
    """Returns the jparse processes that a process has started and not reaped."""
    found = []
    for child in psutil.Process(pid).children():
        with contextlib.suppress(psutil.NoSuchProcess):
            found += [child] if child.name() == "jparse" else []
    return found


def eventually(condition):
    """Waits for what another process does. The deadline only turns a hang into a failure."""
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return value


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def start_script(source, **options):
    """Starts Python on some source, with every warning shown."""
    arguments = [sys.executable, "-X", "dev", "-u", "-c", textwrap.dedent(source)]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    return subprocess.Popen(arguments, encoding="utf-8", **pipes, **options)
