import gc

import pytest

import jparse

pytest.register_assert_rewrite("support")

from support import children, sample_sentences  # noqa: E402


@pytest.fixture(autouse=True)
def isolated(tmp_path, monkeypatch):
    """Gives each test a folder and a cache, and fails one that leaves a process behind."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("JPARSE_CACHE_DIR", str(tmp_path / "cache"))
    yield
    if children():
        gc.collect()  # an exception that the test caught may be in a cycle with its frame
    assert children() == []


@pytest.fixture
def parser():
    with jparse.Parser(jobs=2) as parser:
        yield parser


@pytest.fixture(scope="session")
def sentences():
    return sample_sentences()


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        (tmp_path / name).write_text(content, encoding="utf-8")
        return tmp_path / name

    return write
