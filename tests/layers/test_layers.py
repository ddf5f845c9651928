"""Holds each layer's includes to the direction of dependence that docs/architecture.md gives."""

import re
import unittest
from collections.abc import Iterator
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]

# What each layer may include besides itself. A file belongs to the longest name that its path starts with.
CSP_HEADER = "scheduler/csp/include/"
API_HEADER = "app/library/include/"
MAY_INCLUDE = {
    "model/": set(),
    CSP_HEADER: set(),
    "scheduler/csp/": {CSP_HEADER},
    "scheduler/": {"model/", "scheduler/csp/", CSP_HEADER},
    "repair/": {"model/", "scheduler/", "scheduler/csp/"},
    "io/": {"model/"},
    "io/csp/": {"io/", "model/", "scheduler/csp/", CSP_HEADER},
    "app/": {"model/", "scheduler/", "scheduler/csp/", CSP_HEADER, "repair/", "io/", "io/csp/"},
    API_HEADER: set(),
    "app/library/": {"app/", "model/", API_HEADER},
    "cli/": {"app/", "model/", CSP_HEADER},
}
FRONT_ENDS = ("cli/", "app/library/")
INSTALLED = {"jobshop/csp.hpp": CSP_HEADER, "jobshop/jobshop.hpp": API_HEADER}
INCLUDE = re.compile(r'^\s*#\s*include\s*(?:"([^"]+)"|<(jobshop/[^>]+)>)', re.MULTILINE)


def layer_of(path: str) -> str | None:
    return INSTALLED.get(path) or max(filter(path.startswith, MAY_INCLUDE), key=len, default=None)


def sources() -> Iterator[tuple[str, str]]:
    """The path and the text of every C++ file of the product."""
    for folder in sorted({layer.split("/")[0] for layer in MAY_INCLUDE}):
        for file in sorted((CHECKOUT / folder).rglob("*.[ch]pp")):
            yield file.relative_to(CHECKOUT).as_posix(), file.read_text()


def forbidden_includes(path: str, text: str) -> list[str]:
    layer = layer_of(path) or ""
    allowed = {layer, *MAY_INCLUDE[layer]}
    included = [quoted or installed for quoted, installed in INCLUDE.findall(text)]
    return [f"{path} includes {name}" for name in included if ".." in name or layer_of(name) not in allowed]


class Layers(unittest.TestCase):
    def test_includes_go_one_way(self) -> None:
        self.assertEqual([fault for path, text in sources() for fault in forbidden_includes(path, text)], [])

    def test_front_ends_do_not_reach_through_the_headers_of_app(self) -> None:
        inner = re.compile(r"\b(?:io|scheduler|repair)::\w+")
        named = {path: inner.findall(text) for path, text in sources() if path.startswith(FRONT_ENDS)}
        self.assertIn("cli/main.cpp", named)
        self.assertEqual({path: names for path, names in named.items() if names}, {})

    def test_nothing_includes_only_the_core_of_fmt(self) -> None:
        """From fmt 12.2 on it has no `format`, and with it Clang cannot link to a libfmt that GCC built."""
        self.assertEqual([path for path, text in sources() if "<fmt/core.h>" in text], [])

    def test_every_layer_that_is_built_has_a_rule(self) -> None:
        built = set(re.findall(r"add_subdirectory\((\w+)", (CHECKOUT / "CMakeLists.txt").read_text()))
        self.assertEqual({f"{folder}/" for folder in built - {"tests"}} - set(MAY_INCLUDE), set())

    def test_a_wrong_include_is_found(self) -> None:
        for path, line in [
            ("model/shop.cpp", '#include "io/load.hpp"'),
            ("scheduler/csp/random.hpp", '#include "scheduler/solve.hpp"'),
            ("cli/main.cpp", '#include "repair/repair.hpp"'),
            ("cli/main.cpp", '#include "app/../io/load.hpp"'),
            ("io/load.cpp", "#include <jobshop/jobshop.hpp>"),
        ]:
            with self.subTest(line):
                self.assertEqual(len(forbidden_includes(path, line)), 1)


if __name__ == "__main__":
    unittest.main(argv=["test_layers"])  # It has no use for the program's path.
