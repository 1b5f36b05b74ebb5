#include "parser/rdf/blank_node_scope.hpp"

#include <random>

#include <fmt/core.h>
#include <xxhash.h>

#include "parser/rdf/rewriting/canonical_term.hpp"

namespace quadrille::syntax {

BlankNodeScope::BlankNodeScope() : prefix_("b") {
  constexpr std::string_view digits = "0123456789abcdefghijklmnopqrstuvwxyz";
  constexpr int digit_count = 10;
  std::random_device entropy;
  std::uint64_t bits = std::uniform_int_distribution<std::uint64_t>()(entropy);
  for (int index = 0; index < digit_count; ++index) {
    prefix_ += digits[bits % digits.size()];
    bits /= digits.size();
  }
}

BlankNodeScope BlankNodeScope::keeping_labels() {
  BlankNodeScope scope("anon");
  scope.keeps_labels_ = true;
  return scope;
}

Term BlankNodeScope::node_for(const Term& triple_term) const {
  const std::string text = canonical_term(triple_term).to_string();
  const XXH128_hash_t hash = XXH3_128bits(text.data(), text.size());
  return Term::blank_node(fmt::format("{}-t{:016x}{:016x}", prefix_, hash.high64, hash.low64));
}

BlankNodeScope BlankNodeScope::generated(std::uint64_t number) const {
  // A label may contain a hyphen but cannot start with one.
  const std::string lead = prefix_.ends_with('-') ? prefix_ : prefix_ + '-';
  return BlankNodeScope(lead + std::to_string(number) + '-');
}

}  // namespace quadrille::syntax
