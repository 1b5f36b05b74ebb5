#include "exec/expressions/text_search.hpp"

#include "exec/functions/regex.hpp"
#include "exec/functions/text.hpp"
#include "rdf/ascii.hpp"
#include "rdf/byte_scan.hpp"

namespace quadrille::exec {

std::optional<TextSearch> TextSearch::of(const CompiledExpression& call) {
  using algebra::Function;
  using Kind = CompiledExpression::Kind;
  if (!call.calls(Function::contains) && !call.calls(Function::strstarts) &&
      !call.calls(Function::strends) && !call.calls(Function::regex)) {
    return std::nullopt;
  }
  TextSearch search;
  const CompiledExpression* source = call.arguments.data();
  search.is_in_lower_case_ = source->calls(Function::lcase);
  source = search.is_in_lower_case_ ? source->arguments.data() : source;
  search.takes_any_text_ = source->calls(Function::str);
  source = search.takes_any_text_ ? source->arguments.data() : source;
  const auto is_string = [](const CompiledExpression& argument) {
    return argument.kind == Kind::constant && argument.constant.type() == rdf::ValueType::string;
  };
  if (source->kind != Kind::variable ||
      !std::all_of(call.arguments.begin() + 1, call.arguments.end(), is_string)) {
    return std::nullopt;
  }
  search.function_ = call.function;
  search.variable_ = source->variable;
  search.pattern_ = call.arguments[1].constant.text();
  search.flags_ = call.arguments.size() > 2 ? call.arguments[2].constant.text() : "";
  return search;
}

std::optional<bool> TextSearch::operator()(Id id, Worker& worker) {
  using dictionary::IdKind;
  const IdKind kind = dictionary::kind_of(id);
  if (kind != IdKind::string && kind != IdKind::language_string &&
      !(takes_any_text_ && (kind == IdKind::iri || kind == IdKind::typed_literal))) {
    return std::nullopt;
  }
  if (const bool* known = recent_.find(id)) {
    return *known;
  }
  worker.poll_rarely(4);
  std::string_view text = worker.terms().text(id);
  if (is_in_lower_case_) {
    if (rdf::find_byte(text, [](auto bytes) { return bytes >= 0x80; }) < text.size()) {
      return std::nullopt;
    }
    lowered_.resize(text.size());
    std::ranges::transform(text, lowered_.begin(), [](char each) { return rdf::to_lower(each); });
    text = lowered_;
  }
  const bool result = matches(text, worker);
  recent_.add(id, result);
  return result;
}

bool TextSearch::matches(std::string_view text, Worker& worker) const {
  switch (function_) {
    case algebra::Function::contains:
      return find_text(text, pattern_) != std::string_view::npos;
    case algebra::Function::strstarts:
      return text.starts_with(pattern_);
    case algebra::Function::strends:
      return text.ends_with(pattern_);
    default: {
      // A malformed pattern is an error, which a FILTER takes for false.
      const Regex& regex = worker.functions().regexes().find(pattern_, flags_);
      return regex.is_valid() && regex.matches(text);
    }
  }
}

}  // namespace quadrille::exec
