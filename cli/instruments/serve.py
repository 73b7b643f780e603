"""`tabaq serve`: the web page."""

from typing import Annotated

from typer import Option

from tabaq.cli import options
from tabaq.words.phrases import Phrase, Voice


def serve(
    port: Annotated[
        int | None, Option(metavar="N", help="By default 8416, or any free one.")
    ] = None,
    host: Annotated[
        str, Option(metavar="ADDRESS", help="0.0.0.0 lets in anyone on your network.")
    ] = "127.0.0.1",
    browser: Annotated[bool, Option(help="Open the page in your browser.")] = True,
    instrument: Annotated[
        list[str] | None,
        Option(metavar="FILE.py", help="Add an instrument of your own. May be given again."),
    ] = None,
    lang: options.Lang = "en",
) -> None:
    """Watch, handle and print every instrument in a browser."""
    import gc
    import threading
    import webbrowser
    from contextlib import suppress

    from tabaq.web.server import address, listen, server

    voice = Voice(lang)
    gc.set_threshold(20_000)  # unlike other commands, this one runs for hours
    with listen(host, port) as door, suppress(KeyboardInterrupt):
        running = server(host, instrument or ())
        page = address(door) + ("" if voice.lang == "en" else f"#lang={voice.lang}")
        print(voice(Phrase("command.serving", address=page)), flush=True)
        if browser:  # on a thread, since a text browser would not return
            threading.Thread(target=webbrowser.open, args=[page], daemon=True).start()
        running.run([door])
