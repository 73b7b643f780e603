"""The local web page: a server that reckons, and a page that moves parts and reads scales."""

from tabaq.web.app import create_app
from tabaq.words import moves

__all__ = ["create_app"]

moves.forward(__name__)
