#pragma once

// Text that came from other people.

#include <string>
#include <string_view>

namespace quadrille::notation {

/// With U+FFFD in place of whatever is not UTF-8.
std::string valid_utf8(std::string_view bytes);

/// As the content of an HTML element or of a quoted attribute.
std::string html_text(std::string_view text);

}  // namespace quadrille::notation
