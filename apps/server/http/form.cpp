#include "apps/server/http/form.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "apps/server/http/status.hpp"

namespace quadrille::http {
namespace {

int hexadecimal_digit(std::string_view text, std::size_t index) {
  const char digit = index < text.size() ? text[index] : '\0';
  if (digit >= '0' && digit <= '9') {
    return digit - '0';
  }
  if (const int lower_case = digit | 0x20; lower_case >= 'a' && lower_case <= 'f') {
    return lower_case - 'a' + 10;
  }
  throw Refusal(Status::bad_request,
                "a % in the parameters is not followed by two hexadecimal digits; write it %25");
}

std::string form_decoded(std::string_view text) {
  std::string decoded(text.size(), '\0');
  char* next = decoded.data();
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (text[index] == '%') {
      *next++ = static_cast<char>(16 * hexadecimal_digit(text, index + 1) +
                                  hexadecimal_digit(text, index + 2));
      index += 2;
    } else {
      *next++ = text[index] == '+' ? ' ' : text[index];
    }
  }
  decoded.resize(static_cast<std::size_t>(next - decoded.data()));
  return decoded;
}

}  // namespace

void Form::add_encoded(std::string_view text) {
  while (!text.empty()) {
    const std::string_view pair = text.substr(0, text.find('&'));
    text.remove_prefix(std::min(pair.size() + 1, text.size()));
    const std::string_view name = pair.substr(0, pair.find('='));
    if (!pair.empty()) {
      add(form_decoded(name), form_decoded(pair.substr(std::min(name.size() + 1, pair.size()))));
    }
  }
}

void Form::add(std::string name, std::string value) {
  if (parameters_.size() == max_parameters) {
    throw Refusal(Status::bad_request,
                  fmt::format("the request has more than {} parameters", max_parameters));
  }
  parameters_.push_back({std::move(name), std::move(value)});
}

void Form::remove(std::initializer_list<std::string_view> names) {
  std::erase_if(parameters_, [&](const Field& parameter) {
    return std::ranges::count(names, parameter.name) > 0;
  });
}

void Form::rename(std::string_view name, std::string_view new_name) {
  for (Field& parameter : parameters_) {
    if (parameter.name == name) {
      parameter.name = new_name;
    }
  }
}

std::vector<std::string_view> Form::all(std::string_view name) const {
  std::vector<std::string_view> values;
  for (const Field& parameter : parameters_) {
    if (parameter.name == name) {
      values.emplace_back(parameter.value);
    }
  }
  return values;
}

std::optional<std::string_view> Form::find(std::string_view name) const {
  const std::vector<std::string_view> values = all(name);
  if (values.size() > 1) {
    throw Refusal(Status::bad_request, fmt::format("the request has more than one {}", name));
  }
  return values.empty() ? std::nullopt : std::optional(values.front());
}

bool Form::flag(std::string_view name) const {
  const std::string_view value = find(name).value_or("false");
  if (value != "true" && value != "false" && !value.empty()) {
    throw Refusal(Status::bad_request, fmt::format("the parameter {} is true or false", name));
  }
  return value != "false";
}

void Form::allow_only(std::string_view taker, std::initializer_list<std::string_view> names) const {
  constexpr std::size_t longest_quotation = 60;
  for (const Field& parameter : parameters_) {
    if (std::ranges::find(names, parameter.name) == names.end()) {
      throw Refusal(Status::bad_request,
                    fmt::format("{} has no parameter \"{}\"; it takes {}{}", taker,
                                form_encoded(parameter.name.substr(0, longest_quotation)),
                                names.size() == 0 ? "none" : "", fmt::join(names, ", ")));
    }
  }
}

std::string form_encoded(std::string_view text) {
  std::string encoded;
  for (const char byte : text) {
    if (is_letter_or_digit(byte) || std::string_view("-._~").find(byte) != std::string_view::npos) {
      encoded += byte;
    } else {
      encoded += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
  }
  return encoded;
}

}  // namespace quadrille::http
