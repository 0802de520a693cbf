"""The installed package: its command, its types and what it depends on."""

import ast
import graphlib
import importlib.metadata
import signal
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import napkins

COMMAND = Path(sys.executable).with_name("napkins")


def python(*arguments):
    ran = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, timeout=600)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return ran.stdout


def test_the_wheel_is_for_the_stable_abi_and_needs_nothing():
    installed = importlib.metadata.distribution("napkins")
    assert "Tag: cp310-abi3-" in installed.read_text("WHEEL")
    assert not installed.requires
    assert installed.version == napkins.__version__


def test_only_the_standard_library_is_imported():
    program = """
import sys
before = set(sys.modules)
import napkins
napkins.compare(5).render("svg")
# Python 3.15 generates this module of its own, and does not list it.
standard = sys.stdlib_module_names | {"_missing_stdlib_info"}
print({name.split(".")[0] for name in set(sys.modules) - before} - standard)
"""
    assert python("-c", program) == "{'napkins'}\n"


def test_no_modules_import_each_other_in_a_circle():
    def imported(path):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                yield from [node.module] if node.module else [it.name for it in node.names]

    imports = {path.stem: set(imported(path)) for path in Path(napkins.__path__[0]).glob("*.py")}
    # A circle raises a CycleError that names its modules.
    order = list(graphlib.TopologicalSorter(imports).static_order())
    assert order.index("_engine") < order.index("_result") < order.index("__init__")


def test_the_command_is_installed_and_is_also_a_module(command):
    version = f"napkins {napkins.__version__}\n"
    assert command("--version").stdout.decode() == python("-m", "napkins", "--version") == version
    assert command("mean").returncode == 2
    assert b"RRL" in command("play shun --from - --format json", input=b"r r l").stdout


def test_the_command_serves_its_page_and_stops_at_ctrl_c():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([COMMAND, "serve", "--port", "0"], **pipes) as server:
        try:
            address = server.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:")
            assert b"<html" in build_opener(ProxyHandler({})).open(address, timeout=60).read()
            server.send_signal(signal.SIGINT)
            assert server.wait(60) == -signal.SIGINT
            assert "Traceback" not in server.stderr.read()
        finally:
            server.kill()


def test_the_docstring_lists_the_strategies_that_the_engine_has():
    listed = napkins.__doc__.split("one of these names:\n\n")[1].split("\n\n")[0].splitlines()
    compared = [row.strategy for row in napkins.compare(3).rows]
    assert [line.split()[0] for line in listed] == [*compared, "kindest"]


def test_the_stubs_match_the_module():
    assert "Success" in python("-m", "mypy.stubtest", "napkins._engine")


def test_a_type_checker_knows_what_each_call_gives():
    Path("user.py").write_text("""
from fractions import Fraction
from typing_extensions import assert_type
import napkins

assert_type(napkins.mean("shun", 48, left=Fraction(1, 3)), Fraction | napkins.Enclosure)
assert_type(napkins.mean(lambda kind, n: n // 2 + 1, range(3, 9), french=0.1), napkins.Means)
assert_type(napkins.variance([1, 3, 2], 3), Fraction | napkins.Enclosure)
assert_type(napkins.distribution("shun", [4, 5])[0].weights, list[int])
assert_type(napkins.play("shun", [1, -1]).render("png"), bytes)
assert_type(napkins.compare(48, ["trap", lambda kind, n: 1]).render(exact=True), str)
napkins.mean("shun", 48, lefts=0.1)  # type: ignore[call-overload]
""")
    assert "Success" in python("-m", "mypy", "--strict", "user.py")
