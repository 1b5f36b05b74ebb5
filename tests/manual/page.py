"""The fenced examples of a Markdown page."""

import dataclasses
import re
import shlex
import textwrap

FENCED = re.compile(r"^ *```(\S*)[^\n]*\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)


@dataclasses.dataclass
class Block:
    line: int
    language: str
    text: str


@dataclasses.dataclass
class Command:
    text: str
    shown_output: str = ""

    def is_complete(self):
        try:
            shlex.split(self.text, comments=True)
        except ValueError:  # A quotation is open.
            return False
        return not self.text.endswith("\\\n")


class Page:
    """Hands out each block once, so that those left in `blocks` are the ones that nothing ran."""

    def __init__(self, path):
        text = path.read_text()
        self.blocks = [
            Block(text.count("\n", 0, found.start()) + 1, found[1], textwrap.dedent(found[2]))
            for found in FENCED.finditer(text)
        ]

    def has(self, language):
        return any(block.language == language for block in self.blocks)

    def take(self, language, containing=""):
        """The text of the next block in that language."""
        for block in self.blocks:
            if block.language == language and containing in block.text:
                self.blocks.remove(block)
                return block.text
        raise AssertionError(f"the page has no further {language} block with {containing!r}")

    def take_commands(self, language):
        """In a `console` block a command follows a $, and its output follows it."""
        prompt = "$ " if language == "console" else ""
        commands = []
        for line in self.take(language).splitlines(keepends=True):
            if commands and not commands[-1].is_complete():
                commands[-1].text += line
            elif line.startswith(prompt):
                commands.append(Command(line.removeprefix(prompt)))
            else:
                commands[-1].shown_output += line
        return commands
