"""The REST API and its schema."""

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["inspection.api.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["inspection.api.protocol.ExactJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "inspection.api.protocol.AlwaysJSON",
    "DEFAULT_PAGINATION_CLASS": "inspection.api.protocol.Pages",
    "DEFAULT_FILTER_BACKENDS": ["inspection.api.protocol.Filters", "rest_framework.filters.SearchFilter"],
    "DEFAULT_SCHEMA_CLASS": "inspection.api.schema.Schema",
    "EXCEPTION_HANDLER": "inspection.api.errors.error_response",
    "COERCE_DECIMAL_TO_STRING": False,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Yanshou API",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    # Enums stay inline: hoisted ones get names that change whenever a value is added.
    "POSTPROCESSING_HOOKS": [],
}
