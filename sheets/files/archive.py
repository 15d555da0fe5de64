"""The XML parts of a zipped workbook, read as streams within limits."""

from collections.abc import Collection, Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from sheets.files.limits import MOST_UNPACKED_BYTES, too_large_unpacked

Attributes = dict[str, str]

_CHUNK, _MOST_PARTS, _MOST_DEPTH, _MOST_LISTED = 1 << 20, 20_000, 64, 200_000
# A row with a style in every one of Excel's columns is a fifth of the largest.
_PIECE, _LARGEST_ELEMENT = 1 << 14, 1 << 21


class Archive:
    def __init__(self, content: bytes) -> None:
        if content.count(b"PK\x01\x02") > _MOST_PARTS:
            raise BadZipFile
        self._zip = ZipFile(BytesIO(content))
        # A part never yields more than the size that it declares.
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}
        if sum(part.file_size for part in self._zip.infolist()) > MOST_UNPACKED_BYTES:
            raise too_large_unpacked()

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def chunks(self, name: str) -> Iterator[bytes]:
        part = self._parts[name.lower()]
        if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise BadZipFile
        with self._zip.open(part) as stream:
            while chunk := stream.read(_CHUNK):
                # No cell is so long, and the parser would go over it again with every chunk.
                if len(chunk) == _CHUNK and b"<" not in chunk:
                    raise BadZipFile
                yield chunk

    def whole(self, name: str, *tags: str) -> Iterator[Element]:
        """Each element of these tags, with all that it holds. None is kept once it has been given."""
        builder, prologue, begun = TreeBuilder(), _parser(), set()
        top, parser = builder.start("", {}), XMLParser(target=builder)
        prologue.StartElementHandler = lambda tag, _attributes: begun.add(tag)
        latest, waited = top, 0
        for piece in (c[at : at + _PIECE] for c in self.chunks(name) for at in range(0, len(c), _PIECE)):
            if not begun:
                prologue.Parse(piece)
            parser.feed(piece)
            yield from _finished(top, tags, is_open=True)
            waited = waited + len(piece) if (newest := _newest(top, tags)) is latest else 0
            latest = newest
            if waited > _LARGEST_ELEMENT:
                raise BadZipFile
        parser.close()
        yield from _finished(top, tags, is_open=False)

    def elements(self, name: str, *tags: str) -> list[tuple[str, Attributes]]:
        """The attributes alone. They and the tags come without their prefixes."""
        found: list[tuple[str, Attributes]] = []
        depth = 0

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            if (tag := tag.rpartition(":")[2]) in tags:
                found.append((tag, {key.rpartition(":")[2]: value for key, value in attributes.items()}))
            if depth > _MOST_DEPTH or len(found) > _MOST_LISTED:
                raise BadZipFile

        def end(_tag: str) -> None:
            nonlocal depth
            depth -= 1

        if name in self:
            parser = _parser()
            parser.StartElementHandler, parser.EndElementHandler = start, end
            for chunk in self.chunks(name):
                parser.Parse(chunk)
            parser.Parse(b"", True)
        return found


def _parser() -> expat.XMLParserType:
    def refuse_entities(*_declaration: object) -> None:
        raise BadZipFile

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse_entities
    return parser


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _finished(parent: Element, tags: Collection[str], *, is_open: bool, depth: int = 0) -> Iterator[Element]:
    """Takes them out of the tree, with all else that is finished. The last child of an open element may not be."""
    if depth > _MOST_DEPTH:
        raise BadZipFile
    children = list(parent)
    for child in children:
        may_go_on = is_open and child is children[-1]
        if name_of(child) not in tags:
            yield from _finished(child, tags, is_open=may_go_on, depth=depth + 1)
        elif not may_go_on:
            yield child
    del parent[:-1]


def _newest(element: Element, tags: Collection[str]) -> Element:
    while len(element) and name_of(element) not in tags:
        element = element[-1]
    return element
