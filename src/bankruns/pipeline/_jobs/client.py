"""The command of every job: `python -IS client.py STAGE.json LOG THREADS`.

It hands its arguments, folder, environment and streams to the build's server, and ends as the
forked job does. Without a server it becomes the job itself. It imports next to nothing, to start
in a hundredth of a second.
"""

import _signal  # type: ignore[import-not-found]
import _socket
import marshal
import os
import sys

ADDRESS = "BANKRUNS_SERVER"


def is_own(connection: _socket.socket) -> bool:
    """Whether the other end is this user's, as anyone may use an address that is not a file."""
    credentials = connection.getsockopt(_socket.SOL_SOCKET, _socket.SO_PEERCRED, 12)
    return memoryview(credentials).cast("I")[1] == os.geteuid()


def _submit(arguments: list[str]) -> _socket.socket | None:
    """The connection on which a server has taken the job, if one has."""
    if not (address := os.environ.get(ADDRESS)):
        return None
    request = marshal.dumps((arguments, os.getcwd(), dict(os.environ)))
    streams = b"".join(number.to_bytes(4, sys.byteorder) for number in (0, 1, 2))
    connection = _socket.socket(_socket.AF_UNIX)
    try:
        connection.connect(f"\0{address}")
        if not is_own(connection):
            return None
        attached = [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, streams)]
        connection.sendmsg([len(request).to_bytes(4)], attached)
        connection.sendall(request)
        return connection if connection.recv(1) else None
    except OSError:
        return None


def _main(arguments: list[str]) -> int:
    _signal.signal(_signal.SIGINT, _signal.SIG_DFL)
    if not (connection := _submit(arguments)):
        os.execv(sys.executable, [sys.executable, "-m", "bankruns.pipeline._jobs.main", *arguments])
    _signal.signal(_signal.SIGINT, _signal.SIG_IGN)  # Ctrl-C reaches the job too; it tidies up.
    status = int(connection.recv(8) or -_signal.SIGKILL)
    if status < 0:
        print(f"error: the job of {arguments[1]} was ended by signal {-status}", file=sys.stderr)
    return status if status >= 0 else 128 - status


if __name__ == "__main__":
    sys.exit(_main(sys.argv[1:]))
