#include "parser/jsonld/context/term_definer.hpp"

#include <algorithm>
#include <unordered_map>

#include "parser/jsonld/json/canonical.hpp"
#include "rdf/iri.hpp"

namespace quadrille::jsonld {
namespace {

constexpr std::string_view invalid_definition = "invalid term definition";
constexpr std::string_view invalid_mapping = "invalid IRI mapping";

bool is_context_setting(std::string_view key) {
  using enum Keyword;
  return KeywordSet{base, direction, import, language, propagate, protected_, version, vocab}.has(
      keyword_named(key));
}

bool names_resource(std::string_view text) {
  return rdf::is_absolute_iri(text) || is_blank_node_identifier(text);
}

void require_known_entries(const Json& term) {
  using enum Keyword;
  constexpr KeywordSet known{id,       reverse, container, context,    direction, index,
                             language, nest,    prefix,    protected_, type};
  for (const Json& entry : term.children) {
    if (!known.has(keyword_named(entry.key))) {
      throw error_at(entry.place, invalid_definition, "it cannot have " + in_quotes(entry.key));
    }
  }
}

/// Step 4: all that a context may say about a keyword is that `@type` is a set, or protected.
bool is_allowed_keyword_definition(const Json& term) {
  return term.key == "@type" && term.is_object() && !term.children.empty() &&
         std::all_of(term.children.begin(), term.children.end(), [](const Json& entry) {
           return entry.key == "@protected" ||
                  (entry.key == "@container" && entry.is_string("@set"));
         });
}

/// Step 19.1.
KeywordSet container_of(const Json& entry) {
  using enum Keyword;
  KeywordSet keywords;
  if (entry.is_null()) {
    return keywords;
  }
  for (const Json& item : entry.as_items()) {
    keywords.add(keyword_named(item.text).value_or(none));
  }
  const std::initializer_list<KeywordSet> combinations{
      {list}, {graph, id, set}, {graph, index, set}, {type, set}, {language, set}};
  if (std::none_of(combinations.begin(), combinations.end(),
                   [&](KeywordSet each) { return keywords.is_within(each); })) {
    throw entry.mismatch(
        "invalid container mapping",
        "@list, @set, @index, @language, @id, @type, @graph or a valid combination");
  }
  return keywords;
}

bool differ_only_in_protection(TermDefinition left, const TermDefinition& right) {
  left.is_protected = right.is_protected;
  if (left.scoped != nullptr && right.scoped != nullptr &&
      canonical_json(left.scoped->local) == canonical_json(right.scoped->local)) {
    left.scoped = right.scoped;
  }
  return left == right;
}

std::size_t memory_of(const Json& value) {
  std::size_t bytes = sizeof(Json) + value.key.size() + value.text.size();
  for (const Json& child : value.children) {
    bytes += memory_of(child);
  }
  return bytes;
}

/// A `term` here is a member of the local context: its key is the term, its value the definition.
class TermDefiner {
 public:
  TermDefiner(ContextProcessor& processor, std::shared_ptr<ActiveContext> context,
              const Json& local, ContextCall call)
      : processor_(processor), context_(std::move(context)), call_(std::move(call)) {
    if (const Json* entry = local.find("@protected")) {
      protects_ = entry->as_boolean("invalid @protected value");
    }
    for (const Json& term : local.children) {
      if (!is_context_setting(term.key)) {
        terms_.emplace(term.key, LocalTerm{&term});
      }
    }
  }

  /// Does nothing unless the local context has the term, and it is not yet defined.
  void define(std::string_view name) {
    const auto found = terms_.find(name);
    if (found == terms_.end() || found->second.state == State::defined) {
      return;
    }
    const Json& term = *found->second.term;
    if (found->second.state == State::in_progress) {
      throw error_at(term.place, "cyclic IRI mapping", in_quotes(name) + " depends on itself");
    }
    found->second.state = State::in_progress;
    processor_.charge(sizeof(TermDefinition) + memory_of(term), ++call_.depth, term.place);
    replace_definition(term);
    --call_.depth;
    found->second.state = State::defined;
  }

 private:
  enum class State : std::uint8_t { waiting, in_progress, defined };
  struct LocalTerm {
    const Json* term = nullptr;
    State state = State::waiting;
  };

