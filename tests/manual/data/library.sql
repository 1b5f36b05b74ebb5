-- For both SQLite and PostgreSQL.
CREATE TABLE person (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE book (id INTEGER PRIMARY KEY, title TEXT NOT NULL, copies INTEGER);
CREATE TABLE book_author (book INTEGER REFERENCES book, author INTEGER REFERENCES person,
                          PRIMARY KEY (book, author));
INSERT INTO person VALUES (1, 'Ada');
INSERT INTO book VALUES (1, 'Tides', 2);
INSERT INTO book_author VALUES (1, 1);
