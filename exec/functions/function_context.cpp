#include "exec/functions/function_context.hpp"

#include <chrono>

#include "exec/functions/random_source.hpp"
#include "exec/functions/regex.hpp"
#include "rdf/xsd/instant.hpp"

namespace quadrille::exec {

rdf::Value current_date_time() {
  return rdf::Value::moment(rdf::ValueType::date_time,
                            rdf::xsd::moment_at(std::chrono::system_clock::now()));
}

FunctionContext::FunctionContext(const rdf::Value& now, std::function<void()> poll)
    : now_(now.owned()), poll_(std::move(poll)) {}
FunctionContext::FunctionContext(FunctionContext&& other) noexcept = default;
FunctionContext& FunctionContext::operator=(FunctionContext&& other) noexcept = default;
FunctionContext::~FunctionContext() = default;

RandomSource& FunctionContext::random() {
  if (!random_) {
    random_ = std::make_unique<RandomSource>();
  }
  return *random_;
}

RegexCache& FunctionContext::regexes() {
  if (!regexes_) {
    regexes_ = std::make_unique<RegexCache>();
  }
  return *regexes_;
}

}  // namespace quadrille::exec
