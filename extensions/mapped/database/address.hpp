#pragma once

#include <string>
#include <vector>

#include "extensions/mapped/database/catalog.hpp"

namespace quadrille::mapped {

/// Where a database is, and how to speak of that without giving its password away.
class Address {
 public:
  /// Throws RequestError for what is no address.
  explicit Address(std::string_view text);

  [[nodiscard]] Dialect dialect() const { return dialect_; }
  /// The file's path, or the whole URI.
  [[nodiscard]] const std::string& target() const { return target_; }
  [[nodiscard]] const std::string& printable() const { return printable_; }

  /// Whether libpq may take a part of the password for something else, and quote it.
  [[nodiscard]] bool is_ambiguous() const { return is_ambiguous_; }
  /// A message from the database or its library, on one line and without the password.
  [[nodiscard]] std::string censored(std::string message) const;

 private:
  void hide_user_password();
  void hide_parameters();

  Dialect dialect_ = Dialect::sqlite;
  std::string target_;
  std::string printable_;
  std::vector<std::string> secrets_;
  bool is_ambiguous_ = false;
};

}  // namespace quadrille::mapped
