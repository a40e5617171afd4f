"""Messages name the options that their reader has, and the help is clean."""

import ast
import inspect
import re
from pathlib import Path

import pytest
import typer

import hwstore
from hwstore.base import wording
from hwstore.cli import main
from hwstore.cli.app import app
from hwstore.formats import ReadOptions
from hwstore.formats.options import OPTIONS

PACKAGE = Path(hwstore.__file__).parent
GROUP = typer.main.get_command(app)
FLAGS = {
    spelling
    for command in (GROUP, *GROUP.commands.values())
    for parameter in command.params
    for spelling in (*parameter.opts, *parameter.secondary_opts)
}
READ_OPTIONS = set(OPTIONS)
KEYWORDS = READ_OPTIONS | {
    name
    for kind in (hwstore.Store, hwstore.Graph, hwstore.Edit)
    for _, method in inspect.getmembers(kind, inspect.isfunction)
    for name in inspect.signature(method).parameters
}
# They run only under a command, or run other programs.
MAY_SPELL_FLAGS = ("cli/", "http/server.py", "storage/embedded/", "base/wording.py")
MODULES = {
    path.relative_to(PACKAGE).as_posix(): ast.parse(path.read_text(encoding="utf-8"))
    for path in PACKAGE.rglob("*.py")
}


def calls(tree, *names):
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and ast.unparse(node.func).removeprefix("wording.") in names:
            yield node


def texts(tree):
    """Strings, less docstrings and the two spellings in a call of either()."""
    aside = {each.value for each in ast.walk(tree) if isinstance(each, ast.Expr)}
    aside = {each for each in aside if isinstance(each, ast.Constant)}
    aside |= {part for call in calls(tree, "either") for part in ast.walk(call)}
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in aside:
            yield node.value


def flags_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text))


def test_every_option_that_a_message_spells_exists_for_both_readers():
    spelled = set()
    for tree in MODULES.values():
        for call in calls(tree, "flag", "option"):
            name, *values = (each.value if isinstance(each, ast.Constant) else None for each in call.args)
            if name is not None:
                spelled.add((name, *(each for each in values if isinstance(each, bool))))
        for call in calls(tree, "either"):
            assert flags_in(ast.unparse(call.args[1])) <= FLAGS
            assert not flags_in(ast.unparse(call.args[0]))
    assert {("replace", True), ("geographic", False), ("max_metres",)} <= spelled
    # These are spelled from a variable.
    spelled |= {(name,) for name in READ_OPTIONS - {"directed"}}
    spelled |= {(name, value) for name in ("geographic", "header") for value in (True, False)}
    assert {name for name, *_ in spelled} <= KEYWORDS
    with wording.shell_spelling():
        assert {wording.option(*each).split()[0] for each in spelled} <= FLAGS


def test_the_library_spells_no_option_by_hand():
    by_hand = re.compile(rf"\b({'|'.join(KEYWORDS)})=(True|False)\b")
    found = [
        (name, text)
        for name, tree in MODULES.items()
        if not name.startswith(MAY_SPELL_FLAGS)
        for text in texts(tree)
        if flags_in(text) or by_hand.search(text)
    ]
    assert found == []


def test_a_switch_that_does_not_apply_is_named_as_it_was_given():
    with wording.shell_spelling(), pytest.raises(hwstore.InputError, match="--projected does not apply"):
        ReadOptions(geographic=False).check_applies("osm")


@pytest.mark.parametrize("command", ["", *GROUP.commands])
def test_the_help_shows_no_python_types_or_doubled_brackets(command, capsys):
    assert main([*command.split(), "--help"]) == 0
    text = capsys.readouterr().out
    assert "--help" in text
    assert not re.search(r"<(bool|str|int|float|list|path)|\{[A-Z]|\[\[|\.\.\.\]\.\.\.", text)
