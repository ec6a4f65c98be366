"""Where `publish/static.py` still looks for `gloss`."""

from demonyms.web.captions import gloss as gloss
