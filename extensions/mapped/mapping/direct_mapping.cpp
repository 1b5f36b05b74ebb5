#include <algorithm>
#include <map>
#include <set>

#include "extensions/mapped/mapping/cell_forms.hpp"
#include "extensions/mapped/mapping/mapping.hpp"
#include "rdf/error.hpp"
#include "rdf/iri.hpp"

namespace quadrille::mapped {
namespace {

using Names = std::vector<std::string>;

bool is_among(const Names& names, const std::string& name) {
  return std::ranges::count(names, name) > 0;
}

/// Names everything after the schema: the class `BASE/table`, the rows `BASE/table/KEY` and the
/// properties `BASE/table#column`.
class DirectMapper {
 public:
  DirectMapper(const Catalog& catalog, std::string base, Names& omissions)
      : catalog_(catalog), base_(std::move(base)), omissions_(omissions) {}

  Mapping map() {
    for (const Table& table : catalog_.tables) {
      if (const Names* key = key_of(table); key != nullptr && !table.is_view) {
        keys_[table.name] = *key;
      }
    }
    std::set<std::string> links;
    for (const Table& table : catalog_.tables) {
      if (is_link(table)) {
        links.insert(table.name);
      }
    }
    Mapping mapping;
    for (const Table& table : catalog_.tables) {
      if (links.contains(table.name)) {
        std::ranges::for_each(table.foreign_keys,
                              [&](const ForeignKey& key) { warn_of_other_spellings(table, key); });
        mapping.links.push_back(map_link(table));
      } else if (keys_.contains(table.name)) {
        mapping.tables.push_back(map_table(table));
      } else {
        omit((table.is_view ? "the view '" : "the table '") + table.name +
             "' is left out: it has no key to name its rows by");
      }
    }
    return mapping;
  }

 private:
  void omit(const std::string& sentence) { omissions_.push_back(rdf::printable_message(sentence)); }

  void warn_of_other_spellings(const Table& table, const ForeignKey& key) {
    for (std::size_t index = 0; index < key.columns.size(); ++index) {
      if (!are_spelled_alike(*table.find(key.columns[index]),
                             *catalog_.find(key.table)->find(key.targets[index]))) {
        omit("a value of " + table.name + '.' + key.columns[index] +
             " that is spelled otherwise than its key in '" + key.table +
             "', as the database may allow, gives an IRI that is not the row's");
      }
    }
  }

  /// The first key that no row can lack. SQLite lets even a primary key be NULL, but few do.
  static const Names* key_of(const Table& table) {
    const bool has_rowid = !table.keys.empty() && table.keys.back() == Names{"rowid"};
    const auto key = std::ranges::find_if(table.keys, [&](const Names& columns) {
      return std::ranges::all_of(columns, [&](const std::string& name) {
        const Column& column = *table.find(name);
        const bool is_primary =
            column.dialect == Dialect::sqlite && !has_rowid && &columns == table.keys.data();
        return (column.is_required || is_primary) && name.find("%%") == std::string::npos &&
               !name.ends_with('%');
      });
    });
    return key != table.keys.end() ? &*key : nullptr;
  }

  /// Its columns in the order of its target's key. Empty if it leads to anything but that key.
  [[nodiscard]] Names columns_of(const ForeignKey& reference) const {
    const auto key = keys_.find(reference.table);
    if (key == keys_.end() || !std::ranges::is_permutation(key->second, reference.targets)) {
      return {};
    }
    Names columns;
    for (const std::string& target : key->second) {
      columns.push_back(reference.columns.at(std::ranges::find(reference.targets, target) -
                                             reference.targets.begin()));
    }
    return columns;
  }

  /// Whether it is two separate references and nothing else, and nothing refers to it.
  [[nodiscard]] bool is_link(const Table& table) const {
    if (table.foreign_keys.size() != 2) {
      return false;
    }
    const Names subject = columns_of(table.foreign_keys[0]);
    const Names object = columns_of(table.foreign_keys[1]);
    const auto is_one_end = [&](const Column& column) {
      return column.name == "rowid" ||
             is_among(subject, column.name) != is_among(object, column.name);
    };
    const auto refers_to_it = [&](const Table& other) {
      return std::ranges::count(other.foreign_keys, table.name, &ForeignKey::table) > 0;
    };
    return !subject.empty() && !object.empty() && std::ranges::all_of(table.columns, is_one_end) &&
           std::ranges::none_of(catalog_.tables, refers_to_it);
  }

