#pragma once

#include <string>
#include <string_view>

namespace quadrille::notation {

/// UTF-8 text as a JSON string, with its quotes (RFC 8259, section 7).
std::string json_string(std::string_view text);

}  // namespace quadrille::notation
