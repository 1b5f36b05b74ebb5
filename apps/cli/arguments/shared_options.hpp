#pragma once

// Arguments and options that several verbs have, so that they read alike.

#include <cstdint>
#include <optional>
#include <string>

#include "apps/cli/syntax/syntax.hpp"

namespace quadrille::cli {

void add_written_store(Syntax& syntax, std::string& store);
void add_read_store(Syntax& syntax, std::string& store);
void add_existing_store(Syntax& syntax, std::string& store);
void add_mapping(Syntax& syntax, std::optional<std::string>& mapping);
void add_keep(Syntax& syntax, std::optional<std::uint32_t>& keep);
void add_timeout(Syntax& syntax, std::optional<double>& seconds);
void add_base(Syntax& syntax, std::string& base);
void add_spreadsheet_safe(Syntax& syntax, bool& is_wanted);
void add_layout(Syntax& syntax, std::optional<std::string>& layout);

}  // namespace quadrille::cli
