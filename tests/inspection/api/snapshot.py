"""`python -m tests.inspection.api.snapshot` adds what is new in the API to the snapshot. It refuses a break."""

import json
import os
import sys
from pathlib import Path

import django

from tests.inspection.api.compatibility import breaks

SNAPSHOT = Path(__file__).with_name("openapi.json")
_PROSE = {"description", "summary", "title", "example", "examples", "tags", "x-spec-enum-id"}


def without_prose(part, are_names=False):
    if isinstance(part, list):
        return [without_prose(each) for each in part]
    if not isinstance(part, dict):
        return part
    return {
        key: without_prose(each, key == "properties" and not are_names)
        for key, each in part.items()
        if are_names or key not in _PROSE
    }


def promised():
    return json.loads(SNAPSHOT.read_text(encoding="utf-8"))


def as_text(schema):
    """A line for each route and each component, so that a diff names what changed."""

    def lines(parts):
        return ",\n".join(
            f"{json.dumps(name)}: {json.dumps(parts[name], ensure_ascii=False)}" for name in sorted(parts)
        )

    paths, schemas = lines(schema["paths"]), lines(schema["components"]["schemas"])
    return f'{{"paths": {{\n{paths}\n}}, "components": {{"schemas": {{\n{schemas}\n}}}}}}\n'


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from inspection.api.schema import schema_as_json

    current = without_prose(json.loads(schema_as_json()))
    if SNAPSHOT.exists() and (broken := breaks(promised(), current)):
        sys.exit("\n".join(["The snapshot is unchanged, since these would break a client:", *broken]))
    SNAPSHOT.write_text(as_text(current), encoding="utf-8")


if __name__ == "__main__":
    main()
