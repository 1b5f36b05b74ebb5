#pragma once

#include <string>
#include <string_view>

#include "quadrille/error.hpp"
#include "quadrille/query.hpp"

namespace quadrille::engine {

/// Throws RequestError unless `call`, which is "select", "ask" or "construct", runs such a query.
inline void require_form(const Query& query, std::string_view call) {
  struct Form {
    std::string_view name;
    std::string_view call;
  };
  const auto describe = [](QueryForm form) -> Form {
    switch (form) {
      case QueryForm::select:
        return {"a SELECT", "select"};
      case QueryForm::ask:
        return {"an ASK", "ask"};
      case QueryForm::construct:
        return {"a CONSTRUCT", "construct"};
      case QueryForm::describe:
        break;
    }
    return {"a DESCRIBE", "construct"};
  };
  if (const Form form = describe(query.form()); form.call != call) {
    throw RequestError(std::string(call) + "() was given " + std::string(form.name) + ", which " +
                       std::string(form.call) + "() runs");
  }
}

}  // namespace quadrille::engine
