#include "extensions/mapped/mapping/term_map.hpp"

#include <algorithm>

#include "extensions/mapped/mapping/cell_forms.hpp"
#include "parser/rdf/lines/line_scanner.hpp"
#include "parser/rdf/rewriting/canonical_term.hpp"
#include "parser/text/text_error.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/direction.hpp"
#include "rdf/error.hpp"
#include "rdf/utf8.hpp"
#include "rdf/value.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::mapped {
namespace {

[[noreturn]] void refuse_value(const TermMap& map, std::string_view text,
                               const std::string& fault) {
  constexpr std::size_t most_shown = 80;
  throw RequestError(rdf::printable_message("the database's " + map.place + " has the value '" +
                                            std::string(text.substr(0, most_shown)) +
                                            "': " + fault));
}

Term checked(const TermMap& map, Term term) {
  if (const std::optional<std::string> fault = rdf::why_malformed(term)) {
    refuse_value(map, term.value(), *fault);
  }
  return term;
}

Term read_any(const TermMap& map, std::string text) {
  if (!text.starts_with('"') && !text.starts_with('<')) {
    return checked(map, IriPattern().term_of({&text, 1}));
  }
  struct LastObject final : syntax::QuadSink {
    Term term;
    void quad(const rdf::QuadView& quad) override { term = rdf::to_term(quad.object); }
  } object;
  try {
    scan_lines("<urn:s> <urn:p> " + text + " .\n", 0,
               {.format = RdfFormat::ntriples, .scope = syntax::BlankNodeScope::verbatim()},
               object);
  } catch (const syntax::TextError& error) {
    refuse_value(map, text, error.what());
  }
  return std::move(object.term);
}

bool has_shape_of_literal(const TermMap& map, const Term& term) {
  if (map.language_column() != nullptr) {
    return !term.language().empty() || term.datatype() == vocabulary::xsd_string;
  }
  return map.language.empty() ? term.datatype() == map.datatype
                              : rdf::equal_ignoring_case(tag_of(term), map.language);
}

}  // namespace

std::string tag_of(const Term& literal) {
  return rdf::Language{literal.language(), literal.direction()}.to_string();
}

std::optional<Term> TermMap::read(std::span<Cell> cells) const {
  if (std::ranges::any_of(cells.first(needed_columns().size()), is_null)) {
    return std::nullopt;
  }
  const auto form_at = [&](std::size_t index) {
    std::string form = lexical_form(*columns[index], std::move(cells[index]));
    if (columns[index]->dialect == Dialect::sqlite && !rdf::utf8::is_valid(form)) {
      refuse_value(*this, form, "it is not UTF-8");
    }
    return form;
  };
  const bool has_second = cells.size() > 1 && !is_null(cells[1]);
  switch (kind) {
    case Kind::constant:
      return constant;
    case Kind::any:
      return read_any(*this, form_at(has_second ? 1 : 0));
    case Kind::literal:
      if (std::string tag = has_second ? form_at(1) : language; !tag.empty()) {
        return checked(*this, rdf::Language::split(tag).literal(form_at(0)));
      }
      return datatype.empty() || datatype == vocabulary::xsd_string
                 ? Term::literal(form_at(0))
                 : Term::typed_literal(form_at(0), datatype);
    case Kind::resource:
      break;
  }
  std::vector<std::string> forms;
  forms.reserve(cells.size());
  for (std::size_t index = 0; index < cells.size(); ++index) {
    forms.push_back(form_at(index));
  }
  return pattern.is_whole() ? checked(*this, pattern.term_of(forms)) : pattern.term_of(forms);
}

std::optional<std::vector<std::string>> TermMap::forms_of(const Term& term) const {
  using Forms = std::vector<std::string>;
  switch (kind) {
    case Kind::constant:
      return term == constant ? std::optional(Forms()) : std::nullopt;
    case Kind::resource:
      return pattern.values_of(term);
    case Kind::literal:
      return term.is_literal() && has_shape_of_literal(*this, term)
                 ? std::optional(Forms{term.value()})
                 : std::nullopt;
    case Kind::any:
      break;
  }
  return Forms{term.is_iri() ? term.value() : syntax::canonical_term(term).to_string()};
}

std::optional<Row> TermMap::cells_of(const Term& term) const {
  const std::optional<std::vector<std::string>> forms = forms_of(term);
  if (!forms || (!language.empty() && tag_of(term) != language)) {
    return std::nullopt;
  }
  Row row(columns.size());
  for (std::size_t index = 0; index < forms->size(); ++index) {
    const Column& column = *columns[index];
    const std::string& form = (*forms)[index];
    std::vector<Cell> cells = cells_for(column, form);
    // SQLite would take anything, but its column is meant for one type.
    const auto is_ill_typed = [&] {
      return rdf::Value::of(rdf::TermView::typed_literal(form, natural_datatype(column.type)))
                 .type() == rdf::ValueType::ill_typed;
    };
    if (cells.empty() || !fits_size(column, form) ||
        (column.type != ColumnType::text && is_ill_typed())) {
      return std::nullopt;
    }
    row[index] = std::move(cells.front());
  }
  if (language_column() != nullptr && !term.language().empty()) {
    row[1] = tag_of(term);
  } else if (kind == Kind::any && !term.is_iri() && term.to_string() != forms->front()) {
    row[1] = term.to_string();
  }
  return row;
}

bool TermMap::may_equal(const TermMap& other) const {
  if (kind == Kind::constant || other.kind == Kind::constant) {
    return (kind == Kind::constant ? other.forms_of(constant) : forms_of(other.constant))
        .has_value();
  }
  if (kind != other.kind || kind == Kind::any) {
    return kind == Kind::any || other.kind == Kind::any;
  }
  if (kind == Kind::resource) {
    return home != nullptr && other.home != nullptr ? home == other.home
                                                    : pattern.may_overlap(other.pattern);
  }
  const auto is_text = [](const TermMap& map) {
    return map.datatype.empty() || map.datatype == vocabulary::xsd_string;
  };
  if (language_column() != nullptr || other.language_column() != nullptr) {
    return is_text(*this) && is_text(other);
  }
  return datatype == other.datatype && rdf::equal_ignoring_case(language, other.language);
}

}  // namespace quadrille::mapped
