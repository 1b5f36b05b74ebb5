#include "extensions/mapped/export/design.hpp"

#include <algorithm>

#include "engine/state/remembered_prefixes.hpp"
#include "extensions/mapped/mapping/model.hpp"
#include "proptables/naming.hpp"
#include "rdf/utf8.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::mapped {
namespace {

using proptables::NameScope;

/// PostgreSQL's rows hold 8 KB, however long their texts are.
constexpr std::size_t max_exported_attributes = 150;
constexpr std::size_t max_exported_links = 190;

/// PostgreSQL cuts names at 63 bytes, and these get a suffix or two.
std::string shortened(std::string_view name) {
  constexpr std::size_t max_bytes = 44;
  return std::string(name.substr(0, rdf::utf8::valid_prefix_size(name.substr(0, max_bytes))));
}

/// Clear of PostgreSQL's catalog, and of the names that it makes for keys, indexes and partitions.
std::string table_name(std::string_view name) {
  std::string stem = shortened((name.starts_with("pg_") ? "_" : "") + std::string(name));
  const std::string_view bare =
      std::string_view(stem).substr(0, stem.find_last_not_of("0123456789") + 1);
  const bool is_numbered_part = bare.ends_with("_part") && bare.size() < stem.size();
  return bare.ends_with("_pkey") || is_numbered_part ? stem + '_' : stem;
}

/// A table that is being given its columns.
struct TableDraft {
  Table table;
  NameScope names;
  Dialect dialect;

  TableDraft(std::string name, Dialect given) : table{.name = std::move(name)}, dialect(given) {
    for (const char* reserved : {"tableoid", "xmin", "xmax", "cmin", "cmax", "ctid", "rowid"}) {
      names.reserve(reserved);
    }
  }

  std::string add_column(const std::string& name, ColumnType type, bool is_required) {
    Column& column =
        table.columns.emplace_back(exported_column(names.unique(shortened(name)), type, dialect));
    column.is_required = is_required;
    return column.name;
  }
};

class Designer {
 public:
  Designer(const Survey& survey, const engine::View& view, Dialect dialect)
      : survey_(survey), terms_(*view.state), dialect_(dialect) {
    design_.catalog.dialect = dialect;
    design_.mapping = {.name = "the export's mapping",
                       .prefixes = engine::remembered_prefixes(*view.state),
                       .has_distinct_subjects = true};
    if (survey.graph != default_graph_id) {
      design_.mapping.graph = terms_.term(survey.graph);
    }
  }

  Design design() && {
    design_.mapping.statements = {names_.unique("other_statements")};
    for (const SubjectGroup& group : survey_.groups) {
      design_.mapping.tables.push_back({.name = names_.unique(table_name(group.name))});
    }
    for (std::size_t index = 0; index < survey_.groups.size(); ++index) {
      design_table(index);
    }
    design_statement_table();
    return std::move(design_);
  }

 private:
  /// The names and the type of a group's key.
  [[nodiscard]] std::pair<std::vector<std::string>, ColumnType> key_of(std::size_t group) const {
    const std::size_t integers = survey_.groups[group].key.integers();
    if (integers <= 1) {
      return integers == 0 ? std::pair{std::vector<std::string>{"subject"}, ColumnType::text}
                           : std::pair{std::vector<std::string>{"id"}, ColumnType::integer};
    }
    std::vector<std::string> names;
    while (names.size() < integers) {
      names.push_back("id" + std::to_string(names.size() + 1));
    }
    return {names, ColumnType::integer};
  }

  void add_index(const Table& table, const std::vector<std::string>& columns,
                 bool is_by_start = false) {
    design_.indexes.push_back({names_.unique(shortened(table.name + "_by_" + columns.front())),
                               table.name, columns, is_by_start});
  }

  AttributeMapping add_reference(TableDraft& draft, const std::string& name, std::size_t target,
                                 bool is_required) {
    const auto [key, type] = key_of(target);
    AttributeMapping attribute{.holds_resources = true,
                               .references = design_.mapping.tables[target].name};
    for (const std::string& part : key) {
      attribute.columns.push_back(draft.add_column(
          key.size() == 1 ? name : shortened(name) + '_' + part, type, is_required));
    }
    draft.table.foreign_keys.push_back({attribute.columns, attribute.references, key});
    return attribute;
  }

  /// For the commonest kind of value. A column has a type of its own if most values are exact in
  /// it.
  AttributeMapping add_values(TableDraft& draft, const std::string& name,
                              const PropertySurvey& property, bool is_required) {
    const auto& [datatype, kind] =
        *std::ranges::max_element(property.kinds, {}, [](auto& each) { return each.second.count; });
    if (datatype.empty()) {
      const bool has_target = kind.targets.size() == 1 && kind.targets.begin()->has_value();
      AttributeMapping attribute =
          has_target
              ? add_reference(draft, name, **kind.targets.begin(), is_required)
              : AttributeMapping{.columns = {draft.add_column(name, ColumnType::text, is_required)},
                                 .holds_resources = true};
      if (kind.longest <= max_indexed_bytes) {
        add_index(draft.table, attribute.columns);
      }
      return attribute;
    }
    const auto best =
        std::ranges::max_element(kind.exact, {}, [](auto& each) { return each.second; });
    const ColumnType type =
        best != kind.exact.end() && 2 * best->second > kind.count ? best->first : ColumnType::text;
    AttributeMapping attribute{.columns = {draft.add_column(name, type, is_required)}};
    const std::string& tag = *kind.tags.begin();
    if (kind.tags.size() > 1 || tag.find("--") != std::string::npos) {
      attribute.language_column = draft.add_column(name + "_language", ColumnType::text, false);
    } else {
      (tag.empty() ? attribute.datatype : attribute.language) = tag.empty() ? datatype : tag;
    }
    return attribute;
  }

