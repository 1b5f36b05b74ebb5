"""Uses the loadable extension from Python: extension.py EXTENSION PROGRAM STORE."""

import sqlite3
import subprocess
import sys
import unittest
from typing import Any

EXTENSION, PROGRAM, STORE = sys.argv[1:]


def connect(file: str = ":memory:") -> sqlite3.Connection:
    connection = sqlite3.connect(file, timeout=0)
    connection.enable_load_extension(True)
    connection.load_extension(EXTENSION)
    connection.execute("SELECT quadrille_attach(?)", [STORE])
    return connection


def quadrille(verb: str, *arguments: str) -> str:
    return subprocess.check_output([PROGRAM, verb, STORE, *arguments], text=True)


class Extension(unittest.TestCase):
    def setUp(self) -> None:
        self.connection = connect()
        self.addCleanup(self.connection.close)

    def rows(self, statement: str, *parameters: object) -> list[Any]:
        return self.connection.execute(statement, parameters).fetchall()

    def test_values_have_native_types(self) -> None:
        found = self.rows("SELECT subject, graph, copies FROM book WHERE title = ?", "Emma")
        self.assertEqual(found, [("x:emma", None, 2)])

    def test_sparql_sees_a_commit_and_text_stays_text(self) -> None:
        name = "Bob\"'); DROP TABLE person; --"
        with self.connection:
            self.connection.executemany(
                "INSERT INTO person (subject, name) VALUES (?, ?)", [("x:a", name), ("x:b", "B")]
            )
            self.assertIn("false", quadrille("query", "ASK { <x:b> <x:name> 'B' }"))
        self.assertIn("true", quadrille("query", "ASK { <x:b> <x:name> 'B' }"))
        self.assertEqual(self.rows("SELECT subject FROM person WHERE name = ?", name), [("x:a",)])

    def test_a_strict_table_refuses_at_the_commit(self) -> None:
        self.rows("INSERT INTO book (subject) VALUES ('x:untitled')")
        with self.assertRaisesRegex(sqlite3.IntegrityError, "MissingTriple"):
            self.connection.commit()
        self.assertEqual(self.rows("SELECT * FROM book WHERE subject = 'x:untitled'"), [])

    def test_other_processes_write_between_transactions(self) -> None:
        count = "SELECT count(*) FROM quads WHERE predicate = 'x:turn'"
        with self.connection:
            self.rows("INSERT INTO quads VALUES ('x:one', 'x:turn', 1, NULL)")
        self.rows("BEGIN")
        self.assertEqual(self.rows(count), [(1,)])
        quadrille("update", "INSERT DATA { <x:two> <x:turn> 2 }")
        self.assertEqual(self.rows(count), [(1,)])
        with self.assertRaisesRegex(sqlite3.OperationalError, "has changed since"):
            self.rows("DELETE FROM quads")
        self.assertEqual(self.rows(count), [(1,)])
        quadrille("update", "INSERT DATA { <x:three> <x:turn> 3 }")
        self.connection.rollback()
        self.rows("BEGIN")
        self.assertEqual(self.rows(count), [(3,)])

    def test_one_connection_writes_at_a_time(self) -> None:
        other = connect()
        self.addCleanup(other.close)
        self.rows("DELETE FROM person WHERE subject = 'x:nobody'")
        with self.assertRaisesRegex(sqlite3.OperationalError, "in use"):
            other.execute("DELETE FROM person WHERE subject = 'x:nobody'")
        self.connection.commit()
        other.execute("DELETE FROM person WHERE subject = 'x:nobody'")

    def test_a_loop_over_rows_may_commit(self) -> None:
        for (subject,) in self.connection.execute("SELECT subject FROM quads"):
            with self.connection:
                self.rows("INSERT INTO quads VALUES ('x:log', 'x:saw', ?, 'x:g')", subject)
        self.assertIn(("x:jane",), self.rows("SELECT object FROM quads WHERE graph = 'x:g'"))

    def test_attaching_again_finds_new_tables(self) -> None:
        quadrille("update", "INSERT DATA { <x:tagged> <x:tag> 1, 2 }")
        self.rows("SELECT quadrille_attach(?)", STORE)
        self.assertEqual(self.rows("SELECT sum(object) FROM tag"), [(3,)])

    def test_a_database_file_gets_copies_and_no_virtual_tables(self) -> None:
        file = STORE + ".sqlite"
        connection = connect(file)
        connection.execute("CREATE TABLE titles AS SELECT title FROM book")
        with self.assertRaisesRegex(sqlite3.OperationalError, "is a file"):
            connection.execute("SELECT quadrille_attach(?, 'main')", [STORE])
        connection.close()
        tables = sqlite3.connect(file).execute("SELECT name FROM sqlite_schema").fetchall()
        self.assertEqual(tables, [("titles",)])

    def test_mistakes_are_named(self) -> None:
        with self.assertRaisesRegex(sqlite3.OperationalError, "cannot open the store"):
            self.rows("SELECT quadrille_attach(?, 'other')", STORE + "/absent")
        with self.assertRaisesRegex(sqlite3.OperationalError, "takes a store's path"):
            self.rows("SELECT quadrille_attach(NULL)")
        with self.assertRaises(sqlite3.OperationalError):
            self.rows("DROP TABLE book")


unittest.main(argv=sys.argv[:1])
