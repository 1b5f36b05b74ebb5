#include "tests/extensions/sql/sql_test.hpp"

#include <sstream>

#include "extensions/sql/tables/value.hpp"
#include "rdf/overloaded.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::testing {

Lines rows_of(sql::Connection& connection, const std::string& statement,
              const std::vector<sql::Value>& parameters) {
  const Overloaded spell{[](sql::Null /*null*/) { return std::string("NULL"); },
                         [](std::int64_t integer) { return std::to_string(integer); },
                         [](double real) { return sql::real_text(real); },
                         [](const std::string& text) { return '\'' + text + '\''; },
                         [](const sql::Blob& /*bytes*/) { return std::string("BLOB"); }};
  Lines lines;
  for (const sql::Row& row : connection.execute(statement, {parameters})) {
    std::string& line = lines.emplace_back();
    for (const sql::Value& value : row) {
      line += (line.empty() ? "" : "|") + std::visit(spell, value);
    }
  }
  return lines;
}

Lines sorted(Lines lines) {
  std::sort(lines.begin(), lines.end());
  return lines;
}

Schema SqlTest::library(bool strict) {
  const auto column = [](const std::string& name, const std::string& datatype = "") {
    ColumnDefinition definition{name, Term::iri("x:" + name)};
    if (!datatype.empty()) {
      definition.values = {ValueDefinition::Kind::literal,
                           std::string(vocabulary::xsd_namespace) + datatype};
    }
    return definition;
  };
  TableDefinition book{"book", Term::iri("x:Book"), {}, strict};
  book.columns = {column("title"),          column("copies", "integer"), column("price", "decimal"),
                  column("issued", "date"), column("lent", "boolean"),   column("publisher")};
  book.columns[0].not_null = true;
  book.columns[1].default_value = Term::literal(1);
  book.columns[5].values.kind = ValueDefinition::Kind::resource;
  return {.tables = {book, {"person", Term::iri("x:Person"), {column("name")}}},
          .links = {{.name = "book_author",
                     .property = Term::iri("x:author"),
                     .subject_name = "book",
                     .subjects = {.references = "book"},
                     .object_name = "author",
                     .objects = {.references = "person"}}}};
}

void SqlTest::load(const std::string& trig, const LayoutChoice& layout) {
  store.load(Input::text("PREFIX : <x:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n" + trig),
             {.format = RdfFormat::trig, .layout = layout});
}

std::string SqlTest::refusal_of(const std::string& statement) {
  try {
    run(statement);
  } catch (const RequestError& error) {
    return error.what();
  }
  ADD_FAILURE() << "not refused: " << statement;
  return "";
}

Lines SqlTest::values(const std::string& pattern) const {
  Lines lines;
  for (const Solution& solution : store.select("PREFIX : <x:> SELECT ?value {" + pattern + "}")) {
    std::string text = solution["value"].to_string();
    if (const std::size_t place = text.find(vocabulary::xsd_namespace); place < text.size()) {
      text.replace(place - 1, vocabulary::xsd_namespace.size() + 1, "xsd:").pop_back();
    }
    lines.push_back(text);
  }
  return sorted(lines);
}

Lines SqlTest::dump() const {
  Lines lines;
  for (const Quad& quad : store.find()) {
    std::ostringstream text;
    text << quad;
    lines.push_back(text.str());
  }
  return sorted(lines);
}

}  // namespace quadrille::testing
