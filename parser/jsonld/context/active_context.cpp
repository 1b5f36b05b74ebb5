#include "parser/jsonld/context/active_context.hpp"

#include "rdf/ascii.hpp"
#include "rdf/direction.hpp"
#include "rdf/iri.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::jsonld {
namespace {

/// A look-up may visit every layer.
constexpr std::size_t max_context_layers = 8;

}  // namespace

std::shared_ptr<ActiveContext> ActiveContext::derived_from(const ContextPointer& parent) {
  if (parent->terms_.empty() || parent->layer_count_ == max_context_layers) {
    return std::make_shared<ActiveContext>(*parent);
  }
  auto context = std::make_shared<ActiveContext>();
  context->base = parent->base;
  context->vocabulary = parent->vocabulary;
  context->language = parent->language;
  context->direction = parent->direction;
  context->previous = parent->previous;
  context->below_ = parent;
  context->layer_count_ = parent->layer_count_ + 1;
  context->protected_count_ = parent->protected_count_;
  return context;
}

const TermDefinition* ActiveContext::find(std::string_view term) const {
  for (const ActiveContext* layer = this; layer != nullptr; layer = layer->below_.get()) {
    if (const auto found = layer->terms_.find(term); found != layer->terms_.end()) {
      return found->second.get();
    }
  }
  return nullptr;
}

void ActiveContext::define(const std::string& term,
                           std::shared_ptr<const TermDefinition> definition) {
  const TermDefinition* replaced = find(term);
  protected_count_ -= replaced != nullptr && replaced->is_protected ? 1 : 0;
  protected_count_ += definition != nullptr && definition->is_protected ? 1 : 0;
  terms_[term] = std::move(definition);
}

std::size_t ActiveContext::layer_bytes() const {
  return sizeof(ActiveContext) + base.size() + (vocabulary ? vocabulary->size() : 0) +
         (language ? language->size() : 0) + terms_.size() * sizeof(decltype(terms_)::value_type);
}

std::optional<Keyword> ActiveContext::keyword_of(std::string_view key) const {
  if (const std::optional<Keyword> keyword = keyword_named(key)) {
    return keyword;
  }
  const TermDefinition* definition = find(key);
  return definition != nullptr ? keyword_named(definition->iri) : std::nullopt;
}

std::string ActiveContext::expand_iri(std::string_view value, RelativeTo relative_to) const {
  if (has_keyword_form(value)) {
    return std::string(keyword_named(value) ? value : "");
  }
  const bool uses_vocabulary = relative_to != RelativeTo::base;
  const TermDefinition* term = find(value);
  if (term != nullptr && (uses_vocabulary || keyword_named(term->iri))) {
    return term->iri;
  }
  if (const std::string_view name = compact_iri_prefix(value); !name.empty()) {
    const TermDefinition* prefix = find(name);
    if (prefix != nullptr && prefix->is_prefix && !prefix->iri.empty()) {
      return std::string(prefix->iri).append(value.substr(name.size() + 1));
    }
  }
  if (is_blank_node_identifier(value) || rdf::is_absolute_iri(value)) {
    return std::string(value);
  }
  if (uses_vocabulary && vocabulary) {
    return std::string(*vocabulary).append(value);
  }
  if (relative_to != RelativeTo::vocabulary && !base.empty()) {
    return rdf::resolve_iri(base, value);
  }
  return std::string(value);
}

Prefixes ActiveContext::prefixes() const {
  Prefixes prefixes;
  for (const ActiveContext* layer = this; layer != nullptr; layer = layer->below_.get()) {
    for (const auto& [term, definition] : layer->terms_) {
      if (definition != nullptr && definition.get() == find(term) && definition->is_prefix &&
          is_prefix_name(term) && is_well_formed_iri(definition->iri)) {
        prefixes.emplace(term, definition->iri);
      }
    }
  }
  return prefixes;
}

bool is_well_formed_iri(std::string_view text) {
  return rdf::is_absolute_iri(text) && rdf::find_forbidden_in_iri(text) == text.size();
}

bool is_prefix_name(std::string_view term) {
  return rdf::is_blank_node_label(term) && term.front() != '_' && !rdf::is_digit(term.front());
}

bool ends_like_namespace(std::string_view iri) {
  return !iri.empty() && std::string_view(":/?#[]@").find(iri.back()) != std::string_view::npos;
}

std::string_view compact_iri_prefix(std::string_view text) {
  const std::size_t colon = text.find(':', 1);
  if (colon == std::string_view::npos || is_blank_node_identifier(text) ||
      text.substr(colon).starts_with("://")) {
    return {};
  }
  return text.substr(0, colon);
}

Direction direction_of(const Json& value) {
  if (value.is_null()) {
    return Direction::none;
  }
  if (!value.is_string("ltr") && !value.is_string("rtl")) {
    throw value.mismatch("invalid base direction", R"("ltr" or "rtl")");
  }
  return rdf::direction_named(value.text);
}

std::optional<std::string> language_of(const Json& value, std::string_view code) {
  return value.is_null() ? std::nullopt : std::optional(value.as_string(code));
}

}  // namespace quadrille::jsonld
