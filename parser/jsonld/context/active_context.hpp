#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "parser/jsonld/context/keyword.hpp"
#include "parser/jsonld/json/value.hpp"
#include "quadrille/options.hpp"
#include "quadrille/term.hpp"

namespace quadrille::jsonld {

/// The `@context` of a term definition, which is processed wherever the term is used.
struct ScopedContext {
  Json local;
  std::string base_url;
};

/// JSON-LD 1.1 API, section 4.1.
struct TermDefinition {
  /// An IRI, a blank node identifier or a keyword. Empty for a term that maps to null.
  std::string iri;
  bool is_prefix = false;
  bool is_protected = false;
  bool is_reverse = false;
  KeywordSet container;
  /// Each is empty if the definition has none.
  std::string type;
  std::string index;
  std::string nest;
  /// Each overrides the context's default if it is set.
  std::optional<std::optional<std::string>> language;
  std::optional<Direction> direction;
  std::shared_ptr<const ScopedContext> scoped;

  friend bool operator==(const TermDefinition&, const TermDefinition&) = default;
};

/// What a string that is no absolute or compact IRI is relative to.
enum class RelativeTo : std::uint8_t { base, vocabulary, vocabulary_or_base };

class ActiveContext;
using ContextPointer = std::shared_ptr<const ActiveContext>;

/// The terms and defaults in force at some place in a document. A context is a layer over the one
/// that it came from, so that a small local context is cheap however large that one is.
class ActiveContext {
 public:
  /// Empty if there is none.
  std::string base;
  std::optional<std::string> vocabulary;
  std::optional<std::string> language;
  Direction direction = Direction::none;
  /// What the next node object reverts to, if this context does not propagate.
  ContextPointer previous;

  /// A context that starts out equal to `parent`.
  static std::shared_ptr<ActiveContext> derived_from(const ContextPointer& parent);

  /// Null for a term without a definition.
  [[nodiscard]] const TermDefinition* find(std::string_view term) const;
  /// Null removes the definition.
  void define(const std::string& term, std::shared_ptr<const TermDefinition> definition);
  [[nodiscard]] bool has_protected_terms() const { return protected_count_ > 0; }
  /// About the memory of this layer, without its definitions.
  [[nodiscard]] std::size_t layer_bytes() const;

  /// The keyword that a key is, or is an alias of.
  [[nodiscard]] std::optional<Keyword> keyword_of(std::string_view key) const;
  /// IRI Expansion (section 5.2). Empty where the specification has null.
  [[nodiscard]] std::string expand_iri(std::string_view value, RelativeTo relative_to) const;
  /// The terms that can serve as prefixes in Turtle and SPARQL too.
  [[nodiscard]] Prefixes prefixes() const;

 private:
  struct TermHash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  std::unordered_map<std::string, std::shared_ptr<const TermDefinition>, TermHash, std::equal_to<>>
      terms_;
  ContextPointer below_;
  std::size_t layer_count_ = 1;
  std::size_t protected_count_ = 0;
};

inline bool is_blank_node_identifier(std::string_view text) {
  return text.starts_with("_:");
}

/// Whether the text has a scheme, and no character that an IRI cannot have.
bool is_well_formed_iri(std::string_view text);

/// Whether the term matches Turtle's PN_PREFIX.
bool is_prefix_name(std::string_view term);

/// Whether a term for this IRI is a prefix without saying so: the IRI ends in a gen-delim.
bool ends_like_namespace(std::string_view iri);

/// What precedes the colon, if the text could be a compact IRI. Otherwise empty.
std::string_view compact_iri_prefix(std::string_view text);

/// The value of an `@direction` entry, where null means none. Throws SyntaxError.
Direction direction_of(const Json& value);
/// The same for `@language` in a context, with the error `code`.
std::optional<std::string> language_of(const Json& value, std::string_view code);

}  // namespace quadrille::jsonld
