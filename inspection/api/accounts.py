from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from inspection.accounts import links, services
from inspection.accounts.models import Organisation, Token, User
from inspection.accounts.signing_in import token_with
from inspection.api.fields import Strict, StrictModel, Visible
from inspection.api.resources import Creatable, Deletable, Editable
from inspection.common.addresses import site_url
from inspection.notices import invitations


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


class InvitationSerializer(UserSerializer):
    class Meta(UserSerializer.Meta):
        fields = ["username", "name", "email", "organisation", "is_administrator"]


class PasswordLinkSerializer(Strict):
    user = UserSerializer()
    link = serializers.URLField()
    expires_at = serializers.DateTimeField()
    is_mailed = serializers.BooleanField()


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

    @extend_schema(request=InvitationSerializer, responses={201: PasswordLinkSerializer})
    @action(detail=False, methods=["post"])
    def invite(self, request: Request) -> Response:
        """Add a user who sets their own password, by a link that works once."""
        services.require_administrator(self.actor)
        fields = self.validated(InvitationSerializer)
        return self.link_of(invitations.invite(self.actor, site_url(request), **fields))

    @extend_schema(request=None, responses={201: PasswordLinkSerializer})
    @action(detail=True, methods=["post"])
    def reset(self, request: Request, pk: str) -> Response:
        """End the user's password, sessions and tokens, and give a link by which they set a new password."""
        return self.link_of(invitations.reset(self.actor, site_url(request), self.get_object()))

    @extend_schema(request=None, responses={204: None})
    @action(detail=True, methods=["post"])
    def unlock(self, request: Request, pk: str) -> Response:
        """Forget the user's wrong passwords."""
        services.unlock(self.actor, self.get_object())
        return Response(status=204)

    def link_of(self, user: User) -> Response:
        link = links.link_for(user, site_url(self.request))
        told = {
            "user": user,
            "link": link,
            "expires_at": user.link_expires_at,
            "is_mailed": invitations.is_mailed(user),
        }
        return Response(PasswordLinkSerializer(told).data, status=201)


class IssuedTokenSerializer(StrictModel):
    class Meta:
        model = Token
        fields = ["id", "name", "user", "is_tablet", "created_at", "used_at"]


class IssuedTokens(Deletable):
    """An administrator sees and may revoke everyone's. Others see their own."""

    serializer_class = IssuedTokenSerializer
    filterset_fields = ["user", "is_tablet"]
    visible = services.tokens_of
    deleter = services.revoke_token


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
        token = token_with(**given, address=request.META["REMOTE_ADDR"])
        return Response({"name": given["name"], "token": token}, status=201)

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        """Revoke the token that this request carries."""
        assert isinstance(request.auth, Token)
        request.auth.delete()
        return Response(status=204)
