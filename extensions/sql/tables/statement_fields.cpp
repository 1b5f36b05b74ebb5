#include "extensions/sql/tables/statement_fields.hpp"

#include "extensions/sql/tables/new_terms.hpp"
#include "rdf/direction.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::sql {
namespace {

using Role = Field::Role;

/// By TermKind.
constexpr std::array<std::string_view, 4> kind_names{"iri", "blank", "literal", "triple"};

ValueView describe_object(Id object, Role role, Reader& reader, std::string& scratch) {
  dictionary::TermReader& terms = reader.terms();
  terms.release();
  const bool needs_text = role == Role::term || dictionary::is_inline(object) ||
                          dictionary::kind_of(object) == dictionary::IdKind::triple;
  const rdf::TermView term = needs_text ? terms.view(object) : terms.view_without_text(object);
  if (role == Role::kind) {
    return kind_names.at(static_cast<std::size_t>(term.kind));
  }
  scratch.clear();
  if (role == Role::term) {
    rdf::append_ntriples(scratch, term);
  } else if (role == Role::datatype) {
    scratch = rdf::to_term(term).datatype();
  } else {
    scratch = rdf::Language{term.language, term.direction}.to_string();
  }
  return scratch.empty() ? ValueView() : std::string_view(scratch);
}

class StatementMaker {
 public:
  StatementMaker(const Definition& table, const Assignments& row, const std::optional<Quad>& before,
                 Reader& reader)
      : table_(table), row_(row), before_(before), reader_(reader) {}

  Quad make() {
    Quad quad = before_.value_or(Quad());
    if (is_needed(Role::subject)) {
      quad.subject = resource_for(value(Role::subject), field(Role::subject));
    }
    if (field(Role::object).property) {
      quad.predicate = *field(Role::object).property;
    } else if (is_needed(Role::predicate)) {
      quad.predicate = resource_for(value(Role::predicate), field(Role::predicate));
    }
    if (is_needed(Role::graph)) {
      quad.graph = graph_for(value(Role::graph), field(Role::graph));
    }
    quad.object = object_for(quad.predicate);
    return quad;
  }

 private:
  [[nodiscard]] const Field& field(Role role) const {
    return table_.fields[*table_.field_for(role)];
  }
  [[nodiscard]] bool is_given(Role role) const {
    return row_.values[*table_.field_for(role)].has_value();
  }
  [[nodiscard]] bool is_needed(Role role) const { return !before_ || is_given(role); }
  [[nodiscard]] Value value(Role role) const {
    return row_.values[*table_.field_for(role)].value_or(Null());
  }
  /// Empty for Null.
  [[nodiscard]] std::string text(Role role) const {
    return is_null(value(role)) ? "" : text_for(value(role), field(role));
  }

  Term object_for(const Term& predicate) {
    if (is_given(Role::term)) {
      const std::string spelling = text_for(value(Role::term), field(Role::term));
      if (std::optional<Term> term = parse_term(spelling)) {
        return std::move(*term);
      }
      throw WriteRefusedError("cannot write " + field(Role::term).name + ": " +
                              Term::literal(spelling).to_string() + " is not a term in N-Triples");
    }
    const Role source = is_given(Role::lexical) ? Role::lexical : Role::object;
    if (is_given(Role::kind) || is_given(Role::datatype) || is_given(Role::language)) {
      std::string scratch;
      return described_object(is_needed(source) ? value(source)
                                                : to_value(text_of(view_before(), scratch)));
    }
    if (!is_needed(source)) {
      return before_->object;
    }
    Field target = field(Role::object);
    if (source == Role::lexical) {
      target.affinity = Affinity::text;
    }
    if (before_) {
      return term_for(value(source), target, &before_->object, reader_);
    }
    if (!target.property) {
      target.property = predicate;
      target.types = usual_types(predicate);
    }
    return term_for(value(source), target, nullptr, reader_);
  }

  [[nodiscard]] rdf::TermView view_before() const { return rdf::view_of(before_->object); }

  /// The type of the object in the middle of the predicate's statements, which is that of most
  /// where most agree.
  std::vector<TermType> usual_types(const Term& predicate) {
    if (predicate.value() == vocabulary::rdf_type) {
      return {{TermKind::iri}};
    }
    proptables::QuadFinder& finder = reader_.finder();
    for (const Id graph : reader_.graphs()) {
      if (const auto count = finder.find({graph, no_id, reader_.id_of(predicate), no_id})) {
        const Term usual = reader_.terms().term(finder.at(count / 2)[object_position]);
        return {{usual.kind(), std::string(usual.datatype())}};
      }
    }
    return {};
  }

  /// The object when its kind, datatype or language is spelled out.
  [[nodiscard]] Term described_object(const Value& content) const {
    const Field& object = field(Role::object);
    if (const std::string kind = text(Role::kind); !kind.empty() && kind != "literal") {
      return object_of_kind(kind, content);
    }
    if (const std::string language = text(Role::language); !language.empty()) {
      return rdf::Language::split(language).literal(text_for(content, object));
    }
    const std::string datatype = text(Role::datatype);
    const bool keeps_form =
        before_ && before_->object.is_literal() &&
        (datatype.empty() ? !is_given(Role::datatype) : datatype == before_->object.datatype()) &&
        (before_->object.language().empty() || !is_given(Role::language));
    if (keeps_form || !datatype.empty()) {
      const Term form = keeps_form ? before_->object : Term::typed_literal("", datatype);
      return term_like(form, content)
          .value_or(Term::typed_literal(text_for(content, object), std::string(form.datatype())));
    }
    return natural_term(content, object);
  }

  [[nodiscard]] Term object_of_kind(const std::string& kind, const Value& content) const {
    const Field& object = field(Role::object);
    const auto* const name = std::find(kind_names.begin(), kind_names.end(), kind);
    if (name == kind_names.end()) {
      throw WriteRefusedError("a kind is iri, blank, literal or triple, not " +
                              Term::literal(kind).to_string());
    }
    const auto wanted = static_cast<TermKind>(name - kind_names.begin());
    const std::optional<Term> term = wanted == TermKind::triple
                                         ? parse_term(text_for(content, object))
                                         : resource_for(content, object);
    if (!term || term->kind() != wanted) {
      throw WriteRefusedError("cannot write " + object.name + ": " +
                              Term::literal(text_for(content, object)).to_string() +
                              " is not of the kind " + kind);
    }
    return *term;
  }

  const Definition& table_;
  const Assignments& row_;
  const std::optional<Quad>& before_;
  Reader& reader_;
};

}  // namespace

ValueView statement_value(const IdQuad& statement, const Field& field, Reader& reader,
                          std::string& scratch) {
  switch (field.role) {
    case Role::subject:
      return reader.value(statement[subject_position], field.affinity);
    case Role::graph:
      return reader.value(statement[graph_position], field.affinity);
    case Role::predicate:
      return reader.value(statement[predicate_position], field.affinity);
    case Role::object:
    case Role::lexical:
      return reader.value(statement[object_position], field.affinity);
    default:
      return describe_object(statement[object_position], field.role, reader, scratch);
  }
}

Quad assigned_statement(const Definition& table, const Assignments& row,
                        const std::optional<Quad>& before, Reader& reader) {
  return StatementMaker(table, row, before, reader).make();
}

}  // namespace quadrille::sql
