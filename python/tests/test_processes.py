"""Threads, forks, signals and exits. Each text has its own number, so an answer to the wrong caller shows."""

import concurrent.futures
import itertools
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading

import psutil
import pytest

import jparse

from support import children, eventually, has_ended, start_script

# Python 3.12 warns of what these tests do on purpose.
pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded.*:DeprecationWarning")

SLOW = "猫が鳴いた。" * 1_500_000
"""It takes seconds, and no test waits for its end."""


def check(parser, numbers):
    for number in numbers:
        assert parser.tokenize(f"{number} 猫") == [str(number), "猫"]
    return os.getpid(), [child.pid for child in children()]


def wait_until_parsing(child):
    start = child.cpu_times().user
    eventually(lambda: child.cpu_times().user > start + 0.05)


def test_threads_share_a_few_children(parser):
    with concurrent.futures.ThreadPoolExecutor(16) as threads:
        seen = list(threads.map(check, [parser] * 16, [range(i, 8000, 16) for i in range(16)]))
    assert len({pid for _, pids in seen for pid in pids}) <= 2


def test_a_long_call_does_not_hold_up_another_thread(parser):
    [child] = children()
    child.suspend()
    with concurrent.futures.ThreadPoolExecutor(1) as threads:
        stuck = threads.submit(parser.tokenize, "犬")
        eventually(lambda: parser._pool._slots[0].is_busy)
        check(parser, range(10))
        child.resume()
        assert stuck.result() == ["犬"]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_worker_starts_one_child_for_all_its_tasks(parser, method):
    with concurrent.futures.ProcessPoolExecutor(2, multiprocessing.get_context(method)) as workers:
        seen = list(workers.map(check, [parser] * 20, [range(i, 400, 20) for i in range(20)]))
        sentence = workers.submit(parser.parse, "猫が鳴いた。").result()
        its_children = {psutil.Process(pid) for _, pids in seen for pid in pids}
    assert len(its_children) == len({worker for worker, _ in seen})
    assert sentence.words == parser.parse("猫が鳴いた。").words
    eventually(lambda: all(map(has_ended, its_children)))


def in_fork(work):
    """Returns the exit code of a fork that does some work."""
    process = multiprocessing.get_context("fork").Process(target=work)
    process.start()
    process.join(60)
    process.kill()
    return process.exitcode


def test_forks_while_threads_call_and_start_children(parser):
    stop = threading.Event()

    def keep_calling():
        while not stop.is_set():
            check(parser, range(100))
            jparse.Parser().close()

    with concurrent.futures.ThreadPoolExecutor(3) as threads:
        calling = [threads.submit(keep_calling) for _ in range(3)]
        codes = [in_fork(lambda: check(parser, range(1000, 1020))) for _ in range(15)]
        stop.set()
    assert [future.result() for future in calling] == [None] * 3
    assert codes == [0] * 15


def test_a_fork_leaves_its_parents_child_alone(parser):
    before = children()
    assert in_fork(parser.close) == 0
    check(parser, [1])
    assert children() == before


def test_a_pipe_goes_on_in_both_sides_of_a_fork(parser):
    results = parser.pipe(map(str, range(3000)))
    next(results)

    def finish():
        assert [sentence.text for [sentence] in results] == list(map(str, range(1, 3000)))

    assert in_fork(finish) == 0
    finish()


def test_a_pickle_outlives_its_parser(write):
    saved = pickle.dumps(jparse.Parser(user_dict=write("words.csv", "星凪,せな,人名\n")).tokenize)
    assert children() == []
    assert pickle.loads(saved)("星凪", form="reading") == ["セナ"]


def test_a_child_that_was_killed_is_replaced(parser):
    for ending in (signal.SIGKILL, signal.SIGTERM):
        [child] = children()
        child.send_signal(ending)
        eventually(lambda child=child: has_ended(child))
        check(parser, [ending.value])


def test_a_call_that_kills_two_children_fails(parser):
    with concurrent.futures.ThreadPoolExecutor(1) as threads:
        call, killed = threads.submit(parser.parse, SLOW), []
        for _ in range(2):
            [child] = eventually(lambda: [child for child in children() if child not in killed])
            wait_until_parsing(child)
            child.kill()
            killed.append(child)
        with pytest.raises(jparse.Error, match=r"died twice .*signal 9"):
            call.result()
    check(parser, [1])


def test_a_pipe_loses_nothing_when_its_child_is_killed(parser):
    texts = []
    for [sentence] in parser.pipe(map(str, range(6000))):
        texts.append(sentence.text)
        if len(texts) % 1500 == 1:
            children()[0].kill()
    assert texts == list(map(str, range(6000)))


