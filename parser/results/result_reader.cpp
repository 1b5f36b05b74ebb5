#include "parser/results/result_reader.hpp"

#include <algorithm>

#include "parser/rdf/chunk_text.hpp"
#include "parser/results/format_readers.hpp"
#include "rdf/direction.hpp"
#include "rdf/error.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::results {

QueryResult read_results(std::string_view text, ResultFormat format, const std::string& name) {
  text = rdf::utf8::without_byte_order_mark(text);
  try {
    switch (format) {
      case ResultFormat::json:
      case ResultFormat::json_star:
        return read_json_results(text);
      case ResultFormat::xml:
      case ResultFormat::xml_star:
        return read_xml_results(text);
      case ResultFormat::tsv:
        return read_tsv_results(text);
      case ResultFormat::csv:
      case ResultFormat::table:
        break;
    }
  } catch (const syntax::TextError& error) {
    throw syntax::locate(error, text, name, {});
  } catch (const ShapeError& error) {
    throw RequestError(name + " is not a SPARQL result: " + rdf::printable_message(error.what()));
  }
  throw RequestError("cannot read " + name + ": only JSON, XML and TSV results keep their terms");
}

Term make_literal(std::string text, const LiteralAttributes& attributes) {
  const auto& [datatype, language, direction] = attributes;
  if (!direction.empty()) {
    if (language.empty() || rdf::direction_named(direction) == Direction::none) {
      throw ShapeError("a base direction is ltr or rtl, and needs a language");
    }
    return Term::language_literal(std::move(text), language, rdf::direction_named(direction));
  }
  if (!language.empty()) {
    return Term::language_literal(std::move(text), language);
  }
  return datatype.empty() ? Term::literal(std::move(text))
                          : Term::typed_literal(std::move(text), datatype);
}

std::size_t column_of(const SolutionTable& table, std::string_view variable) {
  const auto found = std::ranges::find(table.variables, variable);
  if (found == table.variables.end()) {
    throw ShapeError("the variable '" + std::string(variable) + "' is not listed in the head");
  }
  return static_cast<std::size_t>(found - table.variables.begin());
}

}  // namespace quadrille::results
