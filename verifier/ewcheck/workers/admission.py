"""Connecting to a Dask scheduler, and finding out whether it and a worker are like the command."""

import asyncio
import pickle
from collections.abc import Awaitable
from typing import Any, TypeVar

from ewcheck.core import deadlines
from ewcheck.core.clock import POLL_SECONDS, Stopwatch
from ewcheck.core.errors import InputError
from ewcheck.core.shortages import shortage
from ewcheck.workers.identity import Identities, differences

ADVICE = "Install the same version of each for the command, the scheduler and every worker"
T = TypeVar("T")


async def within(seconds: float, work: Awaitable[T]) -> T:
    """Unlike `asyncio.wait_for`, it counts no suspension, and does not wait for a cancellation."""
    task, waited = asyncio.ensure_future(work), Stopwatch()
    try:
        while not (await asyncio.wait([task], timeout=POLL_SECONDS))[0]:
            if waited.seconds() >= seconds:
                raise TimeoutError
        return task.result()
    finally:
        task.cancel()


def new_client(address: str) -> Any:
    """It starts to connect at once. Call it in the thread of the event loop."""
    from distributed import Client

    options = {"asynchronous": True, "set_as_default": False, "direct_to_workers": False}
    return Client(address, timeout=deadlines.CONNECT_SECONDS, **options)


async def connect(client: Any, address: str) -> None:
    try:
        await within(deadlines.GREETING_SECONDS, _greet(client, address))
    except InputError:
        raise
    except TimeoutError:
        raise InputError(
            f"no Dask scheduler answered at {address} within {deadlines.GREETING_SECONDS} s. "
            "Its port is usually 8786; 8787 is that of its dashboard"
        ) from None
    except Exception as error:
        # Another server's greeting is read as the length of a message, which no memory holds.
        cause = "another server answers there" if isinstance(error, MemoryError) else None
        cause = cause or shortage(error) or str(error) or type(error).__name__
        raise InputError(f"cannot reach a Dask scheduler at {address}: {cause}") from error


async def _greet(client: Any, address: str) -> None:
    from distributed.core import rpc

    # On a connection of its own, since the client's may not survive another version of Dask.
    options = {"connection_args": client.connection_args, "timeout": deadlines.CONNECT_SECONDS}
    async with rpc(address, **options) as scheduler:
        if other := _other_dask(await scheduler.versions()):
            raise InputError(f"the scheduler at {address} differs in {other}. {ADVICE}")
        if (await scheduler.identity()).get("type") == "Worker":
            raise InputError(f"{address} is the address of a Dask worker, not of its scheduler")
    await client


def _other_dask(versions: dict[str, Any]) -> str:
    """Dask's versions do not work together, and another Python cannot read our functions."""
    from distributed.versions import get_versions

    def decisive(packages: dict[str, str]) -> dict[str, str]:
        python = ".".join(packages["python"].split(".")[:2])
        return {"Python": python} | {name: packages[name] for name in ("dask", "distributed")}

    return differences(decisive(versions["packages"]), decisive(get_versions()["packages"]))


async def objection(client: Any, worker: str, identities: Identities) -> str:
    """Why the worker can do nothing for us, if so. Raises `OSError` if it cannot be asked."""

    # Local, so that it is sent by value and runs on a worker with any ewcheck, or none.
    async def compare(identity: dict[str, str], packed_methods: bytes) -> str:
        try:
            from ewcheck.core.version import VERSION

            if identity["ewcheck"] != VERSION:
                return f"differs in ewcheck ({VERSION} there, {identity['ewcheck']} here)"
            from ewcheck.workers.cluster_worker import differences_from

            other = await differences_from(identity, packed_methods)
        except Exception as error:
            return f"cannot do this work ({error})"
        return other and f"differs in {other}"

    versions = await client.scheduler.broadcast(msg={"op": "versions"}, workers=[worker])
    if other := _other_dask(versions[worker]):
        return f"differs in {other}"
    methods = tuple(identities.tools)
    arguments = (identities.of_workers(methods), pickle.dumps(methods))
    return str((await client.run(compare, *arguments, workers=[worker]))[worker])
