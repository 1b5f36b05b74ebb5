#include "extensions/mapped/mapping/binding.hpp"

#include <algorithm>
#include <set>

#include "extensions/mapped/mapping/cell_forms.hpp"
#include "quadrille/error.hpp"
#include "rdf/error.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::mapped {
namespace {

using Columns = std::vector<const Column*>;

std::vector<std::string> names_of(const Columns& columns) {
  std::vector<std::string> names;
  std::ranges::transform(columns, std::back_inserter(names), &Column::name);
  return names;
}

/// Looks up the parts of one table, and reports faults against it.
class TableBinder {
 public:
  TableBinder(const Mapping& mapping, const Model& model, const std::string& name)
      : model_(model),
        place_(mapping.name + ", table '" + name + "'"),
        table_(model.catalog.find(name)) {
    require(table_ != nullptr, "the database has no such table");
  }

  [[nodiscard]] const Table& table() const { return *table_; }

  void require(bool condition, const std::string& fault, const std::string& column = "") const {
    if (!condition) {
      throw RequestError(rdf::printable_message(
          place_ + (column.empty() ? "" : ", column '" + column + "'") + ": " + fault));
    }
  }

  [[nodiscard]] Columns columns(const std::vector<std::string>& names) const {
    Columns found;
    for (const std::string& name : names) {
      require(found.emplace_back(table_->find(name)) != nullptr, "the table has no such column",
              name);
      require(std::ranges::count(found, found.back()) == 1, "it is named twice", name);
    }
    return found;
  }

  [[nodiscard]] TermMap resources(const std::string& pattern) const {
    TermMap map{.kind = TermMap::Kind::resource};
    std::vector<std::string> names;
    with_place([&] { map.pattern = IriPattern(pattern, names); });
    map.columns = columns(names);
    std::vector<bool> is_integer;
    is_integer.reserve(map.columns.size());
    for (const Column* column : map.columns) {
      is_integer.push_back(column->type == ColumnType::integer);
    }
    with_place([&] { map.pattern.set_integers(std::move(is_integer)); });
    return placed(std::move(map));
  }

  [[nodiscard]] TermMap values(const AttributeMapping& attribute) const {
    const Columns given = columns(attribute.columns);
    const std::string& name = attribute.columns.front();
    if (!attribute.holds_resources) {
      require(given.size() == 1, "only a foreign key has several columns", name);
      return literals(attribute, given.front());
    }
    if (!attribute.pattern.empty() && attribute.references.empty()) {
      TermMap map = resources(attribute.pattern);
      require(std::ranges::is_permutation(map.columns, given), "its pattern has other columns",
              name);
      return map;
    }
    if (std::optional<TermMap> map = reference(attribute, given)) {
      return *map;
    }
    require(given.size() == 1 && natural_datatype(given.front()->type) == vocabulary::xsd_string,
            "to hold resources it needs an r3m:ForeignKey, an r3m:uriPattern or IRIs as text",
            name);
    return placed({.kind = TermMap::Kind::resource, .columns = given});
  }

  /// Whether no two rows have the same values in these columns.
  [[nodiscard]] bool is_unique(const Columns& given) const {
    const std::vector<std::string> names = names_of(given);
    return std::ranges::any_of(table_->keys, [&](const std::vector<std::string>& key) {
      return std::ranges::all_of(key,
                                 [&](auto& name) { return std::ranges::count(names, name) > 0; });
    });
  }

  /// Otherwise no row could be inserted.
  void require_covered(const std::set<const Column*>& covered) const {
    for (const Column& column : table_->columns) {
      require(covered.contains(&column) || !column.is_required || column.has_default ||
                  column.is_generated,
              "it is NOT NULL and has no default, so the mapping must cover it", column.name);
    }
  }

  [[nodiscard]] TermMap placed(TermMap map) const {
    map.place = table_->name + '.' + map.columns.front()->name;
    return map;
  }

