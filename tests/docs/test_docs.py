"""Runs the commands, and loads the files, that README.md and docs/ show:  test_docs.py PROGRAM

Each page runs from top to bottom in a fresh folder that holds a copy of examples/.

- In an `sh` block, a command that starts with one of RUN must exit with 0, or with N if it ends in
  `# exit N`. A search gets a small work limit in place of its time limit.
- A block fenced as `yaml file=NAME` (in any language) is saved for the commands after it.
- A `yaml` block that is a shop or a constraint problem must load, unless it is fenced as `yaml fragment`.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]
RUN = ("jobshop ", "build/jobshop ", "./dev run ", "sqlite3 ", "cp ")
WORK_LIMIT = 100_000
BLOCK = re.compile(r"^( *)```([^\n]*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


def commands_in(block: str) -> Iterator[str]:
    lines = iter(block.replace("\\\n", " ").splitlines())
    for line in lines:
        command = [line]
        if here_document := re.search(r"<<\s*['\"]?(\w+)", line):
            command += [*iter(lambda: next(lines), here_document[1]), here_document[1]]
        if line.startswith(RUN):
            yield re.sub(r"^(\./dev run|build/jobshop)", "jobshop", "\n".join(command))


def hastened(command: str) -> str:
    if "--work-limit" in command or not re.match(r"jobshop (solve|repair|replan|compare|stress)\b", command):
        return command
    command = re.sub(r"--time-limit[ =]\S+", "", command)
    return re.sub(r"^jobshop \w+", rf"\g<0> --work-limit {WORK_LIMIT}", command)


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)$", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Docs(unittest.TestCase):
    def shell(self, command: str, folder: Path, exits: tuple[int, ...] = (0,)) -> str:
        done = subprocess.run(["sh", "-c", command], cwd=folder, capture_output=True, text=True, timeout=300)
        self.assertIn(done.returncode, exits, f"\n$ {command}\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return done.stdout

    def follow_block(self, fence: list[str], text: str, folder: Path) -> None:
        name = next((word.removeprefix("file=") for word in fence if word.startswith("file=")), "shown.yaml")
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
        if fence[:1] == ["sh"]:
            for command in commands_in(text):
                stated = re.search(r"# exit (\d)", command)
                self.shell(hastened(command), folder, (int(stated[1]) if stated else 0,))
        elif fence[:1] == ["yaml"] and "fragment" not in fence:
            if re.search("^jobs:", text, re.MULTILINE):
                self.shell(f"jobshop check {name}", folder)
            elif re.search("^variables:", text, re.MULTILINE):
                self.shell(f"jobshop csp {name}", folder, (0, 1))

    def test_commands_and_files_work(self) -> None:
        for page in PAGES:
            with self.subTest(page.name), tempfile.TemporaryDirectory() as folder:
                shutil.copytree(CHECKOUT / "examples", Path(folder, "examples"))
                for indent, fence, text in BLOCK.findall(page.read_text()):
                    self.follow_block(fence.split(), re.sub(f"(?m)^{indent}", "", text), Path(folder))

    def test_links_lead_somewhere(self) -> None:
        for page in PAGES:
            for path, anchor in re.findall(r"\]\(([^:)#]*)(?:#([^)]*))?\)", BLOCK.sub("", page.read_text())):
                with self.subTest(page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_every_option_is_in_the_manual(self) -> None:
        manual = set(re.findall(r"--[\w-]+", "".join(page.read_text() for page in PAGES)))
        listing = self.shell("jobshop --help", CHECKOUT).split("Commands:")[1]
        commands = re.findall(r"^  (\w+)  ", listing, re.MULTILINE)
        self.assertIn("solve", commands)
        for command in commands:
            with self.subTest(command):
                options = set(re.findall(r"--[\w-]+", self.shell(f"jobshop {command} --help", CHECKOUT)))
                self.assertEqual(options - manual, set())

    def test_programs_are_shown_as_they_are(self) -> None:
        """A block fenced as `cpp from=PATH` is a part of that file, which other tests build and run."""
        for page in PAGES:
            for _, fence, text in BLOCK.findall(page.read_text()):
                if source := re.search(r"from=(\S+)", fence):
                    self.assertIn(
                        " ".join(text.split()), " ".join((CHECKOUT / source[1]).read_text().split())
                    )


if __name__ == "__main__":
    os.environ["PATH"] = f"{Path(sys.argv.pop(1)).resolve().parent}{os.pathsep}{os.environ['PATH']}"
    unittest.main()
