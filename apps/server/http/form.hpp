#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "apps/server/http/fields.hpp"

namespace quadrille::http {

/// The parameters of a query string or of an application/x-www-form-urlencoded body.
/// Each call throws a Refusal for what it cannot read.
class Form {
 public:
  static constexpr std::size_t max_parameters = 10'000;

  void add_encoded(std::string_view text);
  void add(std::string name, std::string value);
  void remove(std::initializer_list<std::string_view> names);
  /// Gives all the parameters of one name another.
  void rename(std::string_view name, std::string_view new_name);

  [[nodiscard]] std::vector<std::string_view> all(std::string_view name) const;
  /// The value of a parameter that may be given once.
  [[nodiscard]] std::optional<std::string_view> find(std::string_view name) const;
  /// The value of such a parameter that is `true` or `false`. Its name alone means true.
  [[nodiscard]] bool flag(std::string_view name) const;
  /// Refuses any parameter but these, so that a misspelt or misplaced one does not go unnoticed.
  /// `taker` is what the message calls the request, such as "an update".
  void allow_only(std::string_view taker, std::initializer_list<std::string_view> names) const;

 private:
  std::vector<Field> parameters_;
};

/// Text as the value of a parameter: all but the unreserved characters are percent-encoded.
std::string form_encoded(std::string_view text);

}  // namespace quadrille::http
