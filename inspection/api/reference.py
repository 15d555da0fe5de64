from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from acceptance.catalogue import list_methods, list_rulebooks


class Rulebooks(APIView):
    @extend_schema(responses=OpenApiTypes.ANY)
    def get(self, request: Request) -> Response:
        """As `yanshou rulebooks --json` prints them."""
        return Response(list_rulebooks())


class Methods(APIView):
    @extend_schema(responses=OpenApiTypes.ANY)
    def get(self, request: Request) -> Response:
        """As `yanshou methods --json` prints them."""
        return Response(list_methods())
