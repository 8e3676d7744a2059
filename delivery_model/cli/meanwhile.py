"""Work that holds Python's lock, done by a second process while this one does something else."""

import multiprocessing
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from delivery_model.core.compute import usable_cores
from delivery_model.core.errors import InputError

Result = TypeVar("Result")


def meanwhile(work: Callable[[], Result], chore: Callable[[], None]) -> Result:
    """The result of `work`, or its InputError. Where a core is spare, `chore` is done as it runs.

    Only a fork starts quickly enough to gain anything, and only on Linux is one safe.
    """
    if sys.platform != "linux" or usable_cores() < 2:
        return work()
    context = multiprocessing.get_context("fork")
    inbox, outbox = context.Pipe(duplex=False)

    def answer() -> None:
        inbox.close()  # or it would wait for ever to tell a parent that has been killed
        with suppress(BaseException):
            try:
                outbox.send(work())
            except InputError as error:
                outbox.send(InputError(str(error), error.key))

    child = context.Process(target=answer)
    try:
        with outbox:
            child.start()
        chore()
        outcome = inbox.recv()
    except (EOFError, OSError):  # any other failure is met again here, with its traceback
        outcome = work()
    finally:
        inbox.close()
        if child.pid:
            child.kill()
            child.join()
    if isinstance(outcome, InputError):
        raise outcome
    return outcome