def test_a_pipe_fails_each_text_that_no_child_can_answer(write):
    words = write("words.csv", "星凪,せな,人名\n")
    results = jparse.Parser(user_dict=words).pipe(map(str, range(3000)))
    seen = [next(results)[0].text]
    words.unlink()
    children()[0].kill()
    while len(seen) < 3000:
        try:
            seen.append(next(results)[0].text)
        except jparse.Error as error:
            seen.append("words.csv" in str(error))
            write("words.csv", "星凪,せな,人名\n")
    assert all(text in (str(number), True) for number, text in enumerate(seen))
    assert (True in seen, seen[-1], list(results)) == (True, "2999", [])


def test_calls_and_pipes_nest(parser):
    pipes = [parser.pipe(map(str, range(i, i + 200))) for i in range(4)]
    for number, results in enumerate(zip(*pipes, strict=True)):
        assert [sentence.text for [sentence] in results] == [str(number + i) for i in range(4)]
        assert parser.tokenize(str(number)) == [str(number)]


@pytest.mark.parametrize("ending", ["drop", "close", "close the parser"])
def test_a_pipe_that_stops_half_way_leaves_no_process(parser, ending):
    results = parser.pipe(map(str, itertools.count()))
    assert next(itertools.islice(results, 2000, None))[0].text == "2000"
    if ending == "drop":
        del results
    else:
        (results if ending == "close" else parser).close()
    assert children() == []
    check(parser, [1])


def test_ctrl_c_stops_a_call_and_spares_other_children():
    source = f"""
        import jparse, signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        idle, parser = jparse.Parser(), jparse.Parser()
        try:
            print("ready")
            parser.parse("猫が鳴いた。" * {len(SLOW) // 6})
        except KeyboardInterrupt:
            print(parser.tokenize("犬が"), idle.tokenize("鳥が"))
            input()
    """
    with start_script(source, start_new_session=True) as script:
        script.stdout.readline()
        idle, busy = sorted(children(script.pid), key=lambda child: (child.create_time(), child.pid))
        wait_until_parsing(busy)
        os.killpg(script.pid, signal.SIGINT)  # as a terminal does
        assert script.stdout.readline() == "['犬', 'が'] ['鳥', 'が']\n"
        assert (has_ended(idle), has_ended(busy)) == (False, True)
        assert script.communicate("\n") == ("", "")


def test_an_exception_at_any_moment_leaves_the_parser_right():
    source = """
        import itertools, jparse, random, signal
        parser, numbers, interrupted = jparse.Parser(jobs=1), map(str, itertools.count()), []
        def interrupt(*_):
            assert parser.tokenize("犬") == ["犬"]  # a handler may call in, too
            interrupted.append(True)
            raise TimeoutError
        def work(round):
            signal.setitimer(signal.ITIMER_REAL, random.uniform(1e-5, 1e-3 if round % 3 else 2e-2))
            while len(interrupted) == round:  # a finalizer may swallow the exception
                number = next(numbers)
                assert parser.tokenize(number) == [number]
                if round % 2:
                    assert [s.text for [s] in parser.pipe([number] * 5)] == [number] * 5
        signal.signal(signal.SIGALRM, interrupt)
        for round in range(100):
            try:
                work(round)
            except TimeoutError:
                pass
            assert parser.tokenize("猫") == ["猫"]
        print("done")
    """
    with start_script(source) as script:
        out, err = script.communicate()
    assert out == "done\n", err


@pytest.mark.parametrize("ending", ["pass", "os._exit(0)", "os.kill(os.getpid(), 9)"])
def test_no_child_outlives_python(ending):
    source = f"""
        import jparse, os, threading, time
        idle, converter, busy = jparse.Parser(), jparse.Converter(), jparse.Parser()
        results = jparse.Parser().pipe(["猫"] * 100_000)
        next(results)
        if os.fork() == 0:  # it lives on, and must not keep the children's pipes open
            os.close(1), os.close(2)
            time.sleep(120)
        threading.Thread(target=busy.parse, args=["猫が鳴いた。" * {len(SLOW) // 6}], daemon=True).start()
        print("ready")
        input()
        {ending}
    """
    with start_script(source) as script:
        script.stdout.readline()
        its_children = children(script.pid)
        [fork] = set(psutil.Process(script.pid).children()) - set(its_children)
        try:
            assert len(its_children) == 4
            assert script.communicate("\n", timeout=60) == ("", "")  # which waits for all that hold its stderr
            eventually(lambda: all(map(has_ended, its_children)))
        finally:
            fork.kill()


def test_the_command_is_the_program_itself():
    with subprocess.Popen(
        [sys.executable, "-m", "jparse", "-f", "wakati"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as command:
        command.stdin.write("猫が\n".encode())
        assert command.stdout.readline().decode() == "猫 が\n"
        assert psutil.Process(command.pid).name() == "jparse"
    assert subprocess.run([sys.executable, "-m", "jparse", "--wrong"], stderr=subprocess.DEVNULL).returncode == 2
