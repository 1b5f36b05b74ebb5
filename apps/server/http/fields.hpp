#pragma once

// Header fields, and the grammar of their values (RFC 9110, sections 5 and 12).

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "apps/notation/letter_case.hpp"

namespace quadrille::http {

using notation::lower_case;

bool is_letter_or_digit(char byte);
bool equal_ignoring_case(std::string_view left, std::string_view right);
/// Without the spaces and tabs at either end.
std::string_view trimmed(std::string_view text);

struct Field {
  std::string name;
  std::string value;
};

/// Values by name, where the case of a name does not matter.
class Fields {
 public:
  /// A second value for a name joins the first, after a comma.
  void add(std::string_view name, std::string_view value);
  void set(std::string_view name, std::string_view value);
  void remove(std::string_view name);

  [[nodiscard]] std::optional<std::string_view> find(std::string_view name) const;
  /// Empty if there is none.
  [[nodiscard]] std::string_view operator[](std::string_view name) const {
    return find(name).value_or("");
  }
  [[nodiscard]] const std::vector<Field>& all() const { return fields_; }

 private:
  std::vector<Field> fields_;
};

/// A value with its parameters, such as `text/turtle; charset="utf-8"`.
struct Element {
  std::string name;  ///< In lower case.
  Fields parameters;

  /// Takes any text. A quotation that is not closed runs to the end.
  static Element parse(std::string_view text);
};

/// What a header such as Accept or Accept-Encoding says of each choice.
class Preferences {
 public:
  explicit Preferences(std::string_view header);

  struct Rating {
    double quality = 0;  ///< From 0, for a choice that is not acceptable, to 1.
    int precision = 0;   ///< 3 if it is named, 2 for `type/*`, 1 for any, 0 if nothing matches.

    friend auto operator<=>(const Rating&, const Rating&) = default;
  };

  [[nodiscard]] bool is_empty() const { return ranges_.empty(); }
  /// The verdict of the most precise range that matches a choice, which is in lower case.
  [[nodiscard]] Rating rate(std::string_view choice) const;
  /// Whether the choice is acceptable by its own name.
  [[nodiscard]] bool names(std::string_view choice) const;

 private:
  struct Range {
    std::string name;
    double quality;
  };

  std::vector<Range> ranges_;
};

}  // namespace quadrille::http
