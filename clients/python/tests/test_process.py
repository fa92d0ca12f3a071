"""The ddnet process, and what may befall it. These need a POSIX system."""

from __future__ import annotations

import multiprocessing
import os
import select
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path
from unittest import mock

from trial import estimates

import ddnet
from ddnet import _process


def process_id() -> int:
    assert _process._batch
    return _process._batch.process.pid


class ProcessTest(unittest.TestCase):
    def test_it_is_kept_and_replaced_if_it_dies(self) -> None:
        expected, first = estimates(), process_id()
        self.assertEqual((expected, first), (estimates(), process_id()))
        os.kill(first, signal.SIGKILL)
        self.assertEqual(expected, estimates())
        second = process_id()
        ddnet.stop()
        self.assertRaises(ProcessLookupError, os.kill, second, 0)

    def test_an_interrupt_ends_a_command_that_waits(self) -> None:
        expected = estimates()
        with tempfile.TemporaryDirectory() as folder:
            os.mkfifo(pipe := Path(folder, "priors"))
            threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
            signal.signal(signal.SIGINT, signal.default_int_handler)
            self.assertRaises(KeyboardInterrupt, estimates, prior=pipe)
        self.assertEqual(expected, estimates())

    def test_forked_workers_have_their_own(self) -> None:
        expected, own = estimates(), process_id()
        with multiprocessing.get_context("fork").Pool(2) as pool:
            self.assertEqual([expected] * 6, pool.map(estimates, range(6)))
        self.assertEqual((expected, own), (estimates(), process_id()))

    def test_the_callers_timeout_ends_the_job(self) -> None:
        def expire(*_: object) -> None:
            raise TimeoutError

        expected = estimates()
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, expire))
        with tempfile.TemporaryDirectory() as folder:
            os.mkfifo(pipe := Path(folder, "priors"))
            signal.setitimer(signal.ITIMER_REAL, 0.5)
            self.assertRaises(TimeoutError, estimates, prior=pipe)
        self.assertEqual(expected, estimates())

    def test_it_ends_with_a_parent_that_is_killed(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            os.mkfifo(pipe := Path(folder, "priors"))
            code = f"import trial; trial.estimates(prior={str(pipe)!r})"
            paths = os.pathsep.join(map(os.path.abspath, sys.path))
            parent = subprocess.Popen(
                [sys.executable, "-c", code], env={**os.environ, "PYTHONPATH": paths}
            )
            # Once this opens, Java is reading it. The pipe breaks when Java has gone.
            with parent, open(pipe, "wb") as held:
                parent.kill()
                watch = select.poll()
                watch.register(held, select.POLLERR)
                self.assertTrue(watch.poll(60_000))

    def test_what_java_says_spoils_no_answer(self) -> None:
        expected = estimates()
        chatty = {"DDNET_JAVA_OPTIONS": "-XX:TieredStopAtLevel=1 -Xlog:gc:stdout"}
        with mock.patch.dict(os.environ, chatty), self.assertLogs("ddnet", "WARNING") as logs:
            self.assertEqual([expected] * 2, [estimates(), estimates()])
        self.assertIn("Serial", logs.output[0])

    def test_one_that_cannot_start_says_why(self) -> None:
        with mock.patch.dict(os.environ, {"DDNET_JAVA_OPTIONS": "-XX:+NoSuchOption"}):
            self.assertRaisesRegex(ddnet.DdnetError, "status 1: .*NoSuchOption", estimates)
