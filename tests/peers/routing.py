"""A pytest plugin that runs a peer's own tests with L-BFGS-B routed to pyqn."""

import re
from collections import Counter
from unittest import mock

import joblib
import pytest

import pyqn
from pyqn._scipy import replacement


def _matches(pattern, name):
    """In a pattern, * stands for anything; one without brackets takes in all parameters."""
    return re.fullmatch(".*" + ".*".join(map(re.escape, pattern.split("*"))) + r"(\[.*)?", name)


class Routing:
    """For one suite of suites.toml. It counts the tests that really ran pyqn."""

    def __init__(self, suite):
        self._suite, self._tally = suite, Counter()
        self._reaching = set()

    def _reason(self, kind, item):
        for entry in self._suite.get(kind, []):
            if any(_matches(pattern, item.nodeid) for pattern in entry["tests"]):
                return entry["reason"]
        return None

    def pytest_collection_modifyitems(self, items):
        for item in items:
            if reason := self._reason("fails", item):
                item.add_marker(pytest.mark.xfail(reason=reason))

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        def noted(*arguments, stand_in=replacement.stand_in):
            # A solve in the set-up of a class serves all its tests.
            self._reaching.add(item.cls if self._setting_up and item.cls else item.nodeid)
            return stand_in(*arguments)

        self._item, self._setting_up = item, True
        settings = {"method": "lbfgs", "scaling": "scalar"} if self._reason("scalar", item) else {}
        with (
            pyqn.replace_scipy(**settings),
            joblib.parallel_config(backend="threading"),  # New interpreters would run L-BFGS-B.
            mock.patch.object(replacement, "stand_in", noted),
        ):
            return (yield)

    def pytest_runtest_logreport(self, report):
        item, self._setting_up = self._item, False
        decides = report.when == "call" or (report.when == "setup" and not report.passed)
        if not (decides and self._reaching & {item.nodeid, item.cls}):
            return
        outcome = report.outcome
        if report.skipped:
            listed = self._reason("fails", item)
            outcome = "failed as listed" if listed else "skipped or expected to fail by the peer"
        elif report.passed and self._reason("scalar", item):
            outcome = 'passed with scaling="scalar"'
        self._tally[outcome] += 1

    def pytest_terminal_summary(self, terminalreporter):
        counts = ", ".join(f"{count} {outcome}" for outcome, count in self._tally.most_common())
        terminalreporter.write_line(f"{self._tally.total()} tests reached pyqn: {counts}")
