#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "parser/jsonld/context/active_context.hpp"
#include "parser/jsonld/context/context_loader.hpp"
#include "parser/jsonld/options.hpp"

namespace quadrille::jsonld {

/// The parameters of Context Processing, besides the two contexts.
struct ContextCall {
  std::string base_url;
  /// The remote contexts that led here.
  std::vector<std::string> remote_chain;
  bool overrides_protected = false;
  bool propagates = true;
  /// Whether a scoped context is only being checked, where it is defined.
  bool is_trial = false;
  /// How many contexts and terms are waiting for this one.
  std::size_t depth = 0;
};

/// Why a term's scoped context applies.
enum class Scope : std::uint8_t { property, type, type_map };

/// Context Processing (JSON-LD 1.1 API, section 4.1), with a cache of its results.
/// Throws SyntaxError, LimitError, and what ContextLoader throws.
class ContextProcessor {
 public:
  /// The options must outlive the processor.
  ContextProcessor(syntax::ContextSources sources, std::string document_url,
                   const Options& options);

  [[nodiscard]] const Options& options() const { return options_; }
  /// The context that has only the document's base.
  [[nodiscard]] std::shared_ptr<ActiveContext> new_context() const;

  /// Applies the value of an `@context` entry in the document.
  ContextPointer with_embedded(const ContextPointer& active, const Json& local);
  /// Applies the term's scoped context, if there is a term and it has one.
  ContextPointer with_scoped(const ContextPointer& active, const TermDefinition* term, Scope scope);

  /// The algorithm itself, which the definition of a term calls in turn.
  std::shared_ptr<ActiveContext> process(const ContextPointer& active, const Json& local,
                                         ContextCall call);
  /// Counts memory and depth against the limits of the entry that is being processed.
  void charge(std::size_t bytes, std::size_t depth, const Place& place);
  /// Throws the error `code` in the processing mode of JSON-LD 1.0.
  void require_version_1_1(const Json& entry, std::string_view code) const;

 private:
  /// The local context is either a scoped one, or an embedded one as text.
  using CacheKey =
      std::tuple<ContextPointer, std::shared_ptr<const ScopedContext>, Scope, std::string>;

  ContextPointer process_and_cache(CacheKey key, const Json& local, ContextCall call);
  std::shared_ptr<ActiveContext> nullified(const ActiveContext& context, const Json& null,
                                           const ContextCall& call) const;
  std::shared_ptr<ActiveContext> with_remote(std::shared_ptr<ActiveContext> context,
                                             const Json& reference, ContextCall call);
  Json merged_with_import(const Json& definition, const Json& import, const ContextCall& call);
  void apply_defaults(ActiveContext& context, const Json& definition,
                      const ContextCall& call) const;

  const Options& options_;
  std::string document_url_;
  ContextLoader loader_;
  std::size_t charged_bytes_ = 0;
  std::map<CacheKey, ContextPointer> cache_;
  std::size_t cached_bytes_ = 0;
};

}  // namespace quadrille::jsonld
