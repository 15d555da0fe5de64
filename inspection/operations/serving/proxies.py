"""A trusted proxy, and nobody else, may say who the client is and that it came over HTTPS."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment


@lru_cache(maxsize=1024)
def _address(text: str) -> IPv4Address | IPv6Address | None:
    try:
        # Without the zone of an IPv6 address, which may be any text.
        address = ip_address(text.partition("%")[0])
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def _last(header: str) -> str:
    """A proxy appends what it saw. What stands before that came from the client."""
    return header.rpartition(",")[2].strip()[:64]


def behind(proxies: Sequence[IPv4Network | IPv6Network], application: WSGIApplication) -> WSGIApplication:
    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        client, scheme = environ.pop("HTTP_X_FORWARDED_FOR", ""), environ.pop("HTTP_X_FORWARDED_PROTO", "")
        peer = _address(environ["REMOTE_ADDR"]) if client or scheme else None
        if peer and any(peer in network for network in proxies):
            environ["REMOTE_ADDR"] = str(_address(_last(client)) or peer)
            if _last(scheme).lower() == "https":
                environ["wsgi.url_scheme"] = "https"
        return application(environ, start_response)

    return serve
