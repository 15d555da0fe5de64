from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from acceptance.documents.capacity import CapacityDocument
from acceptance.documents.subjects import BatchDocument, LotDocument
from acceptance.evaluation import evaluate_one_or_many
from inspection.api.fields import DocumentField
from inspection.common.language import language

AnyDocument = BatchDocument | LotDocument | CapacityDocument


class Evaluate(APIView):
    metadata_class = None

    @extend_schema(request=DocumentField(AnyDocument | list[AnyDocument]), responses=OpenApiTypes.ANY)
    def post(self, request: Request) -> Response:
        """Judge one document or a list, as `yanshou evaluate --json` does. Nothing is stored."""
        return Response(evaluate_one_or_many(request.data, language()))
