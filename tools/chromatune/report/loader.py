"""Imports the report's package from the first line of standard input, and runs it. The executable
passes this file to `python -c`, so nothing has to be on disk."""

import sys

# With -c the current folder comes first, where a user's random.py would hide the library's.
sys.path = [folder for folder in sys.path if folder]

# ruff: noqa: E402
import gc
import importlib.abc
import json
import signal
from importlib.machinery import ModuleSpec
from types import ModuleType

# Little becomes garbage here, and searching the runs for it would take as long as reading them.
gc.disable()
signal.signal(signal.SIGINT, signal.SIG_DFL)
FILES: dict[str, str] = json.loads(sys.stdin.buffer.readline())


class Package(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        is_ours = name.partition(".")[0] == "report"
        return ModuleSpec(name, self, is_package=name == "report") if is_ours else None

    def exec_module(self, module: ModuleType) -> None:
        file = f"{module.__name__.partition('.')[2] or '__init__'}.py"
        exec(compile(FILES[file], f"report/{file}", "exec"), vars(module))


sys.meta_path.insert(0, Package())
sys.exit(importlib.import_module("report.main").main(FILES["document.css"], *sys.argv[1:]))
