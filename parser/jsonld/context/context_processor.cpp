#include "parser/jsonld/context/context_processor.hpp"

#include <algorithm>
#include <unordered_set>

#include <fmt/core.h>

#include "parser/jsonld/context/term_definer.hpp"
#include "parser/jsonld/json/canonical.hpp"
#include "rdf/iri.hpp"
#include "rdf/xsd/floating_point.hpp"

namespace quadrille::jsonld {
namespace {

/// The cache is emptied when it is past this, so that items with ever new contexts still stream.
constexpr std::size_t context_cache_bytes = std::size_t{32} << 20;

std::string resolve_if_possible(const std::string& base, const std::string& reference) {
  return base.empty() ? reference : rdf::resolve_iri(base, reference);
}

std::string base_after(const ActiveContext& context, const Json& entry) {
  if (entry.is_null()) {
    return {};
  }
  std::string base = resolve_if_possible(context.base, entry.as_string("invalid base IRI"));
  if (!rdf::is_absolute_iri(base)) {
    throw entry.mismatch("invalid base IRI", "an absolute IRI, as there is no base yet,");
  }
  return base;
}

std::optional<std::string> vocabulary_after(const ActiveContext& context, const Json& entry) {
  if (entry.is_null()) {
    return std::nullopt;
  }
  std::string vocabulary =
      context.expand_iri(entry.as_string("invalid vocab mapping"), RelativeTo::vocabulary_or_base);
  if (!rdf::is_absolute_iri(vocabulary) && !is_blank_node_identifier(vocabulary)) {
    throw entry.mismatch("invalid vocab mapping", "an IRI");
  }
  return vocabulary;
}

}  // namespace

ContextProcessor::ContextProcessor(syntax::ContextSources sources, std::string document_url,
                                   const Options& options)
    : options_(options),
      document_url_(std::move(document_url)),
      loader_(std::move(sources), options.limits) {}

std::shared_ptr<ActiveContext> ContextProcessor::new_context() const {
  auto context = std::make_shared<ActiveContext>();
  context->base = document_url_;
  return context;
}

ContextPointer ContextProcessor::with_embedded(const ContextPointer& active, const Json& local) {
  CacheKey key{active, nullptr, Scope::property, canonical_json(local)};
  if (const auto found = cache_.find(key); found != cache_.end()) {
    return found->second;
  }
  // Items often name the same large remote contexts, and then add a few terms of their own.
  const std::span<const Json> parts = local.as_items();
  const auto own =
      std::find_if(parts.begin(), parts.end(), [](const Json& part) { return !part.is_string(); });
  if (own != parts.begin() && own != parts.end()) {
    const Json shared{
        .kind = JsonKind::array, .place = local.place, .children = {parts.begin(), own}};
    const Json rest{.kind = JsonKind::array, .place = local.place, .children = {own, parts.end()}};
    return with_embedded(with_embedded(active, shared), rest);
  }
  return process_and_cache(std::move(key), local, {.base_url = document_url_});
}

ContextPointer ContextProcessor::with_scoped(const ContextPointer& active,
                                             const TermDefinition* term, Scope scope) {
  if (term == nullptr || term->scoped == nullptr) {
    return active;
  }
  CacheKey key{active, term->scoped, scope, ""};
  if (const auto found = cache_.find(key); found != cache_.end()) {
    return found->second;
  }
  return process_and_cache(std::move(key), term->scoped->local,
                           {.base_url = term->scoped->base_url,
                            .overrides_protected = scope == Scope::property,
                            .propagates = scope != Scope::type});
}

ContextPointer ContextProcessor::process_and_cache(CacheKey key, const Json& local,
                                                   ContextCall call) {
  charged_bytes_ = std::get<std::string>(key).size();
  ContextPointer result = process(std::get<ContextPointer>(key), local, std::move(call));
  if (cached_bytes_ > context_cache_bytes) {
    cache_.clear();
    cached_bytes_ = 0;
  }
  cached_bytes_ += charged_bytes_;
  cache_.emplace(std::move(key), result);
  return result;
}

std::shared_ptr<ActiveContext> ContextProcessor::process(const ContextPointer& active,
                                                         const Json& local, ContextCall call) {
  std::shared_ptr<ActiveContext> result = ActiveContext::derived_from(active);
  charge(result->layer_bytes(), ++call.depth, local.place);
  if (const Json* propagate = local.find("@propagate")) {
    call.propagates = propagate->as_boolean("invalid @propagate value");
  }
  if (!call.propagates && result->previous == nullptr) {
    result->previous = active;
  }
  for (const Json& context : local.as_items()) {
    if (context.is_null()) {
      result = nullified(*result, context, call);
    } else if (context.is_string()) {
      result = with_remote(std::move(result), context, call);
    } else if (context.is_object()) {
      const Json* import = context.find("@import");
      const Json merged = import != nullptr ? merged_with_import(context, *import, call) : Json{};
      const Json& definition = import != nullptr ? merged : context;
      apply_defaults(*result, definition, call);
      define_terms(*this, result, definition, call);
    } else {
      throw context.mismatch("invalid local context", "an object, an IRI or null");
    }
    charge(sizeof(Json), call.depth, context.place);
  }
  return result;
}

std::shared_ptr<ActiveContext> ContextProcessor::nullified(const ActiveContext& context,
                                                           const Json& null,
                                                           const ContextCall& call) const {
  if (!call.overrides_protected && context.has_protected_terms()) {
    throw error_at(null.place, "invalid context nullification",
                   "null would clear terms that are protected");
  }
  std::shared_ptr<ActiveContext> result = new_context();
  result->previous = call.propagates ? nullptr : context.previous;
  return result;
}

std::shared_ptr<ActiveContext> ContextProcessor::with_remote(std::shared_ptr<ActiveContext> context,
                                                             const Json& reference,
                                                             ContextCall call) {
  const std::string iri = resolve_if_possible(call.base_url, reference.text);
  std::vector<std::string>& chain = call.remote_chain;
  if (std::find(chain.begin(), chain.end(), iri) != chain.end()) {
    if (call.is_trial) {
      return context;
    }
    throw error_at(reference.place, "context overflow", in_quotes(iri) + " includes itself");
  }
  chain.push_back(iri);
  const RemoteContext& remote = loader_.load(iri, reference.place);
  call.base_url = remote.url;
  return process(context, remote.local, std::move(call));
}

Json ContextProcessor::merged_with_import(const Json& definition, const Json& import,
                                          const ContextCall& call) {
  require_version_1_1(import, "invalid context entry");
  const std::string iri =
      resolve_if_possible(call.base_url, import.as_string("invalid @import value"));
  const Json& imported = loader_.load(iri, import.place).local;
  if (!imported.is_object()) {
    throw imported.mismatch("invalid remote context", "one object, as it is imported,");
  }
  if (const Json* nested = imported.find("@import")) {
    throw error_at(nested->place, "invalid context entry", "an imported context cannot import");
  }
  Json merged = definition;
  std::unordered_set<std::string_view> own_keys;
  for (const Json& entry : definition.children) {
    own_keys.insert(entry.key);
  }
  for (const Json& entry : imported.children) {
    if (!own_keys.contains(entry.key)) {
      merged.children.push_back(entry);
    }
  }
  return merged;
}

void ContextProcessor::apply_defaults(ActiveContext& context, const Json& definition,
                                      const ContextCall& call) const {
  if (const Json* version = definition.find("@version")) {
    if (!version->is_number() || rdf::xsd::parse_double(version->text) != 1.1) {
      throw version->mismatch("invalid @version value", "the number 1.1");
    }
    require_version_1_1(*version, "processing mode conflict");
  }
  if (const Json* base = definition.find("@base"); base != nullptr && call.remote_chain.empty()) {
    context.base = base_after(context, *base);
  }
  if (const Json* vocabulary = definition.find("@vocab")) {
    context.vocabulary = vocabulary_after(context, *vocabulary);
  }
  if (const Json* language = definition.find("@language")) {
    context.language = language_of(*language, "invalid default language");
  }
  if (const Json* direction = definition.find("@direction")) {
    require_version_1_1(*direction, "invalid context entry");
    context.direction = direction_of(*direction);
  }
  if (const Json* propagate = definition.find("@propagate")) {
    require_version_1_1(*propagate, "invalid context entry");
    if (!propagate->is_boolean()) {
      throw propagate->mismatch("invalid @propagate value", "true or false");
    }
  }
}

void ContextProcessor::charge(std::size_t bytes, std::size_t depth, const Place& place) {
  const Limits& limits = options_.limits;
  if (depth > limits.context_depth) {
    throw limit_at(place, fmt::format("context overflow: contexts and terms depend on each other "
                                      "more than {} deep",
                                      limits.context_depth));
  }
  charged_bytes_ += bytes;
  if (charged_bytes_ > limits.context_bytes) {
    throw limit_at(place,
                   "context overflow: the definitions that one @context entry causes need "
                   "more than " +
                       in_units(limits.context_bytes));
  }
}

void ContextProcessor::require_version_1_1(const Json& entry, std::string_view code) const {
  if (options_.only_version_1_0) {
    throw error_at(entry.place, code, "this use of " + in_quotes(entry.key) + " needs JSON-LD 1.1");
  }
}

}  // namespace quadrille::jsonld
