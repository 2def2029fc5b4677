"""`python -m benchmarks [GROUP ...]` prints a table of figures against their targets."""

import os
import platform
import sys
from importlib import import_module

import django

GROUPS = ("calculating", "importing", "pages", "crowd", "reports", "scaling")

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| work | reached | target | holds |\n| --- | --- | --- | --- |")
    for group in sys.argv[1:] or GROUPS:
        for figure in import_module(f"benchmarks.{group}").measure():
            print(
                f"| {figure.work} | {figure.reached} | {figure.target} | {'yes' if figure.holds else 'NO'} |",
                flush=True,
            )
