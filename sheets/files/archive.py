"""The XML parts of a zipped workbook, read as streams within limits."""

from collections.abc import Callable, Iterator
from io import BytesIO
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from sheets.files.limits import MOST_UNPACKED_BYTES, too_large_unpacked

Attributes = dict[str, str]

_CHUNK, _MOST_PARTS, _MOST_DEPTH, _MOST_LISTED = 1 << 20, 20_000, 64, 200_000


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

    def parse(
        self,
        name: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str, str], None] = lambda tag, text: None,
    ) -> None:
        """Tags come without their prefixes. `end` is given the text since the last tag."""
        texts: list[str] = []
        depth = 0

        def on_start(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            if depth > _MOST_DEPTH:
                raise BadZipFile
            texts.clear()
            start(tag.rpartition(":")[2] if ":" in tag else tag, attributes)

        def on_end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(tag.rpartition(":")[2] if ":" in tag else tag, "".join(texts))
            texts.clear()

        def refuse_entities(*_declaration: object) -> None:
            raise BadZipFile

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = on_start, on_end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = texts.append, refuse_entities
        for chunk in self.chunks(name):
            parser.Parse(chunk)
        parser.Parse(b"", True)

    def elements(self, name: str, *tags: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            if tag in tags:
                found.append((tag, {key.rpartition(":")[2]: value for key, value in attributes.items()}))
                if len(found) > _MOST_LISTED:
                    raise BadZipFile

        if name in self:
            self.parse(name, start)
        return found
