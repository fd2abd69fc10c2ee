"""Runs the Python examples of the manual. A block whose first line is `# NAME` is that file."""

import doctest
import json
import os
import re
import subprocess
import sys
import time
from contextlib import suppress
from ipaddress import ip_address
from pathlib import Path

import psutil
import pytest

import jparse

from support import ROOT, jsonl, missing, need

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def sections():
    for page in ("README.md", "README.ja.md", "docs/python.md", "docs/facts.md"):
        for section in (ROOT / page).read_text(encoding="utf-8").split("\n## "):
            yield f"{page}: {section.partition(chr(10))[0]}", section


def write_files(section):
    for _, body in BLOCK.findall(section):
        if named := re.match(r"# (\S+)\n", body):
            Path(named[1]).write_text(body[named.end() :], encoding="utf-8")


@pytest.mark.parametrize(
    "section", [pytest.param(section, id=title) for title, section in sections() if "```pycon" in section]
)
def test_example(section, parser):
    write_files(section)
    session = "\n".join(body for language, body in BLOCK.findall(section) if language == "pycon")
    need(*re.findall(r">>> (?:import|from) (\w+)", session))
    example = doctest.DocTestParser().get_doctest(session, {"jparse": jparse, "parser": parser}, "example", None, 0)
    assert doctest.DocTestRunner().run(example) == (0, session.count(">>> "))


def test_the_docstring_of_the_package():
    assert doctest.testmod(jparse) == (0, jparse.__doc__.count(">>> "))


def test_spark_gives_what_the_command_does(sentences, write, tmp_path):
    need("pyspark")
    java = re.search(r"^\w+ (\d+)", subprocess.getoutput("java --version"), re.MULTILINE)
    if not java or int(java[1]) < 17:
        missing("Java 17 or later")
    [section] = [section for title, section in sections() if title.endswith("PySpark")]
    write_files(section)
    [shown] = [body for language, body in BLOCK.findall(section) if language == "sh"]
    text = write("reviews.txt", "".join(f"{i}番だ。{line}\n" for i in range(10) for line in sentences))
    settings = {
        "spark.cores.max": 2,
        "spark.scheduler.minRegisteredResourcesRatio": 1,  # so that both executors are there for the first tasks
        "spark.eventLog.enabled": "true",
        "spark.eventLog.dir": tmp_path,
        "spark.eventLog.compress": "false",
        "spark.eventLog.rolling.enabled": "false",
    }
    write("spark-defaults.conf", "".join(f"{name} {value}\n" for name, value in settings.items()))
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    environment = {**os.environ, "PATH": path, "SPARK_CONF_DIR": str(tmp_path)}

    with open("log", "w") as log, subprocess.Popen(shown, shell=True, env=environment, stderr=log) as spark:
        addresses, started = watch(spark)
    assert spark.returncode == 0, Path("log").read_text()[-5000:]

    parts = [part.read_text(encoding="utf-8") for part in sorted(Path("parsed").glob("part-*"))]
    assert [json.loads(line) for part in parts for line in part.splitlines()] == [
        {"text": s["text"], "chunks": [c["surface"] for c in s["chunks"]], "heads": [c["head"] for c in s["chunks"]]}
        for s in jsonl("--split", text)
    ]
    [events] = tmp_path.glob("app-*")
    assert set(re.findall(r'"SparkListenerTaskEnd".*?"Executor ID":"(\w+)"', events.read_text())) == {"0", "1"}
    assert {(getattr(address, "ipv4_mapped", None) or address).is_loopback for address in addresses} == {True}
    assert psutil.wait_procs(started, timeout=60)[1] == []


def watch(spark):
    """Waits for Spark to end, and returns the addresses that it listened on and the processes that it started."""
    addresses, started = set(), set()
    while spark.poll() is None:
        with suppress(psutil.Error):
            for process in psutil.Process(spark.pid).children(recursive=True):
                started.add(process)
                addresses |= {ip_address(c.laddr.ip) for c in process.net_connections() if c.status == "LISTEN"}
        time.sleep(0.5)
    return addresses, started