 private:
  void with_place(const std::function<void()>& step) const {
    try {
      step();
    } catch (const RequestError& error) {
      require(false, error.what());
    }
  }

  [[nodiscard]] TermMap literals(const AttributeMapping& attribute, const Column* column) const {
    TermMap map{
        .kind = TermMap::Kind::literal, .columns = {column}, .language = attribute.language};
    if (!attribute.language_column.empty()) {
      map.columns = columns({column->name, attribute.language_column});
      require(map.columns[1]->type == ColumnType::text, "language tags need a column of text",
              attribute.language_column);
    } else if (map.language.empty()) {
      map.datatype =
          attribute.datatype.empty() ? natural_datatype(column->type) : attribute.datatype;
      const auto fault = rdf::why_malformed(Term::typed_literal("", map.datatype));
      require(!fault, fault.value_or(""), column->name);
    }
    return placed(std::move(map));
  }

  /// As the mapping declares it, or else as the schema does.
  [[nodiscard]] std::optional<TermMap> reference(const AttributeMapping& attribute,
                                                 const Columns& given) const {
    const std::string& name = attribute.columns.front();
    const Table* declared = model_.catalog.find(attribute.references);
    const ForeignKey* key = nullptr;
    for (const ForeignKey& each : table_->foreign_keys) {
      if (std::ranges::is_permutation(each.columns, names_of(given)) &&
          (key == nullptr || model_.catalog.find(each.table) == declared)) {
        key = &each;
      }
    }
    if (key == nullptr && attribute.references.empty()) {
      return std::nullopt;
    }
    const std::string& target_name = key != nullptr ? key->table : attribute.references;
    const Table* target = model_.catalog.find(target_name);
    require(
        attribute.references.empty() || declared == target,
        "in the database it references '" + target_name + "', not '" + attribute.references + "'",
        name);
    const auto home = std::ranges::find(model_.tables, target, &MappedTable::table);
    require(home != model_.tables.end(),
            "it references the table '" + target_name +
                "', which must be mapped with an r3m:TableMap too",
            name);
    TermMap map = home->subject;
    const std::vector<std::string> slots = names_of(map.columns);
    require(key != nullptr ? std::ranges::is_permutation(key->targets, slots)
                           : slots.size() == given.size(),
            "it must reference the columns in the pattern of '" + target_name + "'", name);
    map.columns = given;
    for (std::size_t index = 0; key != nullptr && index < slots.size(); ++index) {
      const auto position = std::ranges::find(key->targets, slots[index]) - key->targets.begin();
      map.columns[index] = table_->find(key->columns.at(static_cast<std::size_t>(position)));
    }
    return placed(std::move(map));
  }