  void replace_definition(const Json& term) {
    if (keyword_named(term.key)) {
      if (!is_allowed_keyword_definition(term)) {
        throw error_at(term.place, "keyword redefinition", term.key + " cannot be defined");
      }
      processor_.require_version_1_1(term, "keyword redefinition");
    } else if (has_keyword_form(term.key)) {
      return;
    }
    std::optional<TermDefinition> guarded;
    if (const TermDefinition* previous = context_->find(term.key)) {
      if (previous->is_protected && !call_.overrides_protected) {
        guarded = *previous;
      }
      context_->define(term.key, nullptr);
    }
    std::optional<TermDefinition> definition = read_definition(term);
    if (guarded && !(definition && differ_only_in_protection(*definition, *guarded))) {
      throw error_at(term.place, "protected term redefinition",
                     "an earlier context protects another meaning of " + in_quotes(term.key));
    }
    if (definition) {
      processor_.charge(definition->iri.size() + definition->type.size(), call_.depth, term.place);
      context_->define(term.key,
                       std::make_shared<TermDefinition>(guarded ? *guarded : *definition));
    }
  }

  /// Nothing for a term that maps to a reserved word, which is ignored.
  std::optional<TermDefinition> read_definition(const Json& term) {
    if (term.key.empty()) {
      throw error_at(term.place, invalid_definition, "a term cannot be the empty string");
    }
    if (!term.is_null() && !term.is_string() && !term.is_object()) {
      throw term.mismatch(invalid_definition, "a string, an object or null");
    }
    TermDefinition definition{.is_protected = protects_};
    if (const Json* entry = term.find("@protected")) {
      processor_.require_version_1_1(*entry, invalid_definition);
      definition.is_protected = entry->as_boolean("invalid @protected value");
    }
    if (const Json* entry = term.find("@type")) {
      definition.type = type_mapping(*entry);
    }
    if (!read_iri_mapping(term, definition)) {
      return std::nullopt;
    }
    read_container(term, definition);
    read_scoped_context(term, definition);
    read_string_defaults(term, definition);
    read_nest_and_prefix(term, definition);
    require_known_entries(term);
    return definition;
  }

  /// IRI Expansion, after defining the terms that it will look at.
  std::string expand(std::string_view value) {
    if (!has_keyword_form(value)) {
      define(value);
      if (context_->find(value) == nullptr) {
        define_prefix_of(value);
      }
    }
    return context_->expand_iri(value, RelativeTo::vocabulary);
  }

  void define_prefix_of(std::string_view value) {
    if (const std::string_view prefix = compact_iri_prefix(value); !prefix.empty()) {
      define(prefix);
    }
  }

  /// Step 12.
  std::string type_mapping(const Json& entry) {
    constexpr std::string_view code = "invalid type mapping";
    std::string type = expand(entry.as_string(code));
    if (type == "@json" || type == "@none") {
      processor_.require_version_1_1(entry, code);
    } else if (type != "@id" && type != "@vocab" && !is_well_formed_iri(type)) {
      throw entry.mismatch(code, "an absolute IRI, @id, @vocab, @json or @none");
    }
    return type;
  }

  /// Steps 13 to 18. Returns false for a reserved word.
  bool read_iri_mapping(const Json& term, TermDefinition& definition) {
    const Json* target = term.is_object() ? term.find("@id") : &term;
    if (const Json* reverse = term.find("@reverse")) {
      if (target != nullptr || term.find("@nest") != nullptr) {
        throw error_at(reverse->place, "invalid reverse property", "it cannot have @id or @nest");
      }
      definition.is_reverse = true;
      target = reverse;
    } else if (target == nullptr || target->is_string(term.key)) {
      definition.iri = implied_iri(term);
      return true;
    } else if (target->is_null()) {
      return true;
    }
    const bool is_alias = !definition.is_reverse && keyword_named(target->text);
    if (has_keyword_form(target->as_string(invalid_mapping)) && !is_alias) {
      return false;
    }
    definition.iri = expand(target->text);
    if (!names_resource(definition.iri) &&
        (definition.is_reverse || !keyword_named(definition.iri))) {
      throw target->mismatch(invalid_mapping, "an absolute IRI");
    }
    if (definition.iri == "@context") {
      throw error_at(target->place, "invalid keyword alias", "@context cannot have an alias");
    }
    if (!definition.is_reverse) {
      require_own_meaning(term, definition.iri);
    }
    definition.is_prefix =
        term.is_string() && term.key.find_first_of(":/") == std::string::npos &&
        (ends_like_namespace(definition.iri) || is_blank_node_identifier(definition.iri));
    return true;
  }

  /// Step 14.2.4: a term that looks like an IRI must mean that IRI.
  void require_own_meaning(const Json& term, const std::string& iri) {
    const std::string& name = term.key;
    if (name.find(':', 1) >= name.size() - 1 && name.find('/') == std::string::npos) {
      return;
    }
    terms_.at(name).state = State::defined;
    if (expand(name) != iri) {
      throw error_at(term.place, invalid_mapping,
                     in_quotes(name) + " has the form of an IRI, and so cannot stand for another");
    }
  }

