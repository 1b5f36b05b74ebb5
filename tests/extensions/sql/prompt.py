"""Types at the prompt of `quadrille sql` on a terminal: prompt.py PROGRAM STORE."""

import ctypes
import os
import pty
import select
import signal
import sys

PROGRAM, STORE = sys.argv[1:]
ENDLESS = "WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i FROM n) SELECT count(*) FROM n;"

process, terminal = pty.fork()
if process == 0:
    os.execv(PROGRAM, [PROGRAM, "sql", STORE])


def answer(typed: str, ending: str = "sql> ") -> str:
    """What the terminal shows after some keys, up to a text."""
    os.write(terminal, typed.encode())
    shown = b""
    while ending.encode() not in shown:
        assert select.select([terminal], [], [], 60)[0], f"no {ending!r} after {typed!r}: {shown!r}"
        shown += os.read(terminal, 4096)
    return shown.decode()


answer("")
answer("SELECT name\n", "...> ")
assert "Jane" in answer("FROM person;\n")
assert "no such table" in answer("SELECT * FROM nothing_here;\n")

answer("SELECT\n", "...> ")
assert "dropped" in answer("\x03")
# The kernel may hand Ctrl-C to any thread.
for thread in os.listdir(f"/proc/{process}/task"):
    if ctypes.CDLL(None).tgkill(process, int(thread), signal.SIGINT) == 0:
        assert "dropped" in answer("")
answer(f"SELECT 6 * 7; {ENDLESS}\n", "42")
assert "cancelled" in answer("\x03")
assert "Emma" in answer("SELECT 1; SELECT title FROM book;\n")

os.write(terminal, b"\x04")
assert os.waitstatus_to_exitcode(os.waitpid(process, 0)[1]) == 0
