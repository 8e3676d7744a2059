"""Logs without users' data: query strings hold scenarios, and exceptions may quote uploads."""

import logging
import re
import traceback
import warnings
from typing import Any


class DiscreetFormatter(logging.Formatter):
    """Says what was raised and where, but never its message, nor any query string."""

    def format(self, record: logging.LogRecord) -> str:
        record.exc_text = None  # another formatter may have left its own
        return super().format(record)

    def formatMessage(self, record: logging.LogRecord) -> str:
        line = super().formatMessage(record)
        # gunicorn quotes the line or header of a request that it cannot parse.
        line = re.sub(r"(Invalid request) from .*", r"\1", line, flags=re.DOTALL)
        return re.sub(r"\?\S+", "", line)

    def formatException(self, ei: Any) -> str:
        lines, error, met = [], ei[1], set()
        while error is not None and id(error) not in met:
            met.add(id(error))
            lines += [f"{type(error).__name__}, raised at:\n"]
            lines += traceback.format_tb(error.__traceback__)
            error = error.__cause__ or error.__context__
        return "".join(lines).rstrip()


def _warn(message: object, category: type, filename: str, lineno: int, *_: object) -> None:
    logging.getLogger("warnings").warning("%s at %s:%d", category.__name__, filename, lineno)


def set_up_logs() -> None:
    """Send every log and warning to standard error, through the discreet formatter."""
    handler = logging.StreamHandler()
    handler.setFormatter(DiscreetFormatter("%(asctime)s [%(process)d] %(levelname)s %(message)s"))
    logging.basicConfig(handlers=[handler], force=True)
    logging.getLogger("components").setLevel(logging.INFO)
    logging.getLogger("gunicorn.error").handlers = [handler]
    warnings.showwarning = _warn  # type: ignore[assignment]
