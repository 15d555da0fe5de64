"""What Yanshou is compared with: plain Django on the same database. Run it with `serve PORT`, or `sheets FILE`."""

import json
import os
import socket
import sys
from pathlib import Path
from time import perf_counter
from typing import Any

import dj_database_url
import django
from django.conf import settings

settings.configure(
    DATABASES={"default": dj_database_url.parse(os.environ["DATABASE_URL"], conn_max_age=600)},
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    SECRET_KEY="nothing is signed",
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": [],
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
        "UNAUTHENTICATED_USER": None,
    },
)
django.setup()

from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.http import HttpResponse
from django.urls import path
from import_export.formats.base_formats import XLSX
from import_export.resources import ModelResource
from rest_framework.generics import CreateAPIView
from rest_framework.serializers import ModelSerializer

from benchmark.servers import PROCESSES
from inspection.operations.serving.several_processes import serve

_THREADS = 8
# The columns of the register's sheet, in its order.
_TEXTS = ("code", "county", "township", "village", "householder", "id_number", "phone", "danger_grade", "structure")
_COLUMNS: dict[str, Any] = {
    **{name: models.CharField(max_length=100, unique=name == "code") for name in _TEXTS},
    "intensity": models.IntegerField(),
    "area_m2": models.DecimalField(max_digits=10, decimal_places=4),
    "method": models.CharField(max_length=100),
    "contractor": models.CharField(max_length=100),
    "latitude": models.DecimalField(max_digits=10, decimal_places=7),
    "longitude": models.DecimalField(max_digits=10, decimal_places=7),
    "started_on": models.DateField(),
    "subsidy_yuan": models.DecimalField(max_digits=11, decimal_places=2),
}
urlpatterns = [path("", lambda _request: HttpResponse())]


def _new_table(name: str, fields: dict[str, Any]) -> Any:
    made: Any = type(
        name, (models.Model,), {"__module__": __name__, "Meta": type("Meta", (), {"app_label": "bare"}), **fields}
    )
    with connection.schema_editor() as editor:
        editor.execute(f"DROP TABLE IF EXISTS {made._meta.db_table}")
        editor.create_model(made)
    return made


def serve_a_bare_insert(port: str) -> None:
    """With no login, no ledger and no judging."""
    columns = {"subject": models.UUIDField(db_index=True), "data": models.JSONField()}

    class Serializer(ModelSerializer[Any]):
        class Meta:
            model, fields = _new_table("Reading", columns), list(columns)

    connection.close()
    urlpatterns.append(path("records/", CreateAPIView.as_view(serializer_class=Serializer)))
    serve(get_wsgi_application, socket.create_server(("127.0.0.1", int(port))), _THREADS, PROCESSES)


def time_import_export(register: str) -> None:
    """With every option that its manual gives for speed, and with no dry run and no HTTP."""
    house = _new_table("House", _COLUMNS)

    class Houses(ModelResource):
        class Meta:
            model, fields, import_id_fields = house, list(_COLUMNS), ["code"]
            use_bulk = force_init_instance = skip_diff = skip_html_diff = True
            batch_size = chunk_size = 1_000

    began = perf_counter()
    rows = XLSX().create_dataset(Path(register).read_bytes())
    rows.headers = list(_COLUMNS)
    Houses().import_data(rows, raise_errors=True)
    imported = perf_counter()
    XLSX().export_data(Houses().export())
    exported = perf_counter()
    assert house.objects.count() == len(rows)
    print(json.dumps({"import": len(rows) / (imported - began), "export": len(rows) / (exported - imported)}))


{"serve": serve_a_bare_insert, "sheets": time_import_export}[sys.argv[1]](sys.argv[2])
