"""One script for each docs page that holds measurements. A new file here is a new experiment."""

import argparse
import pkgutil
import runpy
import sys


def configure(parser: argparse.ArgumentParser) -> None:
    names = [module.name for module in pkgutil.iter_modules(__path__)]
    parser.add_argument("name", choices=names, help="the experiment")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="its arguments, or --help")


def repeat(arguments: argparse.Namespace) -> int:
    """Repeat the measurements of a docs page."""
    sys.argv = [f"scripts/bench experiment {arguments.name}", *arguments.arguments]
    runpy.run_module(f"{__name__}.{arguments.name}", run_name="__main__")
    return 0
