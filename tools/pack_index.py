"""A build hook that puts the compiled index in the wheel, so that the first command need not make it."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PackIndex(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = TemporaryDirectory()
        # A checkout's tables change, so its index belongs in the cache.
        if version == "editable":
            return
        sys.path.insert(0, str(Path(self.root) / "src"))
        from demonyms.index.cache import pack_index

        pack_index(Path(self._scratch.name))
        build_data["force_include"][self._scratch.name] = "demonyms/data/index"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
