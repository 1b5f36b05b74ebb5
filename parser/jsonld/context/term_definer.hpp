#pragma once

#include "parser/jsonld/context/context_processor.hpp"

namespace quadrille::jsonld {

/// Runs Create Term Definition (JSON-LD 1.1 API, section 4.2) for each term of the object `local`.
void define_terms(ContextProcessor& processor, const std::shared_ptr<ActiveContext>& context,
                  const Json& local, const ContextCall& call);

}  // namespace quadrille::jsonld