  const Model& model_;
  std::string place_;
  const Table* table_;
};

void bind_subject(const TableBinder& binder, const TableMapping& given, MappedTable& table) {
  table.table = &binder.table();
  table.subject = binder.resources(given.pattern);
  table.subject.home = &table;
  Columns declared;
  for (const AttributeMapping& attribute : given.attributes) {
    if (attribute.is_key) {
      std::ranges::copy(binder.columns(attribute.columns), std::back_inserter(declared));
    }
  }
  const auto is_in_pattern = [&](const Column* column) {
    return std::ranges::count(table.subject.columns, column) > 0;
  };
  const bool is_trusted =
      !table.table->knows_keys && !declared.empty() && std::ranges::all_of(declared, is_in_pattern);
  binder.require(
      is_trusted || binder.is_unique(table.subject.columns),
      table.table->knows_keys
          ? "it is not invertible: the columns in its pattern must include a whole key of the table"
          : "the database knows no key for it, so the columns in its pattern must be declared an "
            "r3m:PrimaryKey");
  if (given.rdf_class) {
    table.membership = {table.table, &table, table.subject,
                        TermMap::of(Term::iri(std::string(vocabulary::rdf_type))),
                        TermMap::of(*given.rdf_class)};
    table.membership->object.place = "the class of " + table.table->name;
  }
}

/// A default may be written as any literal with the right lexical form, such as 1 for an xsd:int.
std::optional<Term> bind_default(const TableBinder& binder, const AttributeMapping& given,
                                 const TermMap& map) {
  std::optional<Term> value = given.default_value;
  if (value && value->is_literal() && !map.cells_of(*value) && !map.columns.empty()) {
    Row cells = cells_for(*map.columns.front(), value->value());
    cells.resize(std::min<std::size_t>(cells.size(), 1));
    cells.resize(map.columns.size());
    value = map.read(cells);
  }
  binder.require(
      !given.default_value || (value && map.cells_of(*value)),
      "its default " + given.default_value.value_or(Term()).to_string() + " is not of its type",
      given.columns.front());
  return value;
}

void bind_attributes(const TableBinder& binder, const TableMapping& given, MappedTable& table) {
  std::set<const Column*> covered(table.subject.columns.begin(), table.subject.columns.end());
  for (const AttributeMapping& attribute : given.attributes) {
    if (!attribute.property && !attribute.default_value) {
      std::ignore = binder.columns(attribute.columns);
      continue;
    }
    const TermMap map = binder.values(attribute);
    const std::optional<Term> default_value = bind_default(binder, attribute, map);
    covered.insert(map.columns.begin(), map.columns.end());
    if (!attribute.property) {
      table.presets.emplace_back(map.columns.front(), map.cells_of(*default_value)->front());
      continue;
    }
    table.attributes.push_back({.table = table.table,
                                .owner = &table,
                                .subject = table.subject,
                                .predicate = TermMap::of(*attribute.property),
                                .object = map,
                                .is_required = attribute.is_required,
                                .default_value = default_value});
  }
  binder.require_covered(covered);
}

Assertion bind_link(const TableBinder& binder, const LinkMapping& given) {
  Assertion link{.table = &binder.table(),
                 .subject = binder.values(given.subject),
                 .predicate = TermMap::of(given.property),
                 .object = binder.values(given.object)};
  Columns columns = link.subject.columns;
  std::ranges::copy(link.object.columns, std::back_inserter(columns));
  binder.require_covered({columns.begin(), columns.end()});
  link.may_repeat = !binder.is_unique(columns) && !(given.subject.is_key && given.object.is_key);
  return link;
}

Assertion bind_statement_table(const TableBinder& binder) {
  const Columns columns = binder.columns({statement_columns.begin(), statement_columns.end()});
  for (const Column* column : columns) {
    binder.require(column->type == ColumnType::text, "it must be a column of text", column->name);
  }
  binder.require_covered({columns.begin(), columns.end()});
  const auto resources_in = [&](std::size_t index) {
    return binder.placed({.kind = TermMap::Kind::resource, .columns = {columns[index]}});
  };
  return {
      .table = &binder.table(),
      .subject = resources_in(0),
      .predicate = resources_in(1),
      .object = binder.placed({.kind = TermMap::Kind::any, .columns = {columns[2], columns[3]}}),
      .graph = resources_in(4)};
}

}  // namespace

void bind_mapping(const Mapping& mapping, Model& model) {
  std::set<const Table*> bound;
  const auto binder_for = [&](const std::string& name) {
    TableBinder binder(mapping, model, name);
    binder.require(bound.insert(&binder.table()).second,
                   "it is not invertible: the table is mapped twice");
    return binder;
  };
  for (const TableMapping& table : mapping.tables) {
    bind_subject(binder_for(table.name), table, model.tables.emplace_back());
  }
  for (std::size_t index = 0; index < mapping.tables.size(); ++index) {
    const TableMapping& table = mapping.tables[index];
    bind_attributes(TableBinder(mapping, model, table.name), table, model.tables[index]);
  }
  for (const LinkMapping& link : mapping.links) {
    model.links.push_back(bind_link(binder_for(link.name), link));
  }
  if (mapping.statements) {
    model.statements = bind_statement_table(binder_for(mapping.statements->name));
  }
}

}  // namespace quadrille::mapped
