from typing import Any

from django.contrib.auth import authenticate
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from inspection.accounts import services
from inspection.accounts.models import Organisation, Token, User
from inspection.api.fields import Strict, StrictModel, Visible
from inspection.api.resources import Creatable, Editable


def users_of(user: User) -> QuerySet[User]:
    return User.objects.all() if user.is_administrator else User.objects.filter(id=user.id)


def organisations_of(user: User) -> QuerySet[Organisation]:
    return Organisation.objects.all() if user.is_administrator else Organisation.objects.filter(users=user)


class OrganisationSerializer(StrictModel):
    class Meta:
        model = Organisation
        fields = ["id", "name"]
        extra_kwargs: dict[str, Any] = {"name": {"validators": []}}


class UserSerializer(StrictModel):
    organisation = Visible(organisations_of, required=False, allow_null=True)
    password = serializers.CharField(write_only=True, max_length=128, trim_whitespace=False)

    class Meta:
        model = User
        fields = ["id", "username", "name", "email", "organisation", "is_administrator", "is_active", "password"]
        extra_kwargs: dict[str, Any] = {"username": {"validators": []}}


class Organisations(Creatable, Editable):
    serializer_class = OrganisationSerializer
    search_fields = ["name"]
    visible = organisations_of
    creator = updater = services.save_organisation


class Users(Creatable, Editable):
    """An administrator sees every user. Others see themselves."""

    serializer_class = UserSerializer
    filterset_fields = ["organisation", "is_active"]
    search_fields = ["username", "name"]
    visible = users_of
    creator = updater = services.save_user

    @action(detail=False)
    def me(self, request: Request) -> Response:
        return Response(self.get_serializer(self.actor).data)


class TokenSerializer(Strict):
    username = serializers.CharField(write_only=True, max_length=64)
    password = serializers.CharField(write_only=True, max_length=128, trim_whitespace=False)
    name = serializers.CharField(max_length=100, default="API")
    is_tablet = serializers.BooleanField(write_only=True, default=False)
    token = serializers.CharField(read_only=True)


class Tokens(APIView):
    metadata_class = None

    def get_permissions(self) -> Any:
        return [AllowAny()] if self.request.method == "POST" else super().get_permissions()

    @extend_schema(request=TokenSerializer, responses={201: TokenSerializer}, auth=[])
    def post(self, request: Request) -> Response:
        """Exchange a username and password for a token. It is shown only once."""
        serializer = TokenSerializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        given = serializer.validated_data
        user = authenticate(request, username=given["username"], password=given["password"])
        if not isinstance(user, User):
            raise AuthenticationFailed(_("The username or password is wrong."))
        token = services.issue_token(user, given["name"], is_tablet=given["is_tablet"])
        return Response({"name": given["name"], "token": token}, status=201)

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        """Revoke the token that this request carries."""
        assert isinstance(request.auth, Token)
        request.auth.delete()
        return Response(status=204)
