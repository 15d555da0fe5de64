"""Lines into rows. A group of specimens, or a member with its checks, may take several."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from acceptance.documents.specimens import SPECIMENS_IN_GROUP
from calc.text import Text
from sheets.columns import Column
from sheets.lines import Cell, Line, LineSource

Place = tuple[int, int]

_MERGED = Text(
    "这个数跨了几行，分不清是每行的还是合计的，请逐行填写",
    "this figure spans several rows, and could be each one's or their sum; give each its own",
)


@dataclass
class Draft:
    """A row before it is validated."""

    row: int
    values: dict[str, Any] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    faults: dict[Place, Text] = field(default_factory=dict)
    # Each of its lines after the first only repeats the first.
    is_block: bool = False


class Assembler:
    def __init__(self, source: LineSource) -> None:
        self.columns, self.numbers, self.is_wide = source.columns, source.numbers, source.head.binding.is_wide()
        self._scalars = [(place, column) for place, column in enumerate(self.columns) if not column.is_part]
        self._lists = [(place, column) for place, column in enumerate(self.columns) if column.slots]
        self._nested = [(place, column) for place, column in enumerate(self.columns) if column.parent]
        numbered = {self.numbers[place] for place, _column in self._nested}
        self._part_numbers = sorted(numbered - {None} or numbered, key=lambda number: number or 0)
        self._draft: Draft | None = None

    def add(self, line: Line) -> Iterator[Draft]:
        """Yields the row before it, once that is complete."""
        if (draft := self._draft) is None or not self._continues(draft, line):
            yield from self.finish()
            self._draft = draft = Draft(line.row)
        else:
            draft.is_block = all(
                line.cells[place].row < line.row or not line.cells[place].is_filled for place, _ in self._scalars
            )
        for cell in line.cells:
            if cell.fault:
                draft.faults[cell[:2]] = cell.fault
        self._add_scalars(draft, line)
        for place, column in self._lists:
            self._add_numbers(draft, line.row, column, line.cells[place])
        if self._nested:
            self._add_parts(draft, line)

    def finish(self) -> Iterator[Draft]:
        if self._draft:
            yield self._draft
        self._draft = None

    def _continues(self, draft: Draft, line: Line) -> bool:
        if self.is_wide:
            return False
        stated = [(column, line.cells[place]) for place, column in self._scalars if column.name != "note"]
        # A cell that cannot be read may be a slip in what the others repeat. It spoils the row, and starts no other.
        known = [(c, cell) for c, cell in stated if cell.is_filled and not cell.fault]
        read = [(column, cell) for column, cell in known if draft.places.get(column.name) not in draft.faults]
        if any(cell.value != draft.values.get(column.name) for column, cell in read):
            return False
        specimens = max(len(draft.values.get(name, ())) for name in ("loads_kn", "values"))
        if not specimens or "group" in draft.values:
            return True
        # With no code, a group ends with its third specimen, or where the next block says its batch again.
        return specimens < SPECIMENS_IN_GROUP and not (draft.is_block and any(c.row == line.row for _, c in known))

    def _add_scalars(self, draft: Draft, line: Line) -> None:
        values, places, cells = draft.values, draft.places, line.cells
        for place, column in self._scalars:
            row, index, value, _fault, _is_filled = cells[place]
            name = column.name
            if value is None:
                places.setdefault(name, (row, index))
                continue
            if row < draft.row and not column.shared:
                draft.faults[draft.row, index] = _MERGED
            if name not in values:
                values[name], places[name] = value, (row, index)
            elif name == "note" and value not in values[name]:
                values[name] += f"; {value}"

    def _add_numbers(self, draft: Draft, row: int, column: Column, cell: Cell) -> None:
        draft.places.setdefault(column.name, cell[:2])
        # A merged reading is one reading.
        if cell.row < row and not column.shared:
            if cell.row < draft.row:
                draft.faults[row, cell.column] = _MERGED
        elif cell.value or cell.fault:
            numbers = draft.values.setdefault(column.name, [])
            for number in cell.value or [None]:
                draft.places[f"{column.name}[{len(numbers)}]"] = cell[:2]
                numbers.append(number)

    def _add_parts(self, draft: Draft, line: Line) -> None:
        """Side by side, parts are told apart by their numbers, and a column with no number holds for them all."""
        for number in self._part_numbers:
            cells = {c: line.cells[at] for at, c in self._nested if self.numbers[at] in (None, number)}
            own = [line.cells[at] for at, _ in self._nested if self.numbers[at] == number]
            parent = next(iter(cells)).parent
            if not any(cell.value is not None and (cell.row == line.row or line.row == draft.row) for cell in own):
                draft.places.setdefault(parent, own[0][:2])
                continue
            parts = draft.values.setdefault(parent, [])
            for column, cell in cells.items():
                draft.places[f"{parent}[{len(parts)}].{column.field}"] = cell[:2]
                if cell.value is not None and not column.shared and (cell.row < line.row or cell not in own):
                    draft.faults[line.row, cell.column] = _MERGED
            parts.append({column.field: cell.value for column, cell in cells.items() if cell.value is not None})
