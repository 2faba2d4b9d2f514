"""The program's arguments, streams and exit status."""

import json
import os
import re
import subprocess

import pytest
from common import HANG_SECONDS, PROGRAM, SOURCE, parse, run, solve

SCRIPT = "(declare-const p Bool)(assert p)(check-sat)"


@pytest.mark.parametrize("arguments", [
    "", "-", "-- -", "-in -smt2", "--incremental --lang smt2", "--lang=smt2.6 -i -q -m", "-L smt2",
    "--produce-models --no-interactive", "-t:90000", "-T:90", "--tlimit-per=90000",
    "--seed 3 --threads=auto", "--check=false --no-preprocess", "--timeout 90.5",
    "model=true timeout=90000 smt.random_seed=1",
])
def test_arguments_of_ours_and_of_other_solvers_are_accepted(arguments):
    done = solve(SCRIPT, *arguments.split())
    assert (done.stdout, done.stderr, done.returncode) == ("sat\n", "", 0)


@pytest.mark.parametrize("arguments, cause", [
    ("--frobnicate", "unknown option '--frobnicate'"),
    ("-x", "unknown option '-x'"),
    ("--no-seed", "unknown option"),
    ("--threads", "a value must follow '--threads'"),
    ("--threads 0", "from 1 to"),
    ("--seed -1", "whole number"),
    ("--seed 99999999999999999999", "whole number"),
    ("--timeout nan", "takes a number"),
    ("--timeout 1s", "takes a number"),
    ("--timeout=", "takes a number"),
    ("--mode fast", "auto|sequential"),
    ("--check=maybe", "true or false"),
    ("--lang sygus", "must be smt2"),
    ("--sat ./absent.so", "absent.so"),
    ("--explain quickly", "quickly"),
    ("one two", "only one file"),
])
def test_bad_usage_is_named_and_nothing_is_solved(arguments, cause):
    done = solve("", *arguments.split())
    assert (done.stdout, done.returncode) == ("", 2)
    assert cause in done.stderr


def test_a_missing_file_is_an_error_response(tmp_path):
    done = run([PROGRAM, tmp_path / "absent.smt2"])
    assert re.match(r'\(error ".*absent.smt2: .*No such file', done.stdout)
    assert done.returncode == 1


def test_help_lists_the_whole_option_table():
    table = "".join(path.read_text() for path in (SOURCE / "core/options").glob("*.def"))
    names = re.findall(r'^[A-Z]+\(\w+, "([\w-]+)"', table, re.MULTILINE)
    listed = re.findall(r"^  --(?:\[no-\])?([\w-]+)", run([PROGRAM, "--help"]).stdout, re.MULTILINE)
    assert sorted(listed) == sorted([*names, "help", "version", "check-sat-solver"])


@pytest.mark.parametrize("page", ["euf-ldc.1", "command-line.md"])
def test_the_manual_names_only_options_that_exist(page):
    text = (SOURCE / "docs" / page).read_text().replace("\\-", "-").replace("--no-name", "")
    names = set(re.findall(r"(?<![\w-])--[a-z][\w-]*\w", text)) - {"--name", "--no"}
    assert len(names) > 10
    for name in names:
        assert "unknown option" not in solve("", name).stderr


def test_the_version_is_the_one_that_scripts_get():
    version = run([PROGRAM, "--version"]).stdout.split()[1]
    assert solve("(get-info :version)").stdout == f'(:version "{version}")\n'


def test_statistics_agree_in_every_format():
    script = SCRIPT + "(check-sat-assuming ((not p)))"
    done = solve(script, "--stats=json")
    assert done.stdout == "sat\nunsat\n"
    assert json.loads(done.stderr)["checks"] == 2
    assert re.search(r"^checks +2 ", solve(script, "--stats").stderr, re.MULTILINE)
    attributes = parse(solve(script + "(get-info :all-statistics)").stdout)[2]
    assert attributes[attributes.index(":checks") + 1] == "2"


def test_options_of_the_command_line_outlast_reset():
    script = "(set-option :seed 9)(get-option :seed)(reset)(get-option :seed)"
    assert solve(script, "--seed", "4").stdout == "9\n4\n"


def test_responses_follow_the_regular_channel(tmp_path):
    path = tmp_path / "responses"
    done = solve(f'''(echo "a")(set-option :regular-output-channel "{path}")(echo "b")
        (set-option :regular-output-channel "stderr")(echo "c")(reset)(echo "d")''')
    assert (done.stdout, path.read_text(), done.stderr) == ('"a"\n"d"\n', '"b"\n', '"c"\n')


def run_into(output, *arguments):
    return subprocess.run([PROGRAM, *arguments], input=SCRIPT, text=True, stdout=output,
                          stderr=subprocess.PIPE, timeout=HANG_SECONDS)


def test_a_closed_pipe_is_a_failure():
    reading, writing = os.pipe()
    os.close(reading)
    done = run_into(writing)
    os.close(writing)
    assert done.returncode == 1 and "Broken pipe" in done.stderr


def test_a_full_disk_is_a_failure():
    with open("/dev/full", "w") as full:
        done = run_into(full)
        assert done.returncode == 1 and "No space" in done.stderr
        assert run_into(full, "--help").returncode == 1
    assert solve('(set-option :regular-output-channel "/dev/full")' + SCRIPT).returncode == 1
