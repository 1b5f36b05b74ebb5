#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/cli/syntax/syntax.hpp"
#include "quadrille/input.hpp"
#include "quadrille/options.hpp"

namespace quadrille::cli {

/// Where JSON-LD contexts may come from.
struct Contexts {
  std::vector<std::string> folders;
  std::vector<std::string> allowed_addresses;
};

/// How RDF files are read.
struct Reading {
  std::optional<std::string> format;
  std::string base;
  bool lenient = false;
  bool decode_triple_terms = false;
  Contexts contexts;
};

/// `users` says what may then reach the addresses.
void add_allow_remote(Syntax& syntax, std::vector<std::string>& prefixes, const std::string& users);
void add_contexts(Syntax& syntax, Contexts& contexts,
                  const std::string& remote_users = "JSON-LD contexts");
/// Returns the option for the format, which is --from.
Option& add_reading(Syntax& syntax, Reading& reading);
void add_tolerance(Syntax& syntax, Reading& reading);

/// These throw UsageError.
std::vector<std::string> allowed_addresses_of(const std::vector<std::string>& prefixes);
JsonLdContexts contexts_of(const Contexts& contexts);
ReadOptions read_options_of(const Reading& reading);

}  // namespace quadrille::cli
