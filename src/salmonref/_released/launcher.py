"""How the rules of release 0.1 start jobs: forked from a process that has the libraries loaded.

Importing them took a second or more in each of a hundred jobs. A job is still a process of its
own, and imports salmonref afresh. Where there is no such server, as on a cluster, its script is
simply run. This file is run by its path, so it imports nothing of ours.
"""

import json
import os
import socket
import sys

ADDRESS = "SALMONREF_LAUNCHER"
PRELOADED = (
    *("pandas", "scipy.optimize", "scipy.stats", "emcee", "arviz_stats.base", "xarray"),
    *("matplotlib.figure", "matplotlib.backends.backend_agg", "matplotlib.backends.backend_svg"),
    *("jinja2", "jsonschema", "yaml"),
)
ONE_THREAD = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


def start() -> None:
    """Start a server that ends with this process. Only on Linux is it safe to fork so late."""
    import atexit
    import subprocess
    import tempfile

    if sys.platform != "linux" or os.environ.get("SALMONREF_PRELOAD") == "0":
        return
    try:
        folder = tempfile.TemporaryDirectory(prefix="salmonref-")  # Open to this user alone.
        with socket.socket(socket.AF_UNIX) as listener:
            listener.bind(address := f"{folder.name}/jobs")
            listener.listen(256)
            server = subprocess.Popen(
                [sys.executable, "-P", __file__, "--serve", str(listener.fileno())],
                stdin=subprocess.PIPE,
                pass_fds=[listener.fileno()],
                env=os.environ | dict.fromkeys(ONE_THREAD, "1"),
            )
    except OSError:
        return
    os.environ[ADDRESS] = address
    for last_to_first in (folder.cleanup, server.wait, server.kill):
        atexit.register(last_to_first)


def _run_job(client: socket.socket) -> None:
    import runpy
    import threading
    import traceback

    def end_with_client() -> None:
        client.recv(1)
        os._exit(1)

    status = 1
    try:
        for descriptor, given in enumerate(socket.recv_fds(client, 1, 3)[1]):
            os.dup2(given, descriptor)
        sys.argv, folder, environment = json.loads(client.makefile("rb").readline())
        os.chdir(folder)
        os.environ.update(environment)
        threading.Thread(target=end_with_client, daemon=True).start()
        runpy.run_path(sys.argv[0], run_name="__main__")
        status = 0
    except SystemExit as stop:
        if status := int(bool(stop.code)):
            print(stop.code, file=sys.stderr)
    except Exception:
        traceback.print_exc()
    finally:
        try:
            sys.stdout.flush()
            sys.stderr.flush()
            client.sendall(bytes([status]))
        finally:
            os._exit(status)


def import_libraries() -> None:
    """Import what most jobs use."""
    import contextlib
    import importlib

    for name in PRELOADED:
        with contextlib.suppress(ImportError):  # The job that needs it will say so.
            importlib.import_module(name)


def _serve(listener: socket.socket) -> None:
    import gc
    import select
    import signal

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    import_libraries()
    gc.freeze()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    # Standard input closes when Snakemake ends, however it ends.
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as client:
            if not os.fork():
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                listener.close()
                _run_job(client)


def launch(command: list[str], streams: tuple[int, int, int] = (0, 1, 2)) -> int:
    """Run a script with its arguments, through no shell, and return its exit status.

    `streams` are the descriptors of its standard input, output and error.
    """
    try:
        address = os.environ[ADDRESS]
        server = socket.socket(socket.AF_UNIX)
        server.connect(address)
        socket.send_fds(server, [b"."], streams)
    except (AttributeError, KeyError, OSError):
        import subprocess

        return subprocess.call(
            [sys.executable, "-P", *command],
            stdin=streams[0],
            stdout=streams[1],
            stderr=streams[2],
            env=os.environ | dict.fromkeys(ONE_THREAD, "1"),
        )
    with server:
        server.sendall(
            json.dumps([command, os.path.realpath(os.curdir), dict(os.environ)]).encode() + b"\n"
        )
        if status := server.recv(1):
            return status[0]
    os.write(streams[2], f"{command[0]} was killed, perhaps for want of memory.\n".encode())
    return 1


if __name__ == "__main__":
    if sys.argv[1] == "--serve":
        _serve(socket.socket(fileno=int(sys.argv[2])))
    else:
        sys.exit(launch(sys.argv[1:]))
