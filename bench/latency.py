"""The processor time of single calls to the shared library."""

import ctypes
import time
from pathlib import Path


class Session:
    def __init__(self, library: Path, **options: str) -> None:
        self.library = ctypes.CDLL(str(library))
        self.library.emend_result_text.restype = ctypes.c_char_p
        language, self.session = ctypes.c_void_p(), ctypes.c_void_p()
        self.call("language_open", b"en", ctypes.byref(language))
        self.call("session_new", language, ctypes.byref(self.session))
        for name, value in options.items():
            self.call("session_set", self.session, name.encode(), value.encode())

    def call(self, name: str, *arguments: object) -> None:
        if getattr(self.library, f"emend_{name}")(*arguments, None):
            raise SystemExit(f"emend_{name} failed")

    def timed(self, task: str, text: str) -> tuple[float, str]:
        """Seconds and output."""
        result, encoded = ctypes.c_void_p(), text.encode()
        began = time.thread_time()
        self.call(task, self.session, encoded, ctypes.c_size_t(len(encoded)), ctypes.byref(result))
        seconds = time.thread_time() - began
        output: str = self.library.emend_result_text(result, None).decode()
        self.library.emend_result_free(result)
        return seconds, output
