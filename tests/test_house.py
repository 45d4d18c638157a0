"""The rules of docs/architecture.md that import-linter cannot hold."""

import ast
import graphlib
import importlib
import inspect
import json
import re
import subprocess
import sys
import typing
from functools import cache

import stub
from support import ENVIRONMENT, ROOT

PACKAGE = ROOT / "geointerp"
PUBLIC = ["geointerp", *(f"geointerp.{name}" for name in ("geostat", "surfaces", "surrogate", "reservoir"))]
MATHEMATICS = ("core", "geometry", "geostat", "volumes", "surfaces", "surrogate", "reservoir")


@cache
def trees():
    return {path.relative_to(PACKAGE): ast.parse(path.read_text("utf-8")) for path in PACKAGE.rglob("*.py")}


def is_private(name):
    of_named_tuples = ("_make", "_replace", "_asdict", "_fields")
    return name.startswith("_") and not name.endswith("__") and name not in of_named_tuples


def defined_in(tree):
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store):
            names.add(node.id if isinstance(node, ast.Name) else node.attr)
    return names


def test_no_private_name_is_used_across_modules():
    anywhere = set().union(*map(defined_in, trees().values()))
    found = []
    for path, tree in trees().items():
        own = defined_in(tree)
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("geointerp"):
                found += [f"{path}: {each.name}" for each in node.names if is_private(each.name)]
            elif isinstance(node, ast.Attribute) and is_private(node.attr) and node.attr in anywhere - own:
                found.append(f"{path}:{node.lineno}: {node.attr}")
    assert not found, "\n".join(found)


def test_the_mathematics_mentions_no_flag():
    found = [
        f"{path}:{node.lineno}"
        for path, tree in trees().items()
        if path.parts[0] in MATHEMATICS
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant)
        and isinstance(node.value, str)
        and re.search(r"(?<![\w-])--[a-z]", node.value)
    ]
    assert not found, "\n".join(found)


def test_no_modules_import_each_other_even_for_typing():
    names = {".".join(("geointerp", *path.with_suffix("").parts)): tree for path, tree in trees().items()}
    imports = {name: set() for name in names}
    for name, tree in names.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom):
                imports[name] |= {node.module, *(f"{node.module}.{each.name}" for each in node.names)}
    graphlib.TopologicalSorter({name: used & set(names) for name, used in imports.items()}).prepare()


def test_a_job_only_declares_and_nothing_probes_it():
    def is_job(node):
        return isinstance(node, ast.ClassDef) and "job_class" in map(ast.unparse, node.decorator_list)

    found = []
    for path, tree in trees().items():
        for node in ast.walk(tree):
            if is_job(node):
                found += [f"{path}: {each.name}" for each in node.body if isinstance(each, ast.FunctionDef)]
            elif isinstance(node, ast.Call) and re.match(
                r"hasattr\(job,|getattr\(job,.*,", ast.unparse(node)
            ):
                found.append(f"{path}:{node.lineno}")
    assert not found, "\n".join(found)


@cache
def public():
    """Each public function and class, and the classes' own public methods and properties."""
    found = {}
    for package in map(importlib.import_module, PUBLIC):
        for name in package.__all__:
            if callable(thing := getattr(package, name)):
                found[name if inspect.isclass(thing) else f"{package.__name__}.{name}"] = thing
    for name, owner in list(found.items()):
        for member, thing in vars(owner).items() if inspect.isclass(owner) else ():
            thing = getattr(thing, "fget", None) or getattr(thing, "func", None) or thing
            thing = getattr(thing, "__func__", thing)
            if inspect.isfunction(thing) and (not member.startswith("_") or member == "__call__"):
                found[f"{name}.{member}"] = thing
    return found


def our_types_in(annotation):
    if inspect.isclass(annotation) and annotation.__module__.startswith("geointerp"):
        yield annotation
    for inner in annotation if isinstance(annotation, list) else typing.get_args(annotation):
        yield from our_types_in(inner)


def test_every_type_in_a_public_signature_is_public():
    hidden = set()
    for name, thing in public().items():
        if name in ("InputError", "Result"):  # nobody calls their constructors
            continue
        hints = list(typing.get_type_hints(thing).values())
        if inspect.isclass(thing):
            hints += typing.get_type_hints(thing.__init__).values()
        hidden |= {
            f"{each.__name__} in {name}" for each in our_types_in(hints) if each not in public().values()
        }
    assert not hidden, "\n".join(sorted(hidden))


def test_every_public_name_documents_its_parameters():
    lacking = []
    for name, thing in public().items():
        if ("." in name and not name.startswith("geointerp")) or name in ("InputError", "Result"):
            continue
        said = set(re.findall(r"\w+", thing.__doc__ or ""))
        lacking += [f"{name}({each})" for each in inspect.signature(thing).parameters if each not in said]
    assert not lacking, "\n".join(lacking)


PROBE = """
import json, os, signal, sys, warnings

def state():
    handlers = [repr(signal.getsignal(number)) for number in signal.valid_signals()]
    streams = [id(sys.stdout), id(sys.stderr), os.fstat(1).st_ino, os.fstat(2).st_ino]
    return [handlers, dict(os.environ), streams, os.getcwd(), id(sys.excepthook), id(warnings.showwarning)]

before = state()
import geointerp
heavy = [name for name in ("numpy", "scipy", "click", "numba", "pandas") if name in sys.modules]
imported = state()
result = geointerp.krige2d("wells.csv", value="thickness", model="1 exp(900)", cell=500, max_points=8)
result.save("map.asc")
result.save("map.png")
idle = [name for name in ("pandas", "xarray", "click", "matplotlib.pyplot") if name in sys.modules]
import matplotlib
backend = dict.__getitem__(matplotlib.rcParams, "backend")
print(json.dumps([heavy, idle, isinstance(backend, str), before, imported, state()]))
"""


def test_importing_is_instant_and_nothing_changes_in_the_process(folder):
    environment = {name: value for name, value in ENVIRONMENT.items() if name != "MPLBACKEND"}
    done = subprocess.run([sys.executable, "-c", PROBE], env=environment, capture_output=True, text=True)
    assert done.stderr == ""
    heavy, idle, has_backend, before, imported, after = json.loads(done.stdout)
    assert (heavy, idle, has_backend) == ([], [], False)
    assert before == imported == after


def test_the_stub_that_editors_read_is_in_step():
    is_in_step = stub.PATH.read_text("utf-8") == stub.text()
    assert is_in_step, "an option has changed; run `make stub`"
