# SPDX-License-Identifier: ISC
"""scripts/count-tests, on what meson, Check and pytest really write about a small project."""

import json
import sys
from pathlib import Path

import pytest
from support.process import require, run

ROOT = Path(__file__).parents[2]

CASES_IN_C = """
#include "tests/support/suite.h"
START_TEST(is_small) { ck_assert_int_lt(_i, 3); }
void add_tests(TCase* tests) { tcase_add_loop_test(tests, is_small, 0, COUNT); }
"""
CASES_IN_PYTHON = """
import pytest
def test_passes(): pass
def test_passes_too(): pass
def test_skips(): pytest.skip("no tool")
def test_fails(): assert False
"""
PROJECT = """
project('small', 'c')
foreach count : ['0', '3', '5']
  program = executable('check' + count, 'tests/test_c.c', '{root}/tests/support/suite.c',
    c_args: ['-I{root}', '-DCOUNT=' + count], dependencies: dependency('check'))
  test('check' + count, program)
endforeach
foreach name, choice : {{'passes': 'passes', 'skips': 'passes or skips', 'fails': 'fails'}}
  test(name, find_program('{python}'),
    args: ['-m', 'pytest', '-rs', '-k', choice, files('tests/test_python.py')])
endforeach
test('exit77', find_program('sh'), args: ['-c', 'exit 77'])
test('silent', find_program('true'))
"""


@pytest.fixture(scope="module")
def count(tmp_path_factory):
    """Runs the project's tests once. Returns a function that counts only the named ones."""
    require("meson")
    root = tmp_path_factory.mktemp("project")
    (root / "tests").mkdir()
    (root / "tests" / "test_c.c").write_text(CASES_IN_C)
    (root / "tests" / "test_python.py").write_text(CASES_IN_PYTHON)
    (root / "meson.build").write_text(PROJECT.format(root=ROOT, python=sys.executable))
    assert run("meson", "setup", root / "build", root).returncode == 0
    run("meson", "test", "-C", root / "build")
    log = root / "build" / "meson-logs" / "testlog.json"
    lines = {json.loads(line)["name"]: line for line in log.read_text().splitlines(True)}

    def count_only(*names, slow=""):
        (root / "tests" / "slow.txt").write_text(slow)
        log.write_text("".join(lines[name] for name in names))
        return run(ROOT / "scripts" / "count-tests", root / "build")

    return count_only


@pytest.mark.parametrize(
    "names, status, closing_line",
    [
        ("passes check3", 0, "5 passed, 0 failed, 0 skipped"),
        ("passes check5", 1, "5 passed, 2 failed, 0 skipped"),
        ("passes fails", 1, "2 passed, 1 failed, 0 skipped"),
        ("skips", 1, "2 passed, 0 failed, 1 skipped"),
        ("passes exit77", 1, "2 passed, 0 failed, 1 skipped"),
        ("passes check0", 1, "2 passed, 1 failed, 0 skipped"),
        ("passes silent", 1, "2 passed, 1 failed, 0 skipped"),
    ],
)
def test_only_cases_that_ran_and_passed_are_a_success(count, names, status, closing_line):
    result = count(*names.split())
    assert (result.returncode, result.stdout.splitlines()[-1]) == (status, closing_line)


def test_a_skip_is_given_its_reason(count):
    assert "no tool" in count("skips").stdout


def test_a_file_that_nothing_runs_fails_unless_it_is_slow(count):
    result = count("check3")
    assert result.returncode == 1 and "tests/test_python.py did not run" in result.stdout
    assert count("check3", slow="python test pytest-3 tests/test_python.py").returncode == 0


def test_an_empty_log_fails(count):
    assert count().returncode == 1
