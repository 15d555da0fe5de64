"""Bad input, with the place of each fault."""

from collections.abc import Iterable
from dataclasses import dataclass

from calc.text import Text, say


@dataclass(frozen=True)
class Problem:
    path: str
    message: Text

    def under(self, parent: str) -> "Problem":
        return Problem(".".join(part for part in (parent, self.path) if part), self.message)


class InvalidInput(Exception):
    def __init__(self, *problems: Problem) -> None:
        super().__init__("; ".join(f"{problem.path}: {problem.message.en}" for problem in problems))
        self.problems = problems

    def errors(self, language: str) -> list[dict[str, str]]:
        return [{"path": problem.path, "message": problem.message.in_language(language)} for problem in self.problems]


def refuse(problems: Iterable[Problem]) -> None:
    if found := list(problems):
        raise InvalidInput(*found)


def refusal(zh: str, en: str, /, **values: object) -> InvalidInput:
    """Of a whole file or document."""
    return InvalidInput(Problem("", say(zh, en, **values)))
