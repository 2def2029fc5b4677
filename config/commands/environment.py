"""Refusing settings that would fail later, or worse, end up in an issued report's QR code."""

import logging
import os
from collections.abc import Callable
from urllib.parse import urlsplit

from config.commands import CommandError

_SHORTEST_SECRET = 50
_MOST_WEB_PROCESSES = 64


def _is_a_database(address: str) -> bool:
    parts = urlsplit(address)
    # An unescaped / or # in the password cuts the address short, and part of it is taken for the host.
    return parts.scheme in ("postgres", "postgresql") and "@" not in parts.path + parts.fragment and parts.port != 0


def _is_a_site(address: str) -> bool:
    parts = urlsplit(address)
    is_bare = parts.path in ("", "/") and not (parts.query or parts.fragment or parts.username)
    return address.startswith(("http://", "https://")) and bool(parts.hostname) and parts.port != 0 and is_bare


def _is_a_mail_server(address: str) -> bool:
    parts = urlsplit(address)
    return parts.scheme in ("smtp", "smtps", "smtp+tls", "smtp+ssl", "consolemail") and parts.port != 0


_RULES: dict[str, tuple[Callable[[str], bool], str]] = {
    "DATABASE_URL": (
        _is_a_database,
        "postgres://利用者:パスワード@ホスト/名前 の形の PostgreSQL のアドレス（パスワードの記号は %2F のように書く）",
    ),
    "KAZEMADO_URL": (_is_a_site, "https://kazemado.example.jp の形の、パスのないアドレス"),
    "KAZEMADO_SECRET_KEY": (
        lambda key: len(key) >= _SHORTEST_SECRET,
        f"{_SHORTEST_SECRET} 文字以上の推測できない文字列",
    ),
    "EMAIL_URL": (_is_a_mail_server, "smtp+tls://利用者:パスワード@ホスト:587 の形のアドレス"),
    "WEB_CONCURRENCY": (lambda count: 1 <= int(count) <= _MOST_WEB_PROCESSES, f"1〜{_MOST_WEB_PROCESSES} の整数"),
    "KAZEMADO_LOG_LEVEL": (
        lambda level: level.upper() in logging.getLevelNamesMapping(),
        "DEBUG、INFO、WARNING、ERROR のいずれか",
    ),
}


def require_sound_environment() -> None:
    """The message never repeats the value, which may hold a password."""
    for name, (is_sound, wanted) in _RULES.items():
        try:
            if not os.environ.get(name) or is_sound(os.environ[name]):
                continue
        except ValueError:
            pass
        raise CommandError(f"{name} には、{wanted}を指定してください。")
