"""Make any text an IRI by RFC 3987, which is what strict Turtle parsers demand."""

import re
from ipaddress import IPv6Address
from urllib.parse import quote

_BEYOND_ASCII = "\xa0-\ud7ff\uf900-\ufdcf\ufdf0-\uffef\U000e1000-\U000efffd" + "".join(
    f"{chr(plane << 16)}-{chr((plane << 16) + 0xFFFD)}" for plane in range(1, 14)
)
_ALLOWED = f"A-Za-z0-9._~!$&'()+*,;={_BEYOND_ASCII}"
_LONE_PERCENT = "%(?![0-9A-Fa-f]{2})"
_NOT_IN_NAME = re.compile(f"[^{_ALLOWED}%-]|{_LONE_PERCENT}")
_NOT_IN_USER = re.compile(f"[^{_ALLOWED}%:-]|{_LONE_PERCENT}")
_NOT_IN_PATH = re.compile(f"[^{_ALLOWED}%:@/?-]|{_LONE_PERCENT}")
_PARTS = re.compile(
    r"(?P<scheme>[A-Za-z][A-Za-z0-9+.-]*:)?(?://(?P<authority>[^/?#]*))?(?P<rest>.*)",
    re.DOTALL,
)
_PORT = re.compile(r":[0-9]*\Z")
_FIRST_SEGMENT = re.compile(r"^[^/?]*")


def escaped(text: str) -> str:
    """Percent-encode each character that an IRI cannot hold in its place. A valid IRI stays as it is."""
    parts = _PARTS.fullmatch(text)
    assert parts
    start = parts["scheme"] or ""
    if parts["authority"] is not None:
        start += "//" + _escaped_authority(parts["authority"])
    path, mark, fragment = parts["rest"].partition("#")
    path = _NOT_IN_PATH.sub(_percent_encoded, path)
    if not start:
        # A colon there would end a scheme.
        path = _FIRST_SEGMENT.sub(lambda found: found[0].replace(":", "%3A"), path)
    return start + path + mark + _NOT_IN_PATH.sub(_percent_encoded, fragment)


def _escaped_authority(authority: str) -> str:
    user, at, host = authority.rpartition("@")
    port = ""
    if found := _PORT.search(host):
        host, port = host[: found.start()], found[0]
    if not _is_ip_literal(host):
        host = _NOT_IN_NAME.sub(_percent_encoded, host)
    return _NOT_IN_USER.sub(_percent_encoded, user) + at + host + port


def _is_ip_literal(host: str) -> bool:
    if not re.fullmatch(r"\[[0-9A-Fa-f:.]+\]", host):
        return False
    try:
        IPv6Address(host[1:-1])
    except ValueError:
        return False
    return True


def _percent_encoded(found: re.Match[str]) -> str:
    return quote(found[0], safe="", errors="surrogatepass")
