"""Running on a Dask cluster in place of threads."""

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager
from typing import Any

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.core.version import model_version

WAIT_SECONDS = 10.0


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    """An executor for `Compute`, on the workers of the scheduler at `address`."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            "--scheduler needs Dask, an optional extra: "
            'in the folder of the planner, run pip install ".[dask]"'
        ) from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # its failures are reported here
    scheduler = f"Dask scheduler at {quoted(address)}"
    try:
        client = distributed.Client(address, timeout=WAIT_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f"No {scheduler} answered; give a running one's address, such as tcp://host:8786"
        ) from None
    with client:
        _check_workers(client, scheduler)
        try:
            yield client.get_executor(pure=False)
        except distributed.KilledWorker:
            raise InputError(
                f"Workers of the {scheduler} kept dying on one site; check their memory"
            ) from None
        except CancelledError:
            raise InputError(f"The {scheduler} stopped before the work was done") from None


def _check_workers(client: Any, scheduler: str) -> None:
    try:
        client.wait_for_workers(1, timeout=WAIT_SECONDS)
    except TimeoutError:
        raise InputError(f"The {scheduler} has no workers") from None

    def release() -> str | None:  # a closure travels whole, so it runs where the planner is absent
        try:
            from delivery_model.core.version import model_version
        except ImportError:
            return None
        return model_version()

    if set(client.run(release).values()) != {model_version()}:
        raise InputError(
            f"Every worker of the {scheduler} needs this same release of the planner installed, "
            "or the numbers could differ"
        )
