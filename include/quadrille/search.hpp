#pragma once

#include <chrono>
#include <iosfwd>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "quadrille/input.hpp"
#include "quadrille/store.hpp"

// Full text, historical dates, standoff markup, versioned values and guarded search. Linking
// quadrille::search also gives every query the functions and the dates of the manual's page on
// search, and keeps a store's text index current.
namespace quadrille::search {

/// What a text index covers.
struct TextIndexOptions {
  /// Those whose strings are indexed. With none, every property's are.
  std::vector<Term> properties = {};
};

/// Gives a store a text index, in place of any that it has, as one commit. Every later commit keeps
/// it current. It waits as Store::begin() does.
void index_text(Store& store, const TextIndexOptions& options = {},
                const std::stop_token& stop = {});
/// Removes the index, if there is one. Text functions then read the strings themselves.
void remove_text_index(Store& store);

/// What a text index holds.
struct TextIndexInfo {
  TextIndexOptions options;
  std::uint64_t literals = 0;
  std::uint64_t words = 0;  ///< In all of those, repeats included.
};

/// Nothing if the store has no text index.
std::optional<TextIndexInfo> text_index_of(const Snapshot& snapshot);

/// Whose eyes the data is seen with.
struct Viewer {
  /// Everybody is also in qd:Everyone.
  std::vector<Term> groups = {};
  /// Hides the resources that have no qd:viewableBy, which otherwise anybody may see.
  bool hide_unmarked = false;
};

/// How a search sees the values that are nodes with versions.
enum class ValueSchema : std::uint8_t {
  simple,   ///< A value's node is shown as its content.
  complex,  ///< The node itself is shown.
};

/// "simple" or "complex".
std::optional<ValueSchema> value_schema_named(std::string_view name);

/// How a guarded search is run.
struct SearchOptions {
  Viewer viewer = {};
  /// The main resources on a page, from 1.
  std::uint32_t page_size = 25;
  /// By default complex if the query asks for a property of a value's node, and otherwise simple.
  std::optional<ValueSchema> query_schema = {};
  /// By default that of the query.
  std::optional<ValueSchema> result_schema = {};
  /// Of these, the search uses `parse`, `timeout`, `stop`, `memory` and `disk`.
  QueryOptions query = {};
};

/// A main resource, with all that the query's template says of it and of what is linked to it.
struct FoundResource {
  Term resource;
  std::vector<Triple> statements;

  friend bool operator==(const FoundResource&, const FoundResource&) = default;
};

/// One page of the results of a guarded search.
struct Page {
  std::vector<FoundResource> resources;
  bool may_have_more_results = false;
  Prefixes prefixes;

  /// JSON-LD has a tree for each resource. Throws as Quads::write does.
  void write(std::ostream& out, RdfFormat format = RdfFormat::jsonld) const;
};

/// Runs a guarded search on the asserted statements of all graphs. Throws as a query does, and
/// RequestError, with advice, for a query that breaks the rules of search or whose types are
/// unknown or inconsistent. Nothing that the viewer may not see has a part in the result or in an
/// error.
Page find_page(const Snapshot& snapshot, std::string_view query, const SearchOptions& options = {});

/// When a version was made or deleted.
using Time = std::chrono::system_clock::time_point;

/// A literal, a link to a resource, or an XML document that becomes a text with tags.
using Content = std::variant<Term, Input>;

/// How a version of a value is written.
struct ValueOptions {
  /// The groups that may see it, if only some may. By default, those of the version before.
  std::optional<std::vector<Term>> viewable_by = {};
  /// By default now. It cannot lie before that of the version before.
  std::optional<Time> time = {};
  /// The name of the new node. By default an IRI with a random UUID.
  std::optional<Term> node = {};
  /// For a first version. A later one goes where the one before is.
  std::optional<Term> graph = {};
};

// Each of the next four throws RequestError, or SyntaxError for bad XML, and then changes nothing.

/// Gives a resource one more value for a property, and returns its node.
Term add_value(Transaction& transaction, const Term& resource, const Term& property,
               const Content& content, const ValueOptions& options = {});
/// The same if it has none. If it has one, as a node or plain, makes a new version of that.
Term set_value(Transaction& transaction, const Term& resource, const Term& property,
               const Content& content, const ValueOptions& options = {});
/// Makes a new version of a current value, and returns its node.
Term change_value(Transaction& transaction, const Term& value, const Content& content,
                  const ValueOptions& options = {});
/// Marks a current value as deleted. Its history stays.
void delete_value(Transaction& transaction, const Term& value,
                  std::optional<Time> time = std::nullopt);

/// One version of a value.
struct Version {
  Term node;
  Term content;
  /// Nothing for a value that was plain before its first change.
  std::optional<Time> created;
  std::optional<Time> deleted;

  friend bool operator==(const Version&, const Version&) = default;
};

/// The versions of a value, given any one of them, the latest first. The viewer must be allowed to
/// see both a version and the latest, and is otherwise told nothing.
std::vector<Version> history_of(const Snapshot& snapshot, const Term& value,
                                const Viewer& viewer = {});

/// A resource's statements with the contents that its values had at a time, under the same rule.
/// Plain statements have no history, and are as they are now.
std::vector<Triple> resource_at(const Snapshot& snapshot, const Term& resource, Time time,
                                const Viewer& viewer = {});

/// The statements that make a node a text with tags. Throws as read_text does, and SyntaxError.
std::vector<Triple> read_markup(const Input& xml, const Term& value);
/// Writes a text with its tags as XML. Throws RequestError if the node has no text, or has a tag
/// that XML cannot express, and IoError.
void write_markup(const Source& source, const Term& value, std::ostream& out);

}  // namespace quadrille::search
