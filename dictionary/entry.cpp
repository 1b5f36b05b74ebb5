#include "dictionary/entry.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "rdf/ascii.hpp"

namespace quadrille::dictionary {

IdKind dictionary_kind(const rdf::TermView& term) {
  switch (term.kind) {
    case TermKind::iri:
      return IdKind::iri;
    case TermKind::blank_node:
      return IdKind::blank_node;
    case TermKind::triple:
      return IdKind::triple;
    case TermKind::literal:
      break;
  }
  if (!term.language.empty()) {
    return IdKind::language_string;
  }
  return term.datatype.empty() ? IdKind::string : IdKind::typed_literal;
}

Entry Entry::of(const rdf::TermView& term) {
  return {dictionary_kind(term), term.direction, term.value,
          term.language.empty() ? term.datatype : term.language};
}

Entry Entry::of(const TripleIds& parts) {
  return {.kind = IdKind::triple,
          .text = {reinterpret_cast<const char*>(parts.data()), sizeof parts}};
}

bool operator==(const Entry& left, const Entry& right) {
  if (left.kind != right.kind || left.direction != right.direction || left.text != right.text) {
    return false;
  }
  return left.kind == IdKind::language_string
             ? rdf::equal_ignoring_case(left.annotation, right.annotation)
             : left.annotation == right.annotation;
}

// All of this is part of the format, which is why it shares nothing with the hashes of queries.
Fingerprint Fingerprint::of(const Entry& entry, std::uint64_t seed) {
  XXH128_hash_t hash = XXH3_128bits_withSeed(entry.text.data(), entry.text.size(), seed);
  if (!entry.annotation.empty()) {
    // Seeded by the text's hash, so that the two cannot cancel out.
    const std::string lowered =
        entry.kind == IdKind::language_string ? rdf::to_lower(entry.annotation) : std::string();
    const std::string_view annotation = lowered.empty() ? entry.annotation : lowered;
    const XXH128_hash_t more =
        XXH3_128bits_withSeed(annotation.data(), annotation.size(), hash.low64);
    hash = {.low64 = more.low64, .high64 = hash.high64 ^ more.high64};
  }
  static_assert(Direction{1} == Direction::ltr && Direction{2} == Direction::rtl);
  const std::uint64_t variety =
      static_cast<std::uint64_t>(entry.kind) << 2U | static_cast<std::uint64_t>(entry.direction);
  const __uint128_t spread = static_cast<__uint128_t>(variety) * 0x9E3779B97F4A7C15U;
  return {.high = hash.high64 ^ static_cast<std::uint64_t>(spread) ^
                  static_cast<std::uint64_t>(spread >> 64U),
          .low = hash.low64};
}

}  // namespace quadrille::dictionary
