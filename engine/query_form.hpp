#pragma once

#include <array>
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
  constexpr std::array<Form, 4> forms{{{"a SELECT", "select"},
                                       {"an ASK", "ask"},
                                       {"a CONSTRUCT", "construct"},
                                       {"a DESCRIBE", "construct"}}};
  if (const Form& form = forms.at(static_cast<std::size_t>(query.form())); form.call != call) {
    throw RequestError(std::string(call) + "() was given " + std::string(form.name) + ", which " +
                       std::string(form.call) + "() runs");
  }
}

}  // namespace quadrille::engine
