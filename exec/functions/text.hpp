#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "rdf/value.hpp"

// What the functions on strings have in common.
namespace quadrille::exec {

/// Throws LimitError when a string of this size is past `max_string_size`.
void check_string_size(std::size_t size);

/// The first position of `needle` or npos, in linear time, which std::string_view::find is not.
std::size_t find_text(std::string_view text, std::string_view needle);

/// A string with the language and direction of `model`.
rdf::Value string_like(const rdf::Value& model, std::string text);

/// A stretch of a string's own text, with its language and direction, and no copy.
rdf::Value substring_of(const rdf::Value& source, std::string_view stretch);

}  // namespace quadrille::exec