  std::string name_of(const SubjectGroup& group, Id property) {
    const std::optional<std::size_t> column =
        group.table != nullptr ? group.table->column_of(property) : std::nullopt;
    return column ? group.table->columns[*column].name
                  : proptables::name_from_iri(terms_.term(property).value());
  }

  /// Those that can have a column, the commonest first where there are too many, and else by name.
  std::vector<std::pair<std::string, Id>> properties_of(const SubjectGroup& group) {
    std::vector<std::pair<std::string, Id>> properties;
    for (const auto& [id, property] : group.properties) {
      if (!property.kinds.empty()) {
        properties.emplace_back(name_of(group, id), id);
      }
    }
    std::ranges::stable_sort(properties, std::greater(),
                             [&](auto& each) { return group.properties.at(each.second).subjects; });
    properties.resize(std::min(properties.size(), max_exported_attributes));
    std::ranges::sort(properties);
    return properties;
  }

  void design_table(std::size_t index) {
    const SubjectGroup& group = survey_.groups[index];
    TableMapping& mapping = design_.mapping.tables[index];
    TableDraft draft(mapping.name, dialect_);
    const auto [key, type] = key_of(index);
    for (const std::string& name : key) {
      mapping.attributes.push_back(
          {.columns = {draft.add_column(name, type, true)}, .is_key = true});
    }
    draft.table.keys.push_back(key);
    mapping.pattern = group.key.pattern(key);
    if (group.rdf_class != no_id) {
      mapping.rdf_class = terms_.term(group.rdf_class);
    }
    for (const auto& [name, id] : properties_of(group)) {
      const PropertySurvey& property = group.properties.at(id);
      // A few second values can go among the other statements.
      if (20 * property.subjects_with_several <= property.subjects) {
        mapping.attributes.push_back(add_values(draft, name, property, false));
        mapping.attributes.back().property = terms_.term(id);
      } else if (design_.mapping.links.size() < max_exported_links) {
        design_link(index, name, id);
      }
    }
    finish(std::move(draft), key);
  }

  void design_link(std::size_t group, const std::string& name, Id id) {
    const PropertySurvey& property = survey_.groups[group].properties.at(id);
    const std::string& owner = design_.mapping.tables[group].name;
    LinkMapping link{names_.unique(table_name(owner + "_has_" + name)), terms_.term(id)};
    TableDraft draft(link.name, dialect_);
    link.subject = add_reference(draft, owner, group, true);
    link.object = add_values(draft, name, property, true);
    link.object.property = link.property;
    link.subject.is_key = link.object.is_key = true;
    const bool is_short = std::ranges::all_of(
        property.kinds, [](auto& each) { return each.second.longest <= max_indexed_bytes; });
    // To SQL, two decimals that differ only in their zeros are one key.
    if (is_short && link.object.language_column.empty() &&
        draft.table.columns.back().type != ColumnType::decimal) {
      std::ranges::transform(draft.table.columns,
                             std::back_inserter(draft.table.keys.emplace_back()), &Column::name);
    } else {
      add_index(draft.table, link.subject.columns);
    }
    finish(std::move(draft), link.subject.columns);
    design_.mapping.links.push_back(std::move(link));
  }

  void design_statement_table() {
    const auto& [subject, predicate, object, spelling, graph] = statement_columns;
    TableDraft draft(design_.mapping.statements->name, dialect_);
    for (const char* name : statement_columns) {
      draft.add_column(name, ColumnType::text, name != spelling && name != graph);
    }
    if (dialect_ == Dialect::sqlite || survey_.longest_name <= max_indexed_bytes) {
      add_index(draft.table, {subject, predicate});
      add_index(draft.table, {predicate});
      add_index(draft.table, {graph});
    }
    add_index(draft.table, {object}, dialect_ == Dialect::postgresql);
    finish(std::move(draft), {subject});
  }

  void finish(TableDraft draft, const std::vector<std::string>& subject) {
    design_.subject_columns[draft.table.name] = subject;
    design_.catalog.tables.push_back(std::move(draft.table));
  }

  const Survey& survey_;
  dictionary::TermReader terms_;
  Dialect dialect_;
  NameScope names_;
  Design design_;
};

}  // namespace

Design design_tables(const Survey& survey, const engine::View& view, Dialect dialect) {
  return Designer(survey, view, dialect).design();
}

}  // namespace quadrille::mapped
