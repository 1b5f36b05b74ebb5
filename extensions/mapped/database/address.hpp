#pragma once

#include <string>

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

 private:
  Dialect dialect_ = Dialect::sqlite;
  std::string target_;
  std::string printable_;
  bool is_ambiguous_ = false;
};

/// A message of a database or its library, which quote no password that they have read as one.
std::string on_one_line(std::string message);

}  // namespace quadrille::mapped
