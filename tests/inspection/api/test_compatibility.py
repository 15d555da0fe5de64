import json

import pytest

from tests.inspection.api.compatibility import breaks
from tests.inspection.api.snapshot import as_text, promised, without_prose

TEXT, WHOLE, NUMBER, NULL = ({"type": name} for name in ("string", "integer", "number", "null"))


def test_nothing_that_the_snapshot_promises_is_broken(client):
    assert breaks(promised(), without_prose(client.get("/api/v1/schema/").json())) == []


def test_a_break_deep_in_the_real_schema_is_found():
    changed = promised()
    changed["components"]["schemas"]["FormatPostedHollow"]["required"].append("note")
    assert breaks(promised(), changed) == [
        f"POST /api/v1/{subjects}/{{id}}/records/: request now requires note" for subjects in ("batches", "lots")
    ]


def thing(*required, **properties):
    return {"type": "object", "properties": properties, "required": list(required)}


def api(sent=TEXT, answered=TEXT, name="Wall", method="post", path="/walls/", media_type="application/json", **more):
    def body(reference):
        return {"content": {media_type: {"schema": {"$ref": f"#/components/schemas/{reference}"}}}}

    operation = {"requestBody": body(f"{name}Request"), "responses": {more.pop("status", "201"): body(name)}, **more}
    return {"paths": {path: {method: operation}}, "components": {"schemas": {f"{name}Request": sent, name: answered}}}


def parameter(name="code", schema=TEXT, **more):
    return {"parameters": [{"in": "query", "name": name, "schema": schema, **more}]}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ({}, {"path": "/members/"}, "removed"),
        ({}, {"method": "put"}, "removed"),
        ({}, {"status": "200"}, "response 201 removed"),
        ({}, {"media_type": "text/csv"}, "request is no longer application/json"),
        ({}, {"security": [{"token": []}]}, "needs other credentials"),
        ({"operationId": "add"}, {"operationId": "create"}, "operationId changed"),
        (parameter(), {}, "parameters.query.code removed"),
        ({}, parameter(required=True), "parameters now requires query.code"),
        (parameter(), parameter(schema=WHOLE), "parameters.query.code no longer takes string"),
    ],
)
def test_a_broken_operation_is_named(old, new, said):
    assert breaks(api(**old), api(**new))[0] == f"POST /walls/: {said}"


@pytest.mark.parametrize(
    ("wide", "narrow", "said"),
    [
        (thing(a=TEXT, b=TEXT), thing(a=TEXT), ".b removed"),
        (thing(a=TEXT), thing("a", a=TEXT), " now requires a"),
        (thing(), thing() | {"additionalProperties": False}, " no longer takes other fields"),
        (TEXT | {"enum": ["a", "b"]}, TEXT | {"const": "a"}, " no longer takes 'b'"),
        (TEXT, TEXT | {"enum": ["a"]}, " now takes only listed values"),
        (NUMBER, WHOLE, " no longer takes number"),
        ({"type": ["string", "null"]}, TEXT, " no longer takes null"),
        ({"anyOf": [TEXT, NULL]}, {"allOf": [TEXT]}, " no longer takes null"),
        (TEXT | {"maxLength": 9}, TEXT | {"maxLength": 8}, " has a tighter maxLength"),
        (WHOLE, WHOLE | {"minimum": 0}, " has a tighter minimum"),
        (TEXT, TEXT | {"pattern": "^W"}, " has another pattern"),
        (WHOLE | {"default": 1}, WHOLE, " has another default"),
        ({"type": "array", "items": NUMBER}, {"type": "array", "items": WHOLE}, "[] no longer takes number"),
        ({"oneOf": [thing(a=TEXT), thing(b=TEXT)]}, thing(a=TEXT), ".b removed"),
    ],
)
def test_a_request_may_be_widened_and_not_narrowed(wide, narrow, said):
    assert breaks(api(sent=wide), api(sent=narrow)) == [f"POST /walls/: request{said}"]
    assert breaks(api(sent=narrow), api(sent=wide)) == []


@pytest.mark.parametrize(
    ("more", "less", "said"),
    [
        (thing("b", a=TEXT, b=TEXT), thing(a=TEXT), ".b removed"),
        (thing("a", a=TEXT), thing(a=TEXT), " may now lack a"),
        (TEXT, {"anyOf": [TEXT, NULL]}, " may now be null"),
        (WHOLE, NUMBER, " may now be number"),
        (TEXT | {"format": "date"}, TEXT, " has another format"),
        (thing(a=thing(b=TEXT)), thing(a=thing()), ".a.b removed"),
    ],
)
def test_a_response_may_promise_more_and_not_less(more, less, said):
    assert breaks(api(answered=more), api(answered=less)) == [f"POST /walls/: response 201{said}"]
    assert breaks(api(answered=less), api(answered=more)) == []


def test_additions_and_renamed_components_break_nothing():
    old = api(answered=TEXT | {"enum": ["pass"]})
    new = api(answered=TEXT | {"enum": ["pass", "fail"]}, name="Member", **parameter())
    new["paths"]["/lots/"] = new["paths"]["/walls/"]
    assert breaks(old, new) == []


def test_a_shape_that_holds_itself_is_compared():
    old, new = (thing(part={"$ref": "#/components/schemas/Wall"}, code=code) for code in (TEXT, WHOLE))
    assert breaks(api(answered=old), api(answered=new))[-1] == "POST /walls/: response 201.code may now be integer"


def test_the_snapshot_drops_prose_but_not_a_field_named_like_it():
    written = json.loads(as_text(without_prose(api(thing(title=TEXT | {"title": "Title"})))))
    assert written == api(thing(title=TEXT))
