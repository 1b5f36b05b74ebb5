#include "proptables/naming.hpp"

#include <functional>

#include "proptables/declaration.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::proptables {
namespace {

/// The words that SQLite or PostgreSQL does not take as a name, each between spaces.
constexpr std::string_view sql_keywords =
    " add all alter analyse analyze and any array as asc asymmetric authorization autoincrement"
    " between binary both case cast check collate collation column commit concurrently constraint"
    " create cross current_catalog current_date current_role current_schema current_time"
    " current_timestamp current_user default deferrable delete desc distinct do drop else end"
    " escape except exists false fetch for foreign freeze from full grant group having if ilike in"
    " index indexed initially inner insert intersect into is isnull join lateral leading left like"
    " limit localtime localtimestamp natural not nothing notnull null offset on only or order"
    " outer overlaps placing primary raise references returning right select session_user set"
    " similar some symmetric table tablesample then to trailing transaction true union unique"
    " update user using values variadic verbose when where window with ";

/// Bytes of other scripts count as lower-case letters, since SQL takes them in names.
bool is_lower_or_foreign(char character) {
  return rdf::is_lower(character) || static_cast<unsigned char>(character) >= 0x80;
}

/// How well a former table answers to one: by its class, or without one by how many of its usual
/// properties are still there, if that is most of them. 0 if it does not.
std::size_t likeness(const TableDefinition& former, const TableDefinition& table) {
  if (former.rdf_class || table.rdf_class) {
    return former.rdf_class == table.rdf_class ? 1 : 0;
  }
  std::size_t usual = 0;
  std::size_t shared = 0;
  for (const ColumnDefinition& column : former.columns) {
    if (!column.rare) {
      ++usual;
      shared += std::count_if(table.columns.begin(), table.columns.end(),
                              [&](const auto& each) { return each.property == column.property; });
    }
  }
  return fits_cluster(shared, usual) ? shared : 0;
}

const TableDefinition* former_table(const TableDefinition& table, const Schema& before) {
  const auto best = std::max_element(
      before.tables.begin(), before.tables.end(),
      [&](auto& left, auto& right) { return likeness(left, table) < likeness(right, table); });
  return best != before.tables.end() && likeness(*best, table) > 0 ? &*best : nullptr;
}

/// Renames things so that each that has a former name gets it, and the rest keep clear of those.
class Renamer {
 public:
  explicit Renamer(NameScope scope) : scope_(std::move(scope)) {}

  void add(std::string name, const std::string* former, std::function<void(std::string)> rename) {
    if (former != nullptr) {
      rename(scope_.reserve(*former) ? *former : scope_.unique(*former));
    } else {
      others_.emplace_back(std::move(name), std::move(rename));
    }
  }

  void finish() {
    for (const auto& [name, rename] : others_) {
      rename(scope_.unique(name));
    }
  }

 private:
  NameScope scope_;
  std::vector<std::pair<std::string, std::function<void(std::string)>>> others_;
};

template <typename Definition>
const std::string* name_for(const Term& property, const std::vector<Definition>& definitions) {
  const auto found =
      std::find_if(definitions.begin(), definitions.end(),
                   [&](const Definition& each) { return each.property == property; });
  return found == definitions.end() ? nullptr : &found->name;
}

}  // namespace

NameScope NameScope::of_tables(const TableLayout& layout) {
  NameScope scope;
  scope.reserve("quads");
  for (const Table& table : layout.tables()) {
    scope.reserve(table.name);
  }
  for (const Link& link : layout.links()) {
    scope.reserve(link.name);
  }
  return scope;
}

NameScope NameScope::of_columns() {
  NameScope scope;
  scope.reserve("subject");
  scope.reserve("graph");
  return scope;
}

bool NameScope::reserve(const std::string& name) {
  return taken_.insert(rdf::to_lower(name)).second;
}

std::string NameScope::unique(const std::string& name) {
  const std::string stem = name.starts_with("sqlite_") ? '_' + name : name;
  std::string candidate =
      sql_keywords.find(' ' + name + ' ') == std::string_view::npos ? stem : stem + '_';
  for (int number = 2; !reserve(candidate); ++number) {
    candidate = stem + '_' + std::to_string(number);
  }
  return candidate;
}

void keep_names(TableLayout& layout, const Schema& before, dictionary::TermReader& terms) {
  const Schema now = schema_of(layout, terms);
  Renamer tables(NameScope::of_tables({}));
  for (std::size_t index = 0; index < now.tables.size(); ++index) {
    const TableDefinition& table = now.tables[index];
    const TableDefinition* former =
        layout.tables()[index].is_declared ? &table : former_table(table, before);
    tables.add(table.name, former != nullptr ? &former->name : nullptr,
               [&layout, index](std::string name) { layout.rename_table(index, std::move(name)); });
    Renamer columns(NameScope::of_columns());
    for (std::size_t place = 0; former != nullptr && place < table.columns.size(); ++place) {
      const Column& column = layout.tables()[index].columns[place];
      columns.add(column.name, name_for(terms.term(column.property), former->columns),
                  [&layout, index, place](std::string name) {
                    layout.rename_column({index, place}, std::move(name));
                  });
    }
    columns.finish();
  }
  for (std::size_t index = 0; index < now.links.size(); ++index) {
    const LinkDefinition& link = now.links[index];
    tables.add(
        link.name,
        layout.links()[index].is_declared ? &link.name : name_for(link.property, before.links),
        [&layout, index](std::string name) { layout.rename_link(index, std::move(name)); });
  }
  tables.finish();
}

std::string name_from_iri(std::string_view iri) {
  constexpr std::size_t max_length = 48;
  constexpr std::string_view separators = "/#:";
  iri = iri.substr(0, iri.find_last_not_of(separators) + 1);
  iri = iri.substr(iri.find_last_of(separators) + 1);
  std::size_t length = std::min(iri.size(), max_length);
  while (length < iri.size() && (static_cast<unsigned char>(iri[length]) & 0xC0U) == 0x80) {
    --length;  // To the start of a character.
  }
  iri = iri.substr(0, length);

  std::string name;
  char previous = '_';
  for (const char character : iri) {
    if (is_lower_or_foreign(character) || rdf::is_upper(character) || rdf::is_digit(character)) {
      const bool continues = rdf::is_upper(previous) || rdf::is_digit(previous) ||
                             (is_lower_or_foreign(previous) && !rdf::is_upper(character));
      if (!continues && !name.empty()) {
        name += '_';
      }
      name += rdf::to_lower(character);
    }
    previous = character;
  }
  if (name.empty()) {
    return "unnamed";
  }
  return rdf::is_digit(name.front()) ? '_' + name : name;
}

}  // namespace quadrille::proptables