  /// Steps 15 to 18.
  std::string implied_iri(const Json& term) {
    define_prefix_of(term.key);
    const std::string_view prefix_name = compact_iri_prefix(term.key);
    if (const TermDefinition* prefix = context_->find(prefix_name)) {
      return prefix->iri + term.key.substr(prefix_name.size() + 1);
    }
    if (term.key == "@type" || term.key.find(':', 1) != std::string::npos) {
      return term.key;
    }
    if (!context_->vocabulary) {
      throw error_at(term.place, invalid_mapping,
                     in_quotes(term.key) + " needs an @id, as the context has no @vocab");
    }
    return *context_->vocabulary + term.key;
  }

  /// Steps 13.5, 19 and 20.
  void read_container(const Json& term, TermDefinition& definition) {
    using enum Keyword;
    if (const Json* entry = term.find("@container")) {
      definition.container = container_of(*entry);
      if (definition.is_reverse && !definition.container.is_within({set, index})) {
        throw entry->mismatch("invalid reverse property", "@set, @index or null");
      }
      if (entry->is_array() || definition.container.has_any({graph, id, type})) {
        processor_.require_version_1_1(*entry, "invalid container mapping");
      }
    }
    if (definition.container.has(type)) {
      if (definition.type.empty()) {
        definition.type = "@id";
      } else if (definition.type != "@id" && definition.type != "@vocab") {
        throw term.find("@type")->mismatch("invalid type mapping", "@id or @vocab, in a type map,");
      }
    }
    if (const Json* entry = term.find("@index")) {
      processor_.require_version_1_1(*entry, invalid_definition);
      if (!definition.container.has(index)) {
        throw error_at(entry->place, invalid_definition, "@index needs an @index container");
      }
      definition.index = entry->as_string(invalid_definition);
      if (!rdf::is_absolute_iri(expand(definition.index))) {
        throw entry->mismatch(invalid_definition, "a property");
      }
    }
  }

  /// Step 21.
  void read_scoped_context(const Json& term, TermDefinition& definition) {
    const Json* entry = term.find("@context");
    if (entry == nullptr) {
      return;
    }
    processor_.require_version_1_1(*entry, invalid_definition);
    ContextCall trial = call_;
    trial.overrides_protected = true;
    trial.propagates = true;
    trial.is_trial = true;
    try {
      processor_.process(context_, *entry, std::move(trial));
    } catch (const SyntaxError& error) {
      if (call_.is_trial) {
        throw;
      }
      throw SyntaxError("invalid scoped context: " + error.cause(), error.location(), "");
    }
    definition.scoped = std::make_shared<ScopedContext>(ScopedContext{*entry, call_.base_url});
  }

  /// Steps 22 and 23.
  static void read_string_defaults(const Json& term, TermDefinition& definition) {
    if (term.find("@type") != nullptr) {
      return;
    }
    if (const Json* entry = term.find("@language")) {
      definition.language.emplace(language_of(*entry, "invalid language mapping"));
    }
    if (const Json* entry = term.find("@direction")) {
      definition.direction = direction_of(*entry);
    }
  }

  /// Steps 24 and 25.
  void read_nest_and_prefix(const Json& term, TermDefinition& definition) const {
    if (const Json* entry = term.find("@nest")) {
      processor_.require_version_1_1(*entry, invalid_definition);
      definition.nest = entry->as_string("invalid @nest value");
      if (definition.nest != "@nest" && keyword_named(definition.nest)) {
        throw entry->mismatch("invalid @nest value", "a term or @nest");
      }
    }
    if (const Json* entry = term.find("@prefix")) {
      processor_.require_version_1_1(*entry, invalid_definition);
      definition.is_prefix = entry->as_boolean("invalid @prefix value");
      if (term.key.find_first_of(":/") != std::string::npos ||
          (definition.is_prefix && keyword_named(definition.iri))) {
        throw error_at(entry->place, invalid_definition, "an IRI or a keyword cannot be a prefix");
      }
    }
  }

  ContextProcessor& processor_;
  std::shared_ptr<ActiveContext> context_;
  ContextCall call_;
  bool protects_ = false;
  std::unordered_map<std::string_view, LocalTerm> terms_;
};

}  // namespace

void define_terms(ContextProcessor& processor, const std::shared_ptr<ActiveContext>& context,
                  const Json& local, const ContextCall& call) {
  TermDefiner definer(processor, context, local, call);
  for (const Json& term : local.children) {
    definer.define(term.key);
  }
}

}  // namespace quadrille::jsonld
