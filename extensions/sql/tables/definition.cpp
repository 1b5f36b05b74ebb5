#include "extensions/sql/tables/definition.hpp"

#include <algorithm>

#include "dictionary/term_reader.hpp"
#include "engine/state/view.hpp"
#include "rdf/ascii.hpp"
#include "rdf/xsd/datatype.hpp"

namespace quadrille::sql {
namespace {

Affinity affinity_of(const TermType& type) {
  const rdf::xsd::Datatype* datatype = rdf::xsd::find_datatype(type.datatype);
  const rdf::ValueType values = datatype != nullptr ? datatype->type : rdf::ValueType::unknown;
  if (values == rdf::ValueType::integer || values == rdf::ValueType::boolean) {
    return Affinity::integer;
  }
  return rdf::is_numeric(values) ? Affinity::real : Affinity::text;
}

Affinity common_affinity(const std::vector<TermType>& types) {
  const auto has = [&](Affinity affinity) {
    return std::any_of(types.begin(), types.end(),
                       [&](const TermType& type) { return affinity_of(type) == affinity; });
  };
  if (has(Affinity::text)) {
    return has(Affinity::integer) || has(Affinity::real) ? Affinity::none : Affinity::text;
  }
  if (has(Affinity::real)) {
    return Affinity::real;
  }
  return types.empty() ? Affinity::none : Affinity::integer;
}

class Definer {
 public:
  explicit Definer(const engine::View& view) : layout_(view.layout), terms_(*view.state) {}

  Definition property_table(const TableInfo& info) {
    const proptables::Table& table =
        *std::find_if(layout_.tables().begin(), layout_.tables().end(),
                      [&](const proptables::Table& each) { return each.name == info.name; });
    Definition definition{info.name, Definition::Rows::subjects, info.rdf_class};
    definition.fields = {{"subject", Field::Role::subject}, {"graph", Field::Role::graph}};
    for (const ColumnInfo& column : info.columns) {
      const std::size_t place = table.column_of(terms_.find(column.property)).value();
      definition.fields.push_back(
          values(column.name, column.property, column.types, table.columns[place].rule));
    }
    return definition;
  }

  Definition link_table(const LinkInfo& info) {
    const proptables::Link& link = *layout_.link_of(terms_.find(info.property));
    Definition definition{info.name, Definition::Rows::statements};
    definition.fields = {{info.subject_name, Field::Role::subject},
                         values(info.object_name, info.property, info.types, link.objects)};
    definition.fields.insert(definition.fields.begin() + 1,
                             {definition.unused_name("graph"), Field::Role::graph});
    return with_hidden_fields(std::move(definition));
  }

  static Definition quads() {
    return with_hidden_fields({.name = "quads",
                               .rows = Definition::Rows::statements,
                               .fields = {{"subject", Field::Role::subject},
                                          {"predicate", Field::Role::predicate},
                                          {"object", Field::Role::object, Affinity::none},
                                          {"graph", Field::Role::graph}}});
  }

 private:
  static Definition with_hidden_fields(Definition definition) {
    for (const auto& [name, role] :
         {std::pair("kind", Field::Role::kind), std::pair("datatype", Field::Role::datatype),
          std::pair("language", Field::Role::language), std::pair("lexical", Field::Role::lexical),
          std::pair("term", Field::Role::term)}) {
      definition.fields.push_back({definition.unused_name(name), role});
    }
    return definition;
  }

  Field values(const std::string& name, const Term& property, std::vector<TermType> types,
               const proptables::ValueRule& declared) {
    if (declared.datatype != no_id) {
      types.insert(types.begin(), {TermKind::literal, terms_.term(declared.datatype).value()});
    } else if (declared.kind == ValueDefinition::Kind::resource ||
               declared.referenced_class != no_id) {
      types.insert(types.begin(), {TermKind::iri});
    }
    const Affinity affinity = common_affinity(types);
    return {name, Field::Role::object, affinity, property, std::move(types)};
  }

  const proptables::TableLayout& layout_;
  dictionary::TermReader terms_;
};

}  // namespace

std::optional<std::size_t> Definition::field_for(Field::Role role) const {
  const auto found = std::find_if(fields.begin(), fields.end(),
                                  [&](const Field& field) { return field.role == role; });
  return found == fields.end() ? std::nullopt : std::optional<std::size_t>(found - fields.begin());
}

std::string Definition::unused_name(std::string wanted) const {
  while (std::any_of(fields.begin(), fields.end(),
                     [&](const Field& field) { return rdf::to_lower(field.name) == wanted; })) {
    wanted += '_';
  }
  return wanted;
}

std::string Definition::to_string() const {
  const auto comment = [](const std::optional<Term>& term) {
    return term ? "  -- " + term->to_string() + '\n' : "\n";
  };
  std::string text = "CREATE TABLE " + quoted_name(name) + " (" + comment(rdf_class);
  for (const Field& field : fields) {
    text += "  " + declaration_of(field) + (&field == &fields.back() ? "" : ",");
    text += comment(field.property);
  }
  return text + ");";
}

std::vector<Definition> definitions_of(const Snapshot& snapshot) {
  Definer definer(*engine::View::of(snapshot));
  const LayoutInfo layout = snapshot.tables();
  std::vector<Definition> definitions{Definer::quads()};
  for (const TableInfo& table : layout.tables) {
    definitions.push_back(definer.property_table(table));
  }
  for (const LinkInfo& link : layout.links) {
    definitions.push_back(definer.link_table(link));
  }
  return definitions;
}

std::string quoted_name(std::string_view name) {
  std::string text = "\"";
  for (const char character : name) {
    text.append(character == '"' ? 2 : 1, character);
  }
  return text + '"';
}

std::string declaration_of(const Field& field) {
  constexpr std::array types{"", " INTEGER", " REAL", " TEXT"};
  return quoted_name(field.name) + types.at(static_cast<std::size_t>(field.affinity)) +
         (field.is_hidden() ? " HIDDEN" : "");
}

}  // namespace quadrille::sql
