"""JSONP, which older clients and OpenRefine's suggestion box ask for."""

import json
import re

from fastapi.responses import Response

from demonyms.errors import InputError

_CALLBACK = re.compile(r"[A-Za-z_$][\w$.]{0,99}", re.ASCII)


def padded(callback: str, content: object) -> Response:
    if not _CALLBACK.fullmatch(callback):
        raise InputError("the callback must be a JavaScript name")
    return Response(f"/**/{callback}({json.dumps(content)})", media_type="text/javascript")