  [[nodiscard]] std::string iri_of(const Table& table) const {
    std::string iri = base_;
    rdf::append_percent_encoded(iri, table.name);
    return iri;
  }

  [[nodiscard]] Term property_of(const Table& table, const Names& columns) const {
    std::string iri = iri_of(table);
    for (const std::string& column : columns) {
      iri += &column != columns.data() ? ',' : base_.ends_with('#') ? ';' : '#';
      rdf::append_percent_encoded(iri, column);
    }
    return Term::iri(std::move(iri));
  }

  [[nodiscard]] AttributeMapping map_reference(const Table& table, const ForeignKey& key) const {
    AttributeMapping attribute{
        .columns = columns_of(key), .holds_resources = true, .references = key.table};
    attribute.is_required = std::ranges::all_of(
        attribute.columns, [&](const std::string& name) { return table.find(name)->is_required; });
    return attribute;
  }

  [[nodiscard]] LinkMapping map_link(const Table& table) const {
    LinkMapping link{table.name, Term::iri(iri_of(table)),
                     map_reference(table, table.foreign_keys[0]),
                     map_reference(table, table.foreign_keys[1])};
    if (is_among(link.object.columns, table.columns.front().name)) {
      std::swap(link.subject, link.object);
    }
    return link;
  }

  TableMapping map_table(const Table& table) {
    const Names& key = keys_.at(table.name);
    TableMapping mapped{table.name, iri_of(table), Term::iri(iri_of(table))};
    for (const std::string& column : key) {
      mapped.pattern += "/%%" + column + "%%";
    }
    std::vector<AttributeMapping> references;
    for (const ForeignKey& reference : table.foreign_keys) {
      AttributeMapping attribute = map_reference(table, reference);
      if (attribute.columns.empty()) {
        omit("the reference from '" + table.name + "' to '" + reference.table +
             "' is mapped as values: it does not lead to the key that names rows");
      } else if (std::ranges::count(references, attribute.columns, &AttributeMapping::columns) ==
                 0) {
        warn_of_other_spellings(table, reference);
        attribute.property = property_of(table, attribute.columns);
        attribute.is_key =
            std::ranges::all_of(attribute.columns, [&](auto& name) { return is_among(key, name); });
        references.push_back(std::move(attribute));
      }
    }
    for (const Column& column : table.columns) {
      const Names alone{column.name};
      // A composite reference gives no statement where a part of it is NULL.
      const auto stands_for_it = [&](const AttributeMapping& reference) {
        return reference.columns == alone ||
               (reference.is_required && is_among(reference.columns, column.name));
      };
      if (std::ranges::none_of(references, stands_for_it) && !is_hidden_rowid(table, column, key)) {
        mapped.attributes.push_back(map_column(table, column, is_among(key, column.name)));
      }
    }
    std::ranges::move(references, std::back_inserter(mapped.attributes));
    return mapped;
  }

  static bool is_hidden_rowid(const Table& table, const Column& column, const Names& key) {
    return column.name == "rowid" && &column == &table.columns.back() && !is_among(key, "rowid") &&
           table.keys.back() == Names{"rowid"};
  }

  [[nodiscard]] AttributeMapping map_column(const Table& table, const Column& column,
                                            bool is_key) const {
    AttributeMapping attribute{.columns = {column.name},
                               .datatype = std::string(natural_datatype(column.type)),
                               .is_key = is_key,
                               .is_required = column.is_required && !column.is_generated};
    attribute.property = property_of(table, attribute.columns);
    if (!is_key) {
      if (const std::optional<std::string> form = lexical_form_of_default(column)) {
        attribute.default_value = Term::typed_literal(*form, attribute.datatype);
      }
      // The database fills a column such as `created NOT NULL DEFAULT now()`.
      attribute.is_required =
          attribute.is_required && (!column.has_default || attribute.default_value);
    }
    return attribute;
  }

  const Catalog& catalog_;
  std::string base_;
  Names& omissions_;
  std::map<std::string, Names> keys_;
};

}  // namespace

Mapping map_catalog(const Catalog& catalog, const std::string& base,
                    std::vector<std::string>& omissions) {
  return DirectMapper(catalog, base, omissions).map();
}

}  // namespace quadrille::mapped
